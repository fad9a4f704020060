# Heptane in water, after Piedfert et al. (2018), in units of the radius, the tension and the outer density.
# An elasticity of a tenth of the tension damps the drop 2.4 times as fast as a clean one.
problem: drop-oscillation
radius: 1
inside: { density: 0.68, viscosity: 0.00238095238095 }
outside: { density: 1, viscosity: 0.00595238095238 }
tension: 1
surfactant: { elasticity: 0.1 }
times: [1, 2.5, 5, 10, 20]
options: { dampingPeak: true }
