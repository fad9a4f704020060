/** The figures on the page, each with its values under the pointer, its player if it moves, and its download. */
import { pointer } from "d3-selection";
import { paint } from "../../charts/paint.ts";
import type { Picture } from "../protocol.ts";
import { button, download, type Part, part } from "./dom.ts";
import { addHandle, type HandleEvents } from "./handle.ts";
import { scalesOf, valuesAt } from "./hover.ts";

const FRAME_MS = 110;

class Panel {
  readonly element: Part;
  private readonly stage: Part<HTMLDivElement>;
  private readonly player: Part<HTMLDivElement>;
  private readonly toggle: Part<HTMLButtonElement>;
  private readonly slider: Part<HTMLInputElement>;
  private readonly caption: Part<HTMLSpanElement>;
  private picture: Picture | undefined;
  private frame = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(parent: Part, name: string) {
    this.element = parent.append("figure").attr("data-name", name).attr("hidden", true);
    this.stage = this.element.append("div");
    this.player = this.element.append("div").attr("class", "player");
    this.toggle = button(this.player, "Play", () =>
      this.timer ? this.pause() : this.play((this.frame + 1) % this.frameCount),
    );
    this.toggle.classed("toggle", true);
    this.slider = this.player.append("input").attr("type", "range").attr("aria-label", "Time");
    this.slider.on("input", () => {
      this.pause();
      this.showFrame(this.slider.property("valueAsNumber"));
    });
    const below = this.element.append("figcaption");
    this.caption = below.append("span");
    button(below, "SVG", () => download(`${name}.svg`, "image/svg+xml", this.markup()))
      .attr("aria-label", `Download ${name} as SVG`)
      .classed("save", true);
    this.stage
      .on("pointermove", (event: PointerEvent) => this.hover(event))
      .on("pointerleave", () => part("tip").attr("hidden", true));
  }

  private get svg(): SVGSVGElement {
    return this.stage.select<SVGSVGElement>("svg").node() as SVGSVGElement;
  }

  private get frameCount(): number {
    return this.picture?.frames?.length ?? this.picture?.scene?.frames.length ?? 1;
  }

  show(picture: Picture, handles?: HandleEvents): void {
    const { figure } = picture;
    const [isNew, hadFocus] = [!this.picture, this.stage.node()?.contains(document.activeElement)];
    const isSame = picture.svg === this.picture?.svg && figure.kind === "sketch";
    this.pause();
    this.picture = picture;
    this.frame = "still" in figure ? figure.still : 0;
    this.element.attr("hidden", null).classed("stale", false);
    if (!isSame) this.stage.html(picture.svg);
    this.caption.text(figure.caption);
    this.player.style("display", this.frameCount > 1 ? "" : "none");
    this.slider.attr("max", this.frameCount - 1).property("value", this.frame);
    if (figure.kind === "field" && figure.handle && handles) {
      const ring = addHandle(this.stage.select("svg"), scalesOf(this.svg), figure.handle, handles);
      this.caption.text(`Drag the point to change the design. ${figure.caption}`);
      if (hadFocus) ring.focus({ preventScroll: true });
    }
    if (isNew && figure.kind === "film" && this.frameCount > 1 && !matchMedia("(prefers-reduced-motion)").matches)
      this.play(0, figure.still);
  }

  /** To the last frame, and then to rest on the one that is given. */
  private play(frame: number, rest = this.frameCount - 1): void {
    this.showFrame(frame < this.frameCount ? frame : rest);
    this.toggle.text("Pause");
    if (frame < this.frameCount) this.timer = setTimeout(() => this.play(frame + 1, rest), FRAME_MS);
    else this.pause();
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.toggle.text("Play");
  }

  private showFrame(frame: number): void {
    const { figure, frames, scene } = this.picture as Picture;
    const label = "frames" in figure ? figure.frames[frame].label : "";
    this.frame = frame;
    this.stage.select(".frame").html(scene ? paint(scene, frame) : (frames?.[frame] ?? ""));
    this.stage.select(".clock").text(label);
    this.slider.property("value", frame).attr("aria-valuetext", label);
  }

  /** The frame that is showing, without the page's own handle. */
  private markup(): string {
    const copy = this.svg.cloneNode(true) as Element;
    copy.querySelector(".handle")?.remove();
    return new XMLSerializer().serializeToString(copy);
  }

  private hover(event: PointerEvent): void {
    const isStale = this.stage.node()?.closest(".stale");
    const lines =
      this.picture && !event.buttons && !isStale
        ? valuesAt(this.picture, scalesOf(this.svg), this.frame, ...pointer(event, this.svg))
        : [];
    const tip = part("tip")
      .property("hidden", lines.length === 0)
      .text(lines.join("\n"));
    const left = Math.min(event.clientX + 14, innerWidth - (tip.node()?.offsetWidth ?? 0) - 20);
    tip.style("left", `${left}px`).style("top", `${event.clientY + 16}px`);
  }
}

export class Gallery {
  private readonly panels = new Map<string, Panel>();

  constructor(
    private readonly parent: Part,
    private readonly handles?: HandleEvents,
  ) {}

  /** Keeps only these figures, in this order, and dims them until each is drawn anew. */
  expect(names: readonly string[]): void {
    const isSame = names.join() === [...this.panels.keys()].join();
    const old = new Map(this.panels);
    this.panels.clear();
    for (const name of names) {
      const panel = old.get(name) ?? new Panel(this.parent, name);
      old.delete(name);
      this.panels.set(name, panel);
      panel.element.classed("stale", true);
      if (!isSame) panel.element.raise();
    }
    for (const panel of old.values()) {
      part("tip").attr("hidden", true);
      panel.pause();
      panel.element.remove();
    }
  }

  show(picture: Picture): void {
    const panel = this.panels.get(picture.name) ?? new Panel(this.parent, picture.name);
    this.panels.set(picture.name, panel);
    panel.show(picture, this.handles);
  }
}
