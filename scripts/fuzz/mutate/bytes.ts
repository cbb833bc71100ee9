// Mutations that know no grammar, only a list of tokens.
import type { Random } from "../random.js";

const ODD_BYTES = [0, 9, 10, 13, 0x1b, 0x7f, 0x80, 0xbf, 0xc0, 0xc3, 0xe2, 0xed, 0xef, 0xf0, 0xf4, 0xfe, 0xff];

export function mutateBytes(random: Random, original: string | Uint8Array, tokens: readonly string[]): Buffer {
  let bytes = Buffer.from(original);
  for (let edits = random.few(6); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const span = random.few(4) * (random.oneIn(6) ? 10 : 1);
    const [removed, added] = random.pick<() => [number, string | Uint8Array]>([
      () => [0, random.pick(tokens)],
      () => [0, random.pick(tokens)],
      () => [span, random.pick(tokens)],
      () => [span, ""],
      () => [1, Buffer.of(bytes[at] ^ (1 << random.below(8)))],
      () => [random.below(2), Buffer.of(random.pick(ODD_BYTES))],
      () => [0, bytes.subarray(random.below(bytes.length)).subarray(0, 3 * span)],
      () => (random.oneIn(3) ? [bytes.length, ""] : [0, random.pick(tokens).repeat(random.pick([2, 30, 300]))]),
    ])();
    bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  }
  return bytes;
}

/** Drops, doubles, swaps or replaces whole matches of `unit`, a global expression, such as words or declarations. */
export function mutateUnits(random: Random, original: string, unit: RegExp, tokens: readonly string[]): string {
  let text = original;
  for (let edits = random.few(4); edits > 0; edits--) {
    const units = [...text.matchAll(unit)];
    if (units.length === 0) break;
    const { 0: old, index } = random.pick(units);
    const [other, token] = [random.pick(units)[0], random.pick(tokens)];
    const added = random.pick(["", old + old, other, old + other, token, token, old + token, token + old]);
    text = text.slice(0, index) + added + text.slice(index + old.length);
  }
  return text;
}
