/** Liquid water at atmospheric pressure, from 0 to 100 °C. */

export const WATER_RANGE = { min: 273.15, max: 373.15 };

export const WATER_SOURCES = {
  density: "water: Kell 1975",
  viscosity: "water: IAPWS, in the form of Pátek et al. 2009",
};

/** Density [kg/m³], viscosity [Pa·s] and tension against its vapour [N/m] at `temperature` [K]. */
export function water(temperature: number): { density: number; viscosity: number; tension: number } {
  const celsius = temperature - 273.15;
  const kell = [999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12];
  const reduced = temperature / 300;
  const belowCritical = 1 - temperature / 647.096;
  return {
    density: kell.reduceRight((total, coefficient) => total * celsius + coefficient) / (1 + 16.87985e-3 * celsius),
    viscosity:
      1e-6 *
      (280.68 * reduced ** -1.9 + 511.45 * reduced ** -7.7 + 61.131 * reduced ** -19.6 + 0.45903 * reduced ** -40),
    tension: 0.2358 * belowCritical ** 1.256 * (1 - 0.625 * belowCritical),
  };
}
