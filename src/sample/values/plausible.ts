// Finds a valid value that looks right for its name and its type. Proposals are tried from the most natural to the
// most thorough, and the first that the type accepts wins.
import { sampleValues } from "../../datatypes/compare/index.js";
import { lengthRange, type SimpleType } from "../../datatypes/index.js";
import { mayHold } from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { Random } from "../../support/random.js";
import { rotated, type ValueName, valueName } from "./by-name.js";
import { proposalsForType, proposalsNearBounds } from "./by-type.js";
import { accepts, enumerationsOf } from "./enumerations.js";
import { textsForAssertion } from "./literals.js";
import { textMatching } from "./pattern-text.js";

/** How many values the search of datatypes/compare is asked for. It is slow, so they are kept. */
const SEARCHED_VALUES = 4;
/** Lists longer than this are left to that search. */
const LONGEST_LIST = 1000;

const searchedValues = memoized((type: SimpleType) => sampleValues(type, SEARCHED_VALUES));

/** Whether any valid value of the type is known. */
export const hasValue = memoized((type: SimpleType) => plausibleValue(type, { words: ["value"] }, 0) !== undefined);

/** The value number `index` for a name. Other numbers mostly give other values. Undefined if none was found. */
export function plausibleValue(type: SimpleType, name: ValueName, index: number): string | undefined {
  let blank: string | undefined;
  for (const text of proposals(type, name, index)) {
    if (text === undefined || !accepts(type, text)) continue;
    // Validators differ on white space at the ends of a value, and an empty element takes its default.
    if (text !== "" && text === text.trim()) return text;
    blank ??= text;
  }
  return blank;
}

function* proposals(type: SimpleType, name: ValueName, index: number): Generator<string | undefined> {
  if (type.facets.enumeration) {
    yield* rotated([...enumerationsOf(type).keys()], index);
    return;
  }
  for (const member of rotated(type.memberTypes, index)) yield plausibleValue(member, name, index);
  if (type.itemType) yield* lists(type, type.itemType, name, index);
  if (type.variety === "atomic" || type.variety === "any") {
    yield* proposalsByName(type, name, index);
    yield* proposalsForType(type, name, index);
    yield* proposalsNearBounds(type, index);
  }
  yield* patternTexts(type, index);
  for (const { spec } of type.facets.assertions ?? []) yield* textsForAssertion(type, spec.value);
  yield* rotated(searchedValues(type), index);
}

const nameOfType = memoized(({ name, builtin }: SimpleType) =>
  name && name.local !== builtin ? valueName(name.local) : undefined,
);

/** By the name of the value, and then by that of its type, such as `CurrencyCode`. */
function proposalsByName(type: SimpleType, name: ValueName, index: number): readonly string[] {
  const { primitive = "string", builtin } = type;
  // Nearly any text is a URI, a QName or base64 data, so the type would not refuse one that is out of place.
  if (builtin === "ID" || /^(QName|boolean|.*Binary)$/.test(primitive)) return [];
  if (primitive.startsWith("date") && !name.words.some((word) => /^(birth|born|dob)/.test(word))) return [];
  const texts = [name, nameOfType(type)].flatMap((each) => each?.proposals?.(index) ?? []);
  return primitive === "anyURI" ? texts.filter((text) => /^(https|urn):/.test(text)) : texts;
}

function* lists({ facets }: SimpleType, itemType: SimpleType, name: ValueName, index: number): Generator<string> {
  const [min, max] = lengthRange(facets);
  // Each reference needs something to refer to, so there are as few as can be.
  const usual = mayHold(itemType, "IDREF") || mayHold(itemType, "ENTITY") ? 1 : 2 + (index % 3);
  const length = Math.min(Math.max(min, usual), max);
  if (length > LONGEST_LIST) return;
  const items = Array.from({ length }, (_, i) => plausibleValue(itemType, name, index + i)?.replaceAll(" ", "-"));
  if (!items.includes(undefined)) yield items.join(" ");
}

/** Random matches of each pattern in turn: first of a natural length, then shorter, then as long as the type needs. */
function* patternTexts({ facets }: SimpleType, index: number): Generator<string | undefined> {
  const random = new Random(index);
  const [least] = lengthRange(facets);
  for (const stretch of [3, 3, 3, 2, 2, 1, 1, 1, 0, 0, 0, least >> 1, least - 2, least - 1, least]) {
    for (const { tree } of facets.patterns.toReversed()) yield textMatching(tree, random, stretch);
  }
}
