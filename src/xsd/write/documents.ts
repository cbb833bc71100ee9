// Divides a schema into documents, and writes each with the imports, includes and prefixes that it needs.
import type { Schema } from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";
import { compareText } from "../../support/order.js";
import { VERSIONING_NAMESPACE, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { comment, type Markup, markup, writeXml } from "../../xml/edit/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { attributesOf, globalAttribute } from "./attributes.js";
import { complexType, element, modelGroup } from "./elements-and-types.js";
import { type XsdDialect, XsdOutput, xs } from "./output.js";
import { type GlobalComponent, SharedNames } from "./shared-names.js";
import { simpleType } from "./simple-types.js";

export interface SchemaWriteOptions extends XsdDialect {
  /** The namespace of the main document, which imports all the others. By default, that of the first definition. */
  readonly namespace?: string;
  /** The main document's file name, without a folder. By default `schema.xsd`. */
  readonly mainName?: string;
  /** Names the file of another namespace. By default `MAIN-PREFIX.xsd`, or `xml.xsd`. A number is added on a clash. */
  readonly fileName?: (namespace: string, prefix: string) => string;
  /** Names that the other files may not have. */
  readonly takenNames?: readonly string[];
  /** The comments at the head of each other file. */
  readonly comments?: readonly string[];
  /** The wanted prefix of each namespace. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** Makes up the prefix of a namespace that is not in `prefixes`. */
  readonly inventPrefix?: (namespace: string) => string;
  /** The number of spaces for each level of indentation. */
  readonly indent?: number;
  /** The encoding that the XML declarations name. */
  readonly encoding?: string;
  /** Documents to write by name. The first is the main document, and overrides `namespace` and `mainName`. */
  readonly parts?: readonly SchemaPart[];
  /** Names the part for a top-level component. The answer is ignored unless the part has the component's namespace. */
  readonly partOf?: (component: GlobalComponent["component"]) => string | undefined;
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
  /** The comments at the head of the document. */
  readonly comments?: readonly string[];
}

/**
 * Writes a schema, the main document first. A named component that is referred to is written even if the schema's
 * tables lack it. A local declaration of another namespace is written in a group of that namespace.
 */
export function writeSchema(schema: Schema, options: SchemaWriteOptions = {}): SchemaFile[] {
  const shared = new SharedNames(options.prefixes ?? new Map(), options.inventPrefix);
  for (const definition of definitionsOf(schema)) shared.nameOf(definition);
  const dialect = { ...options, xsdVersion: options.xsdVersion ?? schema.xsdVersion };
  const open = (namespace: string): XsdOutput => new XsdOutput(namespace, shared, dialect);
  const parts = new Map(options.parts?.map((part) => [open(part.namespace), part]));
  const byName = new Map([...parts].map(([out, { name }]) => [name, out]));
  const [main = open(options.namespace ?? shared.definitions[0]?.name.namespace ?? "")] = parts.keys();
  if (main.namespace !== "") shared.prefixOf(main.namespace);
  // For each namespace, the document that the others import. It includes any further parts of its namespace.
  const entryDocuments = new Map<string, XsdOutput>();
  const entryDocumentOf = (namespace: string, fresh: () => XsdOutput): XsdOutput => {
    main.imports.add(namespace);
    return remember(entryDocuments, namespace, fresh);
  };
  for (const out of [main, ...parts.keys()]) entryDocumentOf(out.namespace, () => out);
  // Writing a definition adds those that it refers to, so the list grows during the loop.
  for (const definition of shared.definitions) {
    const { namespace, local } = definition.name;
    const requested = byName.get(options.partOf?.(definition.component) ?? "");
    const out = requested?.namespace === namespace ? requested : entryDocumentOf(namespace, () => open(namespace));
    out.body.push(...moveCommentsInFront(define(definition, local, out)));
  }
  const others = [...entryDocuments.values()].filter((out) => out !== main && !parts.has(out));
  const ordered = [
    ...new Set([main, ...parts.keys()]),
    ...others.sort((a, b) => compareText(a.namespace, b.namespace)),
  ];
  const names = fileNames(ordered, parts, shared, options);
  const hrefOf = (out: XsdOutput): string => encodeURIComponent(names.get(out) as string);
  const files = new Map([...entryDocuments].map(([namespace, out]) => [namespace, hrefOf(out)]));
  return ordered.map((out) => {
    const { namespace } = out;
    const included =
      entryDocuments.get(namespace) === out
        ? [...parts.keys()].filter((part) => part !== out && part.namespace === namespace)
        : [];
    const root = schemaElement(out, included.map(hrefOf), files, shared);
    const head = (parts.get(out)?.comments ?? (out === main ? [] : options.comments))?.map(comment) ?? [];
    return { name: names.get(out) as string, namespace, text: writeXml([...head, root], options) };
  });
}

/** `xs` puts comments first inside an element. For a top-level definition they read better above it. */
function moveCommentsInFront(element: Mutable<XmlElement>): Markup[] {
  const comments = element.children.filter((child) => child.kind === "comment");
  element.children = element.children.slice(comments.length);
  return [...comments, element];
}

function* definitionsOf(schema: Schema): Generator<GlobalComponent> {
  for (const component of schema.elements.values()) yield { space: "element", component };
  for (const component of schema.attributes.values()) yield { space: "attribute", component };
  for (const component of schema.types.values()) yield { space: "type", component };
  for (const about of schema.groups.values()) yield { space: "group", component: about.group, about };
  for (const component of schema.attributeGroups.values()) yield { space: "attributeGroup", component };
  for (const component of schema.notations.values()) yield { space: "notation", component };
}

function define(definition: GlobalComponent, name: string, out: XsdOutput): XmlElement {
  const { space, component } = definition;
  switch (space) {
    case "element":
      return element(component, out);
    case "attribute":
      return globalAttribute(component, out);
    case "type":
      return component.kind === "simple" ? simpleType(component, out, name) : complexType(component, out, name);
    case "group":
      return xs("group", { name }, [modelGroup(component, out)], definition.about);
    case "attributeGroup":
      return xs("attributeGroup", { name }, attributesOf(component, out), component);
    case "notation":
      return xs("notation", { name, public: component.publicId, system: component.systemId }, [], component);
  }
}

/** Gives each document a file name of its own. */
function fileNames(
  [main, ...others]: XsdOutput[],
  parts: ReadonlyMap<XsdOutput, SchemaPart>,
  shared: SharedNames,
  options: SchemaWriteOptions,
): Map<XsdOutput, string> {
  const mainName = parts.get(main)?.name ?? options.mainName ?? "schema.xsd";
  const stem = mainName.replace(/\.xsd$/i, "");
  // Some file systems ignore case.
  const taken = new Set([mainName, ...(options.takenNames ?? [])].map((name) => name.toLowerCase()));
  const byDefault = (namespace: string, prefix: string): string =>
    namespace === XML_NAMESPACE && !taken.has("xml.xsd") ? "xml.xsd" : `${stem}-${prefix.slice(0, 40)}.xsd`;
  const names = new Map([[main, mainName]]);
  for (const out of others) {
    const { namespace } = out;
    const wanted =
      parts.get(out)?.name ??
      (options.fileName ?? byDefault)(namespace, namespace ? shared.prefixOf(namespace) : "local");
    let name = wanted;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = wanted.replace(/(\.[^.]*)?$/, `${n}$&`);
    taken.add(name.toLowerCase());
    names.set(out, name);
  }
  return names;
}

/** The `xs:schema` element. `files` has the location of the entry document of each namespace. */
function schemaElement(
  out: XsdOutput,
  included: readonly string[],
  files: ReadonlyMap<string, string>,
  shared: SharedNames,
): Markup {
  const { namespace: target } = out;
  // Not all that is new in XSD 1.1 shows in the syntax, so the document says which version it needs.
  const minVersion =
    out.xsdVersion === "1.1" && out.qualified({ namespace: VERSIONING_NAMESPACE, local: "minVersion" });
  const bindings = [...new Set([XSD_NAMESPACE, ...[...out.prefixed].sort(compareText)])]
    .filter((namespace) => namespace !== XML_NAMESPACE)
    .map((namespace): [string, string] => [`xmlns:${shared.prefixOf(namespace)}`, namespace]);
  const imports = [...out.imports].sort(compareText).flatMap((namespace) => {
    const file = files.get(namespace);
    // The attributes of the xsi namespace are built in, and so have no file.
    if (namespace === target || (file === undefined && namespace !== XSI_NAMESPACE)) return [];
    return xs("import", { namespace: namespace || undefined, schemaLocation: file });
  });
  const header: [string, string | undefined][] = [
    ...bindings,
    ["targetNamespace", target || undefined],
    ["elementFormDefault", target ? "qualified" : undefined],
  ];
  if (minVersion) header.push([minVersion, "1.1"]);
  const includes = included.map((schemaLocation) => xs("include", { schemaLocation }));
  return markup("xs:schema", header, [...includes, ...imports, ...out.body]);
}
