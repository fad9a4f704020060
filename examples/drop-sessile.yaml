# A coated drop spreads on a floor. That dilutes its surfactant, so it stops at a steeper angle than the one given.
problem: drop
geometry: axisymmetric
drops: [{ radius: 0.2 mm }]
inside: { viscosity: 100 mPa·s, density: 1000 }
outside: air
tension: 40 mN/m
surfactant: { elasticity: 20 mN/m, isotherm: langmuir, coverage: 0.6 }
floor: { contactAngle: 40° }
