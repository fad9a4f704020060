# Surfactant solves a maze. The resident surfactant is squeezed into the dead ends and pushes the front back out of them,
# while the large outlet keeps drawing it along the way through. Compare network-maze-clean.yaml.
problem: network
network:
  generate: { kind: maze, size: 8, seed: 3 }
  cellSize: 5 mm
  depth: 3 mm
liquid: { viscosity: 20 mPa·s, density: 1100 }
surfactant: { elasticity: 2 mN/m, endogenous: 0.3 }
times: [1 min, 10 min, 1 h]
tolerance: 0.1
