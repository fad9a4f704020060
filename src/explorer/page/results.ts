/** The right side of the page: has a case answered and drawn, and checked with the full solver. */
import type { BaseType } from "d3-selection";
import type { Comparison, Fault, News, Picture, Study, Summary } from "../protocol.ts";
import { part } from "./dom.ts";
import { Engine } from "./engine.ts";
import { Gallery } from "./gallery.ts";
import type { HandleEvents } from "./handle.ts";

/** A figure that took longer than this is left until a slider rests, if the answer itself is as quick [ms]. */
const QUICK_MS = 12;
const REST_MS = 120;

/** Most cells stay as they are when a slider moves, and then need no new layout. */
function rewrite(this: BaseType, text: string): void {
  if (this instanceof Element && this.textContent !== text) this.textContent = text;
}

export class Results {
  summary: Summary | undefined;
  /** One worker answers and draws the quick figures, so that it is free for the next move. Another draws the slow ones. */
  private readonly lead = new Engine();
  private readonly rear = new Engine();
  private readonly checker = new Engine();
  private readonly gallery: Gallery;
  private readonly overlays = new Gallery(part("overlays"));
  private readonly costs = new Map<string, number>();
  private study: Study | undefined;
  private resting: ReturnType<typeof setTimeout> | undefined;
  private dimming: ReturnType<typeof setTimeout> | undefined;
  private isHeld = false;

  constructor(
    private readonly explain: (fault: Fault | undefined) => void,
    grab: HandleEvents["grab"],
  ) {
    // A map must not be drawn anew under a hand that holds its point.
    const hold = (isHeld: boolean): void => {
      this.isHeld = isHeld;
      if (!isHeld && this.study) this.update(this.study);
    };
    this.gallery = new Gallery(part("figures"), {
      grab() {
        hold(true);
        return grab();
      },
      release: () => hold(false),
    });
    part("check").on("click", () => this.check());
    part("cancel").on("click", () => this.cancel());
  }

  /** Forgets the last case, for one that has nothing to do with it. */
  reset(): void {
    for (const engine of [this.lead, this.rear, this.checker]) engine.cancel();
    this.summary = this.study = undefined;
    this.costs.clear();
    this.gallery.expect([]);
    this.showSummary(undefined);
  }

  async update(study: Study): Promise<void> {
    this.study = study;
    this.checker.cancel();
    clearTimeout(this.resting);
    part("comparison").attr("hidden", true);
    this.setBusy(true, "");
    this.dimming ??= setTimeout(() => this.dim(), REST_MS);
    const slow = this.slowFigures();
    const isCurrent = (): boolean => this.study === study;
    const { fault } = await this.lead.ask({ ask: "solve", study, except: slow, isQuick: this.isQuick() }, (news) => {
      // An answer that is one move behind is still worth showing, unless it is for another case altogether.
      if (this.study) this.hear(news);
      if (!isCurrent()) this.dimming ??= setTimeout(() => this.dim(), REST_MS);
    });
    if (!isCurrent()) return;
    this.setBusy(false, "");
    this.explain(fault);
    if (fault) this.showFault(fault);
    else if (slow.length > 0 && !this.isHeld) {
      const draw = (news: News): unknown => news.tell === "picture" && isCurrent() && this.draw(news.picture);
      this.resting = setTimeout(() => this.rear.ask({ ask: "solve", study, only: slow }, draw), REST_MS);
    }
  }

  private isQuick(): boolean {
    return (this.costs.get("") ?? Infinity) < 5 * QUICK_MS;
  }

  private slowFigures(): string[] {
    return this.isQuick() || this.isHeld
      ? [...this.costs].flatMap(([name, cost]) => (name && cost > QUICK_MS ? name : []))
      : [];
  }

  private hear(news: News): void {
    if (news.tell === "summary") {
      this.summary = news.summary;
      this.costs.set("", news.summary.milliseconds);
      this.showSummary(news.summary);
      this.gallery.expect(news.summary.figures);
    } else if (news.tell === "picture") this.draw(news.picture);
    else if (news.tell === "progress") this.setBusy(true, news.message);
    else this.preview(this.gallery, news.picture);
  }

  /** An answer that is slow to come must not leave the old one looking current. */
  private dim(): void {
    for (const id of ["answer", "results"]) part(id).classed("stale", true);
  }

  private undim(): void {
    clearTimeout(this.dimming);
    this.dimming = undefined;
    for (const id of ["answer", "results"]) part(id).classed("stale", false);
  }

  private preview(gallery: Gallery, picture: Picture): void {
    part("results").classed("stale", false);
    gallery.expect([picture.name]);
    gallery.show(picture);
  }

  private draw(picture: Picture): void {
    // The first drawing also pays for compiling, and a later one may be paused to collect memory.
    this.costs.set(picture.name, Math.min(picture.milliseconds, 1.5 * (this.costs.get(picture.name) ?? Infinity)));
    this.gallery.show(picture);
  }

  private setBusy(isBusy: boolean, message: string): void {
    part("results").attr("aria-busy", isBusy);
    part("progress").text(message);
    part("cancel").property("hidden", !message);
    part("check").property("hidden", message !== "" || !this.summary?.canCheck);
  }

  private cancel(): void {
    const wasChecking = !part("comparison").property("hidden");
    (wasChecking ? this.checker : this.lead).cancel();
    part("comparison").attr("hidden", true);
    if (!wasChecking) this.showFault({ message: "Cancelled." });
    this.setBusy(false, "");
    part("check").node()?.focus();
  }

  private async check(): Promise<void> {
    const { study, overlays } = this;
    if (!study) return;
    overlays.expect([]);
    part("comparison").attr("hidden", null);
    part("gap").text("The full solver is running.");
    this.setBusy(true, "Starting…");
    part("cancel").node()?.focus();
    const drawn: string[] = [];
    const { value, fault } = await this.checker.ask<Comparison>({ ask: "check", study }, (news) => {
      if (news.tell === "progress") this.setBusy(true, news.message);
      else if (news.tell === "preview") this.preview(overlays, news.picture);
      else if (news.tell === "picture") {
        if (drawn.push(news.picture.name) === 1) overlays.expect([]);
        overlays.show(news.picture);
      }
    });
    if (!value && !fault) return;
    part("gap").text(value ? [value.sentence, ...value.warnings].join(" ") : (fault?.message ?? ""));
    this.setBusy(false, "");
  }

  /** No number stays on show that is not of the present case. */
  private showFault({ message, key }: Fault): void {
    this.summary = undefined;
    this.showSummary(undefined);
    part("headline").text(key ? `No answer: see ${key}` : "No answer");
    part("warnings").append("li").text(message);
    part("figures").classed("stale", true);
  }

  private showSummary(summary: Summary | undefined): void {
    const { headline = "Solving…", trust = "", warnings = [], tables = [], notes = [] } = summary ?? {};
    this.undim();
    part("figures").classed("stale", false);
    part("headline")
      .text(headline)
      .attr("data-outputs", summary ? JSON.stringify(summary.outputs) : null);
    part("badge")
      .property("hidden", !summary)
      .classed("good", summary?.trusted ?? false);
    part("badge").text(`${summary?.trusted ? "Trusted" : "Not trusted"} · error ${summary?.error} · ${summary?.model}`);
    part("check").property("hidden", !summary?.canCheck);
    part("trust").text(trust);
    part("warnings").selectAll("li").data(warnings).join("li").text(String);
    const sections = part("tables")
      .selectAll("section")
      .data(tables.filter(({ rows }) => rows.length > 1));
    const shown = sections.join((enter) =>
      enter
        .append("section")
        .call((section) => section.append("h2"))
        .call((section) => section.append("table")),
    );
    shown.select("h2").text(({ title }) => title);
    const rows = shown
      .select("table")
      .selectAll("tr")
      .data((table) => table.rows)
      .join("tr");
    rows
      .selectAll("td")
      .data((cells) => cells)
      .join("td")
      .each(rewrite);
    part("notes").selectAll("li").data(notes).join("li").each(rewrite);
  }
}
