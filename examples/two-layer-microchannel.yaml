# Ethanol over silicone oil: the case "Circ" of Ó Náraigh & Jansen van Vuuren, whose flow rates of 110 and
# 2000 µL/min are here divided by the height. With no wavelength given, the most dangerous wave is found.
problem: two-layer
channel: { height: 250 µm, bottomFlux: 7.33333 mm²/s, topFlux: 133.333 mm²/s }
bottom: { viscosity: 485 mPa·s, density: 970 }
top: { viscosity: 1.08 mPa·s, density: 780 }
tension: 1.09 mN/m
