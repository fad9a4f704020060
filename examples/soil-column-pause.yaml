# Column 3 of Abriola et al. 1993, with a day's rest between two flushes. The schedule is not that of their experiment.
problem: soil-column
column:
  length: 6.43 cm
  diameter: 4.8 cm
  porosity: 0.323
  oilSaturation: 0.197
  dispersivity: 0.1139 cm
  bulkDensity: 1.795 g/cm³
stages:
  - { duration: 4 h, flowRate: 0.5 mL/min, concentration: 43.2 g/L }
  - { duration: 24 h, flowRate: 0 }
  - { duration: 3 h, flowRate: 0.5 mL/min, concentration: 43.2 g/L }
times: [1 h, 2 h, 4 h, 28 h, 29 h, 31 h]
