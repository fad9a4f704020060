# A trough of water, 1 mm from its middle to each wall. Inertia makes the monolayer oscillate, and
# its envelope decays almost six times more slowly than creeping flow would have it.
problem: cavity
cavity: { width: 2 mm, depth: 2 mm }
liquid: { viscosity: 1 mPa·s, density: 1000 }
surfactant: { elasticity: 1 mN/m, surfaceDiffusivity: 7e-10 }
tension: 72 mN/m
