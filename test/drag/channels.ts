/** Cases for the reference values, which use half lengths. */

export const oneWallDesign = ({ D, DI, Ka, Kd, A, mu, H, P, phi, Q, C0 }) => ({
  problem: "drag",
  channel: { height: 2 * H, meanSpeed: Q / (2 * H) },
  texture: { period: 2 * P, gasFraction: phi },
  liquid: { viscosity: mu, density: 998 },
  surfactant: {
    concentration: C0,
    bulkDiffusivity: D,
    surfaceDiffusivity: DI,
    adsorptionVelocity: Ka,
    desorptionRate: Kd,
    activity: A,
  },
});

export const groovedDesign = ({ H, Px, Pz, phiX, phiZ, walls, Um, mu, D, DI, Ka, Kd, A, C }) => ({
  ...oneWallDesign({ D, DI, Ka, Kd, A, mu, C0: C }),
  channel: { height: 2 * H, meanSpeed: Um, texturedWalls: walls },
  texture: { period: 2 * Px, gasFraction: phiX, pitch: 2 * Pz, widthFraction: phiZ },
});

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
