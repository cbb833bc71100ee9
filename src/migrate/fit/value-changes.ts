// How sure a migration can be where each schema allows one value only, and the two differ. From version="1.0" to "2.0"
// is certain. From status="draft" to "final" is a guess. From unit="mm" to "m" would change what a number means.
import { atomicTypesIn, type SimpleType } from "../../datatypes/index.js";
import { memberTableOf, unitNamed, wordsOfName } from "../../pairing/index.js";
import type { TypeDefinition } from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { descendants } from "../../xml/tree.js";
import type { NamedItem } from "../document/index.js";

const VERSION_WORD = /version|^(?:v|ver|rev|revision|release|edition|schema|spec|format|api)$/;
const UNIT_WORD = /^(?:units?|uom|measure|currency|curr?|ccy)$|^(?:unit|currency)(?:code|id)$/;
/** Values such as v2 and 1.4.0, which are no quantity under any name. */
const PLAIN_VERSION = /^(?:v\d+(?:\.\d+)*|\d+(?:\.\d+){2,})(?:-[\w.]+)?$/i;
const SHORT_VERSION = /^[1-9]\.\d$/;
const NUMBER = /^\s*[-+]?(?:\d[\d.,]*|\.\d+)(?:e[-+]?\d+)?\s*$/i;

/** `name` is the local name of the attribute or element, and `type` its new type. */
export function kindOfValueChange(
  name: string,
  type: SimpleType,
  values: readonly [before: string, after: string],
): "version" | "unit" | "other" {
  const words = wordsOfName(name);
  const isVersion = words.some((word) => VERSION_WORD.test(word))
    ? (value: string) => /^(?:\p{L}+[-_ ])?v?\d/iu.test(value)
    : (value: string) => PLAIN_VERSION.test(value) || (SHORT_VERSION.test(value) && !isNumeric(type));
  if (values.every((value) => isVersion(value.trim()))) return "version";
  const [before, after] = values.map(unitNamed);
  // Two spellings of one unit, as "m" and "metre". Case alone can part two units, as mW and MW.
  if (before && before === after && values[0].toLowerCase() !== values[1].toLowerCase()) return "other";
  return (before && after) || words.some((word) => UNIT_WORD.test(word)) ? "unit" : "other";
}

/** Whether the element that has the item holds a number, by its type or by the look of a value. */
export function isBesideNumber({ parent }: NamedItem): boolean {
  if (!parent) return false;
  if (parent.oldType && mayHoldNumber(parent.oldType)) return true;
  for (const node of descendants(parent)) {
    const values = node.kind === "element" ? node.attributes : node.kind === "text" ? [node] : [];
    if ((node.kind === "element" && node.unread) || values.some(({ value }) => NUMBER.test(value))) return true;
  }
  return false;
}

const mayHoldNumber = memoized((type: TypeDefinition): boolean => {
  const tables = new Set([memberTableOf(type)]);
  for (const { text, members } of tables) {
    if (text && isNumeric(text)) return true;
    for (const member of members)
      if (member.slot?.constraint?.variety !== "fixed") tables.add(memberTableOf(member.type));
  }
  return false;
});

function isNumeric(type: SimpleType): boolean {
  return atomicTypesIn(type).some(({ primitive }) => ["decimal", "float", "double"].includes(primitive ?? ""));
}
