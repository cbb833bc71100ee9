// Part 1 §3.11.2.
import type { IdentityConstraint, IdentityXPath } from "../../schema/index.js";
import { plural, quote } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { resolvePrefix } from "../../xml/tree.js";
import { placeLabel } from "../labels.js";
import { placeOf, type XsdNode } from "../syntax/node.js";
import { referencedName } from "./definitions.js";
import { parseIdentityXPath } from "./identity-xpath.js";
import { checkImported } from "./resolve.js";
import type { Assembly, Scope } from "./scope.js";

export function buildIdentityConstraints(scope: Scope, element: XsdNode): IdentityConstraint[] {
  const { assembly, problems, file } = scope;
  const constraints: IdentityConstraint[] = [];
  for (const node of element.children) {
    const { tag: category, attributes, documentation, source } = node;
    if (category !== "unique" && category !== "key" && category !== "keyref") continue;
    if (attributes.name === undefined) continue;
    const name = { namespace: file.targetNamespace, local: attributes.name };
    const [selector = { text: "", paths: [] }, ...fields] = node.children.map((child) => buildXPath(scope, child));
    const component: IdentityConstraint = { name, category, selector, fields, documentation, source };
    const first = assembly.identityConstraints.get(nameKey(name));
    if (first) {
      const message = `the identity constraint ${name.local} is already defined ${placeLabel(first.node.source, source)}`;
      problems.error(placeOf(node, "name"), "sch-props-correct.2", message);
    } else assembly.identityConstraints.set(nameKey(name), { component, node, scope });
    constraints.push(component);
  }
  return constraints;
}

function buildXPath({ problems }: Scope, node: XsdNode): IdentityXPath {
  const text = node.attributes.xpath;
  if (text === undefined) return { text: "", paths: [] };
  const isField = node.tag === "field";
  const result = parseIdentityXPath(text, isField, (prefix) => resolvePrefix(node.bindings, prefix));
  if (typeof result !== "string") return { text, paths: result };
  const hint = `a ${node.tag} is a path of child steps, such as ${isField ? "a/b or a/@c" : "a/b or .//c"}; "|" joins several`;
  const code = isField ? "c-fields-xpaths" : "c-selector-xpath";
  problems.error(placeOf(node, "xpath"), code, `${quote(text)} is not a valid ${node.tag}: ${result}`, hint);
  return { text, paths: [] };
}

/** Gives each keyref its key, and checks c-props-correct.2. */
export function linkKeyrefs({ identityConstraints: constraints, problems }: Assembly): void {
  for (const { component: keyref, node, scope } of constraints.values()) {
    const { refer } = node.attributes;
    if (refer === undefined) continue;
    const name = referencedName(scope.file, node, refer);
    const found = constraints.get(name.key);
    const at = placeOf(node, "refer");
    if (!found) {
      const keys = (): string[] => [...constraints.values()].map(({ component }) => component.name.local);
      const elsewhere = constraints.has(nameKey({ ...name, namespace: keyref.name.namespace }));
      const meant = elsewhere ? undefined : problems.nearest(name.local, keys);
      const hint = elsewhere ? "give it the prefix of the target namespace" : meant && `did you mean ${meant}?`;
      problems.error(at, "src-resolve", `the key ${refer} is not defined`, hint);
      continue;
    }
    const key = found.component;
    if (!checkImported(scope, node, "refer", name)) continue;
    if (key.category === "keyref") {
      problems.error(at, "c-props-correct.1", `${refer} is a keyref, but a keyref must refer to a key or a unique`);
    } else if (key.fields.length !== keyref.fields.length && !node.faulty && !found.node.faulty) {
      const message = `this keyref has ${plural(keyref.fields.length, "field")}, but ${refer} has ${key.fields.length}`;
      problems.error(at, "c-props-correct.2", message);
    }
    keyref.referencedKey = key;
  }
}
