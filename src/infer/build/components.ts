// Turns the learned schema into schema components, ready to be written. Complex types are first made empty and filled
// in afterwards, since they can refer to each other in cycles.
import type { NamespaceConstraint } from "../../content/index.js";
import { builtin, deriveRestriction } from "../../datatypes/index.js";
import { ANY_TYPE } from "../../schema/any-type.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  IdentityConstraint,
  Particle,
  Schema,
  TypeDefinition,
  Wildcard,
} from "../../schema/components.js";
import { remember } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";
import { compareText } from "../../support/order.js";
import { nameKey, parseNameKey, type QName, XML_NAMESPACE } from "../../support/qname.js";
import { sortedEntries } from "../collections.js";
import { type LearnedDatatype, learnDatatype, xmlAttributeDatatype } from "../learn/datatype.js";
import type { LearnedElement } from "../learn/learned-elements.js";
import type { LearnedParticle } from "../learn/learned-particle.js";
import type { LearnedSchema, XsiTypeFamily } from "../learn/learned-schema.js";
import { type LearnedType, WILDCARD } from "../learn/learned-type.js";
import { namespacesOf } from "../learn/namespaces.js";
import type { TypeNode } from "../learn/type-graph.js";
import { emptyValues, type SeenValues } from "../profile/profile.js";
import { explainAttribute, explainChild, explainGlobal } from "../report/explain.js";
import { isSimple, TypePlacement } from "./placement.js";
import { SimpleTypeBuilder } from "./simple-types.js";
import { candidateNames, TypeNamer } from "./type-namer.js";

const NONE = new Set<never>();
/** The properties of an element declaration that inference never sets. */
const PLAIN_ELEMENT = { abstract: false, substitutes: [], block: NONE, final: NONE };

interface BuildOptions {
  /** With it, every type gets a name. Without it, only the types that cannot be written in place do. */
  readonly nameAll: boolean;
  /** Whether each declaration gets its evidence as documentation. */
  readonly explain: boolean;
  /** The identity constraints of each root. */
  readonly keys: ReadonlyMap<string, IdentityConstraint[]>;
}

export function toComponents(learned: LearnedSchema, options: BuildOptions): Schema {
  return new InferredSchemaBuilder(learned, options).build();
}

class InferredSchemaBuilder {
  private readonly placement: TypePlacement;
  private readonly simpleTypes: SimpleTypeBuilder;
  private readonly types = new Map<TypeNode | XsiTypeFamily, TypeDefinition>();
  private readonly elements = new Map<string, ElementDeclaration>();
  private readonly attributes = new Map<string, AttributeDeclaration>();

  constructor(
    private readonly learned: LearnedSchema,
    private readonly options: BuildOptions,
  ) {
    const namer = new TypeNamer([...learned.types.keys()].flatMap((node) => node.typeNames));
    this.placement = new TypePlacement(learned, namer, options.nameAll);
    this.simpleTypes = new SimpleTypeBuilder(namer);
  }

  build(): Schema {
    const { globals, globalAttributes } = this.learned;
    for (const [key, values] of sortedEntries(withXmlAttributes(globalAttributes))) this.declareAttribute(key, values);
    for (const declaration of globals) this.element(declaration);
    const defined = new Set<TypeDefinition>();
    for (const [node, learnedType] of this.learned.types) {
      const type = this.typeOf(node);
      if (type.kind === "complex") {
        this.fill(type, node, learnedType);
        if (this.learned.familyOf(node)) defined.add(type.base as ComplexType);
      }
      if (this.placement.nameOf(node)) defined.add(type);
      // A type that was joined with others is defined once, and each name that `xsi:type` uses derives from it.
      if (node.isNamedType) continue;
      for (const key of [...node.typeNames].sort(compareText)) defined.add(aliasOf(parseNameKey(key), type));
    }
    const types = new Map([...defined, ...this.simpleTypes.defined].map((type) => [nameKey(type.name as QName), type]));
    const unused = { groups: new Map(), attributeGroups: new Map(), notations: new Map(), documents: [] };
    const { xsdVersion } = this.learned.inputs;
    return { xsdVersion, elements: this.elements, attributes: this.attributes, types, ...unused };
  }

  private declareAttribute(key: string, values: SeenValues): void {
    const name = parseNameKey(key);
    const { options, evidence, steering } = this.learned.inputs;
    const standard = name.namespace === XML_NAMESPACE;
    const holder = { name: key, isAttribute: true, directions: steering.ofGlobalAttribute(key) };
    const isDirected = holder.directions.type || holder.directions.enum;
    const datatype =
      standard && !isDirected
        ? xmlAttributeDatatype(name.local, values)
        : learnDatatype(values, holder, options, evidence);
    const type = this.simple(datatype, name.namespace, this.options.nameAll && !standard, key);
    this.attributes.set(key, { kind: "attribute", name, scope: "global", type });
  }

  /** The simple type for a datatype. If `named`, an enumeration is named after its element or attribute, `own`. */
  private simple(datatype: LearnedDatatype, namespace: string, named: boolean, own: string, parent?: string) {
    return this.simpleTypes.of(datatype, namespace, () => (named ? candidateNames("Enum", own, parent) : []));
  }

  private element(declaration: LearnedElement, documentation?: string): ElementDeclaration {
    const { key, global, nillable } = declaration;
    const make = (): ElementDeclaration => {
      const name = parseNameKey(key);
      const scope = global ? "global" : "local";
      const usage = this.options.explain ? declaration.node?.representative.usage : undefined;
      return {
        ...PLAIN_ELEMENT,
        kind: "element",
        name,
        scope,
        type: this.declaredType(declaration),
        nillable,
        identityConstraints: (global && this.options.keys.get(key)) || [],
        documentation: global ? usage && explainGlobal(usage) : documentation,
      };
    };
    return global ? remember(this.elements, key, make) : make();
  }

  private declaredType(declaration: LearnedElement): TypeDefinition {
    const target = this.learned.declaredTypeOf(declaration);
    if (target.kind === "builtin") return target.local === "anyType" ? ANY_TYPE : builtin(target.local);
    return this.typeOf(target);
  }

  /** The type definition of a node or a family, made once. A complex type stays empty until `fill`. */
  private typeOf(source: TypeNode | XsiTypeFamily): TypeDefinition {
    return remember(this.types, source, () => {
      const name = this.placement.nameOf(source);
      if (source.kind === "family") return { ...emptyType(name), abstract: true };
      const learnedType = this.learned.types.get(source) as LearnedType;
      if (learnedType.content.variety !== "simple" || !isSimple(learnedType)) return emptyType(name);
      const { own, parent } = this.placement.labelOf(source);
      const named = this.options.nameAll || source.typeNames.length > 0;
      const type = this.simple(learnedType.content.datatype, source.targetNamespace, named, own, parent);
      return name ? aliasOf(name, type) : type;
    });
  }

  /** Gives a complex type its base, its content and its attributes. */
  private fill(type: Mutable<ComplexType>, node: TypeNode, learnedType: LearnedType): void {
    const { content } = learnedType;
    const { own } = this.placement.labelOf(node);
    const explained = this.options.explain ? this.learned.nodesSharing(node) : undefined;
    const family = this.learned.familyOf(node);
    if (family) [type.base, type.derivation] = [this.typeOf(family), "extension"];
    if (content.variety === "simple") {
      const base = this.simple(content.datatype, node.targetNamespace, true, own);
      [type.base, type.derivation, type.content] = [base, "extension", { variety: "simple", type: base }];
    } else if (content.variety !== "empty") {
      type.ownParticle = this.contentOf(content.model, learnedType, explained);
      type.content = { variety: content.variety, particle: type.ownParticle };
    }
    const uses = learnedType.attributes.map(({ key, required, datatype }): [string, AttributeUse] => {
      const use = { required, documentation: explained && explainAttribute(explained, key) };
      if (!datatype) return [key, { declaration: this.attributes.get(key) as AttributeDeclaration, ...use }];
      const name = parseNameKey(key);
      const valueType = this.simple(datatype, node.targetNamespace, this.options.nameAll, key, own);
      return [key, { declaration: { kind: "attribute", name, scope: "local", type: valueType }, ...use }];
    });
    type.attributeUses = new Map(uses);
    type.attributeWildcard = learnedType.attributeWildcard && skipWildcard(learnedType.attributeWildcard);
  }

  private contentOf(
    model: LearnedParticle,
    { children, elementWildcard }: LearnedType,
    explained?: readonly TypeNode[],
  ): Particle {
    const evidence = (key: string) => (explained && key !== WILDCARD ? explainChild(explained, key) : undefined);
    const terms = new Map<string, ElementDeclaration | Wildcard>(
      children.map((child) => [child.key, this.element(child, evidence(child.key))]),
    );
    if (elementWildcard) terms.set(WILDCARD, skipWildcard(elementWildcard));
    const particle = ({ optional, repeated, term }: LearnedParticle): Particle => ({
      min: optional ? 0 : 1,
      max: repeated ? Infinity : 1,
      documentation: typeof term === "string" ? evidence(term) : undefined,
      term:
        typeof term === "string"
          ? (terms.get(term) as ElementDeclaration | Wildcard)
          : { kind: term.kind, particles: term.members.map(particle) },
    });
    // A single child needs a sequence around it, since the content of a type must be a group.
    if (typeof model.term !== "string") return particle(model);
    return { min: 1, max: 1, term: { kind: "sequence", particles: [particle(model)] } };
  }
}

function emptyType(name: QName | undefined): ComplexType {
  return { ...ANY_TYPE, name, base: ANY_TYPE, attributeWildcard: undefined, content: { variety: "empty" } };
}

/** A named type that derives from `base` and changes nothing. */
function aliasOf(name: QName, base: TypeDefinition): TypeDefinition {
  if (base.kind === "simple") return deriveRestriction(base, [], { name });
  return { ...base, name, base, derivation: "extension", ownParticle: undefined };
}

function skipWildcard(constraint: NamespaceConstraint): Wildcard {
  return { kind: "wildcard", constraint, processContents: "skip" };
}

/** Schemas in one folder share xml.xsd. So if any of the four xml: attributes is needed, all four are declared. */
function withXmlAttributes(attributes: ReadonlyMap<string, SeenValues>): ReadonlyMap<string, SeenValues> {
  if (!namespacesOf(attributes.keys()).includes(XML_NAMESPACE)) return attributes;
  const standard = ["base", "id", "lang", "space"].map((local) => nameKey({ namespace: XML_NAMESPACE, local }));
  return new Map([...standard.map((key): [string, SeenValues] => [key, emptyValues()]), ...attributes]);
}
