import type { Schema } from "../../schema/components.js";
import { compareText } from "../../support/order.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import { type Markup, markup, writeXml } from "../../xml/writer.js";
import { attributesOf, globalAttribute } from "./attributes.js";
import { type Definition, Registry } from "./registry.js";
import { Scope, xs } from "./scope.js";
import { simpleType } from "./simple-types.js";
import { complexType, element, modelGroup } from "./structures.js";

export interface WriteOptions {
  /** The namespace of the main document, which imports all the others. By default, that of the first definition. */
  readonly namespace?: string;
  /** The main document's file name, without a folder. By default `schema.xsd`. */
  readonly mainName?: string;
  /** Another namespace's file name. By default `MAIN-PREFIX.xsd`, and `xml.xsd`. A clash gets a number. */
  readonly fileName?: (namespace: string, prefix: string) => string;
  /** The wanted prefix of each namespace. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** Spaces for each level. */
  readonly indent?: number;
}

export interface SchemaFile {
  /** The documents import one another by this name, so they belong in one folder. */
  readonly name: string;
  readonly namespace: string;
  readonly text: string;
}

/**
 * Writes a schema, the main document first. A named component that is referred to is written even if the schema's
 * tables lack it. A local declaration must be in no namespace, or in that of the definition that holds it.
 */
export function writeSchema(schema: Schema, options: WriteOptions = {}): SchemaFile[] {
  const registry = new Registry(options.prefixes ?? new Map());
  for (const definition of definitionsOf(schema)) registry.nameOf(definition);
  const main = new Scope(options.namespace ?? registry.definitions[0]?.name.namespace ?? "", registry);
  if (main.namespace !== "") registry.prefixOf(main.namespace);
  const scopes = new Map([[main.namespace, main]]);
  for (const definition of registry.definitions) {
    const { namespace, local } = definition.name;
    const scope = scopes.get(namespace) ?? new Scope(namespace, registry);
    scopes.set(namespace, scope);
    scope.body.push(define(definition, local, scope));
    main.imports.add(namespace);
  }
  const ordered = [main, ...[...scopes.values()].slice(1).sort((a, b) => compareText(a.namespace, b.namespace))];
  const names = fileNames(ordered, registry, options);
  return ordered.map((scope) => ({
    name: names.get(scope.namespace) as string,
    namespace: scope.namespace,
    text: writeXml(schemaElement(scope, names, registry), { indent: options.indent ?? 2, declaration: true }),
  }));
}

function* definitionsOf(schema: Schema): Generator<Definition> {
  for (const component of schema.elements.values()) yield { space: "element", component };
  for (const component of schema.attributes.values()) yield { space: "attribute", component };
  for (const component of schema.types.values()) yield { space: "type", component };
  for (const { group, documentation } of schema.groups.values()) {
    yield { space: "group", component: group, documentation };
  }
  for (const component of schema.attributeGroups.values()) yield { space: "attributeGroup", component };
  for (const component of schema.notations.values()) yield { space: "notation", component };
}

function define(definition: Definition, name: string, scope: Scope): Markup {
  const { space, component } = definition;
  switch (space) {
    case "element":
      return element(component, scope);
    case "attribute":
      return globalAttribute(component, scope);
    case "type":
      return component.kind === "simple" ? simpleType(component, scope, name) : complexType(component, scope, name);
    case "group":
      return xs("group", { name }, [modelGroup(component, scope)], { documentation: definition.documentation });
    case "attributeGroup":
      return xs("attributeGroup", { name }, attributesOf(component, scope), component);
    case "notation":
      return xs("notation", { name, public: component.publicId, system: component.systemId }, [], component);
  }
}

function fileNames([main, ...others]: Scope[], registry: Registry, options: WriteOptions): Map<string, string> {
  const { mainName = "schema.xsd" } = options;
  const stem = mainName.replace(/\.xsd$/i, "");
  const byDefault = (namespace: string, prefix: string): string =>
    namespace === XML_NAMESPACE ? "xml.xsd" : `${stem}-${prefix.slice(0, 40)}.xsd`;
  const names = new Map([[main.namespace, mainName]]);
  // Some file systems ignore case.
  const taken = new Set([mainName.toLowerCase()]);
  for (const { namespace } of others) {
    const wanted = (options.fileName ?? byDefault)(namespace, namespace ? registry.prefixOf(namespace) : "local");
    let name = wanted;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = wanted.replace(/(\.[^.]*)?$/, `${n}$&`);
    taken.add(name.toLowerCase());
    names.set(namespace, name);
  }
  return names;
}

function schemaElement(scope: Scope, files: ReadonlyMap<string, string>, registry: Registry): Markup {
  const { namespace: target } = scope;
  const bindings = [...new Set([XSD_NAMESPACE, ...[...scope.mentions].sort(compareText)])]
    .filter((namespace) => namespace !== XML_NAMESPACE)
    .map((namespace): [string, string] => [`xmlns:${registry.prefixOf(namespace)}`, namespace]);
  const imports = [...scope.imports].sort(compareText).flatMap((namespace) => {
    const file = files.get(namespace);
    if (namespace === target || file === undefined) return [];
    return xs("import", { namespace: namespace || undefined, schemaLocation: encodeURIComponent(file) });
  });
  const header: [string, string | undefined][] = [
    ...bindings,
    ["targetNamespace", target || undefined],
    ["elementFormDefault", target ? "qualified" : undefined],
  ];
  return markup("xs:schema", header, [...imports, ...scope.body]);
}
