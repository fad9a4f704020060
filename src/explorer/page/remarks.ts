/** The box of warnings has a fixed height. Whatever does not fit in it is one press away, and never silently cut. */
import { part } from "./dom.ts";

export function foldRemarks(): void {
  const [box, words, toggle] = [part("remarks"), part("words"), part("unfold")];
  const heightOf = (element: typeof box): number => element.property("offsetHeight");
  const offer = (): unknown => toggle.property("hidden", !box.classed("unfolded") && heightOf(words) <= heightOf(box));
  new ResizeObserver(offer).observe(words.node() as HTMLElement);
  toggle.on("click", () => {
    const unfolds = !box.classed("unfolded");
    box.classed("unfolded", unfolds);
    toggle.text(unfolds ? "Show less" : "Show all");
    offer();
  });
}
