// Prints the start tag of a new or edited element. Attributes from the source keep their order, spacing and quotes, and
// new ones follow their example.
import { escapeKeepingControls } from "../escape.js";
import { startTag, writtenName } from "../tags.js";
import type { IndentShift, XmlAttribute, XmlElement } from "../tree.js";
import { LINE_END, respaced, spaceBefore } from "./source-lines.js";
import { encodable, type PrintStyle } from "./style.js";

/** Whether a node has markup of its own in the source: it was neither built, nor given by an entity or the DTD. */
export function hasMarkup(node: XmlElement | XmlAttribute): boolean {
  return node.end > node.start && !(node.kind === "element" && node.fromEntity);
}

/** The start tag, without its closing `>` or `/>`. `indent` is given for a tag that starts a line. */
export function openTag(
  element: XmlElement,
  style: PrintStyle,
  shifts: readonly IndentShift[],
  indent?: string,
): string {
  const { source } = style;
  const { start, contentStart, end } = element;
  const tag = startTag(writtenName(element), undefined, "");
  if (!hasMarkup(element)) {
    const line = tag + attributesOf(element, style, shifts);
    if (indent === undefined || indent.length + line.length < (style.width ?? Infinity)) return line;
    const { unit = "", quote } = style.conventions();
    const attributes = inPrintedOrder(element).map((each) => nameOf(each) + assignment(each, style, quote));
    return attributes.length < 2 ? line : [tag, ...attributes].join(style.lineEnd + indent + unit + unit);
  }
  const close = contentStart - (contentStart === end ? 2 : 1);
  if (keepsAttributes(element) && (shifts.length === 0 || !LINE_END.test(source.slice(start, close)))) {
    return tag + source.slice(start + 1 + element.written.length, close);
  }
  return tag + attributesOf(element, style, shifts) + respaced(spaceBefore(source, close), shifts);
}

/** Whether the element has just the attributes that its source states, unchanged, and no namespace declaration. */
function keepsAttributes({ attributes, declarations, sourceAttributes }: XmlElement): boolean {
  if (declarations.length > 0 || attributes.length !== sourceAttributes.length) return false;
  return attributes.every((each, i) => each === sourceAttributes[i] && hasMarkup(each) && isUnchanged(each));
}

function attributesOf(element: XmlElement, style: PrintStyle, shifts: readonly IndentShift[]): string {
  if (element.declarations.length + element.attributes.length === 0) return "";
  const { source } = style;
  const spaceOf = ({ start }: XmlAttribute): string => respaced(spaceBefore(source, start), shifts);
  const stated = element.sourceAttributes.filter(hasMarkup).sort((a, b) => a.start - b.start);
  const last = stated.at(-1);
  const quote = last ? source[last.end - 1] : style.conventions().quote;
  const isOneToALine = last && stated.length > 1 && stated.every((each, i) => i === 0 || LINE_END.test(spaceOf(each)));

  let markup = "";
  for (const attribute of inPrintedOrder(element)) {
    // The DTD gives a default again, as long as the names are those that the DTD knows.
    const isImplied = attribute.defaulted && attribute.sourceParent === element && isUnchanged(attribute);
    if (isImplied && hasMarkup(element) && writtenName(element) === element.written) continue;
    if (!isInPlace(attribute) && !isOneToALine) markup += " ";
    else markup += spaceOf(markup === "" ? stated[0] : isInPlace(attribute) ? attribute : (last as XmlAttribute));
    markup += nameOf(attribute) + assignment(attribute, style, quote);
  }
  return markup;
}

/**
 * What the source states keeps its order. A new attribute stands in front of the stated one that it was inserted
 * before. New declarations, and then the other new attributes, come last.
 */
function inPrintedOrder({ declarations, attributes, sourceDocument }: XmlElement): readonly XmlAttribute[] {
  const all = declarations.concat(attributes);
  if (!sourceDocument || all.length < 2) return all;
  const offsets = new Array<number>(all.length);
  let nextStated = sourceDocument.text.length;
  for (let i = all.length - 1; i >= 0; i--) {
    if (isInPlace(all[i])) offsets[i] = nextStated = all[i].start;
    else offsets[i] = i < declarations.length ? sourceDocument.text.length : nextStated;
  }
  return [...all.keys()].sort((a, b) => offsets[a] - offsets[b]).map((i) => all[i]);
}

/** Whether the source states the attribute on the element that has it now. */
const isInPlace = (attribute: XmlAttribute): boolean =>
  attribute.sourceParent === attribute.parent && hasMarkup(attribute);
const isUnchanged = (attribute: XmlAttribute): boolean =>
  attribute.value === attribute.sourceValue && nameOf(attribute) === attribute.written;
const nameOf = (attribute: XmlAttribute): string => (attribute.local === "" ? "xmlns" : writtenName(attribute));

/** An attribute from its equals sign to its closing quote. */
function assignment(attribute: XmlAttribute, style: PrintStyle, usualQuote: string): string {
  const { source } = style;
  const { value, raw, start, written, valueStart, end } = attribute;
  const isStated = hasMarkup(attribute);
  if (isStated && value === attribute.sourceValue) return source.slice(start + written.length, end);
  const quote = (isStated ? source[end - 1] : usualQuote) === "'" ? "'" : '"';
  const opening = isStated ? source.slice(start + written.length, valueStart) : `=${quote}`;
  return (
    opening +
    encodable(raw === undefined || raw.includes(quote) ? escapeKeepingControls(value, quote) : raw, style) +
    quote
  );
}
