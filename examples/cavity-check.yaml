# A square cavity at Re = 1. To see the full solver converge on the rate of the modes model:
#   marangoni check examples/cavity-check.yaml --vary options.cells=16,32,64 --out check.html
problem: cavity
cavity: { width: 2, depth: 2 }
liquid: { viscosity: 1, density: 1 }
surfactant: { elasticity: 1, surfaceDiffusivity: 0.1 }
modes: 1
