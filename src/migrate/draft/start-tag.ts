// An edited start tag, spaced and quoted as its source was.
import { spaceBefore } from "../../xml/edit-layout.js";
import { referenceUnencodable } from "../../xml/encode.js";
import { escapeAttribute } from "../../xml/escape.js";
import type { XmlAttribute, XmlDocument, XmlElement } from "../../xml/tree.js";
import { type DraftAttribute, type DraftElement, writtenName } from "./draft.js";
import { LINE_END } from "./layout.js";

type Respace = (space: string) => string;

/**
 * The tag up to its closing `>` or `/>`.
 * @param respace gives white space its new indentation
 * @param quote gives the document's own, for a tag that has no attribute to copy it from
 */
export function openTag(element: DraftElement, document: XmlDocument, respace: Respace, quote: () => string): string {
  const { text } = document;
  const source = element.source?.fromEntity ? undefined : element.source;
  let tag = `<${writtenName(element)}`;
  if (source && keepsAttributes(element, source) && !LINE_END.test(text.slice(source.start, source.contentStart)))
    return tag + text.slice(source.start + 1 + source.written.length, closeOf(source));
  if (element.declarations.length + element.attributes.length > 0)
    tag += attributesOf(element, source, document, respace, quote);
  return source ? tag + respace(spaceAt(text, closeOf(source))) : tag;
}

function closeOf({ contentStart, end }: XmlElement): number {
  return contentStart - (contentStart === end ? 2 : 1);
}

function spaceAt(text: string, offset: number): string {
  return text.slice(spaceBefore(text, offset), offset);
}

/** Whether it has just the attributes that its source states, and no declaration. */
function keepsAttributes({ attributes, declarations }: DraftElement, source: XmlElement): boolean {
  if (declarations.length + source.declarations.length > 0 || attributes.length !== source.attributes.length)
    return false;
  return source.attributes.every((at, i) => {
    const attribute = attributes[i];
    return attribute.source === at && hasMarkup(at) && !attribute.literal && writtenName(attribute) === at.written;
  });
}

function attributesOf(
  element: DraftElement,
  source: XmlElement | undefined,
  document: XmlDocument,
  respace: Respace,
  quote: () => string,
): string {
  const { text } = document;
  const stated = source ? source.declarations.concat(source.attributes).filter(hasMarkup).sort(bySpan) : [];
  const spaceOf = ({ start }: XmlAttribute): string => respace(spaceAt(text, start));
  const last = stated.at(-1);
  const ownQuote = last ? text[last.end - 1] : quote();
  const isOneToALine = last && stated.length > 1 && stated.every((each, i) => i === 0 || LINE_END.test(spaceOf(each)));

  const kept: { readonly at: XmlAttribute; readonly markup: string }[] = [];
  const added: string[] = [];
  for (const attribute of element.declarations.concat(element.attributes)) {
    const { source: at, local } = attribute;
    const written = local === "" ? "xmlns" : writtenName(attribute);
    const isHome = attribute.owner === element;
    // The DTD gives it again, as long as the names are those that the DTD knows.
    if (
      at?.defaulted &&
      isHome &&
      writtenName(element) === source?.written &&
      written === at.written &&
      at.value === attribute.value
    )
      continue;
    const markup = written + assignment(attribute, document, ownQuote);
    if (at && isHome && hasMarkup(at)) kept.push({ at, markup });
    else added.push(markup);
  }
  kept.sort((a, b) => bySpan(a.at, b.at));

  let all = "";
  for (let i = 0; i < kept.length; i++) all += spaceOf(i === 0 ? stated[0] : kept[i].at) + kept[i].markup;
  for (let i = 0; i < added.length; i++)
    all += (isOneToALine ? spaceOf(i + kept.length === 0 ? stated[0] : last) : " ") + added[i];
  return all;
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
