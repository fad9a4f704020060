/** XML, strictly. Entities that a document declares are never expanded, so they cannot multiply. */
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { InputError } from "../../core/errors.ts";

export type { XmlElement };

export function rootOf(text: string, name: string): XmlElement {
  // The text is already decoded, so its declaration has no more to say; blanks keep the offsets true.
  const body = text.replace(/^\s*<\?xml\s[^>]*>/i, (declaration) => declaration.replace(/[^\n]/g, " "));
  try {
    return parseXml(body, { includeOffsets: true }).root as XmlElement;
  } catch (failure) {
    if (failure instanceof RangeError) throw new InputError(`${name} is nested too deeply to read: export it again.`);
    if (!(failure instanceof XmlError)) throw failure;
    const reason = failure.message.split(/ \(line \d|\n/)[0].slice(0, 100);
    throw new InputError(
      `${name} line ${failure.line} is not valid XML (${reason}): correct it or, if the file is cut short, save it again.`,
    );
  }
}

/** Whatever their namespace. */
export function childrenOf(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement =>
      child instanceof XmlElement && (child.name === name || child.name.endsWith(`:${name}`)),
  );
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenOf(parent, name)[0];
}
