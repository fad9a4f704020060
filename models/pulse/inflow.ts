/** From the `inflow` block to a history of concentration against time, in SI. */
import { badValue, InputError } from "../../core/errors.ts";
import type { InflowBlock } from "./case.ts";
import { bolus, type Trace } from "./supply.ts";

type Given = InflowBlock<number>;

/** The keys of each way to give an inflow. */
const WAYS = [
  { needed: ["peak", "duration"], allowed: [] },
  { needed: ["times", "concentrations"], allowed: [] },
  { needed: ["file"], allowed: ["sheet", "columns", "timeUnit", "concentrationUnit"] },
] as const;

const REMEDY = "give peak and duration, or times and concentrations, or a file";

/** Exactly one way must be used, and used in full. */
export function checkInflow(given: Given): void {
  const used = WAYS.flatMap(({ needed, allowed }) => {
    const key = [...needed, ...allowed].find((name) => given[name] !== undefined);
    return key ? [{ key, needed }] : [];
  });
  if (used.length === 0) throw new InputError(`inflow is empty: ${REMEDY}.`, "inflow");
  const [way, other] = used;
  if (other) throw badValue(`inflow.${other.key}`, given[other.key], `it does not go with ${way.key}; ${REMEDY}`);
  const missing = way.needed.find((name) => given[name] === undefined);
  if (missing) throw new InputError(`inflow.${missing} is missing: ${way.key} needs it.`, `inflow.${missing}`);
}

/** For a bolus or a list. A file is read by the library. */
export function historyOf({ peak, duration, times, concentrations, file }: Given, background: number): Trace {
  if (peak !== undefined && duration !== undefined) return bolus(background, peak, duration);
  if (!times || !concentrations) throw badValue("inflow.file", file, "no file can be read here; give a list");
  if (concentrations.length !== times.length) {
    const remedy = `give one for each of the ${times.length} times`;
    throw badValue("inflow.concentrations", `${concentrations.length} items`, remedy);
  }
  const early = times.findIndex((time, row) => time < times[row - 1]);
  if (early >= 0)
    throw badValue(`inflow.times.${early}`, times[early], `it is before ${times[early - 1]} s; put the times in order`);
  return { at: [...times], K: [...concentrations] };
}
