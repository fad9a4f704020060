# The elasticity of a monolayer from the damping of ringing water drops of several sizes. The data are synthetic.
#   marangoni fit examples/studies/damping.yaml examples/studies/damping-synthetic.csv --vary surfactant.elasticity
problem: drop-oscillation
radius: 1 mm
inside: water
outside: air
tension: 70 mN/m
surfactant: { elasticity: 10 mN/m }
