// The enumerated values that a text or an attribute can take, those of a union's members and a list's items included.
import { literalOf, sampleContext } from "../../datatypes/compare/index.js";
import { type FacetSpec, isValid, type SimpleType } from "../../datatypes/index.js";
import { partsOf } from "../../datatypes/simple-type.js";
import { memoized } from "../../support/memo.js";

const contextOf = memoized((type: SimpleType) => sampleContext(type));

/** Whether a type accepts a text, in a document that declares the prefixes of the type's enumerated QNames. */
export function accepts(type: SimpleType, text: string): boolean {
  return isValid(type, text, contextOf(type));
}

/** The `xs:enumeration` behind each literal, in the schema's order. Values that another facet refuses are left out. */
export const enumerationsOf: (type: SimpleType) => ReadonlyMap<string, FacetSpec> = memoized((type: SimpleType) => {
  const { enumeration } = type.facets;
  const entries = enumeration
    ? [...enumeration.values()].map(({ value, spec }) => [literalOf(value), spec] as const)
    : partsOf(type).flatMap((part) => [...enumerationsOf(part)]);
  return new Map(entries.filter(([literal]) => accepts(type, literal)));
});
