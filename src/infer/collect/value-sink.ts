import { decodeUtf8 } from "../../xml/utf8.js";
import { KIND, kindOf } from "../profile/lexical-kinds.js";
import { LONGEST_VALUE, MOST_VALUES, type Values } from "../profile/profile.js";

/** No value of a datatype other than string is taken to be longer, so longer text is not kept. */
export const LONGEST_TYPED = 2048;

interface Entry {
  readonly bytes: Uint8Array;
  readonly chain: Entry | undefined;
  count: number;
  documents: number;
  lastDocument: number;
}

/** Sums up the values of one attribute, or the text of one context, without decoding them. */
export class ValueSink {
  /** As `isSettled`: the caller may skip further values. */
  settled = false;
  private kinds = 0;
  private size = 0;
  /** By hash. Absent both before the first value and once `size` is past the limit. */
  private entries: Map<number, Entry> | undefined;

  /** Takes a value as it stands in the document. `padded` says that white space before it was left out. */
  add(bytes: Uint8Array, from: number, to: number, padded: boolean, document: number): void {
    let start = from;
    let end = to;
    while (start < end && bytes[start] <= 0x20) start++;
    while (start < end && bytes[end - 1] <= 0x20) end--;
    if (padded || start !== from || end !== to) this.kinds |= KIND.padded;
    if (start === end) this.kinds |= KIND.empty;
    else if (to - start > LONGEST_TYPED) this.settle();
    else if (this.size > MOST_VALUES || !this.recount(bytes, start, end, document)) {
      this.kinds |= kindOf(bytes, start, end);
      if (this.size > MOST_VALUES && this.kinds & KIND.text) this.settle();
    }
  }

  /** Takes a value that could be any text. */
  settle(): void {
    this.kinds = KIND.text;
    this.settled = true;
    this.overflow();
  }

  private overflow(): false {
    this.size = MOST_VALUES + 1;
    this.entries = undefined;
    return false;
  }

  /** Counts the value, and tells whether it was known. */
  private recount(bytes: Uint8Array, start: number, end: number, document: number): boolean {
    if (end - start > LONGEST_VALUE) return this.overflow();
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff;
    this.entries ??= new Map();
    const chain = this.entries.get(hash);
    for (let entry = chain; entry !== undefined; entry = entry.chain) {
      if (!equal(entry.bytes, bytes, start, end)) continue;
      entry.count++;
      if (entry.lastDocument !== document) entry.documents++;
      entry.lastDocument = document;
      return true;
    }
    if (++this.size > MOST_VALUES || !isCollapsed(bytes, start, end)) return this.overflow();
    const copy = new Uint8Array(end - start);
    for (let at = start; at < end; at++) copy[at - start] = bytes[at];
    this.entries.set(hash, { bytes: copy, chain, count: 1, documents: 1, lastDocument: document });
    return false;
  }

  toValues(): Values {
    if (this.size > MOST_VALUES) return { kinds: this.settled ? KIND.text : this.kinds, distinct: undefined };
    const distinct: Values["distinct"] = new Map();
    for (const head of this.entries?.values() ?? []) {
      for (let entry: Entry | undefined = head; entry; entry = entry.chain) {
        distinct.set(decodeUtf8(entry.bytes, 0, entry.bytes.length), {
          count: entry.count,
          documents: entry.documents,
        });
      }
    }
    return { kinds: this.kinds, distinct };
  }
}

function equal(known: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let i = 0; i < known.length; i++) if (known[i] !== bytes[start + i]) return false;
  return true;
}

/** Whether xs:token would leave the value as it is. */
function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x20 || (bytes[at] === 0x20 && bytes[at + 1] === 0x20)) return false;
  }
  return true;
}
