// JAXB's customisations, such as `<jaxb:property name="caption"/>`. The user's stand in the schema's `xs:appinfo`.
// Ours are added to them, and later written to a bindings file. Where both say something, the user's count.
import type { Schema } from "../../schema/index.js";
import { append, remember } from "../../support/memo.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { JavaNames, packageName } from "./java-names.js";

export const JAVAX_BINDINGS = "http://java.sun.com/xml/ns/jaxb";
export const JAKARTA_BINDINGS = "https://jakarta.ee/xml/ns/jaxb";
export const CODE_INJECTOR = "http://jaxb.dev.java.net/plugin/code-injector";
const XJC_EXTENSIONS = "http://java.sun.com/xml/ns/jaxb/xjc";

export interface Customisation {
  /** The local name of its element. */
  readonly kind: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Customisation[];
  /** Present on one of the user's. */
  readonly source?: XmlElement;
}

/** Customisations of ours, by the schema element that they apply to. */
export type AddedCustomisations = ReadonlyMap<XmlElement, readonly Customisation[]>;

export function customisation(
  kind: string,
  attributes: Customisation["attributes"],
  children: readonly Customisation[] = [],
): Customisation {
  return { kind, attributes, children };
}

export function childOfKind(parent: Customisation | undefined, kind: string): Customisation | undefined {
  return parent?.children.find((child) => child.kind === kind);
}

/** An xs:boolean attribute of a customisation. */
export function flagOf(customised: Customisation | undefined, attribute: string): boolean | undefined {
  const value = customised?.attributes[attribute];
  return value === undefined ? undefined : value === "true" || value === "1";
}

/** The customisations in the `xs:annotation` children of a schema element. */
export function statedCustomisations(
  source: XmlElement | undefined,
  bindingNamespaces: readonly string[] = [JAVAX_BINDINGS, JAKARTA_BINDINGS],
): Customisation[] {
  const known = [...bindingNamespaces, XJC_EXTENSIONS, CODE_INJECTOR];
  const read = (element: XmlElement): Customisation => ({
    kind: element.local,
    attributes: Object.fromEntries(element.attributes.map(({ local, value }) => [local, value])),
    children: childElements(element).map(read),
    source: element,
  });
  return (source ? childElements(source) : [])
    .filter(({ local }) => local === "annotation")
    .flatMap(childElements)
    .filter(({ local }) => local === "appinfo")
    .flatMap(childElements)
    .filter(({ namespace }) => known.includes(namespace))
    .map(read);
}

/** All the customisations that one run of xjc sees. */
export class Customisations {
  /** The `jaxb:globalBindings`. */
  readonly global: Customisation | undefined;
  readonly names: JavaNames;
  /** Whether a mixed type keeps its base, and an extension of one its elements: `generateMixedExtensions`. */
  readonly bindsMixedExtensions: boolean;
  private readonly stated = new Map<XmlElement, Customisation[]>();
  private readonly schemaElements = new Map<string, XmlElement[]>();
  private readonly packages = new Map<string, string>();

  /** @param jakarta true for xjc 3 and 4, false for xjc 2. Each reads only the bindings of its own namespace. */
  constructor(
    schema: Schema,
    readonly jakarta: boolean | undefined,
    readonly added: AddedCustomisations = new Map(),
    mixedExtensions = false,
  ) {
    for (const { root, targetNamespace } of schema.documents) {
      if (root.local === "schema") append(this.schemaElements, targetNamespace, root);
    }
    this.global = this.find("globalBindings", ...[...this.schemaElements.values()].flat());
    this.bindsMixedExtensions = flagOf(this.global, "generateMixedExtensions") ?? mixedExtensions;
    this.names = new JavaNames(this.global?.attributes.underscoreBinding === "asCharInWord");
  }

  /** The first customisation of this kind on any of the schema elements. */
  find(kind: string, ...sources: (XmlElement | undefined)[]): Customisation | undefined {
    for (const source of sources) {
      if (!source) continue;
      const isWanted = (each: Customisation): boolean => each.kind === kind;
      const found = this.statedOn(source).find(isWanted) ?? this.added.get(source)?.find(isWanted);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether the user has put a customisation of this kind on any of the schema elements. */
  isStated(kind: string, ...sources: (XmlElement | undefined)[]): boolean {
    return sources.some((source) => this.find(kind, source)?.source !== undefined);
  }

  /** An attribute of `jaxb:property`, which a reference inherits from its declaration, and both from the defaults. */
  propertySetting(attribute: string, ...sources: (XmlElement | undefined)[]): string | undefined {
    for (const source of sources) {
      const value = this.find("property", source)?.attributes[attribute];
      if (value !== undefined) return value;
    }
    return this.global?.attributes[attribute];
  }

  /** The name that a `jaxb:property` gives. */
  propertyName(...sources: (XmlElement | undefined)[]): string | undefined {
    const name = this.propertySetting("name", ...sources);
    const isVerbatim = flagOf(this.global, "enableJavaNamingConventions") === false;
    return name === undefined || isVerbatim ? name : this.names.propertyName(name);
  }

  schemaBindings(namespace: string): Customisation | undefined {
    return this.find("schemaBindings", ...(this.schemaElements.get(namespace) ?? []));
  }

  packageOf(namespace: string): string {
    const stated = (): string | undefined => childOfKind(this.schemaBindings(namespace), "package")?.attributes.name;
    return remember(this.packages, namespace, () => stated() ?? packageName(namespace));
  }

  /** A class name, with the prefix and suffix of the namespace's `jaxb:nameXmlTransform`. */
  className(xmlName: string, namespace: string, role: "typeName" | "elementName" | "anonymousTypeName"): string {
    const rule = childOfKind(childOfKind(this.schemaBindings(namespace), "nameXmlTransform"), role)?.attributes;
    return `${rule?.prefix ?? ""}${this.names.className(xmlName)}${rule?.suffix ?? ""}`;
  }

  private statedOn(source: XmlElement): Customisation[] {
    const namespaces = this.jakarta === undefined ? undefined : [this.jakarta ? JAKARTA_BINDINGS : JAVAX_BINDINGS];
    return remember(this.stated, source, () => statedCustomisations(source, namespaces));
  }
}

/** The `name` of a definition. The original of a redefinition has one in its source only. */
export function statedName(source: XmlElement | undefined): string | undefined {
  return source && attributeValue(source, "name")?.trim();
}
