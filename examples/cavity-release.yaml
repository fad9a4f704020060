# A strong release at one end of a trough of a viscous liquid. Add --set liquid=water --set "times=[2ms,5ms,20ms]"
# to see inertia send it to the full solver.
problem: cavity
cavity: { width: 2 mm, depth: 2 mm }
liquid: { viscosity: 100 mPa·s, density: 1200 }
surfactant: { elasticity: 1 mN/m }
initial: { shape: tanh-step, base: 0.2, amplitude: 1, centre: -0.5 mm, width: 0.1 mm }
times: [50 ms, 200 ms, 1 s]
