// An edited start tag, spaced and quoted as its source was.
import { spaceBefore } from "../../xml/edit-layout.js";
import { referenceUnencodable } from "../../xml/encode.js";
import { escapeAttribute } from "../../xml/escape.js";
import type { XmlAttribute, XmlDocument } from "../../xml/tree.js";
import { type DraftAttribute, type DraftElement, writtenName } from "./draft.js";
import { LINE_END } from "./layout.js";

/**
 * The tag up to its closing `>` or `/>`.
 * @param respace gives white space its new indentation
 * @param quote the document's own, for a tag that has no attribute to copy it from
 */
export function openTag(
  element: DraftElement,
  document: XmlDocument,
  respace: (space: string) => string,
  quote: string,
): string {
  const { text } = document;
  const name = writtenName(element);
  const source = element.source?.fromEntity ? undefined : element.source;
  const stated = source ? [...source.declarations, ...source.attributes].filter(hasMarkup).sort(bySpan) : [];
  const spaceOf = ({ start }: XmlAttribute): string => respace(text.slice(spaceBefore(text, start), start));
  const last = stated.at(-1);
  const ownQuote = last ? text[last.end - 1] : quote;
  const isOneToALine = last && stated.length > 1 && stated.slice(1).every((each) => LINE_END.test(spaceOf(each)));

  const kept: { readonly at: XmlAttribute; readonly markup: string }[] = [];
  const added: string[] = [];
  for (const attribute of [...element.declarations, ...element.attributes]) {
    const { source: at, local, prefix } = attribute;
    const written = local === "" ? "xmlns" : writtenName({ prefix, local });
    const isHome = attribute.owner === element;
    // The DTD gives it again, as long as the names are those that the DTD knows.
    if (at?.defaulted && isHome && name === source?.written && written === at.written && at.value === attribute.value)
      continue;
    const markup = written + assignment(attribute, document, ownQuote);
    if (at && isHome && hasMarkup(at)) kept.push({ at, markup });
    else added.push(markup);
  }
  kept.sort((a, b) => bySpan(a.at, b.at));

  let tag = `<${name}`;
  for (const [i, { at, markup }] of kept.entries()) tag += spaceOf(i === 0 ? stated[0] : at) + markup;
  for (const [i, markup] of added.entries()) {
    tag += (isOneToALine ? spaceOf(i + kept.length === 0 ? stated[0] : last) : " ") + markup;
  }
  if (!source) return tag;
  const close = source.contentStart - (source.contentStart === source.end ? 2 : 1);
  return tag + respace(text.slice(spaceBefore(text, close), close));
}

const hasMarkup = ({ start, end }: XmlAttribute): boolean => end > start;
const bySpan = (a: XmlAttribute, b: XmlAttribute): number => a.start - b.start;

/** From the equals sign to the closing quote. */
function assignment(
  { source, literal, value }: DraftAttribute,
  { text, encoding }: XmlDocument,
  usual: string,
): string {
  const own = source && hasMarkup(source) ? source : undefined;
  if (own && own.value === value) return text.slice(own.start + own.written.length, own.end);
  const quote = (own ? text[own.end - 1] : usual) === "'" ? "'" : '"';
  const opening = own ? text.slice(own.start + own.written.length, own.valueStart) : `=${quote}`;
  const raw = literal?.raw;
  if (raw !== undefined && !raw.includes(quote)) return opening + raw + quote;
  const escaped = escapeAttribute(value, quote);
  return opening + (encoding.startsWith("utf") ? escaped : referenceUnencodable(escaped, encoding)) + quote;
}
