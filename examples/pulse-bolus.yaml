# A bolus passes along a hundred periods of ridges. The surfactant is made up for the example.
problem: pulse
channel: { height: 20 µm, length: 40 cm, meanSpeed: 0.5 mm/s, texturedWalls: 2 }
texture: { period: 4 mm, gasFraction: 0.6 }
liquid: water
surfactant:
  concentration: 0.5 µM
  bulkDiffusivity: 7e-10 m²/s
  surfaceDiffusivity: 7e-10 m²/s
  adsorptionVelocity: 30 µm/s
  desorptionRate: 3 1/s
  activity: 2.5 kJ/mol
inflow: { peak: 10 µM, duration: 4 min }
times: [10 min, 15 min, 20 min]
