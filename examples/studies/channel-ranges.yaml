# A design whose liquid is known only roughly. Any number may be a range:
#   marangoni run examples/studies/channel-ranges.yaml --out spread.html
problem: drag
channel: { height: 100 µm, meanSpeed: 0.5 mm/s..2 mm/s }
texture: { period: 15 mm, gasFraction: 0.8 }
liquid: { preset: water, temperature: 18 °C..30 °C }
surfactant: { preset: SDS, concentration: 0.03 mM..0.3 mM }
