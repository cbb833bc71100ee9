// The components that take the place of those which a schema refers to but does not define.
import { builtin, type UnresolvedName } from "../../datatypes/index.js";
import {
  ANY_TYPE,
  type AttributeDeclaration,
  type ElementDeclaration,
  type ModelGroup,
  plainElement,
  type Wildcard,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import { XMLNS_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import type { XsdNode } from "../syntax/node.js";
import type { BuildContext } from "./context.js";
import { resolve } from "./resolve.js";
import { referencedName } from "./symbol-tables.js";

/**
 * Runs `build`, and gives its result with the first name in it that did not resolve. The component around it does not
 * inherit that name, because a document can use a type without using each of its elements and attributes.
 */
export function isolateUnresolved<T>({ unresolved }: BuildContext, build: () => T): [T, UnresolvedName | undefined] {
  const before = unresolved.length;
  const result = build();
  return [result, unresolved.splice(before).at(0)];
}

/**
 * The global element that an attribute of `node` names, or a stand-in that all references to the name share.
 * .NET's services declare a data set with `ref="xs:schema"`, so that one element needs no definition.
 */
export function resolveElement(
  context: BuildContext,
  node: XsdNode,
  attribute: string,
  written = node.attributes[attribute],
): ElementDeclaration | undefined {
  if (written === undefined) return resolve(context, node, attribute, "element");
  const { namespace, local, key } = referencedName(context.file, node, written);
  const standIn = (unresolved?: UnresolvedName): ElementDeclaration =>
    remember(context.standIns, key, () => ({
      ...plainElement({ namespace, local }, ANY_TYPE),
      scope: "global",
      source: node.source,
      unresolved,
    }));
  if (namespace === XSD_NAMESPACE && local === "schema" && !context.definitions.element.has(key)) return standIn();
  const [element, unresolved] = isolateUnresolved(context, () => resolve(context, node, attribute, "element", written));
  return element ?? (unresolved && standIn(unresolved));
}

/** The global attribute that the `ref` of `node` names, or a stand-in. */
export function resolveAttribute(context: BuildContext, node: XsdNode): AttributeDeclaration | undefined {
  const [attribute, unresolved] = isolateUnresolved(context, () => resolve(context, node, "ref", "attribute"));
  if (attribute || !unresolved) return attribute;
  const { namespace, local } = referencedName(context.file, node, node.attributes.ref ?? "");
  const type = builtin("anySimpleType");
  return { kind: "attribute", name: { namespace, local }, scope: "global", type, source: node.source, unresolved };
}

/**
 * Marks the place of a missing group in a content model. Only an optional one can be passed, since it is a wildcard for
 * the one namespace that no element may have (Namespaces in XML §3).
 */
export function standInForGroup({ source }: XsdNode, unresolved: UnresolvedName): ModelGroup {
  const constraint = { variety: "only", namespaces: [XMLNS_NAMESPACE] } as const;
  const term: Wildcard = { kind: "wildcard", constraint, processContents: "skip", source, unresolved };
  return { kind: "sequence", particles: [{ min: 1, max: 1, term, source }], source };
}
