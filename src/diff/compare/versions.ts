// What differs only because one schema is XSD 1.0 and the other XSD 1.1. It is all one change, wherever it shows.
//
// XSD 1.1 has more literals, such as +INF and the year 0000 (see facets.ts). Its IDs identify the parent of the element
// that holds them, and one element may have several. Its wildcards give a child the type that a sibling declaration of
// that name has (see children.ts).
import { allowsName } from "../../content/index.js";
import { type Both, both, opposite, placed, type Side } from "../../pairing/index.js";
import { type ElementDeclaration, mayHold, simpleContentOf, usesOf } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { type Difference, HARMLESS, type Probe, type SchemaComparison, type TypeComparison } from "./pairs.js";

const ID_RULES = "XSD 1.1 lets one element have several IDs, and no document was found in which that matters";

/** The side that is XSD 1.1, if only one is. */
export function newerSide({ views }: SchemaComparison): Side | undefined {
  const [was, is] = views.map(({ schema }) => schema.xsdVersion === "1.1");
  return was === is ? undefined : was ? 0 : 1;
}

export function versionChange(newer: Side, against: Difference["against"] = HARMLESS): Difference {
  const [subject, detail] = placed(newer, "1.1", "1.0");
  return { id: "xsd-version-changed", key: [], subject, detail, path: "/", sources: [undefined, undefined], against };
}

/** In XSD 1.1 a root cannot hold an ID as its text, since it has no parent to identify. */
export function compareRootIds(comparison: SchemaComparison, roots: Both<ElementDeclaration>): Difference[] {
  const newer = newerSide(comparison);
  if (newer === undefined || !mayHold(simpleContentOf(roots[newer].type), "ID")) return [];
  const declaration = roots[opposite(newer)];
  const probes = [{ children: [{ name: declaration.name, declaration }] }];
  return [versionChange(newer, placed(newer, undefined, { probes }))];
}

/** The ways in which XSD 1.1 lets an element of these types repeat an ID, or have a second one. */
export function compareIdRules({ comparison, types }: TypeComparison): Difference[] {
  const newer = newerSide(comparison);
  if (newer === undefined) return [];
  const texts = both((side) => simpleContentOf(types[side]));
  const probes: Probe[] = texts.every((text) => mayHold(text, "ID")) ? [{ value: { id: "twice" } }] : [];
  const type = types[newer];
  const uses = [...usesOf(type).values()].map(({ declaration }) => declaration);
  const wildcard = type.kind === "complex" ? type.attributeWildcard : undefined;
  const globals = wildcard && wildcard.processContents !== "skip" ? comparison.views[newer].schema.attributes : [];
  const admitted = [...globals.values()].filter(
    ({ name }) => wildcard && allowsName(wildcard.constraint, name) && !usesOf(type).has(nameKey(name)),
  );
  const ids = [...uses, ...admitted].filter((each) => mayHold(each.type, "ID"));
  if (ids.length > 1 || ids.some((each) => each.type.variety !== "atomic"))
    probes.push({ attributes: ids.map(({ name }) => name) });
  return probes.length > 0 ? [versionChange(newer, placed(newer, { probes, reason: ID_RULES }, undefined))] : [];
}
