# The channel of docs/design-walk.md: how long must its gas pockets be?
problem: drag
channel: { height: 100 µm, meanSpeed: 1 mm/s }
texture: { period: 2 mm, gasFraction: 0.8 }
liquid: water
surfactant: { preset: SDS, concentration: 0.3 mM }
