import type { Schema } from "../../schema/components.js";
import { compareText } from "../../support/order.js";
import { XML_NAMESPACE, XSD_NAMESPACE } from "../../support/qname.js";
import { comment, type Markup, markup, writeXml } from "../../xml/writer.js";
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
  /** Names that the other files may not have. */
  readonly takenNames?: readonly string[];
  /** The comments at the head of each other file. */
  readonly comments?: readonly string[];
  /** The wanted prefix of each namespace. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** The prefix of a namespace that has no wanted one. */
  readonly inventPrefix?: (namespace: string) => string;
  /** Spaces for each level. */
  readonly indent?: number;
  /** The encoding that the XML declarations name. */
  readonly encoding?: string;
  /** Documents to write besides one for each namespace. The first is the main one, whatever else is said. */
  readonly parts?: readonly SchemaPart[];
  /** The name of the part that a top-level component goes in, if that has its namespace. */
  readonly partOf?: (component: Definition["component"]) => string | undefined;
  /** Writes a wildcard that leaves out another namespace in a group of that namespace, instead of widening it. */
  readonly exactWildcards?: boolean;
}

export interface SchemaFile {
  /** The documents import one another by this name, so they belong in one folder. */
  readonly name: string;
  readonly namespace: string;
  readonly text: string;
}

/** A document that the caller asks for by name. */
export interface SchemaPart {
  readonly name: string;
  readonly namespace: string;
  /** The comments at its head. */
  readonly comments?: readonly string[];
}

/**
 * Writes a schema, the main document first. A named component that is referred to is written even if the schema's
 * tables lack it. A local declaration of another namespace is written in a group of that namespace.
 */
export function writeSchema(schema: Schema, options: WriteOptions = {}): SchemaFile[] {
  const registry = new Registry(options.prefixes ?? new Map(), options.inventPrefix);
  for (const definition of definitionsOf(schema)) registry.nameOf(definition);
  const open = (namespace: string): Scope => new Scope(namespace, registry, options.exactWildcards);
  const parts = new Map(options.parts?.map((part) => [open(part.namespace), part]));
  const byName = new Map([...parts].map(([scope, { name }]) => [name, scope]));
  const [main = open(options.namespace ?? registry.definitions[0]?.name.namespace ?? "")] = parts.keys();
  if (main.namespace !== "") registry.prefixOf(main.namespace);
  /** For each namespace, the document that is imported. It includes any others. */
  const principals = new Map<string, Scope>();
  const principalOf = (namespace: string, fresh: () => Scope): Scope => {
    if (!principals.has(namespace)) principals.set(namespace, fresh());
    main.imports.add(namespace);
    return principals.get(namespace) as Scope;
  };
  for (const scope of [main, ...parts.keys()]) principalOf(scope.namespace, () => scope);
  for (const definition of registry.definitions) {
    const { namespace, local } = definition.name;
    const asked = byName.get(options.partOf?.(definition.component) ?? "");
    const scope = asked?.namespace === namespace ? asked : principalOf(namespace, () => open(namespace));
    scope.body.push(...withCommentsInFront(define(definition, local, scope)));
  }
  const others = [...principals.values()].filter((scope) => scope !== main && !parts.has(scope));
  const ordered = [
    ...new Set([main, ...parts.keys()]),
    ...others.sort((a, b) => compareText(a.namespace, b.namespace)),
  ];
  const names = fileNames(ordered, parts, registry, options);
  const locationOf = (scope: Scope): string => encodeURIComponent(names.get(scope) as string);
  const files = new Map([...principals].map(([namespace, scope]) => [namespace, locationOf(scope)]));
  return ordered.map((scope) => {
    const { namespace } = scope;
    const included =
      principals.get(namespace) === scope
        ? [...parts.keys()].filter((part) => part !== scope && part.namespace === namespace)
        : [];
    const root = schemaElement(scope, included.map(locationOf), files, registry);
    const head = (parts.get(scope)?.comments ?? (scope === main ? [] : options.comments))?.map(comment) ?? [];
    return { name: names.get(scope) as string, namespace, text: writeXml([...head, root], options) };
  });
}

function withCommentsInFront(node: Markup): Markup[] {
  if (node.kind === "comment") return [node];
  const comments = node.children.filter(
    (child): child is Markup => typeof child !== "string" && child.kind === "comment",
  );
  return [...comments, { ...node, children: node.children.slice(comments.length) }];
}

function* definitionsOf(schema: Schema): Generator<Definition> {
  for (const component of schema.elements.values()) yield { space: "element", component };
  for (const component of schema.attributes.values()) yield { space: "attribute", component };
  for (const component of schema.types.values()) yield { space: "type", component };
  for (const about of schema.groups.values()) yield { space: "group", component: about.group, about };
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
      return xs("group", { name }, [modelGroup(component, scope)], definition.about);
    case "attributeGroup":
      return xs("attributeGroup", { name }, attributesOf(component, scope), component);
    case "notation":
      return xs("notation", { name, public: component.publicId, system: component.systemId }, [], component);
  }
}

function fileNames(
  [main, ...others]: Scope[],
  parts: ReadonlyMap<Scope, SchemaPart>,
  registry: Registry,
  options: WriteOptions,
): Map<Scope, string> {
  const mainName = parts.get(main)?.name ?? options.mainName ?? "schema.xsd";
  const stem = mainName.replace(/\.xsd$/i, "");
  // Some file systems ignore case.
  const taken = new Set([mainName, ...(options.takenNames ?? [])].map((name) => name.toLowerCase()));
  const byDefault = (namespace: string, prefix: string): string =>
    namespace === XML_NAMESPACE && !taken.has("xml.xsd") ? "xml.xsd" : `${stem}-${prefix.slice(0, 40)}.xsd`;
  const names = new Map([[main, mainName]]);
  for (const scope of others) {
    const { namespace } = scope;
    const wanted =
      parts.get(scope)?.name ??
      (options.fileName ?? byDefault)(namespace, namespace ? registry.prefixOf(namespace) : "local");
    let name = wanted;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = wanted.replace(/(\.[^.]*)?$/, `${n}$&`);
    taken.add(name.toLowerCase());
    names.set(scope, name);
  }
  return names;
}

function schemaElement(
  scope: Scope,
  included: readonly string[],
  files: ReadonlyMap<string, string>,
  registry: Registry,
): Markup {
  const { namespace: target } = scope;
  const bindings = [...new Set([XSD_NAMESPACE, ...[...scope.mentions].sort(compareText)])]
    .filter((namespace) => namespace !== XML_NAMESPACE)
    .map((namespace): [string, string] => [`xmlns:${registry.prefixOf(namespace)}`, namespace]);
  const imports = [...scope.imports].sort(compareText).flatMap((namespace) => {
    const file = files.get(namespace);
    if (namespace === target || file === undefined) return [];
    return xs("import", { namespace: namespace || undefined, schemaLocation: file });
  });
  const header: [string, string | undefined][] = [
    ...bindings,
    ["targetNamespace", target || undefined],
    ["elementFormDefault", target ? "qualified" : undefined],
  ];
  const includes = included.map((schemaLocation) => xs("include", { schemaLocation }));
  return markup("xs:schema", header, [...includes, ...imports, ...scope.body]);
}
