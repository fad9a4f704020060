# A dose into the trachea of an asymmetric lung, whose airways are lined with a thin film that holds some surfactant already.
problem: network
network:
  generate: { kind: lung, generations: 10, seed: 1 }
  filmThickness: 10 µm
liquid: { viscosity: 10 mPa·s, density: 1000 }
surfactant: { elasticity: 40 mN/m, endogenous: 0.1 }
sources: [{ node: inlet, rate: 1 cm²/s, until: 5 min }]
times: [2 min, 5 min, 10 min, 30 min]
