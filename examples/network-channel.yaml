# One wide, shallow groove. To see the network model meet the full solver as the square of the depth:
#   marangoni check examples/network-channel.yaml --vary network.depth=8mm,4mm,2mm --out check.html
problem: network
network:
  depth: 2 mm
  width: 1 m
  edges:
    - { from: inlet, to: gate, length: 10 mm, exogenous: true }
    - { from: gate, to: probe, length: 10 mm }
    - { from: probe, to: end, length: 20 mm }
liquid: { viscosity: 1 Pa·s, density: 1260 }
surfactant: { elasticity: 0.5 mN/m, endogenous: 0.15 }
times: [1 h]
