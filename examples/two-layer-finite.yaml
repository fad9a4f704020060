# A wave that a jump in viscosity makes grow, followed by the full solver until it leans and its growth slows.
# In units of the channel's height. Try --out wave.html for the film, or --out wave.pvd for ParaView.
problem: two-layer
channel: { height: 1, interfaceHeight: 0.3, pressureGradient: 0.25 }
bottom: { viscosity: 0.05, density: 1 }
top: { viscosity: 0.01, density: 1 }
tension: 0.02
gravity: 0
wavelength: 2
initialAmplitude: 0.03
times: [1, 2, 3, 4]
tolerance: 0.1
