# A coated drop in a weak extension, which the small-deformation law answers at once.
# To see the law meet the solver: marangoni check drop-extension.yaml --vary flow.extension=0.04,0.02,0.01
problem: drop
geometry: axisymmetric
drops: [{ radius: 1 }]
inside: { viscosity: 1, density: 0 }
outside: { viscosity: 1, density: 0 }
tension: 1
surfactant: { elasticity: 0.2, surfaceDiffusivity: 0.05 }
flow: { extension: 0.01 }
times: [2, 5, 20]
