// One schema document while it is being written. It notes each namespace that it refers to, so that documents.ts can
// add the imports and prefixes at the end.
import { parseValue, type ValueContext } from "../../datatypes/index.js";
import {
  type Annotated,
  type AttributeDeclaration,
  type LeafTerm,
  simpleContentOf,
  type TypeDefinition,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { comment, type Markup, markup } from "../../xml/edit/index.js";
import type { XmlElement } from "../../xml/tree.js";
import type { GlobalComponent, SharedNames } from "./shared-names.js";

export type XsAttributes = Record<string, string | undefined>;
export type XsChildren = readonly (XmlElement | undefined)[];

export class XsdOutput {
  readonly body: Markup[] = [];
  /** The namespaces that need an `xs:import`. */
  readonly imports = new Set<string>();
  /** The namespaces that need a prefix declared. */
  readonly prefixed = new Set<string>();

  constructor(
    readonly namespace: string,
    private readonly shared: SharedNames,
    /** See `SchemaWriteOptions.exactWildcards`. */
    readonly exactWildcards = false,
  ) {}

  /**
   * XSD 1.0 can declare a local element or attribute only in a document of its own namespace. So the declaration is
   * wrapped in a group there: the `wrapper` that is given the first time. Returns the QName that refers to the group.
   */
  referToWrapper(wrapped: object, wrapper: GlobalComponent): string {
    return this.refer(remember(this.shared.wrappers, wrapped, () => wrapper));
  }

  /** The namespace of the document that must hold this local declaration or wildcard, if this one cannot. */
  foreignNamespaceOf(term: LeafTerm | AttributeDeclaration): string | undefined {
    if (term.kind !== "wildcard") {
      const { namespace } = term.name;
      return term.scope === "local" && namespace !== "" && namespace !== this.namespace ? namespace : undefined;
    }
    const { variety, namespaces } = term.constraint;
    const other = namespaces.find(Boolean) ?? "";
    return this.exactWildcards && variety === "not" && namespaces.includes("") && other !== this.namespace
      ? other
      : undefined;
  }

  /** The QName that refers to a top-level component. */
  refer(definition: GlobalComponent): string {
    return this.imported(this.shared.nameOf(definition, this.namespace));
  }

  referToType(component: TypeDefinition): string {
    return this.refer({ space: "type", component });
  }

  /** As `qualified`, and also imports the namespace. */
  imported(name: QName): string {
    this.imports.add(name.namespace);
    return this.qualified(name);
  }

  /** Writes a name with its prefix. No default namespace is ever declared, so a bare name is in no namespace. */
  qualified({ namespace, local }: QName): string {
    if (namespace === "") return local;
    this.prefixed.add(namespace);
    return `${this.shared.prefixOf(namespace)}:${local}`;
  }

  /** A value of `type`, with the prefixes of any QNames in it changed to this document's. */
  value(lexical: string, type: TypeDefinition, context: ValueContext | undefined): string {
    const simple = simpleContentOf(type);
    const parsed = context && simple && parseValue(simple, lexical, context);
    if (!parsed?.ok) return lexical;
    const atoms = parsed.value.kind === "list" ? parsed.value.items : [parsed.value];
    if (!atoms.some(({ kind }) => kind === "qname")) return lexical;
    return atoms.map((atom) => (atom.kind === "qname" ? this.qualified(atom.value) : atom.text)).join(" ");
  }
}

/** Makes an `xs:` element. The comments, documentation and further attributes of the component `about` go on it. */
export function xs(
  local: string,
  attributes: XsAttributes = {},
  children: XsChildren = [],
  about?: Annotated,
): XmlElement {
  const text = about?.documentation;
  const annotation = text ? xs("annotation", {}, [markup("xs:documentation", {}, [text])]) : undefined;
  const comments = about?.comments?.map(comment) ?? [];
  return markup(`xs:${local}`, { ...attributes, ...about?.marks }, [...comments, annotation, ...children]);
}

/** The value of a boolean attribute, which is left out where it is false. */
export function flag(value: boolean | undefined): string | undefined {
  return value ? "true" : undefined;
}

/** The value of `block` or `final`. */
export function tokens(set: Iterable<string> | undefined): string | undefined {
  return [...(set ?? [])].sort().join(" ") || undefined;
}
