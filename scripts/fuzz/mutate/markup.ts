// Mutations of XML that keep the tags balanced, so that they get past the XML reader. They find the tags with a regular
// expression, so that a fault in the reader cannot hide itself.
import type { Random } from "../random.js";

/** What a mutation may bring in, besides what the text already holds. */
export interface Vocabulary {
  /** Whole elements. */
  readonly elements: readonly string[];
  /** By an attribute's name, the values that it may get. */
  readonly attributes: Readonly<Record<string, readonly string[]>>;
  /** For any attribute or text, already escaped. */
  readonly values: readonly string[];
}

interface Element {
  readonly name: string;
  readonly start: number;
  readonly tagEnd: number;
  end: number;
}

const MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(\/?)([^\s<>/!?]+)(?:"[^"]*"|'[^']*'|[^<>"'])*>/gs;
const ATTRIBUTE = /\s([^\s=<>"']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

function elementsOf(text: string): Element[] {
  const all: Element[] = [];
  const open: Element[] = [];
  for (const { 0: tag, 1: slash, 2: name, index } of text.matchAll(MARKUP)) {
    if (name === undefined) continue;
    const end = index + tag.length;
    const element = slash ? open.pop() : { name, start: index, tagEnd: end, end };
    if (!element) continue;
    element.end = end;
    if (!slash) all.push(element);
    if (!slash && !tag.endsWith("/>")) open.push(element);
  }
  return all;
}

/** The element that is being mutated, with all that a mutation may draw on. */
interface Site {
  readonly random: Random;
  readonly vocabulary: Vocabulary;
  readonly name: string;
  readonly whole: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: string;
  /** Another element of the text. */
  readonly other: Pick<Site, "name" | "whole" | "attributes" | "content">;
}

function partsOf(text: string, { name, start, tagEnd, end }: Element): Site["other"] {
  const pairs = [...text.slice(start, tagEnd).matchAll(ATTRIBUTE)];
  return {
    name,
    whole: text.slice(start, end),
    attributes: new Map(pairs.map((pair) => [pair[1], pair[2] ?? pair[3].replaceAll('"', "&quot;")])),
    content: end > tagEnd ? text.slice(tagEnd, text.lastIndexOf("<", end - 1)) : "",
  };
}

function write({ name, attributes, content }: Pick<Site, "name" | "attributes" | "content">): string {
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${value}"`).join("")}>${content}</${name}>`;
}

function withAttribute(site: Site, name: string | undefined, value: string | undefined): string {
  if (name === undefined) return site.whole + site.whole;
  const attributes = new Map(site.attributes);
  if (value === undefined) attributes.delete(name);
  else attributes.set(name, value);
  return write({ ...site, attributes });
}

function changeAttribute(site: Site, name: string | undefined): string {
  const { random, vocabulary, other } = site;
  const known = Object.entries(vocabulary.attributes).find(([key]) => key === name)?.[1];
  const borrowed = random.oneIn(2) ? other.attributes.get(name ?? "") : undefined;
  return withAttribute(site, name, borrowed ?? random.pick(known && !random.oneIn(8) ? known : vocabulary.values));
}

const ownAttribute = ({ random, attributes }: Site): string | undefined => random.pick([...attributes.keys()]);
const newElement = ({ random, vocabulary }: Site): string => random.pick(vocabulary.elements);

/**
 * Each mutation returns the text that replaces the element. These leave one element there, so they suit the root too.
 */
const CHANGES: readonly ((site: Site) => string)[] = [
  (site) => changeAttribute(site, ownAttribute(site)),
  (site) => changeAttribute(site, ownAttribute(site)),
  (site) => changeAttribute(site, site.random.pick(Object.keys(site.vocabulary.attributes))),
  (site) => changeAttribute(site, site.random.pick([...site.other.attributes.keys()])),
  (site) => withAttribute(site, ownAttribute(site), undefined),
  (site) => write({ ...site, content: site.content.includes("<") ? "" : site.random.pick(site.vocabulary.values) }),
  (site) => write({ ...site, content: site.content + newElement(site) }),
  (site) => write({ ...site, content: site.other.content }),
  (site) => write({ ...site, name: site.other.name }),
];

/** These may leave no element, or several. */
const MOVES: readonly ((site: Site) => string)[] = [
  () => "",
  ({ whole }) => whole + whole,
  ({ content }) => content,
  ({ other }) => other.whole,
  ({ whole, other }) => other.whole + whole,
  ({ whole, other }) => write({ ...other, content: whole }),
  (site) => newElement(site),
  (site) => site.whole + newElement(site),
];

export function mutateMarkup(random: Random, original: string, vocabulary: Vocabulary, most = 3): string {
  let text = original;
  for (let edits = random.few(most); edits > 0; edits--) {
    const elements = elementsOf(text);
    if (elements.length === 0) break;
    const element = random.pick(elements);
    // A neighbour of the same name lends parts that are likely to fit.
    const lenders = random.oneIn(2) ? elements : elements.filter(({ name }) => name === element.name);
    const site = { random, vocabulary, ...partsOf(text, element), other: partsOf(text, random.pick(lenders)) };
    const mutation = random.pick(element === elements[0] || random.below(5) < 3 ? CHANGES : MOVES);
    text = text.slice(0, element.start) + mutation(site) + text.slice(element.end);
  }
  return text;
}
