# Two like fluids under a sliding wall, in units of the channel's height. The clean interface is stable,
# and the surfactant alone makes it grow: try --set surfactant.elasticity=0.
problem: two-layer
channel: { height: 1, interfaceHeight: 0.3, wallSpeed: 2 }
bottom: { viscosity: 0.02, density: 1 }
top: { viscosity: 0.02, density: 1 }
tension: 0.02
gravity: 0
surfactant: { elasticity: 0.05 }
wavelength: 2
