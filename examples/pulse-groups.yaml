# Figure 7 of Tomlinson et al. (2024): a pulse that steepens at its rear until a shock forms.
problem: pulse
groups: { alpha: 0.1, beta: 10, gamma: 5, delta: 0.1, nu: 1000, theta: 1, zeta: 1, gasFraction: 0.5, background: 0.01 }
times: [0, 0.15, 0.5, 1]
