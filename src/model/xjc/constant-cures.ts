// Names the constants of an enum that xjc cannot: `+` is `PLUS`, and `1.0` is `VALUE_1_0`.
import { compareText } from "../../support/order.js";
import { shortHash } from "../identifiers.js";
import type { XjcCure } from "./cures.js";
import { customisation } from "./customisations.js";
import { describeClash } from "./describe.js";
import type { JavaModel } from "./java-model.js";
import { isJavaIdentifier } from "./java-names.js";
import { takeName } from "./name-cures.js";

const SYMBOL_WORDS: Readonly<Record<string, string>> = {
  "+": "PLUS",
  "-": "MINUS",
  "*": "STAR",
  "/": "SLASH",
  "<": "LESS",
  ">": "GREATER",
  "=": "EQUALS",
  "!": "NOT",
  "%": "PERCENT",
  "#": "HASH",
  "&": "AND",
  "|": "OR",
  "?": "QUESTION",
  "@": "AT",
  ".": "DOT",
  ",": "COMMA",
};

/**
 * If xjc would settle for strings, so do we where a document may put white space
 * around the value: an enum would not find such a value, and would lose it.
 */
export function nameConstants({ unnamedEnumerations, customisations }: JavaModel): XjcCure[] {
  return unnamedEnumerations.flatMap((enumeration): XjcCure[] => {
    const { definition, constants, isRefused } = enumeration;
    const { source, facets, declaredFacets } = definition;
    if (!source || (!isRefused && facets.whiteSpace.value !== "preserve")) return [];
    const sourceOf = new Map(
      declaredFacets
        .filter(({ name }) => name === "enumeration")
        .reverse()
        .map((facet) => [facet.value, facet.source]),
    );
    const isStated = (value: string): boolean =>
      customisations.isStated("typesafeEnumMember", sourceOf.get(value)) ||
      (customisations
        .find("typesafeEnumClass", source)
        ?.children.some(({ attributes }) => attributes.value === value) ??
        false);
    // A value keeps its plain name if the user gave it, or else if it is the first in alphabetical order to want it.
    const values = [...constants.keys()].sort((a, b) => Number(isStated(b)) - Number(isStated(a)) || compareText(a, b));
    const taken = new Set<string>();
    const unnamed = values.filter((value) => {
      const name = constants.get(value) ?? "";
      if (!isJavaIdentifier(name) || taken.has(name.toLowerCase())) return !isStated(value);
      taken.add(name.toLowerCase());
      return false;
    });
    const problem = describeClash({ kind: "constant", enumeration });
    return unnamed.flatMap((value): XjcCure[] => {
      const spelled = value.replace(/[^\p{L}\p{N}]/gu, (symbol, at: number) => {
        const isSeparator = /^[\p{L}\p{N}][-.][\p{L}\p{N}]$/u.test(value.slice(Math.max(at - 1, 0), at + 2));
        return isSeparator ? "_" : `_${SYMBOL_WORDS[symbol] ?? ""}_`;
      });
      const words =
        customisations.names.constantName(spelled) || (value === "" ? "EMPTY" : shortHash(value).toUpperCase());
      const name = takeName(isJavaIdentifier(words) ? words : `VALUE_${words}`, taken);
      const at = sourceOf.get(value);
      const asked = customisation("typesafeEnumMember", { name });
      return at ? [{ source: at, customisation: asked, problem, remedy: `${JSON.stringify(value)} is ${name}` }] : [];
    });
  });
}
