/** In units where H = Um = μ = C = 1. */
export const twoWalls = ({ epsilon, gasFraction, Pe, PeSurface, Ld, Ka, M }) => ({
  problem: "drag",
  channel: { height: 2, meanSpeed: 1, texturedWalls: 2 },
  texture: { period: 2 / epsilon, gasFraction },
  liquid: { viscosity: 1, density: 0 },
  surfactant: {
    concentration: 1,
    bulkDiffusivity: 1 / Pe,
    surfaceDiffusivity: 1 / PeSurface,
    adsorptionVelocity: Ka,
    desorptionRate: Ka / Ld,
    activity: M / Ld,
  },
});
