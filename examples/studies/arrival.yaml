# The level of resident surfactant, from when a front passes marks along a groove. The data are synthetic.
#   marangoni fit examples/studies/arrival.yaml examples/studies/arrival-synthetic.csv --vary surfactant.endogenous=0.005..0.2
problem: network
network:
  depth: 2 mm
  width: 20 mm
  edges:
    - { from: inlet, to: gate, length: 20 mm, exogenous: true }
    - { from: gate, to: A, length: 8 mm }
    - { from: A, to: B, length: 8 mm }
    - { from: B, to: C, length: 8 mm }
    - { from: C, to: D, length: 8 mm }
    - { from: D, to: E, length: 8 mm }
    - { from: E, to: end, length: 20 mm }
liquid: { viscosity: 0.1 Pa·s, density: 1220 }
surfactant: { elasticity: 0.5 mN/m, endogenous: 0.02 }
times: [3 h]
