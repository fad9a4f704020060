# A coated heptane drop that rings as it starts to rise through water, after Piedfert et al. (2018).
# In units of the radius, the tension and the outer density: Re_osc = 168, and an Archimedes number of 123.
# The grid is coarse and the run short, for speed: raise cellsPerRadius to resolve the boundary layers.
problem: drop
model: full
geometry: axisymmetric
drops: [{ radius: 1 }]
inside: { density: 0.68, viscosity: 0.00238095238095 }
outside: { density: 1, viscosity: 0.00595238095238 }
tension: 1
surfactant: { elasticity: 0.1 }
gravity: 0.067
initial: { deformation: 0.073 } # about a tenth of the radius in the mode of two lobes
times: [1.35, 2.7, 4.05, 5.4] # each half period
options: { cellsPerRadius: 16 }
