// One schema document while it is being written. It notes each namespace that it refers to, so that documents.ts can
// add the imports and prefixes at the end.
import {
  builtin,
  deriveRestriction,
  isBuiltinType,
  parseValue,
  type ValueContext,
  type XsdVersion,
} from "../../datatypes/index.js";
import {
  type Annotated,
  type AttributeDeclaration,
  type IdentityConstraint,
  type LeafTerm,
  simpleContentOf,
  type TypeDefinition,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { comment, type Markup, markup } from "../../xml/edit/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { NEAREST_IN_10, spelledFor10 } from "./datatypes-1.0.js";
import type { GlobalComponent, SharedNames } from "./shared-names.js";

export type XsAttributes = Record<string, string | undefined>;
export type XsChildren = readonly (XmlElement | undefined)[];

/** How the documents of one schema are written. */
export interface XsdDialect {
  /** By default, that of the schema. */
  readonly xsdVersion?: XsdVersion;
  /**
   * Is told of each rule of XSD 1.1 that is left out of an XSD 1.0 document, which then accepts more. Open content, type
   * alternatives and further substitution heads cannot be left out so, and must not occur.
   */
  readonly onLoss?: (about: Annotated, message: string) => void;
  /** Keeps a wildcard that excludes another namespace exact, as `##other` in a group there. Otherwise it is widened. */
  readonly exactWildcards?: boolean;
}

export class XsdOutput {
  readonly body: Markup[] = [];
  /** The namespaces that need an `xs:import`. */
  readonly imports = new Set<string>();
  /** The namespaces that need a prefix declared. */
  readonly prefixed = new Set<string>();

  constructor(
    readonly namespace: string,
    private readonly shared: SharedNames,
    private readonly dialect: XsdDialect,
  ) {}

  get xsdVersion(): XsdVersion {
    return this.dialect.xsdVersion ?? "1.0";
  }

  reportLoss(about: Annotated, message: string): void {
    this.dialect.onLoss?.(about, message);
  }

  /** Whether a constraint is to be written as a reference. It is from the second call on, where XSD 1.1 allows that. */
  isRepeated(constraint: IdentityConstraint): boolean {
    const isKnown = this.shared.constraints.has(constraint);
    this.shared.constraints.add(constraint);
    return isKnown && this.xsdVersion === "1.1";
  }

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
    if (this.xsdVersion === "1.1") return undefined;
    const { variety, namespaces } = term.constraint;
    const other = namespaces.find(Boolean) ?? "";
    return this.dialect.exactWildcards && variety === "not" && namespaces.includes("") && other !== this.namespace
      ? other
      : undefined;
  }

  /** The QName that refers to a top-level component. */
  refer(definition: GlobalComponent): string {
    return this.imported(this.shared.nameOf(definition, this.namespace));
  }

  referToType(type: TypeDefinition): string {
    return this.refer({ space: "type", component: this.standInFor(type) ?? type });
  }

  /** In XSD 1.0, a built-in type of XSD 1.1 is defined once, as a restriction of an old one. */
  private standInFor(type: TypeDefinition): TypeDefinition | undefined {
    if (this.xsdVersion === "1.1" || type.kind !== "simple" || !isBuiltinType(type)) return undefined;
    const nearest = NEAREST_IN_10.get(type.builtin);
    if (!nearest?.pattern) return nearest && builtin(nearest.base);
    const { base, pattern } = nearest;
    const name = { namespace: this.namespace, local: type.builtin };
    return remember(this.shared.standIns, type.builtin, () =>
      deriveRestriction(builtin(base), [{ name: "pattern", value: pattern }], { name }),
    );
  }

  /** As `qualified`, and also imports the namespace. */
  imported(name: QName): string {
    this.imports.add(name.namespace);
    return this.qualified(name);
  }

  /** Writes a name with its prefix. No default namespace is ever declared, so a bare name is in no namespace. */
  qualified({ namespace, local }: QName): string {
    return namespace === "" ? local : `${this.prefixFor(namespace)}:${local}`;
  }

  /** The prefix for a namespace, which the document will then declare. */
  prefixFor(namespace: string): string {
    this.prefixed.add(namespace);
    return this.shared.prefixOf(namespace);
  }

  /** A value of `type`, with the prefixes of any QNames in it changed to this document's. */
  value(lexical: string, type: TypeDefinition, context: ValueContext | undefined): string {
    const simple = simpleContentOf(type);
    const parsed = context && simple && parseValue(simple, lexical, context);
    const spelled = simple && this.xsdVersion === "1.0" ? spelledFor10(lexical, simple) : lexical;
    if (!parsed?.ok) return spelled;
    const atoms = parsed.value.kind === "list" ? parsed.value.items : [parsed.value];
    if (!atoms.some(({ kind }) => kind === "qname")) return spelled;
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
