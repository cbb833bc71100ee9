import { BUILTIN_NAMES } from "../../datatypes/index.js";
import { findBuiltinType } from "../../schema/index.js";
import { nameKey, type QName, XSD_NAMESPACE } from "../../support/qname.js";
import { namespacesInScope } from "../../xml/tree.js";
import { namespaceLabel } from "../labels.js";
import type { XsdNode } from "../syntax/node.js";
import { type Definition, SPACE_LABELS, type Space } from "./definitions.js";
import type { Scope } from "./scope.js";

/** What a name that is not defined may stand for: itself in another namespace or symbol space, or a near one. */
export function unresolvedHint(scope: Scope, node: XsdNode, space: Space, name: QName): string | undefined {
  const { definitions, files } = scope.assembly;
  const table: ReadonlyMap<string, Definition> = definitions[space];
  const find = (local: string): QName | undefined =>
    [name.namespace, XSD_NAMESPACE, ...files.map((file) => file.targetNamespace)]
      .map((namespace) => ({ namespace, local }))
      .find((candidate) => table.has(nameKey(candidate)) || (space === "type" && findBuiltinType(candidate)));

  const elsewhere = find(name.local);
  if (elsewhere) return suggestion(scope, node, elsewhere);
  const other = Object.values(definitions)
    .find((others) => others.has(nameKey(name)))
    ?.get(nameKey(name));
  const near = scope.problems.nearest(name.local, () => {
    const names = [...table.values()].map((definition) => definition.name);
    const builtIn = space === "type" ? ["anyType", ...BUILTIN_NAMES] : [];
    const alike = names.filter(({ namespace }) => namespace === name.namespace).map(({ local }) => local);
    return name.namespace === XSD_NAMESPACE ? builtIn : [...alike, ...builtIn, ...names.map(({ local }) => local)];
  });
  const meant = near === undefined ? undefined : find(near);
  if (meant) return suggestion(scope, node, meant);
  return other && `that is the name of ${/^[ae]/.test(other.space) ? "an" : "a"} ${SPACE_LABELS[other.space]}`;
}

/** The name as it would have to be written at `node`. */
function suggestion({ file }: Scope, { source }: XsdNode, { namespace, local }: QName): string {
  const bindings = namespacesInScope(source);
  const unprefixed = bindings.get("") || (file.root.attributes.targetNamespace ? "" : file.targetNamespace);
  if (unprefixed === namespace) return `did you mean ${local}?`;
  const prefix = [...bindings].find(([, bound]) => bound === namespace)?.[0];
  if (prefix) return `did you mean ${prefix}:${local}?`;
  const cure = namespace === "" ? "the default namespace hides it here" : "declare a prefix for that";
  return `did you mean ${local} in ${namespaceLabel(namespace)}? ${cure}`;
}
