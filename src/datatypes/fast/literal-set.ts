// A fast check for a fixed set of literals, such as an enumeration. It looks bytes up without making a string of them.
import type { FastCheck } from "./check.js";

/** FNV-1a, with the high bits folded in, since only the low bits pick a slot. */
function hash(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) sum = Math.imul(sum ^ bytes[i], 0x01000193);
  return sum ^ (sum >>> 15);
}

/** Passes exactly the given literals. It is a hash table with open addressing, over one array of all their bytes. */
export function literalSet(literals: readonly string[]): FastCheck {
  // No XML text contains U+0000, so it can separate the literals. The first one makes 0 mean an empty slot.
  const pool = new TextEncoder().encode(`\0${literals.join("\0")}\0`);
  const mask = 2 ** Math.ceil(Math.log2(literals.length * 3 + 1)) - 1;
  const starts = new Int32Array(mask + 1);
  const lengths = new Int32Array(mask + 1);
  for (let start = 1, count = 0; count < literals.length; count++) {
    const end = pool.indexOf(0, start);
    let slot = hash(pool, start, end) & mask;
    while (starts[slot] !== 0) slot = (slot + 1) & mask;
    starts[slot] = start;
    lengths[slot] = end - start;
    start = end + 1;
  }
  return (bytes, start, end) => {
    for (let slot = hash(bytes, start, end) & mask; starts[slot] !== 0; slot = (slot + 1) & mask) {
      if (lengths[slot] !== end - start) continue;
      const shift = starts[slot] - start;
      let at = start;
      while (at < end && bytes[at] === pool[at + shift]) at++;
      if (at === end) return true;
    }
    return false;
  };
}
