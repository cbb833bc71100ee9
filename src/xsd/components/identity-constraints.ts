// Builds the `unique`, `key` and `keyref` constraints of element declarations (Part 1 §3.11.2).
import type { ElementDeclaration, IdentityConstraint, IdentityXPath } from "../../schema/index.js";
import { errorAt, plural, quote } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { resolvePrefix } from "../../xml/tree.js";
import { locationLabel } from "../labels.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import type { BuildContext, Compilation, PendingComponent } from "./context.js";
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

function buildXPath({ problems }: BuildContext, node: XsdNode): IdentityXPath {
  const text = node.attributes.xpath;
  if (text === undefined) return { text: "", paths: [] };
  const isField = node.tag === "field";
  const result = parseIdentityXPath(text, isField, (prefix) => resolvePrefix(node.bindings, prefix));
  if (typeof result !== "string") return { text, paths: result };
  const hint = `a ${node.tag} is a path of child steps, such as ${isField ? "a/b or a/@c" : "a/b or .//c"}; "|" joins several`;
  const code = isField ? "c-fields-xpaths" : "c-selector-xpath";
  problems.error(attributeRange(node, "xpath"), code, `${quote(text)} is not a valid ${node.tag}: ${result}`, hint);
  return { text, paths: [] };
}

/** Links each keyref to its key, which must have as many fields (Part 1 §3.11.6, c-props-correct.2). */
export function linkKeyrefs({ identityConstraints: constraints, problems }: Compilation): void {
  for (const { component: keyref, node, context, owner } of constraints.values()) {
    const { refer } = node.attributes;
    if (refer === undefined) continue;
    const name = referencedName(context.file, node, refer);
    const found = constraints.get(name.key);
    const at = attributeRange(node, "refer");
    if (!found) {
      const keys = (): string[] => [...constraints.values()].map(({ component }) => component.name.local);
      const elsewhere = constraints.has(nameKey({ ...name, namespace: keyref.name.namespace }));
      const meant = elsewhere ? undefined : problems.nearest(name.local, keys);
      const hint = elsewhere ? "give it the prefix of the target namespace" : meant && `did you mean ${meant}?`;
      problems.tolerate("unresolved", errorAt(at, "src-resolve", `the key ${refer} is not defined`, hint));
      owner.identityConstraints = owner.identityConstraints.filter((constraint) => constraint !== keyref);
      owner.unresolved ??= { label: `the key ${refer}`, source: node.source };
      continue;
    }
    const key = found.component;
    if (!checkImported(context, node, "refer", name)) continue;
    if (key.category === "keyref") {
      problems.error(at, "c-props-correct.1", `${refer} is a keyref, but a keyref must refer to a key or a unique`);
    } else if (key.fields.length !== keyref.fields.length && !node.hasErrors && !found.node.hasErrors) {
      const message = `this keyref has ${plural(keyref.fields.length, "field")}, but ${refer} has ${key.fields.length}`;
      problems.error(at, "c-props-correct.2", message);
    }
    keyref.referencedKey = key;
  }
}
