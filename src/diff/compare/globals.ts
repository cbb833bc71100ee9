// The top of the comparison: the elements that can be a root, and the named types.

import { type Both, both, opposite, placed, SIDES, type Side } from "../../pairing/index.js";
import {
  ANY_TYPE,
  contentOf,
  type ElementDeclaration,
  type Schema,
  type TypeDefinition,
  typeLabel,
} from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import type { SchemaView } from "../view/view.js";
import { DETOUR } from "./children.js";
import { type Comparison, type Difference, type Edge, type Findings, HARMLESS, noFindings, suspect } from "./pairs.js";
import { NO_MEMBER_CHANGES, takeRenamed } from "./renames.js";
import { renameLabels, tag } from "./wording.js";

/**
 * A path starts, where it can, from an element of the main file that no other element holds.
 * So does a witness, unless that takes about this many elements more.
 */
const INNER_ROOT = 10;
const IMPORTED_ROOT = 8;

export function compareGlobals(comparison: Comparison): Findings {
  const { views } = comparison;
  const found = noFindings();
  const elements = both((side) => views[side].schema.elements);
  const inner = innerElements(views[1]);
  const mainFile = views[1].schema.documents[0]?.xml.file;
  const asRoot = (declaration: ElementDeclaration) => [{ name: declaration.name, declaration }];
  const rootEdge = (declarations: Both<ElementDeclaration>, detour = 0): Edge => {
    const remote = inner.has(declarations[1]);
    const cost = detour + (remote ? INNER_ROOT : declarations[1].source?.file === mainFile ? 0 : IMPORTED_ROOT);
    return {
      to: comparison.elements(declarations),
      costs: both((side) => (views[side].canOccur(declarations[side]) ? cost : Infinity)),
      label: `/${declarations[1].name.local}`,
      remote,
      passage: (from) => ({ children: asRoot(declarations[from]), at: 0 }),
    };
  };
  const refusal = (side: Side, declaration: ElementDeclaration) =>
    views[side].canOccur(declaration) ? suspect({ children: asRoot(declaration) }) : undefined;

  for (const [key, declaration] of elements[0]) {
    const other = elements[1].get(key);
    if (other) found.edges.push(rootEdge([declaration, other]));
  }
  const alone = both(
    (side) => new Set([...elements[side]].filter(([key]) => !elements[1 - side].has(key)).map(([, each]) => each)),
  );
  const isLost = ([key, { abstract }]: [string, ElementDeclaration]) => elements[1].get(key)?.abstract !== abstract;
  const changes = [...elements[0]].some(isLost) ? comparison.renames.ofRoots() : NO_MEMBER_CHANGES;
  for (const declarations of takeRenamed(changes, (side, name) => elements[side].get(nameKey(name)), alone)) {
    found.edges.push(rootEdge(declarations, DETOUR));
    found.differences.push({
      id: "global-element-renamed",
      key: declarations,
      ...renameLabels([declarations[0].name, declarations[1].name], tag),
      label: `/${declarations[0].name.local}`,
      sources: both((side) => declarations[side].source),
      against: both((side) => refusal(side, declarations[side])),
      about: declarations,
    });
  }
  for (const side of SIDES) {
    for (const declaration of alone[side]) {
      found.differences.push({
        id: side === 0 ? "global-element-removed" : "global-element-added",
        key: [declaration],
        subject: tag(declaration.name),
        label: `/${declaration.name.local}`,
        sources: placed(side, declaration.source, undefined),
        against: placed(side, refusal(side, declaration), undefined),
        global: declaration.name,
        about: [declaration],
        successors: side === 0 ? changes.successorsOf(declaration.name) : undefined,
      });
    }
  }
  compareNamedTypes(comparison, found);
  return found;
}

function innerElements(view: SchemaView): Set<ElementDeclaration> {
  const inner = new Set<ElementDeclaration>();
  for (const type of view.allTypes()) {
    for (const [{ declaration }] of contentOf(type).declared.values())
      if (declaration.type !== type) inner.add(declaration);
  }
  return inner;
}

/** These edges carry no document. They bring in the changes to what no root reaches. */
function compareNamedTypes(comparison: Comparison, found: Findings): void {
  const schemas: Both<Schema> = both((side) => comparison.views[side].schema);
  const seed = (types: Both<TypeDefinition>, label: string): void => {
    found.edges.push({ to: comparison.types(types), costs: [Infinity, Infinity], label, remote: true });
  };
  for (const side of SIDES) {
    for (const type of schemas[side].types.values()) {
      const other = comparison.counterpart(type, side);
      if (!other) found.differences.push(loneType(side, type));
      else if (side === 0 && other.name) seed([type, other], typePath(other));
    }
  }
  for (const types of comparison.renames.types) found.differences.push(renamedType(types));
  seed([ANY_TYPE, ANY_TYPE], "/*");
}

export function typePath(type: TypeDefinition): string {
  return `type:${typeLabel(type)}`;
}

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

export function renamedType(types: Both<TypeDefinition>): Difference {
  const named: Side = types[0].name ? 0 : 1;
  const other = types[opposite(named)];
  const fate = named === 0 ? "is now anonymous" : "was anonymous before";
  return {
    id: "type-renamed",
    key: types,
    subject: `type ${typeLabel(types[named])}`,
    detail: other.name ? `was renamed to ${typeLabel(other)}` : fate,
    path: typePath(types[named]),
    sources: both((side) => types[side].source),
    against: HARMLESS,
    about: types,
  };
}
