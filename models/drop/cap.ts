/**
 * The stagnant cap on a sphere that rises steadily through creeping flow (Sadhal & Johnson 1983). Insoluble surfactant
 * with a linear law and no diffusion is swept into a rigid cap of half-angle φ at the rear. With U the speed over that
 * of a clean drop, and Mg = E/(μ_out U_clean):
 *
 *     1/U = 1 + (2φ + sin φ − sin 2φ − ⅓ sin 3φ) / (2π(2 + 3λ))
 *     Mg = U (2φ − 4φ cos φ − sin 2φ + 4 sin φ) / (4π)
 */
import { findRoot } from "../../core/numerics/roots.ts";

export interface Cap {
  angle: number;
  speed: number;
  /** Γ over its mean, at an angle from the rear. */
  surfaceAt(fromRear: number): number;
}

export function stagnantCap(lambda: number, marangoni: number): Cap {
  const speedOf = (phi: number): number =>
    1 / (1 + (2 * phi + Math.sin(phi) - Math.sin(2 * phi) - Math.sin(3 * phi) / 3) / (2 * Math.PI * (2 + 3 * lambda)));
  const marangoniOf = (phi: number): number =>
    (speedOf(phi) * (2 * phi - 4 * phi * Math.cos(phi) - Math.sin(2 * phi) + 4 * Math.sin(phi))) / (4 * Math.PI);
  if (marangoni >= marangoniOf(Math.PI)) {
    const speed = speedOf(Math.PI);
    return { angle: Math.PI, speed, surfaceAt: (fromRear) => 1 + (1.5 * speed * Math.cos(fromRear)) / marangoni };
  }
  const angle = findRoot((phi) => marangoniOf(phi) - marangoni, 0, Math.PI);
  const [speed, edge] = [speedOf(angle), 1 + Math.cos(angle)];
  return {
    angle,
    speed,
    surfaceAt(fromRear) {
      const eta = 1 + Math.cos(fromRear);
      if (eta <= edge) return 0;
      const profile = (1.5 * eta - edge) * Math.asin(Math.sqrt(1 - edge / eta)) + 1.5 * Math.sqrt(edge * (eta - edge));
      return (2 * speed * profile) / (Math.PI * marangoni);
    },
  };
}
