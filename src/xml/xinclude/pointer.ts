// The pointers that XInclude requires: a shorthand (XPointer Framework §3.2) and the element() scheme.
//
// `intro` is the element with that ID, `element(intro/2)` is its second child, and `element(/1/2)` is the second child
// of the root. Each can be found as the document streams by.
import { isNCName } from "../characters.js";
import type { XmlCursor } from "../events.js";

export interface ElementAddress {
  /** Without an ID, the steps start at the document. */
  readonly id: string | undefined;
  /** Positions among the child elements, from 1. */
  readonly steps: readonly number[];
}

export interface Pointer {
  /** To be tried in order, until one finds an element. */
  readonly addresses: readonly ElementAddress[];
  /** The schemes that are passed over, such as "xpointer". */
  readonly unknownSchemes: readonly string[];
}

/** Undefined for a text that is no pointer. */
export function parsePointer(text: string): Pointer | undefined {
  if (isNCName(text)) return { addresses: [{ id: text, steps: [] }], unknownSchemes: [] };
  const addresses: ElementAddress[] = [];
  const unknownSchemes: string[] = [];
  const opening = /\s*([^\s()^]+)\(/y;
  do {
    const scheme = opening.exec(text)?.[1];
    const close = scheme === undefined ? -1 : closingParenthesis(text, opening.lastIndex);
    if (scheme === undefined || close < 0) return undefined;
    const address = scheme === "element" && parseAddress(text.slice(opening.lastIndex, close));
    if (address) addresses.push(address);
    else if (scheme !== "element" && scheme !== "xmlns") unknownSchemes.push(scheme);
    opening.lastIndex = close + 1;
  } while (opening.lastIndex < text.trimEnd().length);
  return { addresses, unknownSchemes };
}

/** Framework §3.1: parentheses nest, and a circumflex escapes the next character. */
function closingParenthesis(text: string, start: number): number {
  for (let p = start, open = 1; p < text.length; p++) {
    if (text[p] === "^") p++;
    else if (text[p] === "(") open++;
    else if (text[p] === ")" && --open === 0) return p;
  }
  return -1;
}

function parseAddress(data: string): ElementAddress | undefined {
  const [id, ...steps] = data.split("/");
  const isLegal = (id === "" ? steps.length > 0 : isNCName(id)) && steps.every((step) => /^[1-9]\d*$/.test(step));
  return isLegal ? { id: id || undefined, steps: steps.map(Number) } : undefined;
}

/** Is told of each element of a document, until it has found the one at an address. */
export class ElementFinder {
  /** The depth of the element from which the steps start. It is 0 for the document, and -1 until the ID has come. */
  private origin: number;
  /** How many steps have been taken, and how many children the element that they lead to has had so far. */
  private taken = 0;
  private children = 0;
  private hasFailed = false;
  private roots = 0;

  /** @param document the index of the document to search, in a file that is a run of them */
  constructor(
    private readonly address: ElementAddress,
    private readonly document: number,
  ) {
    this.origin = address.id === undefined ? 0 : -1;
  }

  /** Whether the element that starts is the one. The root has depth 1. */
  finds(depth: number, cursor: XmlCursor): boolean {
    if (depth === 1) this.roots++;
    if (this.roots !== this.document + 1) return false;
    const { id, steps } = this.address;
    if (this.origin < 0) {
      const attributes = cursor.attributes.slice(0, cursor.attributeCount);
      if (!attributes.some((attribute) => cursor.isId(attribute) && attribute.value().trim() === id)) return false;
      this.origin = depth;
      return steps.length === 0;
    }
    const parentDepth = this.origin + this.taken;
    this.hasFailed ||= depth <= parentDepth;
    if (this.hasFailed || depth > parentDepth + 1 || ++this.children !== steps[this.taken]) return false;
    this.children = 0;
    return ++this.taken === steps.length;
  }
}
