// A set of strings for IDs and keys, packed into typed arrays. It takes a fraction of the memory of a Map of strings,
// gives the garbage collector nothing to trace, and has no ceiling at 16 million entries.
import { decodeUtf8, encodeUtf8 } from "../xml/utf8.js";

const NO_BYTES = new Uint8Array(0);
const NO_NUMBERS = new Uint32Array(0);
/** Random, so that no document can be made to fill one bucket. It never affects a result. */
const SEED = (Math.random() * 0x3fffffff) | 0;

/** The array if it has room for `length` numbers, or else a longer copy. */
export function withRoom(numbers: Uint32Array, length: number): Uint32Array {
  if (length <= numbers.length) return numbers;
  const longer = new Uint32Array(Math.max(length * 2, 16));
  longer.set(numbers);
  return longer;
}

/**
 * A list of strings in UTF-8. A new string is first "staged": copied in after the last one, where it can be compared
 * with the others. Only `keep` adds it to the list.
 */
export class StringLog {
  size = 0;
  private bytes: Uint8Array = NO_BYTES;
  private ends: Uint32Array = NO_NUMBERS;
  private used = 0;
  private stagedEnd = 0;

  /** Stages a string in the place of any that was staged before, and gives its hash. */
  stage(text: string): number {
    this.reserve(text.length);
    const { used } = this;
    let { bytes } = this;
    let length = 0;
    for (; length < text.length; length++) {
      const unit = text.charCodeAt(length);
      if (unit >= 0x80) break;
      bytes[used + length] = unit;
    }
    if (length < text.length) {
      const encoded = encodeUtf8(text);
      length = encoded.length;
      bytes = this.reserve(length);
      bytes.set(encoded, used);
    }
    this.stagedEnd = used + length;
    let hash = SEED;
    for (let at = used; at < used + length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 2;
  }

  /** Whether the string with this number equals the staged string. */
  isStaged(index: number): boolean {
    const { bytes, used } = this;
    const start = this.startOf(index);
    const length = this.ends[index] - start;
    if (length !== this.stagedEnd - used) return false;
    for (let i = 0; i < length; i++) if (bytes[start + i] !== bytes[used + i]) return false;
    return true;
  }

  /** Keeps the staged string, and gives its number. */
  keep(): number {
    this.ends = withRoom(this.ends, this.size + 1);
    this.used = this.stagedEnd;
    this.ends[this.size] = this.used;
    return this.size++;
  }

  at(index: number): string {
    return decodeUtf8(this.bytes, this.startOf(index), this.ends[index]);
  }

  private startOf(index: number): number {
    return index === 0 ? 0 : this.ends[index - 1];
  }

  private reserve(length: number): Uint8Array {
    if (this.used + length > this.bytes.length) {
      const longer = new Uint8Array(Math.max((this.used + length) * 2, 64));
      longer.set(this.bytes);
      this.bytes = longer;
    }
    return this.bytes;
  }
}

/** The IDs or keys seen so far, each with the line of its first use, as `OpenElements.placeOf` gives it. */
export class KeyTable {
  private readonly keys = new StringLog();
  /** The line of each key, by its number. 0 for a key that has been deleted. */
  private lines: Uint32Array = NO_NUMBERS;
  /** Open addressing: pairs of a key's hash, and its number plus one. */
  private slots = new Uint32Array(16);

  /** Deleted keys count, since they take as long to go through. */
  get size(): number {
    return this.keys.size;
  }

  has(key: string): boolean {
    const entry = this.slots[this.slotOf(this.keys.stage(key)) + 1];
    return entry !== 0 && this.lines[entry - 1] !== 0;
  }

  /** How many other keys had been added before this one. */
  numberOf(key: string): number {
    return this.slots[this.slotOf(this.keys.stage(key)) + 1] - 1;
  }

  /** Adds a key, or gives the line where it came before. */
  add(key: string, line: number): number | undefined {
    const hash = this.keys.stage(key);
    const slot = this.slotOf(hash);
    let entry = this.slots[slot + 1];
    if (entry === 0) {
      entry = this.keys.keep() + 1;
      this.lines = withRoom(this.lines, entry);
      this.slots[slot] = hash;
      this.slots[slot + 1] = entry;
      if (entry * 3 > this.slots.length) this.grow();
    } else if (this.lines[entry - 1] !== 0) return this.lines[entry - 1];
    this.lines[entry - 1] = line;
    return undefined;
  }

  delete(key: string): void {
    const entry = this.slots[this.slotOf(this.keys.stage(key)) + 1];
    if (entry !== 0) this.lines[entry - 1] = 0;
  }

  *entries(): Generator<[key: string, line: number]> {
    for (let i = 0; i < this.keys.size; i++) if (this.lines[i] !== 0) yield [this.keys.at(i), this.lines[i]];
  }

  /** The slot of the staged key, or the free slot where it belongs. */
  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.keys.isStaged(slots[slot + 1] - 1)))
      slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Uint32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
