# A stagnant cap, in the groups of Tomlinson et al. (2025). To see the paper's models meet the full solver:
#   marangoni check examples/drag-groups.yaml --vary groups.epsilon=0.2,0.1,0.05 --out check.html
problem: drag
groups: { alpha: 1, beta: 1, gamma: 0.1, delta: 0.1, nu: 0.001, epsilon: 0.1, gasFraction: 0.5 }
options: { edgeCorrection: false }
