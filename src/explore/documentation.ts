// Turns `xs:documentation` into text for a reader: paragraphs parted by a blank line, and line ends only where they
// mean something.
import type { Annotated } from "../schema/index.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import { childElements, textContent, type XmlElement } from "../xml/tree.js";

const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** A line at least this long was probably ended by the author's margin. */
const WRAPPED_FROM = 48;
const LIST_ITEM = /^([-*•]|\d+[.)])\s/;

export function documentationOf({ documentation, source }: Annotated): string | undefined {
  if (!documentation) return undefined;
  return (source && documentationIn(source)) ?? reflow(documentation);
}

/** The documentation of one element of a schema document. */
export function documentationIn(source: XmlElement): string | undefined {
  const texts = childrenNamed(source, "annotation")
    .flatMap((annotation) => childrenNamed(annotation, "documentation"))
    .map((documentation) => (isRecord(documentation) ? recordText(documentation) : reflow(textContent(documentation))));
  return texts.filter((text) => text !== "").join("\n\n") || undefined;
}

function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return childElements(parent).filter(({ namespace, local }) => namespace === XSD_NAMESPACE && local === name);
}

function reflow(text: string): string {
  const lines = text.split("\n").map((line) => line.replace(/\s+/g, " ").trim());
  const joined = lines.map((line, index) => {
    const next = lines[index + 1];
    return line + (line.length >= WRAPPED_FROM && next && !LIST_ITEM.test(next) ? " " : "\n");
  });
  return joined
    .join("")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Whether an element holds only fields, as the CCTS annotations of UBL and UN/CEFACT do, and not marked-up prose. */
function isRecord({ first, children }: XmlElement): boolean {
  if (!first || first.namespace === XHTML_NAMESPACE || /^(h\d|p|div|ul|ol|pre|para)$/.test(first.local)) return false;
  return children.every((child) => child.kind !== "text" || child.blank);
}

/** The definition, and then a line of the form `Field: value` for each other field. */
function recordText(record: XmlElement): string {
  const { first, last } = record;
  const fields = childElements(first && first === last && isRecord(first) ? first : record);
  const definitions: string[] = [];
  const lines: string[] = [];
  for (const field of fields) {
    const text = reflow(textContent(field));
    if (/^definition$/i.test(field.local)) definitions.push(text);
    else if (text !== "") lines.push(`${field.local}: ${text}`);
  }
  return [...definitions, lines.join("\n")].join("\n\n").trim();
}
