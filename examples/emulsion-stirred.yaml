# A light oil stirred into water, with a fifth of the surface of its drops covered.
problem: emulsion
liquid: water
tension: 30 mN/m
turbulence: { dissipation: 10 W/kg, eddySize: 2 cm }
drops: { viscosity: 1 mPa·s, volumeFraction: 2 % }
surfactant: { coverage: 0.2, elasticityNumber: 1 }
tolerance: 30 %
