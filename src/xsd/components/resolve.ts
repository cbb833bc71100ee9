// Finds the component that a QName in a schema document refers to (Part 1 §3.15.3, src-resolve).
import type { SimpleType } from "../../datatypes/index.js";
import { findBuiltinType, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { errorAt, namespaceLabel } from "../../support/diagnostic.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { definesNamespace, type KeyedName } from "../documents/loaded-document.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import { isNewType, refuseNewConstruct } from "../syntax/versioning.js";
import type { BuildContext } from "./context.js";
import {
  type ComponentsBySpace,
  referencedName,
  SPACE_LABELS,
  type SymbolSpace,
  type SymbolTables,
  type XsdDefinition,
} from "./symbol-tables.js";
import { unresolvedHint } from "./unresolved-hint.js";

/** The definition that a reference on `node`, inside `referrer`, means. Reports nothing if there is none. */
export function findDefinition<S extends SymbolSpace>(
  definitions: SymbolTables,
  referrer: XsdDefinition,
  node: XsdNode,
  space: S,
  { key }: KeyedName,
): XsdDefinition<S> | undefined {
  if (node === referrer.selfReference) return referrer.original as XsdDefinition<S> | undefined;
  const table: Map<string, XsdDefinition<S>> = definitions[space];
  return table.get(key);
}

/**
 * The component that an attribute of `node` names. Gives nothing if the attribute is absent, the name is not defined,
 * or the reference is circular. Each of those raises `errorCount`, so that the component being built is marked
 * erroneous. In a lenient load, a name that is not defined goes to `context.unresolved` instead.
 * @param written one name of an attribute that holds a list
 */
export function resolve<S extends SymbolSpace>(
  context: BuildContext,
  node: XsdNode,
  attribute: string,
  space: S,
  written = node.attributes[attribute],
): ComponentsBySpace[S] | undefined {
  const { definitions, erroneous, problems, file } = context;
  let component: ComponentsBySpace[S] | undefined;
  if (written !== undefined) {
    const name = referencedName(file, node, written);
    const definition = findDefinition(definitions, context.definition, node, space, name);
    if (!definition) {
      reportUnresolved(context, node, attribute, space, written);
      if (problems.lenient) {
        context.unresolved.push({ label: `the ${SPACE_LABELS[space]} ${written}`, source: node.source });
        return undefined;
      }
    } else if (checkImported(context, node, attribute, name)) component = definition.component;
  }
  if (component?.unresolved) context.unresolved.push(component.unresolved);
  if (!component || erroneous.has(component)) problems.errorCount++;
  return component;
}

/** As `resolve`, but the built-in types are found too. */
export function resolveType(
  context: BuildContext,
  node: XsdNode,
  attribute: string,
  written = node.attributes[attribute],
): TypeDefinition | undefined {
  const builtIn =
    written === undefined ? undefined : findBuiltinType(referencedName(context.file, node, written), context.version);
  return builtIn ?? resolve(context, node, attribute, "type", written);
}

export function resolveSimpleType(
  context: BuildContext,
  node: XsdNode,
  attribute: string,
  written?: string,
): SimpleType | undefined {
  const type = resolveType(context, node, attribute, written);
  if (type?.kind !== "complex") return type;
  const message = `${typeLabel(type)} is a complex type, but a simple type is needed here`;
  context.problems.error(attributeRange(node, attribute), "src-resolve", message);
  return undefined;
}

function isVisible({ file, definition, version }: BuildContext, namespace: string): boolean {
  if (namespace === file.targetNamespace || namespace === XSD_NAMESPACE || file.imports.has(namespace)) return true;
  return (version === "1.1" && namespace === XSI_NAMESPACE) || definition.overridden?.imports.has(namespace) === true;
}

/** src-resolve.4: a document must itself import each namespace that it refers to, even if another document does. */
export function checkImported(context: BuildContext, node: XsdNode, attribute: string, name: QName): boolean {
  const { namespace, local } = name;
  if (isVisible(context, namespace)) return true;
  const message = `${local} is in ${namespaceLabel(namespace)}, which this file does not import`;
  const code = namespace === "" ? "src-resolve.4.1" : "src-resolve.4.2";
  if (isFirstReport(context, `import ${namespace} ${context.file.xml.file}`)) {
    context.problems.tolerate(
      "unimported",
      errorAt(attributeRange(node, attribute), code, message, importHint(namespace)),
    );
  }
  return context.problems.lenient;
}

/** A strict load reports every reference that is at fault. A lenient one gives one warning for all that are alike. */
function isFirstReport({ problems, reportedNames }: BuildContext, key: string): boolean {
  if (problems.lenient && reportedNames.has(key)) return false;
  reportedNames.add(key);
  return true;
}

function importHint(namespace: string): string {
  const location = namespace === XML_NAMESPACE ? "" : ' schemaLocation="…"';
  return `add <xs:import${namespace === "" ? "" : ` namespace="${namespace}"`}${location}/>`;
}

function reportUnresolved(
  context: BuildContext,
  node: XsdNode,
  attribute: string,
  space: SymbolSpace,
  written: string,
): void {
  const { gaps, files, problems, file } = context;
  const name = referencedName(file, node, written);
  const at = attributeRange(node, attribute);
  if (space === "type" && isNewType(name)) {
    refuseNewConstruct(problems, at, `the type ${written}`);
    return;
  }
  if (!isFirstReport(context, `${space} ${name.key}`)) return;
  // If a document of the namespace could not be read, or the definition had a syntax error, that is the error to show.
  const causes = gaps.get(name.namespace);
  for (const cause of causes ?? []) problems.tolerate("unresolved", cause);
  if (causes || files.some(({ refusedNames }) => refusedNames.has(name.local))) return;
  const hint = unresolvedHint(context, node, space, name) ?? missingNamespaceHint(context, name.namespace);
  const where =
    name.namespace === "" || name.namespace === XSD_NAMESPACE ? "" : ` in ${namespaceLabel(name.namespace)}`;
  const message = `the ${SPACE_LABELS[space]} ${written} is not defined${where}`;
  problems.tolerate("unresolved", errorAt(at, "src-resolve", message, hint));
}

function missingNamespaceHint(context: BuildContext, namespace: string): string | undefined {
  if (!isVisible(context, namespace)) return namespace === "" ? undefined : importHint(namespace);
  if (namespace === XSD_NAMESPACE || context.files.some((file) => definesNamespace(file, namespace))) {
    return undefined;
  }
  return "no file of that namespace is loaded: give its import a schemaLocation, or map the namespace in a catalog";
}
