import { isNCName } from "../characters.js";
import type { InternedName, Namespace, NameTable } from "../name-table.js";

/**
 * A name as a tag spells it, interned by its bytes. It also remembers what followed it last time: documents repeat
 * themselves, so checking that guess, four bytes at a time, usually replaces scanning and hashing the next name.
 */
export class WrittenName {
  readonly text: string;
  readonly hash: number;
  /** In bytes. */
  readonly length: number;
  /** Its bytes less its characters, to keep columns right. */
  readonly continuationBytes: number;
  /** Namespaces in XML §4 [7]. */
  readonly isQName: boolean;
  readonly prefix: string;
  readonly prefixId: number;
  readonly local: string;
  /** Whether, as an attribute, it declares a namespace. */
  readonly isDeclaration: boolean;

  nextInBucket: WrittenName | undefined = undefined;
  firstChild: WrittenName | undefined = undefined;
  nextSibling: WrittenName | undefined = undefined;
  readonly attributeGuesses: WrittenName[] = [];
  /** What it last expanded to, and under which namespace. */
  expandedIn: Namespace | undefined = undefined;
  expanded: InternedName | undefined = undefined;
  /** What it expands to as an attribute, if it has no prefix. */
  unqualified: InternedName | undefined = undefined;
  /** What it last bound, if it declares a namespace, with the UTF-8 of that. */
  bound: { readonly namespace: Namespace; readonly utf8: Uint8Array } | undefined = undefined;
  /** The last tag that had it as an attribute. */
  lastTag = 0;

  private readonly words: number[] = [];
  private readonly tailMask: number;
  private readonly tail: number;

  constructor(text: string, view: DataView, start: number, end: number, hash: number, table: NameTable) {
    const colon = text.indexOf(":");
    this.text = text;
    this.hash = hash;
    this.length = end - start;
    this.continuationBytes = text.length === this.length ? 0 : this.length - [...text].length;
    this.prefix = colon < 0 ? "" : text.slice(0, colon);
    this.prefixId = table.prefixId(this.prefix);
    this.local = text.slice(colon + 1);
    this.isQName = colon < 0 || (colon > 0 && isNCName(this.local));
    this.isDeclaration = text === "xmlns" || this.prefix === "xmlns";
    let p = start;
    for (; p + 4 <= end; p += 4) this.words.push(view.getInt32(p, true));
    this.tailMask = (1 << (8 * (end - p))) - 1;
    this.tail = view.getInt32(p, true) & this.tailMask;
  }

  /** Whether the bytes at `start` begin with this name. */
  standsAt(view: DataView, start: number): boolean {
    const { words } = this;
    let p = start;
    for (let i = 0; i < words.length; i++, p += 4) if (view.getInt32(p, true) !== words[i]) return false;
    return (view.getInt32(p, true) & this.tailMask) === this.tail;
  }
}
