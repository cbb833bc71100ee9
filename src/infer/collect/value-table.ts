// Counts the distinct values of an attribute or element, from which enumerations are learned. It is a hash table on
// bytes, since a Map would need each value decoded. Documents repeat themselves, so the value that followed last time
// is tried first, and most values are never hashed.
import { decodeUtf8 } from "../../xml/utf8.js";
import type { Tally } from "../profile/profile.js";
import type { KindCounter } from "./kind-counter.js";

const SLAB_SIZE = 8192;
/** The bytes of values are copied into large shared arrays: an array for each value would cost several times its content. */
let slab = new Uint8Array(0);
let slabUsed = 0;

class CountedValue {
  /** The counter of the value's kind. The caller sets it when the value is first seen. */
  kind: KindCounter | undefined = undefined;
  count = 0;
  documents = 0;
  lastDocument = 0;
  /** The next value in the same hash bucket. */
  chain: CountedValue | undefined = undefined;
  /** The value that came after this one last time. */
  successor: CountedValue | undefined = undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly start: number,
    readonly length: number,
    readonly hash: number,
  ) {}

  matches(bytes: Uint8Array, start: number, end: number): boolean {
    const { bytes: own, start: ownStart, length } = this;
    if (length !== end - start) return false;
    for (let i = 0; i < length; i++) if (own[ownStart + i] !== bytes[start + i]) return false;
    return true;
  }
}

export class ValueTable {
  size = 0;
  private buckets: (CountedValue | undefined)[] = [undefined];
  private recent: CountedValue | undefined = undefined;

  /** Counts one occurrence. */
  count(bytes: Uint8Array, start: number, end: number, document: number): CountedValue {
    const { recent } = this;
    let entry = recent?.successor;
    if (entry === undefined || !entry.matches(bytes, start, end)) {
      entry = this.lookUp(bytes, start, end);
      if (recent !== undefined) recent.successor = entry;
    }
    this.recent = entry;
    if (entry.lastDocument !== document) entry.documents++;
    entry.lastDocument = document;
    entry.count++;
    return entry;
  }

  toMap(): Map<string, Tally> {
    const tallies = new Map<string, Tally>();
    for (const { bytes, start, length, count, documents } of this.entries()) {
      tallies.set(decodeUtf8(bytes, start, start + length), { count, documents });
    }
    return tallies;
  }

  private lookUp(bytes: Uint8Array, start: number, end: number): CountedValue {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0x3fffffff;
    for (let entry = this.buckets[hash & (this.buckets.length - 1)]; entry !== undefined; entry = entry.chain) {
      if (entry.hash === hash && entry.matches(bytes, start, end)) return entry;
    }
    return this.insert(bytes, start, end, hash);
  }

  private insert(bytes: Uint8Array, start: number, end: number, hash: number): CountedValue {
    if (slabUsed + end - start > slab.length) {
      slab = new Uint8Array(SLAB_SIZE);
      slabUsed = 0;
    }
    const entry = new CountedValue(slab, slabUsed, end - start, hash);
    for (let at = start; at < end; at++) slab[slabUsed++] = bytes[at];
    if (++this.size > 2 * this.buckets.length) {
      const entries = this.entries();
      this.buckets = new Array(this.buckets.length * 8).fill(undefined);
      for (const moved of entries) this.link(moved);
    }
    this.link(entry);
    return entry;
  }

  private link(entry: CountedValue): void {
    const bucket = entry.hash & (this.buckets.length - 1);
    entry.chain = this.buckets[bucket];
    this.buckets[bucket] = entry;
  }

  private entries(): CountedValue[] {
    const entries: CountedValue[] = [];
    for (const head of this.buckets) for (let entry = head; entry; entry = entry.chain) entries.push(entry);
    return entries;
  }
}
