// What serves speed alone. The browser build leaves it out, and gives the same results.
import type { FastCheck } from "../datatypes/fast/check.js";
import { fastCheck } from "../datatypes/fast/fast-check.js";
import { nativeKind } from "../datatypes/native.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { mayHoldIds } from "../datatypes/value.js";
import { normalizeWhiteSpace } from "../datatypes/white-space.js";

/** Reads the common values without the general machinery. */
export interface Shortcut {
  /** True means surely valid. */
  readonly passes: FastCheck;
  /** What `toNative` would give, for a literal that passed. */
  convert(text: string): unknown;
}

export function shortcutFor(type: SimpleType): Shortcut | undefined {
  const isRespelled = type.facets.enumeration && type.primitive !== "string";
  if (type.itemType || type.variety === "union" || isRespelled || mayHoldIds(type)) return undefined;
  const shortcut = {
    convert: converterFor(type),
    // Built on first use, since a document meets few of a large schema's types.
    passes(bytes: Uint8Array, start: number, end: number): boolean {
      shortcut.passes = fastCheck(type);
      return shortcut.passes(bytes, start, end);
    },
  };
  return shortcut;
}

function converterFor(type: SimpleType): Shortcut["convert"] {
  switch (nativeKind(type)) {
    case "boolean":
      return (text) => /true|1/.test(text);
    case "bigint":
      return BigInt;
    case "number":
      return type.primitive === "decimal"
        ? (text) => Number(text) || 0
        : (text) => Number(text.replace("INF", "Infinity"));
    default:
      return (text) => (text.length < 32 && !hasSpace(text) ? text : normalizeWhiteSpace(type, text));
  }
}

/** On a short text, faster than entering a regular expression. */
function hasSpace(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) <= 0x20) return true;
  return false;
}

/** Descriptors leave out what does not apply. Plans start from this, so that all have one shape in the engine. */
export const BLANK = Object.fromEntries(
  "name kind xml type list required tagged qualified wildcard unwrap adapter default fixed nillable abstract block substitutes keys"
    .split(" ")
    .map((field) => [field, undefined]),
);
