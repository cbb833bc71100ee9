// Part 1 §4.2.2, src-redefine. Whether a redefinition restricts its original is checked on the components.
import { nameKey, type QName, sameName } from "../../support/qname.js";
import type { SchemaFile } from "../documents/schema-file.js";
import { placeLabel } from "../labels.js";
import type { Problems } from "../problems.js";
import { childOf, nodesIn, placeOf, type XsdNode } from "../syntax/node.js";
import { type Definition, type Definitions, referencedName, SPACE_LABELS, type Space, spaceOf } from "./definitions.js";

/** Puts each redefinition in the place of its original, the innermost first. */
export function applyRedefinitions(files: readonly SchemaFile[], definitions: Definitions, problems: Problems): void {
  const redefining = files.filter(({ root }) => childOf(root, "redefine"));
  for (const file of includedFirst(redefining)) {
    for (const [reference, target] of file.references) {
      if (!target || reference.children.length === 0) continue;
      const within = new Set(includedFirst([target]));
      for (const node of reference.children) {
        const space = spaceOf(node);
        const local = node.attributes.name;
        if (!space || local === undefined) continue;
        const name = { namespace: file.targetNamespace, local };
        redefine(definitions, { space, name, node, file }, target, within, problems);
      }
    }
  }
}

/** The files and all that they include or redefine, each after those that it brings in. */
function includedFirst(roots: readonly SchemaFile[]): SchemaFile[] {
  const order: SchemaFile[] = [];
  const seen = new Set<SchemaFile>();
  const pending = roots.toReversed().map((file) => ({ file, leaving: false }));
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { file, leaving } = step;
    if (leaving) order.push(file);
    if (seen.has(file)) continue;
    seen.add(file);
    pending.push({ file, leaving: true });
    for (const [{ tag }, target] of file.references) {
      if (target && tag !== "import") pending.push({ file: target, leaving: false });
    }
  }
  return order;
}

function redefine<S extends Space>(
  definitions: Definitions,
  definition: Definition<S>,
  target: SchemaFile,
  within: ReadonlySet<SchemaFile>,
  problems: Problems,
): void {
  const { space, name, node, file } = definition;
  const table: Map<string, Definition<S>> = definitions[space];
  const original = table.get(nameKey(name));
  const subject = `the ${SPACE_LABELS[space]} ${name.local}`;
  const at = placeOf(node, "name");
  if (!original) {
    const meant = problems.nearest(name.local, () => [...table.values()].map((other) => other.name.local));
    const message = `cannot redefine ${subject}: ${target.xml.file} does not define it`;
    problems.error(at, "src-expredef", message, meant && `did you mean ${meant}?`);
  } else if (original.file === file || !within.has(original.file)) {
    const verb = original.original ? "redefined" : "defined";
    problems.error(at, "sch-props-correct.2", `${subject} is already ${verb} ${placeLabel(original.node.source, at)}`);
  } else {
    const selfReference = space === "type" ? findSelfBase(definition, problems) : findSelfRef(definition, problems);
    table.set(nameKey(name), { ...definition, original, selfReference });
  }
}

function refersTo(name: QName, file: SchemaFile, node: XsdNode, attribute: string): boolean {
  const written = node.attributes[attribute];
  return written !== undefined && sameName(referencedName(file, node, written), name);
}

function findSelfBase({ name, node, file }: Definition, problems: Problems): XsdNode | undefined {
  const derivation = childOf(childOf(node, "simpleContent", "complexContent") ?? node, "restriction", "extension");
  if (derivation && refersTo(name, file, derivation, "base")) return derivation;
  const message = `a redefinition of the type ${name.local} must have ${name.local} itself as its base`;
  if (!node.faulty) problems.error((derivation ?? node).source, "src-redefine.5", message);
  return undefined;
}

function findSelfRef({ space, name, node: root, file }: Definition, problems: Problems): XsdNode | undefined {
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
