# The maze of network-maze.yaml with no resident surfactant. Nothing pushes back, so the front floods every dead end.
problem: network
network:
  generate: { kind: maze, size: 8, seed: 3 }
  cellSize: 5 mm
  depth: 3 mm
liquid: { viscosity: 20 mPa·s, density: 1100 }
surfactant: { elasticity: 2 mN/m, endogenous: 0 }
times: [1 min, 10 min, 1 h]
