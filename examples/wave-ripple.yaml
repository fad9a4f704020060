# A ripple on water under a monolayer, which damps it about seven times as fast as a clean surface would.
problem: wave
wavelength: 1 cm
bottom: water
top: air
surfactant: { elasticity: 5 mN/m }
options: { dampingPeak: true }
