/** What the parts of the page share. Users' text goes in with `.text()` alone; `.html()` is for the charts' escaped markup. */
import { type BaseType, type Selection, select } from "d3-selection";

export type Part<Element extends BaseType = HTMLElement> = Selection<Element, unknown, BaseType, unknown>;

export const part = <Element extends HTMLElement = HTMLElement>(id: string): Part<Element> =>
  select(`#${id}`) as unknown as Part<Element>;

export function button<Element extends BaseType>(
  parent: Part<Element>,
  label: string,
  onClick: () => void,
): Part<HTMLButtonElement> {
  return parent.append("button").attr("type", "button").text(label).on("click", onClick);
}

export function download(name: string, type: string, content: string): void {
  const link = Object.assign(document.createElement("a"), {
    download: name,
    href: URL.createObjectURL(new Blob([content], { type })),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

export async function bytesOf(files: Iterable<File>): Promise<Record<string, Uint8Array>> {
  return Object.fromEntries(
    await Promise.all([...files].map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())])),
  );
}
