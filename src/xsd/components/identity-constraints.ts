// Builds the `unique`, `key` and `keyref` constraints of element declarations (Part 1 §3.11.2).
import type { ElementDeclaration, IdentityConstraint, IdentityXPath } from "../../schema/index.js";
import { errorAt, plural, quote } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { resolvePrefix } from "../../xml/tree.js";
import { locationLabel } from "../labels.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import { xpathDefaultNamespace } from "./assertions.js";
import type { BuildContext, Compilation, PendingComponent, PendingConstraint } from "./context.js";
import { parseIdentityXPath } from "./identity-xpath.js";
import { checkImported } from "./resolve.js";
import { referencedName, reportDuplicate } from "./symbol-tables.js";

export function buildIdentityConstraints({
  component: owner,
  node: element,
  context,
}: PendingComponent<ElementDeclaration>): IdentityConstraint[] {
  const { identityConstraints, problems, file } = context;
  const constraints: IdentityConstraint[] = [];
  for (const node of element.children) {
    const { tag: category, attributes, documentation, source } = node;
    if (category !== "unique" && category !== "key" && category !== "keyref") continue;
    if (attributes.ref !== undefined) context.constraintReferences.push({ component: owner, node, context });
    if (attributes.name === undefined) continue;
    const name = { namespace: file.targetNamespace, local: attributes.name };
    const [selector = { text: "", paths: [] }, ...fields] = node.children.map((child) => buildXPath(context, child));
    const component: IdentityConstraint = { name, category, selector, fields, documentation, source };
    const first = identityConstraints.get(nameKey(name));
    if (first) {
      const message = `the identity constraint ${name.local} is already defined ${locationLabel(first.node.source, source)}`;
      reportDuplicate(problems, { node, file }, first.context.file, message);
      continue;
    }
    identityConstraints.set(nameKey(name), { component, node, context, owner });
    constraints.push(component);
  }
  return constraints;
}

function buildXPath(context: BuildContext, node: XsdNode): IdentityXPath {
  const { problems } = context;
  const text = node.attributes.xpath;
  if (text === undefined) return { text: "", paths: [] };
  const isField = node.tag === "field";
  const result = parseIdentityXPath(text, isField, (prefix) =>
    prefix === "" ? xpathDefaultNamespace(context, node) : resolvePrefix(node.bindings, prefix),
  );
  if (typeof result !== "string") return { text, paths: result };
  const hint = `a ${node.tag} is a path of child steps, such as ${isField ? "a/b or a/@c" : "a/b or .//c"}; "|" joins several`;
  const code = isField ? "c-fields-xpaths" : "c-selector-xpath";
  problems.error(attributeRange(node, "xpath"), code, `${quote(text)} is not a valid ${node.tag}: ${result}`, hint);
  return { text, paths: [] };
}

/** The constraint that an attribute of `node` names. If there is none, the element that holds `node` is unresolved. */
function findConstraint(
  { component: owner, node, context }: PendingComponent<ElementDeclaration>,
  attribute: "refer" | "ref",
): PendingConstraint | undefined {
  const { identityConstraints: constraints, problems, file } = context;
  const written = node.attributes[attribute] ?? "";
  const name = referencedName(file, node, written);
  const found = constraints.get(name.key);
  if (found) return checkImported(context, node, attribute, name) ? found : undefined;
  const names = (): string[] => [...constraints.values()].map(({ component }) => component.name.local);
  const elsewhere = constraints.has(nameKey({ ...name, namespace: file.targetNamespace }));
  const meant = elsewhere ? undefined : problems.nearest(name.local, names);
  const hint = elsewhere ? "give it the prefix of the target namespace" : meant && `did you mean ${meant}?`;
  const label = `the ${attribute === "refer" ? "key" : node.tag} ${written}`;
  problems.tolerate(
    "unresolved",
    errorAt(attributeRange(node, attribute), "src-resolve", `${label} is not defined`, hint),
  );
  owner.unresolved ??= { label, source: node.source };
  return undefined;
}

/** Links each keyref to its key, which must have as many fields (Part 1 §3.11.6, c-props-correct.2). */
export function linkKeyrefs({ identityConstraints: constraints, problems }: Compilation): void {
  for (const { component: keyref, node, context, owner } of constraints.values()) {
    const { refer } = node.attributes;
    if (refer === undefined) continue;
    const found = findConstraint({ component: owner, node, context }, "refer");
    if (!found) {
      owner.identityConstraints = owner.identityConstraints.filter((constraint) => constraint !== keyref);
      continue;
    }
    const key = found.component;
    const at = attributeRange(node, "refer");
    if (key.category === "keyref") {
      problems.error(at, "c-props-correct.1", `${refer} is a keyref, but a keyref must refer to a key or a unique`);
    } else if (key.fields.length !== keyref.fields.length && !node.hasErrors && !found.node.hasErrors) {
      const message = `this keyref has ${plural(keyref.fields.length, "field")}, but ${refer} has ${key.fields.length}`;
      problems.error(at, "c-props-correct.2", message);
    }
    keyref.referencedKey = key;
  }
}

/** XSD 1.1 §3.11.2: `ref` puts a constraint that is defined elsewhere on one more element. */
export function linkConstraintReferences({ constraintReferences, problems }: Compilation): void {
  for (const reference of constraintReferences) {
    const { component: owner, node } = reference;
    const found = findConstraint(reference, "ref");
    if (!found) continue;
    const { component: constraint } = found;
    if (constraint.category !== node.tag) {
      const message = `${node.attributes.ref} is a ${constraint.category}, which a ${node.tag} cannot refer to`;
      problems.error(attributeRange(node, "ref"), "src-identity-constraint.5", message);
    } else if (constraint.category === "keyref" && !constraint.referencedKey)
      owner.unresolved ??= found.owner.unresolved;
    else owner.identityConstraints = [...new Set([...owner.identityConstraints, constraint])];
  }
}
