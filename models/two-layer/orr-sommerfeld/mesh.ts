/** Elements across the channel. A layer is one element, unless it has boundary layers too thin for one polynomial. */
import { elasticityOf, restoring, SIDES, shearRate, speedRange, type TwoLayer } from "../flow.ts";

export interface Element {
  /** 0 in the bottom layer, and 1 in the top. */
  side: number;
  /** Its ends, as heights above the interface [m]. */
  from: number;
  to: number;
  /** How many bubbles it needs before its modes can be believed. */
  bubbles: number;
}

/** One polynomial is left to resolve a boundary layer down to this share of the depth. */
const THINNEST = 1 / 80;
/** The first element spans this many boundary layers, and each next one is this many times longer. */
const GRADING = 12;
const FEWEST_BUBBLES = 8;

/** The order of the rates that gravity, tension and elasticity give to the interface, in viscous or inviscid flow [1/s]. */
export function interfaceRates(flow: TwoLayer, wavenumber: number): [shape: number, marangoni: number] {
  let [inertia, normalDrag, tangentialDrag, contact] = [0, 0, 0, 0];
  for (const { depth, density, viscosity } of flow.layers) {
    const reach = Math.tanh(wavenumber * depth);
    inertia += density / (wavenumber * reach);
    normalDrag += (2 * viscosity * wavenumber) / reach ** 3;
    tangentialDrag += (2 * viscosity * wavenumber) / reach;
    contact += Math.sqrt(density * viscosity);
  }
  const pressure = Math.abs(restoring(flow, wavenumber));
  const traction = elasticityOf(flow) * wavenumber ** 2;
  return [
    pressure && Math.min(pressure / normalDrag, Math.sqrt(pressure / inertia)),
    traction && Math.min(traction / tangentialDrag, (traction / contact) ** (2 / 3)),
  ];
}

/** Distances from a boundary at which to cut a layer. */
function cutsFor(thickness: number, depth: number): number[] {
  const cuts: number[] = [];
  if (thickness > THINNEST * depth) return cuts;
  for (let cut = GRADING * thickness; cut < depth / 4; cut *= GRADING) cuts.push(cut);
  return cuts;
}

/** From the bottom wall to the top one. */
export function meshOf(flow: TwoLayer, wavenumber: number): Element[] {
  const rate = Math.max(...interfaceRates(flow, wavenumber));
  return flow.layers.flatMap((layer, side) => {
    const { depth, density, viscosity } = layer;
    const diffusivity = viscosity / density;
    // The thinner of Stokes's layer and the critical layer of the shear.
    const viscousLayer = (y: number): number =>
      1 /
      Math.max(
        Math.sqrt(rate / diffusivity),
        Math.cbrt((wavenumber * Math.abs(shearRate(flow, layer, y))) / diffusivity),
      );
    const nearInterface = cutsFor(Math.min(viscousLayer(0), 1 / wavenumber), depth);
    const reachesWall = wavenumber * depth < 15;
    const nearWall = reachesWall ? cutsFor(viscousLayer(SIDES[side] * depth), depth) : [];
    const distances = [0, ...nearInterface, ...nearWall.reverse().map((cut) => depth - cut), depth];
    const edges = distances.map((distance) => SIDES[side] * distance).sort((a, b) => a - b);
    // A shear mode, which can be unstable at wavelengths near the depth, must not hide behind a converged wave.
    const criticalLayers = Math.cbrt((Math.min(wavenumber, 3 / depth) * speedRange(flow, side)) / diffusivity / depth);
    return edges.slice(1).map((to, k) => {
      const bubbles = FEWEST_BUBBLES + 2 * Math.round(Math.min(16, 0.25 * criticalLayers * (to - edges[k])));
      return { side, from: edges[k], to, bubbles };
    });
  });
}
