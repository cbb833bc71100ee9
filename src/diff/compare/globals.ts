// The top of the comparison: the global elements, each of which can be the root of a document, and the named types.
import { type Both, both, opposite, placed, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import { ANY_TYPE, type ElementDeclaration, type Schema, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { innerElements, usualRoots } from "../roots.js";
import {
  DETOUR,
  type Difference,
  HARMLESS,
  noFindings,
  type PairEdge,
  type PairFindings,
  type SchemaComparison,
  type Suspicion,
} from "./pairs.js";
import { NO_MEMBER_CHANGES, takeRenamed } from "./renames.js";
import { compareRootIds, newerSide, versionChange } from "./versions.js";
import { renameLabels, tag } from "./wording.js";

/**
 * Paths and witnesses should start from an element of the main file that no other element holds. Any other root costs
 * as much as this many more elements in a witness.
 */
const INNER_ROOT_COST = 10;
const IMPORTED_ROOT_COST = 8;

export function compareGlobals(comparison: SchemaComparison): PairFindings {
  const { views, roots, starts } = comparison;
  const found = noFindings();
  const newer = newerSide(comparison);
  // A DTD or a RELAX NG schema has no version of XSD that is worth a mention.
  if (newer !== undefined)
    found.differences.push({ ...versionChange(newer), tentative: views.some(({ schema }) => schema.grammarFiles) });
  const elements = both((side) => views[side].schema.elements);
  const inner = both((side) => innerElements(views[side]));
  const usual = both((side) => usualRoots(views[side].schema, inner[side]));
  const mainFile = views[1].schema.documents[0]?.xml.file;
  const asRoot = (declaration: ElementDeclaration) => [{ name: declaration.name, declaration }];
  const mayStart = (side: Side, { name }: ElementDeclaration): boolean => starts[side]?.has(nameKey(name)) ?? true;
  const counts = (side: Side, declaration: ElementDeclaration): boolean =>
    (roots?.has(nameKey(declaration.name)) ?? true) && mayStart(side, declaration) && views[side].canOccur(declaration);
  const needsOf = (side: Side, declaration: ElementDeclaration) =>
    roots || starts[side] || usual[side].has(declaration) ? undefined : ("root" as const);
  const rootEdge = (declarations: Both<ElementDeclaration>, detour = 0): PairEdge => {
    const isStart = SIDES.some((side) => starts[side] && mayStart(side, declarations[side]));
    const remote = !roots && !isStart && inner[1].has(declarations[1]);
    const cost =
      detour + (remote ? INNER_ROOT_COST : declarations[1].source?.file === mainFile ? 0 : IMPORTED_ROOT_COST);
    return {
      to: comparison.elements(declarations),
      costs: both((side) => (counts(side, declarations[side]) ? cost : Infinity)),
      label: `/${declarations[1].name.local}`,
      remote,
      needs: both((side) => needsOf(side, declarations[side])),
      siblings: (from) => ({ children: asRoot(declarations[from]), at: 0 }),
    };
  };
  const asRefusedRoot = (side: Side, declaration: ElementDeclaration): Suspicion | undefined =>
    counts(side, declaration)
      ? { probes: [{ children: asRoot(declaration) }], needs: needsOf(side, declaration) }
      : undefined;

  const unshared = unsharedValues(elements);
  for (const declaration of elements[0].values()) {
    const other = elements[1].get(nameKey(declaration.name));
    if (!other) continue;
    const declarations: Both<ElementDeclaration> = [declaration, other];
    found.edges.push(rootEdge(declarations));
    if (SIDES.every((side) => counts(side, declarations[side])))
      found.differences.push(...compareRootIds(comparison, declarations));
    const [wasRoot, isRoot] = both((side) => mayStart(side, declarations[side]));
    if (wasRoot !== isRoot) {
      found.differences.push({
        id: "root-changed",
        key: declarations,
        subject: tag(declaration.name),
        detail: `can ${isRoot ? "now" : "no longer"} be the root`,
        label: `/${declaration.name.local}`,
        sources: both((side) => declarations[side].source),
        against: both((side) => asRefusedRoot(side, declarations[side])),
      });
    }
    unshared[0].delete(declaration);
  }
  // The pairing is asked only if an old root is gone, or has become abstract, which for a document is the same.
  const isLost = ([key, { abstract }]: [string, ElementDeclaration]) => elements[1].get(key)?.abstract !== abstract;
  const changes = [...elements[0]].some(isLost) ? comparison.renames.ofRoots() : NO_MEMBER_CHANGES;
  for (const declarations of takeRenamed(changes, (side, name) => elements[side].get(nameKey(name)), unshared)) {
    found.edges.push(rootEdge(declarations, DETOUR));
    found.differences.push({
      id: "global-element-renamed",
      key: declarations,
      ...renameLabels([declarations[0].name, declarations[1].name], tag),
      label: `/${declarations[0].name.local}`,
      sources: both((side) => declarations[side].source),
      against: both((side) => asRefusedRoot(side, declarations[side])),
      globals: roots && declarations.map(({ name }) => name),
      about: declarations,
    });
  }
  for (const side of SIDES) {
    for (const declaration of unshared[side]) {
      found.differences.push({
        id: side === 0 ? "global-element-removed" : "global-element-added",
        key: [declaration],
        subject: tag(declaration.name),
        label: `/${declaration.name.local}`,
        sources: placed(side, declaration.source, undefined),
        against: placed(side, asRefusedRoot(side, declaration), undefined),
        globals: [declaration.name],
        about: [declaration],
        successors: side === 0 ? changes.successorsOf(declaration.name) : undefined,
      });
    }
  }
  compareNamedTypes(comparison, found);
  return found;
}

/**
 * Compares each named type, so that a change is reported even in a type that no root reaches. No document takes these
 * edges.
 */
function compareNamedTypes(comparison: SchemaComparison, found: PairFindings): void {
  const schemas: Both<Schema> = both((side) => comparison.views[side].schema);
  const link = (types: Both<TypeDefinition>, label: string): void => {
    found.edges.push({ to: comparison.types(types), costs: [Infinity, Infinity], label, remote: true });
  };
  for (const side of SIDES) {
    for (const type of schemas[side].types.values()) {
      const other = comparison.counterpart(type, side);
      if (!other) found.differences.push(loneType(side, type));
      else if (side === 0 && other.name) link([type, other], typePath(other));
    }
  }
  for (const types of comparison.renames.types) found.differences.push(renamedType(types));
  link([ANY_TYPE, ANY_TYPE], "/*");
}

export function typePath(type: TypeDefinition): string {
  return `type:${typeLabel(type)}`;
}

/** A named type that only one side has. */
export function loneType(side: Side, type: TypeDefinition): Difference {
  return {
    id: side === 0 ? "type-removed" : "type-added",
    key: [type],
    subject: typeLabel(type),
    path: typePath(type),
    sources: placed(side, type.source, undefined),
    against: HARMLESS,
    about: [type],
  };
}

/** A type that has another name now, or that is anonymous on one side. */
export function renamedType(types: Both<TypeDefinition>): Difference {
  const named: Side = types[0].name ? 0 : 1;
  const other = types[opposite(named)];
  const anonymity = named === 0 ? "is now anonymous" : "was anonymous before";
  return {
    id: "type-renamed",
    key: types,
    subject: `type ${typeLabel(types[named])}`,
    detail: other.name ? `was renamed to ${typeLabel(other)}` : anonymity,
    path: typePath(types[named]),
    sources: both((side) => types[side].source),
    against: HARMLESS,
    about: types,
  };
}
