# A coated drop sheared between two walls, without dimensions: Ca = 0.2 on the clean tension, and Pe = 10.
problem: drop
geometry: planar
drops: [{ radius: 1 }]
inside: { viscosity: 1, density: 0 }
outside: { viscosity: 1, density: 0 }
tension: 3.96
surfactant: { elasticity: 1.5, isotherm: langmuir, coverage: 0.5, surfaceDiffusivity: 0.1 }
flow: { shear: 1 }
box: { width: 8, height: 4, sides: periodic }
times: [1, 2, 4]
