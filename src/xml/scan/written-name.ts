// A name as a tag spells it, with the guesses that make scanning fast. Documents repeat themselves: if <price> followed
// <title> last time, it probably does so again. Checking that guess, four bytes at a time, usually replaces scanning
// and hashing the next name.
import { isNCName } from "../characters.js";
import type { InternedName, InternedNamespace, NameTable } from "../name-table.js";

/** The NameTable makes one object for each spelling. */
export class WrittenName {
  readonly text: string;
  readonly hash: number;
  /** The length in bytes. */
  readonly length: number;
  /** How many more bytes than characters the name has, to keep columns right. */
  readonly continuationBytes: number;
  /** Whether the name has at most one colon, between two names (Namespaces in XML §4 [7]). */
  readonly isQName: boolean;
  readonly prefix: string;
  readonly prefixId: number;
  readonly local: string;
  /** Whether an attribute of this name declares a namespace. */
  readonly isDeclaration: boolean;

  /** The next name in the same bucket of the NameTable. */
  nextInBucket: WrittenName | undefined = undefined;
  /** The guesses: the first child, the next sibling and the attributes that an element of this name had last time. */
  firstChild: WrittenName | undefined = undefined;
  nextSibling: WrittenName | undefined = undefined;
  readonly attributeGuesses: WrittenName[] = [];
  /** The namespace that the prefix last had, and the expanded name that followed from that. */
  expandedIn: InternedNamespace | undefined = undefined;
  expanded: InternedName | undefined = undefined;
  /** The expanded name of an attribute that is spelled so, if the name has no prefix. */
  unqualified: InternedName | undefined = undefined;
  /** For a namespace declaration: the namespace that it last bound, and the UTF-8 of that value. */
  bound: { readonly namespace: InternedNamespace; readonly utf8: Uint8Array } | undefined = undefined;
  /** The number of the last tag that had an attribute spelled so. */
  lastTag = 0;
  /** Whether a DTD refers to this object, so that the NameTable must keep it. */
  isInDtd = false;

  /** The name's bytes as 32-bit words. The last zero to three bytes are in `tail`, and `tailMask` selects them. */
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

  /** Drops every reference to another name, so that none is kept alive or guessed once the NameTable has freed it. */
  forgetLinks(): void {
    this.nextInBucket = undefined;
    this.firstChild = undefined;
    this.nextSibling = undefined;
    this.attributeGuesses.length = 0;
    this.expanded = undefined;
    this.unqualified = undefined;
  }

  /** Whether the bytes at `start` begin with this name. */
  standsAt(view: DataView, start: number): boolean {
    const { words } = this;
    let p = start;
    for (let i = 0; i < words.length; i++, p += 4) if (view.getInt32(p, true) !== words[i]) return false;
    return (view.getInt32(p, true) & this.tailMask) === this.tail;
  }
}
