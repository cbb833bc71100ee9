import { parseValue } from "../../datatypes/index.js";
import type { ValueContext } from "../../datatypes/simple-type.js";
import type {
  Annotated,
  AttributeDeclaration,
  ElementDeclaration,
  TypeDefinition,
  Wildcard,
} from "../../schema/components.js";
import type { QName } from "../../support/qname.js";
import { comment, type Markup, markup } from "../../xml/writer.js";
import type { Definition, Registry } from "./registry.js";

export type Attributes = Record<string, string | undefined>;
export type Children = readonly (Markup | undefined)[];

/** One schema document as it is written: what it holds so far, and which namespaces it mentions. */
export class Scope {
  readonly body: Markup[] = [];
  readonly imports = new Set<string>();
  readonly mentions = new Set<string>();

  constructor(
    readonly namespace: string,
    private readonly registry: Registry,
    /** Whether a wildcard that leaves out another namespace is written there, rather than widened. */
    readonly exactWildcards = false,
  ) {}

  /** Refers to a group that is made, once, to hold `guest` in a document of another namespace. */
  host(guest: object, make: () => Definition): string {
    const definition = this.registry.hosts.get(guest) ?? make();
    this.registry.hosts.set(guest, definition);
    return this.refer(definition);
  }

  /** The namespace of the document that must hold this local declaration or wildcard, if this one cannot. */
  homeOf(term: ElementDeclaration | AttributeDeclaration | Wildcard): string | undefined {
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
  refer(definition: Definition): string {
    return this.imported(this.registry.nameOf(definition, this.namespace));
  }

  referToType(component: TypeDefinition): string {
    return this.refer({ space: "type", component });
  }

  imported(name: QName): string {
    this.imports.add(name.namespace);
    return this.qualified(name);
  }

  /** No default namespace is ever declared, so a bare name is in no namespace. */
  qualified({ namespace, local }: QName): string {
    if (namespace === "") return local;
    this.mentions.add(namespace);
    return `${this.registry.prefixOf(namespace)}:${local}`;
  }

  /** A value of `type`, with the prefixes of any QNames in it changed to this document's. */
  value(lexical: string, type: TypeDefinition, context: ValueContext | undefined): string {
    const simple = type.kind === "simple" ? type : type.content.variety === "simple" ? type.content.type : undefined;
    const parsed = context && simple && parseValue(simple, lexical, context);
    if (!parsed?.ok) return lexical;
    const atoms = parsed.value.kind === "list" ? parsed.value.items : [parsed.value];
    if (!atoms.some(({ kind }) => kind === "qname")) return lexical;
    return atoms.map((atom) => (atom.kind === "qname" ? this.qualified(atom.value) : atom.text)).join(" ");
  }
}

/** An element of the XSD namespace, which starts with the documentation of `about`. */
export function xs(local: string, attributes: Attributes = {}, children: Children = [], about?: Annotated): Markup {
  const text = about?.documentation;
  const annotation = text ? xs("annotation", {}, [markup("xs:documentation", {}, [text])]) : undefined;
  const comments = about?.comments?.map(comment) ?? [];
  return markup(`xs:${local}`, { ...attributes, ...about?.marks }, [...comments, annotation, ...children]);
}

export function flag(value: boolean | undefined): string | undefined {
  return value ? "true" : undefined;
}

/** The value of `block` or `final`. */
export function tokens(set: Iterable<string> | undefined): string | undefined {
  return [...(set ?? [])].sort().join(" ") || undefined;
}
