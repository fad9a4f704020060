/** The `liquid` block of a case. */
import { badValue, InputError } from "../errors.ts";
import type { Property } from "../problem.ts";
import { block, choice, quantity } from "../schema.ts";
import type { Quantity } from "../units.ts";
import { AIR_SOURCES, air } from "./air.ts";
import { WATER_RANGE, WATER_SOURCES, water } from "./water.ts";

export interface LiquidBlock<Q = Quantity> {
  preset?: string;
  /** [K]; 25 °C unless given. */
  temperature?: Q;
  /** [Pa·s] */
  viscosity?: Q;
  /** [kg/m³]; 0 means creeping flow. */
  density?: Q;
}

export interface Liquid {
  preset?: string;
  temperature: number;
  viscosity: number;
  density: number;
}

const ROOM_TEMPERATURE = 298.15;

export const liquidSchema = block(
  "The liquid: a preset, or its viscosity and density. A key that is given overrides the preset's",
  {
    preset: choice(["water"], "A liquid whose properties follow from its temperature", { optional: true }),
    temperature: quantity("K", "Sets the properties of a preset, and RT in the equation of state; 25 °C unless given", {
      optional: true,
      min: 150,
      max: 3000,
      hint: "A bare number is in kelvin; for Celsius write 25 °C",
    }),
    viscosity: quantity("Pa·s", "Dynamic viscosity", { optional: true }),
    density: quantity("kg/m³", "Density; 0 means creeping flow", { optional: true, orZero: true }),
  },
  { shorthand: "preset" },
);

/** `name` is the key of the block in the case. */
export function resolveLiquid(
  given: LiquidBlock<number>,
  name = "liquid",
): {
  liquid: Liquid;
  tension?: number;
  properties: Property[];
} {
  const temperature = given.temperature ?? ROOM_TEMPERATURE;
  if (given.preset === "water" && !(temperature >= WATER_RANGE.min && temperature <= WATER_RANGE.max)) {
    const remedy =
      "the preset covers 0 to 100 °C (273.15 to 373.15 K); outside that, give viscosity and density in its place";
    throw badValue(`${name}.temperature`, temperature, remedy);
  }
  const isAir = given.preset === "air";
  const preset = isAir ? { ...air(temperature), tension: undefined } : given.preset ? water(temperature) : undefined;
  const property = (kind: "viscosity" | "density", unit: string, example: string): Property & { value: number } => {
    const key = `${name}.${kind}`;
    const value = given[kind] ?? preset?.[kind];
    if (value === undefined)
      throw new InputError(`${key} is missing: give it (such as ${example}), or write "preset: water".`, key);
    return {
      key,
      value,
      unit,
      source: value === preset?.[kind] ? (isAir ? AIR_SOURCES : WATER_SOURCES)[kind] : "given",
    };
  };
  const viscosity = property("viscosity", "Pa·s", "0.9 mPa·s");
  const density = property("density", "kg/m³", "998 kg/m³, or 0 for creeping flow");
  const source = given.temperature === undefined ? "default" : "given";
  return {
    liquid: { ...given, temperature, viscosity: viscosity.value, density: density.value },
    tension: preset?.tension,
    properties: [{ key: `${name}.temperature`, value: temperature, unit: "K", source }, viscosity, density],
  };
}
