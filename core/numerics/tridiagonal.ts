/** Symmetric tridiagonal systems on a chain or a ring. */

/**
 * Solves capacity·x + (the net flux out through the links) = `source`, where link k joins unknowns k − 1 and k with the
 * flux links[k] (x[k − 1] − x[k]). Link 0 closes the ring, and is 0 for a chain.
 */
export function solveRing(capacity: Float64Array, links: Float64Array, source: Float64Array): Float64Array {
  const count = capacity.length;
  const pivots = capacity.map((own, k) => own + (k > 0 ? links[k] : 0) + (k + 1 < count ? links[k + 1] : 0));
  for (let k = 1; k < count; k++) pivots[k] -= links[k] ** 2 / pivots[k - 1];
  const solveChain = (x: Float64Array): Float64Array => {
    for (let k = 1; k < count; k++) x[k] += (links[k] * x[k - 1]) / pivots[k - 1];
    for (let k = count - 1; k >= 0; k--) x[k] = (x[k] + (k + 1 < count ? links[k + 1] * x[k + 1] : 0)) / pivots[k];
    return x;
  };
  const open = solveChain(source.slice());
  if (links[0] === 0) return open;
  // Sherman and Morrison: the response to a unit flux through the closing link.
  const response = solveChain(capacity.map((_, k) => (k === 0 ? 1 : k === count - 1 ? -1 : 0)));
  const flux = (open[count - 1] - open[0]) / (1 / links[0] + response[0] - response[count - 1]);
  return open.map((value, k) => value + flux * response[k]);
}
