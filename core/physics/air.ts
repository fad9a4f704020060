/** Dry air at atmospheric pressure. */

export const AIR_SOURCES = { density: "air: ideal gas at 101 325 Pa", viscosity: "air: Sutherland's law" };

/** Density [kg/m³] and viscosity [Pa·s] at `temperature` [K], with the constants of the US Standard Atmosphere (1976). */
export function air(temperature: number): { density: number; viscosity: number } {
  return {
    density: 101_325 / (287.053 * temperature),
    viscosity: (1.458e-6 * temperature ** 1.5) / (temperature + 110.4),
  };
}
