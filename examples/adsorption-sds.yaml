# A fresh bubble in a solution of SDS, over ten decades of time.
problem: adsorption
geometry: sphere
radius: 1 mm
surfactant: { preset: SDS, concentration: 2 mM }
times: [0.01 µs, 1 µs, 0.1 ms, 1 ms, 10 ms, 1 s, 100 s]
