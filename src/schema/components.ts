// The components of XSD Part 1. They form a cyclic graph, compared by identity, and never change once loaded.
// A section number such as §3.3 refers to Part 1 of XSD 1.0, whose names for the properties are kept.
// What XSD 1.1 adds is optional throughout, and is absent from a schema that was read as 1.0.
import type { GroupOf, NamespaceConstraint, OpenContentOf, ParticleOf } from "../content/particle.js";
import type { SimpleType, UnresolvedName, ValueContext, XsdVersion } from "../datatypes/simple-type.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import type { XPath } from "../xpath/index.js";
import type { XPathLibrary } from "./xpath-library.js";

/** What every component may carry besides its meaning. */
export interface Annotated {
  /** The text of the component's `xs:documentation`. */
  readonly documentation?: string;
  /** The element that defines the component. Absent for built-in and computed components. */
  readonly source?: XmlElement;
  /** Set by a lenient load, on a component that lacks a part (§5.3). A document that reaches it cannot be checked. */
  readonly unresolved?: UnresolvedName;
  /** XML comments that the schema writer puts with the component. Only `infer` and `convert` set them. */
  readonly comments?: readonly string[];
  /** Further attributes that the schema writer puts on the element of the component. */
  readonly marks?: Readonly<Record<string, string>>;
}

/** §3.15. Every table is keyed by `nameKey`, in the order of the schema documents, without built-in types. */
export interface Schema {
  /** The rules by which documents are validated. Absent means "1.0". */
  readonly xsdVersion?: XsdVersion;
  readonly elements: ReadonlyMap<string, ElementDeclaration>;
  readonly attributes: ReadonlyMap<string, AttributeDeclaration>;
  readonly types: ReadonlyMap<string, TypeDefinition>;
  readonly groups: ReadonlyMap<string, ModelGroupDefinition>;
  readonly attributeGroups: ReadonlyMap<string, AttributeGroupDefinition>;
  readonly notations: ReadonlyMap<string, NotationDeclaration>;
  /** The files of the schema, starting with the first that the user named. Empty for a schema that was built in memory. */
  readonly documents: readonly SchemaDocument[];
  /** For a DTD or RELAX NG schema: its files, by path. Components have their lines, but `documents` is XSD made of them. */
  readonly grammarFiles?: ReadonlyMap<string, Uint8Array | string>;
  /** The faults that a lenient load got past. */
  readonly tolerated?: readonly Diagnostic[];
}

/** A WSDL file is listed once for itself, and once more for each schema inside it. */
export interface SchemaDocument {
  readonly xml: XmlDocument;
  /** The `xs:schema` element, or for a WSDL file itself, its root. */
  readonly root: XmlElement;
  /** A document without a target namespace takes on that of the document which includes it (a "chameleon"). */
  readonly targetNamespace: string;
  /** Whether the document ships with xmlkit, as the schema of the `xml` namespace does. */
  readonly builtIn: boolean;
  /** The include, import, redefine and override elements, each with the file that it led to. */
  readonly references: readonly { readonly source: XmlElement; readonly file: string | undefined }[];
}

export type TypeDefinition = SimpleType | ComplexType;
export type Derivation = "extension" | "restriction";

/** §3.3. A reference to a global element has the global declaration itself as its term. */
export interface ElementDeclaration extends Annotated {
  readonly kind: "element";
  readonly name: QName;
  readonly scope: "global" | "local";
  readonly type: TypeDefinition;
  readonly valueConstraint?: ValueConstraint;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly identityConstraints: readonly IdentityConstraint[];
  /** The element that this one names in `substitutionGroup`, or the first of several. */
  readonly substitutionHead?: ElementDeclaration;
  /** XSD 1.1: all the heads, where `substitutionGroup` names more than one. `headsOf` covers both cases. */
  readonly substitutionHeads?: readonly ElementDeclaration[];
  /** XSD 1.1: chooses the type of each element by its attributes. `type` stays the declared type. */
  readonly typeTable?: TypeTable;
  /** §3.3.6: the other elements that may stand in its place, at any distance. Abstract and blocked ones are left out. */
  readonly substitutes: readonly ElementDeclaration[];
  readonly block: ReadonlySet<Derivation | "substitution">;
  readonly final: ReadonlySet<Derivation>;
}

/** XSD 1.1 §3.12. The first alternative whose test is true gives the type. */
export interface TypeTable {
  readonly alternatives: readonly TypeAlternative[];
  /** The type where no test is true: that of a last `xs:alternative` without a test, or else the declared type. */
  readonly defaultType: TypeDefinition;
}

export interface TypeAlternative extends Annotated {
  readonly test: XPathExpression;
  /** It is derived from the declared type, or is xs:error. */
  readonly type: TypeDefinition;
}

export interface ValueConstraint {
  readonly variety: "default" | "fixed";
  /** The value as the schema writes it. */
  readonly lexical: string;
  /** Resolves the prefixes of a QName value. */
  readonly context?: ValueContext;
}

/** §3.2. */
export interface AttributeDeclaration extends Annotated {
  readonly kind: "attribute";
  readonly name: QName;
  readonly scope: "global" | "local";
  readonly type: SimpleType;
  readonly valueConstraint?: ValueConstraint;
  /** XSD 1.1: whether the type alternatives of descendants see the attribute as their own. */
  readonly inheritable?: boolean;
}

/** §3.5. */
export interface AttributeUse extends Annotated {
  readonly declaration: AttributeDeclaration;
  readonly required: boolean;
  /** The constraint in force: the use's own, or else the declaration's. */
  readonly valueConstraint?: ValueConstraint;
  /** XSD 1.1: the use's own `inheritable`, or else the declaration's. */
  readonly inheritable?: boolean;
}

/** §3.4. The content and attributes include all that the type inherits. */
export interface ComplexType extends Annotated {
  readonly kind: "complex";
  /** Absent for an anonymous type. */
  readonly name?: QName;
  /** Absent for anyType alone. */
  readonly base: TypeDefinition | undefined;
  readonly derivation: Derivation;
  readonly abstract: boolean;
  readonly block: ReadonlySet<Derivation>;
  readonly final: ReadonlySet<Derivation>;
  /** By `nameKey`. An inherited use is the same object as in the base. */
  readonly attributeUses: ReadonlyMap<string, AttributeUse>;
  readonly attributeWildcard?: Wildcard;
  /** The attribute groups that this definition itself refers to. Their uses are in `attributeUses`, as the same objects. */
  readonly attributeGroups?: readonly AttributeGroupDefinition[];
  readonly content: ContentType;
  /** The particle that this definition itself states. An extension's content is its base's, then this. */
  readonly ownParticle?: Particle;
  /** XSD 1.1: those of the base, as the same objects, and then the type's own. Absent if there are none. */
  readonly assertions?: readonly Assertion[];
}

/** XSD 1.1 §3.13: an `xs:assert` of a complex type, or an `xs:assertion` facet. */
export interface Assertion extends Annotated {
  readonly test: XPathExpression;
  /** What the author wants a failure to say: `xerces:message`, `saxon:message`, or else the documentation. */
  readonly message?: string;
}

/** XSD 1.1 §3.13.1: an XPath 2.0 expression with its static context. It is plain data, so it can be stored. */
export interface XPathSource {
  readonly text: string;
  /** The namespace of each prefix in scope. */
  readonly namespaces: Readonly<Record<string, string>>;
  /** The namespace of element and type names without a prefix, from `xpathDefaultNamespace`. */
  readonly defaultNamespace: string;
  readonly baseUri?: string;
}

export interface XPathExpression extends XPathSource {
  readonly compiled: XPath;
  /** What else it takes to evaluate the expression, so that the code which does need not import any XPath code. */
  readonly library: XPathLibrary;
}

/** The attributes of a complex type or of an attribute group. */
export type AllowedAttributes = Pick<ComplexType, "attributeUses" | "attributeWildcard" | "attributeGroups">;

export type ContentType =
  | { readonly variety: "empty" }
  | { readonly variety: "simple"; readonly type: SimpleType }
  | { readonly variety: "element-only" | "mixed"; readonly particle: Particle; readonly openContent?: OpenContent };

/** XSD 1.1 §3.4.1. It is the open content in force: the type's own or the document's default, with the base's. */
export type OpenContent = OpenContentOf<Wildcard>;

/** §3.9. `source` is the element that carries the occurrence bounds, so for a reference it is the reference. */
export interface Particle extends ParticleOf<ElementDeclaration | Wildcard>, Annotated {
  readonly term: Term;
}

export type Term = ElementDeclaration | Wildcard | ModelGroup;

/** §3.8. All references to one named group share its ModelGroup. */
export interface ModelGroup extends GroupOf<ElementDeclaration | Wildcard>, Annotated {
  readonly particles: readonly Particle[];
  /** For the body of a named group, the name of that group. */
  readonly name?: QName;
}

/** §3.7. */
export interface ModelGroupDefinition extends Annotated {
  readonly name: QName;
  readonly group: ModelGroup;
}

/** §3.6. */
export interface AttributeGroupDefinition extends Annotated, AllowedAttributes {
  readonly name: QName;
}

/** §3.10. */
export interface Wildcard extends Annotated {
  readonly kind: "wildcard";
  readonly constraint: NamespaceConstraint;
  readonly processContents: ProcessContents;
  /** Set on the element wildcards of XSD 1.1, which give way to an element particle that matches the same child. */
  readonly weak?: boolean;
}

export type ProcessContents = "strict" | "lax" | "skip";

/** §3.11. */
export interface IdentityConstraint extends Annotated {
  readonly name: QName;
  readonly category: "unique" | "key" | "keyref";
  readonly selector: IdentityXPath;
  readonly fields: readonly IdentityXPath[];
  readonly referencedKey?: IdentityConstraint;
}

/** §3.11.6: the XPath subset of selectors and fields. */
export interface IdentityXPath {
  readonly text: string;
  /** The alternatives that `|` separates. */
  readonly paths: readonly IdentityPath[];
}

export interface IdentityPath {
  /** Whether the path starts with `.//`. */
  readonly descendant: boolean;
  /** The child steps, without the `.` ones. */
  readonly steps: readonly NameTest[];
  /** The last step of a field that ends at an attribute. */
  readonly attribute?: NameTest;
}

/** An absent part matches anything: `*` has neither, and `p:*` has no local name. */
export type NameTest = Partial<QName>;

/** §3.12. */
export interface NotationDeclaration extends Annotated {
  readonly name: QName;
  readonly publicId?: string;
  readonly systemId?: string;
}
