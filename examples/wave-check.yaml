# A short ripple on a viscous, coated liquid. Its boundary layer is thick, so `marangoni check` takes seconds.
problem: wave
wavelength: 1 mm
bottom: { viscosity: 40 mPa·s, density: 1100 }
top: { viscosity: 4 mPa·s, density: 800 }
tension: 50 mN/m
surfactant: { elasticity: 5 mN/m }
