# A coated drop that creeps back to a sphere in a viscous liquid. `marangoni check` takes seconds.
problem: drop-oscillation
radius: 0.1 mm
inside: { viscosity: 3 Pa·s, density: 0 }
outside: { viscosity: 1 Pa·s, density: 0 }
tension: 10 mN/m
surfactant: { elasticity: 0.5 mN/m }
