// Part 1 §3.15.3, src-resolve: from a QName in a schema document to a component.
import type { SimpleType } from "../../datatypes/simple-type.js";
import { findBuiltinType, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import type { KeyedName } from "../documents/schema-file.js";
import { namespaceLabel } from "../labels.js";
import { placeOf, type XsdNode } from "../syntax/node.js";
import { isNewType, refuseNewConstruct } from "../syntax/versioning.js";
import {
  type Components,
  type Definition,
  type Definitions,
  referencedName,
  SPACE_LABELS,
  type Space,
} from "./definitions.js";
import type { Scope } from "./scope.js";
import { unresolvedHint } from "./unresolved-hint.js";

/** The definition that a reference in `owner` means, with no report where there is none. */
export function findDefinition<S extends Space>(
  definitions: Definitions,
  owner: Definition,
  node: XsdNode,
  space: S,
  { key }: KeyedName,
): Definition<S> | undefined {
  if (node === owner.selfReference) return owner.original as Definition<S> | undefined;
  const table: Map<string, Definition<S>> = definitions[space];
  return table.get(key);
}

/** Gives nothing, and counts a fault, where the reference is absent, leads nowhere or closes a circle. */
export function resolve<S extends Space>(
  scope: Scope,
  node: XsdNode,
  attribute: string,
  space: S,
  written = node.attributes[attribute],
): Components[S] | undefined {
  const { assembly, problems, file } = scope;
  let component: Components[S] | undefined;
  if (written !== undefined) {
    const name = referencedName(file, node, written);
    const definition = findDefinition(assembly.definitions, scope.definition, node, space, name);
    if (!definition) reportUnresolved(scope, node, attribute, space, written);
    else if (checkImported(scope, node, attribute, name)) component = definition.component;
  }
  if (!component || assembly.damaged.has(component)) problems.faults++;
  return component;
}

export function resolveType(
  scope: Scope,
  node: XsdNode,
  attribute: string,
  written = node.attributes[attribute],
): TypeDefinition | undefined {
  const builtIn = written === undefined ? undefined : findBuiltinType(referencedName(scope.file, node, written));
  return builtIn ?? resolve(scope, node, attribute, "type", written);
}

export function resolveSimpleType(
  scope: Scope,
  node: XsdNode,
  attribute: string,
  written?: string,
): SimpleType | undefined {
  const type = resolveType(scope, node, attribute, written);
  if (type?.kind !== "complex") return type;
  const message = `${typeLabel(type)} is a complex type, but a simple type is needed here`;
  scope.problems.error(placeOf(node, attribute), "src-resolve", message);
  return undefined;
}

function isVisible({ file }: Scope, namespace: string): boolean {
  return namespace === file.targetNamespace || namespace === XSD_NAMESPACE || file.imports.has(namespace);
}

/** src-resolve.4: each document imports the namespaces that it refers to, whatever the others import. */
export function checkImported(scope: Scope, node: XsdNode, attribute: string, { namespace, local }: QName): boolean {
  if (isVisible(scope, namespace)) return true;
  const message = `${local} is in ${namespaceLabel(namespace)}, which this file does not import`;
  const code = namespace === "" ? "src-resolve.4.1" : "src-resolve.4.2";
  scope.problems.error(placeOf(node, attribute), code, message, importHint(namespace));
  return false;
}

function importHint(namespace: string): string {
  const location = namespace === XML_NAMESPACE ? "" : ' schemaLocation="…"';
  return `add <xs:import${namespace === "" ? "" : ` namespace="${namespace}"`}${location}/>`;
}

function reportUnresolved(scope: Scope, node: XsdNode, attribute: string, space: Space, written: string): void {
  const { assembly, problems, file } = scope;
  const name = referencedName(file, node, written);
  const at = placeOf(node, attribute);
  if (space === "type" && isNewType(name)) {
    refuseNewConstruct(problems, at, `the type ${written}`);
    return;
  }
  const causes = assembly.gaps.get(name.namespace);
  for (const cause of causes ?? []) problems.add({ ...cause, severity: "error" });
  if (causes || assembly.files.some(({ refusedNames }) => refusedNames.has(name.local))) return;
  const hint = unresolvedHint(scope, node, space, name) ?? missingNamespaceHint(scope, name.namespace);
  const where =
    name.namespace === "" || name.namespace === XSD_NAMESPACE ? "" : ` in ${namespaceLabel(name.namespace)}`;
  problems.error(at, "src-resolve", `the ${SPACE_LABELS[space]} ${written} is not defined${where}`, hint);
}

function missingNamespaceHint(scope: Scope, namespace: string): string | undefined {
  if (!isVisible(scope, namespace)) return namespace === "" ? undefined : importHint(namespace);
  if (namespace === XSD_NAMESPACE || scope.assembly.files.some((file) => file.targetNamespace === namespace)) {
    return undefined;
  }
  return "no file of that namespace is loaded: give its import a schemaLocation, or map the namespace in a catalog";
}
