/** Surfactant and slip along the plastron. */
import type { CurvesFigure } from "../../../core/figure.ts";
import { largest } from "../../../core/numerics/arrays.ts";
import type { Channel } from "../channel.ts";
import type { Profile } from "../detail.ts";
import { pictureScales } from "./scales.ts";

export function profileFigures(channel: Channel, profile: Profile): Record<"surface" | "slip", CurvesFigure> {
  const { along, surface, slip } = pictureScales(channel);
  const x = Array.from(profile.x, along.of);
  const level = (label: string, value: number): CurvesFigure["curves"][number] => ({
    label,
    x: [along.of(-channel.gasFraction), along.of(channel.gasFraction)],
    y: [value, value],
    style: "dashed",
    colour: "grey",
  });
  // Beside a clean interface, a nearly rigid one would be a flat line on the axis.
  const isMobile = largest(Array.from(profile.slip)) > 0.2;
  return {
    surface: {
      kind: "curves",
      title: "Surfactant along the plastron",
      caption:
        "The flow is from left to right. Where Γ rises, the tension falls, and the interface is pulled back against the flow.",
      x: along.axis,
      y: surface.axis,
      curves: [
        { label: "with this flow", x, y: Array.from(profile.surface, surface.of) },
        ...(channel.saturation ? [] : [level("in equilibrium", surface.of(1))]),
      ],
    },
    slip: {
      kind: "curves",
      title: "Slip along the plastron",
      caption: "The drag that is saved is proportional to the area under this curve.",
      x: along.axis,
      y: { ...slip.axis, include: [0] },
      curves: [
        { label: "this plastron", x, y: Array.from(profile.slip, slip.of) },
        ...(isMobile ? [level("clean and endless", slip.of(1))] : []),
      ],
    },
  };
}
