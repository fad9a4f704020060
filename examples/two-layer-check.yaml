# A heavy layer that falls into a light one, in units of the channel's height. `marangoni check` takes seconds.
problem: two-layer
channel: { height: 1, interfaceHeight: 0.5 }
bottom: { viscosity: 0.05, density: 1 }
top: { viscosity: 0.1, density: 3 }
tension: 0.05
gravity: 1
wavelength: 2
