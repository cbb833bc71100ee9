// Applies `xs:redefine` to the symbol tables (Part 1 §4.2.2, src-redefine). A redefinition takes the name of its
// original, which stays reachable only from the redefinition. checks/restrictions.ts later compares the two.

import { inDependencyOrder } from "../../support/dependency-order.js";
import { type QName, sameName } from "../../support/qname.js";
import type { LoadedDocument } from "../documents/loaded-document.js";
import { locationLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { attributeRange, childOf, nodesIn, type XsdNode } from "../syntax/node.js";
import {
  type DefinitionsAt,
  referencedName,
  reportDuplicate,
  SPACE_LABELS,
  type SymbolTables,
  type XsdDefinition,
} from "./symbol-tables.js";

/** A redefinition may itself be redefined, so the files are taken from the innermost outwards. */
export function applyRedefinitions(
  files: readonly LoadedDocument[],
  definitionsAt: DefinitionsAt,
  definitions: SymbolTables,
  problems: Problems,
): void {
  const redefining = files.filter(({ root }) => childOf(root, "redefine"));
  for (const file of includedFirst(redefining)) {
    for (const [reference, target] of file.references) {
      if (!target || reference.tag !== "redefine") continue;
      const within = new Set(includedFirst([target]));
      if (problems.version === "1.1" && within.has(file) && reference.children.length > 0) {
        const message = `cannot redefine ${target.xml.file}, since it includes or redefines this file in turn`;
        problems.error(attributeRange(reference, "schemaLocation"), "src-redefine.4.1", message);
        continue;
      }
      for (const definition of reference.children.flatMap((node) => definitionsAt(file, node))) {
        redefine(definitions[definition.space], definition, target, within, problems);
      }
    }
  }
}

/** The files and all that they include or redefine, each after those that it brings in. */
function includedFirst(roots: readonly LoadedDocument[]): LoadedDocument[] {
  return inDependencyOrder(roots, ({ references }) =>
    [...references].flatMap(([{ tag }, target]) => (target && tag !== "import" ? [target] : [])),
  );
}

/** @param within `target`, which the `xs:redefine` names, and the files that it includes */
function redefine(
  table: Map<string, XsdDefinition>,
  definition: XsdDefinition,
  target: LoadedDocument,
  within: ReadonlySet<LoadedDocument>,
  problems: Problems,
): void {
  const { space, name, key, node, file } = definition;
  const original = table.get(key);
  const subject = `the ${SPACE_LABELS[space]} ${name.local}`;
  const at = attributeRange(node, "name");
  if (!original) {
    const meant = problems.nearest(name.local, () => [...table.values()].map((other) => other.name.local));
    const message = `cannot redefine ${subject}: ${target.xml.file} does not define it`;
    problems.error(at, "src-expredef", message, meant && `did you mean ${meant}?`);
  } else if (original.file === file || !within.has(original.overridden ?? original.file)) {
    const verb = original.original ? "redefined" : "defined";
    const where = locationLabel(original.node.source, at);
    reportDuplicate(problems, definition, original.file, `${subject} is already ${verb} ${where}`);
  } else {
    const selfReference = space === "type" ? findSelfBase(definition, problems) : findSelfRef(definition, problems);
    table.set(key, { ...definition, original, selfReference });
  }
}

function refersTo(name: QName, file: LoadedDocument, node: XsdNode, attribute: string): boolean {
  const written = node.attributes[attribute];
  return written !== undefined && sameName(referencedName(file, node, written), name);
}

/** src-redefine.5: a redefined type derives from its original. Gives the node that says so. */
function findSelfBase({ name, node, file }: XsdDefinition, problems: Problems): XsdNode | undefined {
  const derivation = childOf(childOf(node, "simpleContent", "complexContent") ?? node, "restriction", "extension");
  if (derivation && refersTo(name, file, derivation, "base")) return derivation;
  const message = `a redefinition of the type ${name.local} must have ${name.local} itself as its base`;
  if (!node.hasErrors) problems.error((derivation ?? node).source, "src-redefine.5", message);
  return undefined;
}

/** src-redefine.6.1 and 7.1: a redefined group refers to its original at most once. Gives that reference. */
function findSelfRef({ space, name, node: root, file }: XsdDefinition, problems: Problems): XsdNode | undefined {
  const references = nodesIn(root).filter((node) => node.tag === root.tag && refersTo(name, file, node, "ref"));
  const subject = `a redefinition of the ${SPACE_LABELS[space]} ${name.local}`;
  for (const extra of references.slice(1)) {
    const code = space === "group" ? "src-redefine.6.1.1" : "src-redefine.7.1";
    problems.error(extra.source, code, `${subject} may refer to it only once`);
  }
  const { minOccurs = "1", maxOccurs = "1" } = references.at(0)?.attributes ?? {};
  if (Number(minOccurs) !== 1 || Number(maxOccurs) !== 1) {
    problems.error(references[0].source, "src-redefine.6.1.2", `${subject} must refer to it with both bounds 1`);
  }
  return references.at(0);
}
