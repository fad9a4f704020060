# Pulsed pumping until the column is clean. That is an extrapolation, and the result says so.
problem: soil-column
column:
  length: 6.43 cm
  diameter: 4.8 cm
  porosity: 0.323
  oilSaturation: 0.17
  dispersivity: 0.1139 cm
  bulkDensity: 1.795 g/cm³
stages:
  - { poreVolumes: 1.5, flowRate: 1 mL/min, concentration: 43.2 g/L }
  - { duration: 50 h, flowRate: 0 }
repeat: 90
