// Works out which top-level definitions a schema has once `xs:override` is applied (XSD 1.1 Part 1 §4.2.5).
//
// The spec rewrites documents: a definition in an override replaces the one of its name in the overridden document, and
// in all that this one includes or overrides. Here nothing is rewritten. A walk over the documents carries the
// replacements along, and visits a document once for each set of them. If two visits choose different definitions for
// one name, both are listed, and the symbol tables report the clash.
import { type Limits, limitExceeded } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import type { LoadedDocument } from "../documents/loaded-document.js";
import { locationLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { attributeRange, childOf, type XsdNode } from "../syntax/node.js";
import { type DefinitionsAt, definitionAt, SPACE_LABELS, type XsdDefinition } from "./symbol-tables.js";

/** The children of `xs:override` elements that are in force, by symbol space and name. */
type Replacements = ReadonlyMap<string, XsdDefinition>;

const NONE: Replacements = new Map();
const slotOf = ({ space, key }: XsdDefinition): string => `${space} ${key}`;

export function applyOverrides(files: readonly LoadedDocument[], limits: Limits, problems: Problems): DefinitionsAt {
  const hasOverrides = files.some(({ root }) => childOf(root, "override"));
  const visits = hasOverrides ? visitAll(files, limits, problems) : undefined;
  return (file, node) => {
    const own = definitionAt(file, node);
    if (!own || !visits) return own ? [own] : [];
    const chosen = new Set((visits.get(file) ?? [NONE]).map((replacements) => replacements.get(slotOf(own))));
    return [...chosen].map((replacement) => (replacement ? { ...replacement, overridden: file } : own));
  };
}

/** For each document, the sets of replacements with which it is reached. */
function visitAll(
  files: readonly LoadedDocument[],
  limits: Limits,
  problems: Problems,
): Map<LoadedDocument, Replacements[]> {
  const visits = new Map<LoadedDocument, Replacements[]>();
  const stated = new Map(files.map((file) => [file, overridesIn(file, problems)]));
  let visitsLeft = files.length + limits.schemaFiles;
  // An import is only a hint, so it does not bring back the originals of a document that is overridden elsewhere. The
  // walks start at the documents that no other takes in, and then at the first document of each circle.
  const takenIn = new Set(files.flatMap((file) => partsOf(file).map(([, target]) => target)));
  for (const start of [...files.filter((file) => !takenIn.has(file)), ...files]) {
    const pending: [LoadedDocument, Replacements][] = visits.has(start) ? [] : [[start, NONE]];
    for (const [file, outer] of pending) {
      const earlier = remember(visits, file, () => []);
      if (earlier.some((other) => areSame(other, outer))) continue;
      if (visitsLeft-- === 0) {
        problems.add(limitExceeded(file.root.source, "schemaFiles", limits, "files are overridden in too many ways"));
        return visits;
      }
      earlier.push(outer);
      for (const [node, target] of partsOf(file)) {
        const own = stated.get(file)?.get(node);
        pending.push([target, own ? new Map([...own, ...outer]) : node.tag === "include" ? outer : NONE]);
      }
    }
  }
  warnOfUnused(stated, visits, problems);
  return visits;
}

/** The documents that a document includes, redefines or overrides. */
function partsOf({ references }: LoadedDocument): [XsdNode, LoadedDocument][] {
  return [...references].flatMap(([node, target]) => (target && node.tag !== "import" ? [[node, target]] : []));
}

function areSame(a: Replacements, b: Replacements): boolean {
  return a === b || (a.size === b.size && [...a].every(([slot, definition]) => b.get(slot) === definition));
}

function overridesIn(file: LoadedDocument, problems: Problems): Map<XsdNode, Replacements> {
  const overrides = new Map<XsdNode, Replacements>();
  for (const override of file.root.children.filter(({ tag }) => tag === "override")) {
    const replacements = new Map<string, XsdDefinition>();
    for (const definition of override.children.flatMap((node) => definitionAt(file, node) ?? [])) {
      const { space, name, node } = definition;
      const first = remember(replacements, slotOf(definition), () => definition);
      if (first === definition) continue;
      const message = `the ${SPACE_LABELS[space]} ${name.local} is already overridden ${locationLabel(first.node.source, node.source)}`;
      problems.error(attributeRange(node, "name"), "sch-props-correct.2", message);
    }
    overrides.set(override, replacements);
  }
  return overrides;
}

/** The spec drops a replacement that matches nothing. That is seldom what its author meant. */
function warnOfUnused(
  stated: ReadonlyMap<LoadedDocument, ReadonlyMap<XsdNode, Replacements>>,
  visits: ReadonlyMap<LoadedDocument, readonly Replacements[]>,
  problems: Problems,
): void {
  const matched = new Set<string>();
  for (const [file, sets] of visits) {
    const nodes = file.root.children.flatMap((node) => (node.tag === "redefine" ? node.children : node));
    for (const slot of nodes.flatMap((node) => definitionAt(file, node) ?? []).map(slotOf)) {
      if (sets.some((replacements) => replacements.has(slot))) matched.add(slot);
    }
  }
  for (const [file, overrides] of stated) {
    for (const [override, replacements] of overrides) {
      const target = file.references.get(override);
      for (const [slot, { space, name, node }] of replacements) {
        if (!target || matched.has(slot)) continue;
        const message = `the ${SPACE_LABELS[space]} ${name.local} is ignored, since ${target.xml.file} has none to override`;
        problems.warning(
          attributeRange(node, "name"),
          "src-override",
          message,
          "to add it, move it out of the override",
        );
      }
    }
  }
}
