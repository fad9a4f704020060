# A diffusivity from the dynamic tension of a fresh interface. The constants are illustrative, and the data synthetic.
#   marangoni fit examples/studies/tension.yaml examples/studies/tension-synthetic.csv --vary surfactant.bulkDiffusivity
problem: adsorption
kinetics: instantaneous
surfactant:
  isotherm: langmuir
  concentration: 0.05 mM
  bulkDiffusivity: 1e-10 m²/s
  maxSurfaceConcentration: 3 µmol/m²
  adsorptionRate: 20
  desorptionRate: 0.1 1/s
  gibbsFactor: 1
