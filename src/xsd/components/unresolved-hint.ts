// Guesses what the author meant by a reference to a name that is not defined.
import { builtinNames } from "../../datatypes/index.js";
import { findBuiltinType } from "../../schema/index.js";
import { namespaceLabel } from "../../support/diagnostic.js";
import { nameKey, type QName, XSD_NAMESPACE } from "../../support/qname.js";
import { namespacesInScope } from "../../xml/tree.js";
import type { XsdNode } from "../syntax/node.js";
import type { BuildContext } from "./context.js";
import { SPACE_LABELS, type SymbolSpace, type XsdDefinition } from "./symbol-tables.js";

/**
 * Tries the same name in another namespace, then a name that is spelled alike, then the name in another symbol space.
 */
export function unresolvedHint(
  context: BuildContext,
  node: XsdNode,
  space: SymbolSpace,
  name: QName,
): string | undefined {
  const { definitions, files, version } = context;
  const table: ReadonlyMap<string, XsdDefinition> = definitions[space];
  const find = (local: string): QName | undefined =>
    [name.namespace, XSD_NAMESPACE, ...files.map((file) => file.targetNamespace)]
      .map((namespace) => ({ namespace, local }))
      .find((candidate) => table.has(nameKey(candidate)) || (space === "type" && findBuiltinType(candidate, version)));

  const elsewhere = find(name.local);
  if (elsewhere) return suggestion(context, node, elsewhere);
  const other = Object.values(definitions)
    .find((others) => others.has(nameKey(name)))
    ?.get(nameKey(name));
  const near = context.problems.nearest(name.local, () => {
    const names = [...table.values()].map((definition) => definition.name);
    const builtIn = space === "type" ? ["anyType", ...builtinNames(version)] : [];
    const alike = names.filter(({ namespace }) => namespace === name.namespace).map(({ local }) => local);
    return name.namespace === XSD_NAMESPACE ? builtIn : [...alike, ...builtIn, ...names.map(({ local }) => local)];
  });
  const meant = near === undefined ? undefined : find(near);
  if (meant) return suggestion(context, node, meant);
  return other && `that is the name of ${/^[ae]/.test(other.space) ? "an" : "a"} ${SPACE_LABELS[other.space]}`;
}

/** "did you mean …?", with the prefix that the name needs on this node. */
function suggestion({ file }: BuildContext, { source }: XsdNode, { namespace, local }: QName): string {
  const bindings = namespacesInScope(source);
  const unprefixed = bindings.get("") || (file.root.attributes.targetNamespace ? "" : file.targetNamespace);
  if (unprefixed === namespace) return `did you mean ${local}?`;
  const prefix = [...bindings].find(([, bound]) => bound === namespace)?.[0];
  if (prefix) return `did you mean ${prefix}:${local}?`;
  const advice = namespace === "" ? "the default namespace hides it here" : "declare a prefix for that";
  return `did you mean ${local} in ${namespaceLabel(namespace)}? ${advice}`;
}
