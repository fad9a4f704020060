# A lung film on a bubble that pulsates 20 times a minute. The constants are illustrative.
problem: adsorption
tension: 70 mN/m
surfactant: { concentration: 1 mM, maxSurfaceConcentration: 4 µmol/m², adsorptionRate: 3.3, desorptionRate: 0.33 }
film: { period: 3 s, stroke: 40 %, saturatedTension: 21 mN/m, collapseTension: 1.4 mN/m, collapseCoverage: 1.2 }
