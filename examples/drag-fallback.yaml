# Fast flow over short gas pockets. The fast models have no inertia, and promise far more than this design delivers:
#   marangoni run examples/drag-fallback.yaml --model reduced     says that it cannot be trusted
#   marangoni run examples/drag-fallback.yaml                     climbs to the full solver
problem: drag
channel: { height: 500 µm, meanSpeed: 0.4 m/s }
texture: { period: 1 mm, gasFraction: 0.6 }
liquid: water
surfactant: { preset: SDS, concentration: 0.01 mM }
