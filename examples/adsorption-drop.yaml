# A drop of solution in an oil that also dissolves the surfactant. The tension falls, and rises again as the drop
# empties. The constants are illustrative.
problem: adsorption
geometry: sphere
radius: 0.5 mm
side: inside
tension: 50 mN/m
surfactant:
  isotherm: langmuir
  concentration: 0.05 mM
  bulkDiffusivity: 5e-10
  maxSurfaceConcentration: 2.5 µmol/m²
  adsorptionRate: 100
  desorptionRate: 0.1
  gibbsFactor: 1
otherSide: { partition: 1, bulkDiffusivity: 3e-10 }
