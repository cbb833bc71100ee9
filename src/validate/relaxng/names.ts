// The names that element and attribute atoms match, for recovery and for messages.
import { describeNamespaces } from "../../content/index.js";
import { matchesName } from "../../relaxng/simplified/name-classes.js";
import { type Location, listOf } from "../../support/diagnostic.js";
import { nameKey, type QName } from "../../support/qname.js";
import { CANDIDATES } from "../wording.js";
import { alternativesOf, inSchemaOrder, type NamedAtom, type Pattern } from "./patterns.js";

/** A name, and where the schema first allows it. */
export interface AllowedName {
  readonly name: QName;
  readonly source: Location;
}

export function atomsNamed<T extends NamedAtom>(atoms: readonly T[], name: QName): T[] {
  return atoms.filter(({ source }) => matchesName(source, name));
}

/** Each name once, and no more than one error should look through. */
export function namesOf(atoms: readonly NamedAtom[]): AllowedName[] {
  const names = new Map<string, AllowedName>();
  for (const { source } of atoms) {
    for (const name of source.names) {
      if (names.size < CANDIDATES && !names.has(nameKey(name))) names.set(nameKey(name), { name, source: source.at });
    }
  }
  return [...names.values()];
}

/** Words for each wildcard that can follow "attributes in", such as `any namespace (but not a or b)`. */
export function wildcardsOf(atoms: readonly NamedAtom[]): string[] {
  const described = atoms.flatMap(({ source: { wildcard, excluded } }) => {
    const locals = excluded.map(({ local }) => local);
    const exceptions = locals.length > 0 ? ` (but not ${listOf(locals, "or", 5)})` : "";
    return wildcard ? `${describeNamespaces(wildcard)}${exceptions}` : [];
  });
  return [...new Set(described)];
}

/** Where the schema has the element whose content a state stands for. Undefined for the state before the root. */
export function placeOfElement(state: Pattern): Location | undefined {
  const elements = alternativesOf(state).flatMap(({ kind, parts }) =>
    kind === "content" ? (parts[1] as NamedAtom) : [],
  );
  return inSchemaOrder(elements).at(0)?.source.at;
}
