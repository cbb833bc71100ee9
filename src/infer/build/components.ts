// From the outline to schema components. Types are made empty and filled afterwards, since they refer to each other.
import type { NamespaceConstraint } from "../../content/particle.js";
import { builtin, deriveRestriction } from "../../datatypes/index.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import { ANY_TYPE } from "../../schema/any-type.js";
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  Schema,
  TypeDefinition,
  Wildcard,
} from "../../schema/components.js";
import { compareText } from "../../support/order.js";
import { nameKey, parseNameKey, type QName, XML_NAMESPACE } from "../../support/qname.js";
import { type Datatype, learnDatatype, xmlAttributeDatatype } from "../learn/datatype.js";
import type { Declaration } from "../learn/declarations.js";
import type { Model } from "../learn/model.js";
import { namespacesOf } from "../learn/namespaces.js";
import type { Family, Outline } from "../learn/outline.js";
import { type Shape, WILDCARD } from "../learn/shape.js";
import type { TypeNode } from "../learn/type-graph.js";
import { emptyValues, entryOf, type Values } from "../profile/profile.js";
import { sortedEntries } from "../profile/write-profile.js";
import { isSimple, Placement } from "./placement.js";
import { SimpleTypes } from "./simple-types.js";
import { TypeNamer, wishesFor } from "./type-namer.js";

type Draft = { -readonly [Key in keyof ComplexType]: ComplexType[Key] };

const NONE = new Set<never>();

/** @param nameAll whether every type gets a name, or only those that need one */
export function toComponents(outline: Outline, nameAll: boolean): Schema {
  return new Builder(outline, nameAll).build();
}

class Builder {
  private readonly placement: Placement;
  private readonly simpleTypes: SimpleTypes;
  private readonly types = new Map<TypeNode | Family, TypeDefinition>();
  private readonly elements = new Map<string, ElementDeclaration>();
  private readonly attributes = new Map<string, AttributeDeclaration>();

  constructor(
    private readonly outline: Outline,
    private readonly nameAll: boolean,
  ) {
    const namer = new TypeNamer([...outline.shapes.keys()].flatMap((node) => node.typeNames));
    this.placement = new Placement(outline, namer, nameAll);
    this.simpleTypes = new SimpleTypes(namer);
  }

  build(): Schema {
    const { shapes, globals, globalAttributes } = this.outline;
    for (const [key, values] of sortedEntries(withXmlAttributes(globalAttributes))) this.declareAttribute(key, values);
    for (const declaration of globals) this.element(declaration);
    const defined = new Set<TypeDefinition>();
    for (const [node, shape] of shapes) {
      const type = this.typeOf(node);
      if (type.kind === "complex") {
        this.fill(type, node, shape);
        if (this.outline.familyOf(node)) defined.add(type.base as ComplexType);
      }
      if (this.placement.nameOf(node)) defined.add(type);
      if (node.isNamedType) continue;
      for (const key of [...node.typeNames].sort(compareText)) defined.add(alias(parseNameKey(key), type));
    }
    const types = new Map([...defined, ...this.simpleTypes.defined].map((type) => [nameKey(type.name as QName), type]));
    const unused = { groups: new Map(), attributeGroups: new Map(), notations: new Map(), documents: [] };
    return { elements: this.elements, attributes: this.attributes, types, ...unused };
  }

  private declareAttribute(key: string, values: Values): void {
    const name = parseNameKey(key);
    const { options, evidence } = this.outline.learning;
    const standard = name.namespace === XML_NAMESPACE;
    const datatype = standard ? xmlAttributeDatatype(name.local, values) : learnDatatype(values, options, evidence);
    const type = this.simple(datatype, name.namespace, this.nameAll && !standard, key);
    this.attributes.set(key, { kind: "attribute", name, scope: "global", type });
  }

  private simple(datatype: Datatype, home: string, named: boolean, own: string, parent?: string): SimpleType {
    const wishes = (): string[] => (named ? wishesFor("Enum", own, parent) : []);
    return this.simpleTypes.of(datatype, home, wishes);
  }

  private element(declaration: Declaration): ElementDeclaration {
    const { key, global, nillable } = declaration;
    const make = (): ElementDeclaration => {
      const scope = global ? "global" : "local";
      const plain = { abstract: false, identityConstraints: [], substitutes: [], block: NONE, final: NONE };
      return {
        kind: "element",
        name: parseNameKey(key),
        scope,
        type: this.declaredType(declaration),
        nillable,
        ...plain,
      };
    };
    return global ? entryOf(this.elements, key, make) : make();
  }

  private declaredType(declaration: Declaration): TypeDefinition {
    const target = this.outline.targetOf(declaration);
    if (target.kind === "builtin") return target.local === "anyType" ? ANY_TYPE : builtin(target.local);
    return this.typeOf(target.kind === "node" ? target.node : target);
  }

  private typeOf(source: TypeNode | Family): TypeDefinition {
    return entryOf(this.types, source, () => {
      const name = this.placement.nameOf(source);
      if ("members" in source) return { ...emptyType(name), abstract: true };
      const shape = this.outline.shapes.get(source) as Shape;
      if (shape.content.variety !== "simple" || !isSimple(shape)) return emptyType(name);
      const { own, parent } = this.placement.labelOf(source);
      const named = this.nameAll || source.typeNames.length > 0;
      const type = this.simple(shape.content.datatype, source.home, named, own, parent);
      return name ? alias(name, type) : type;
    });
  }

  private fill(type: Draft, node: TypeNode, shape: Shape): void {
    const { content } = shape;
    const { own } = this.placement.labelOf(node);
    const family = this.outline.familyOf(node);
    if (family) [type.base, type.derivation] = [this.typeOf(family), "extension"];
    if (content.variety === "simple") {
      const base = this.simple(content.datatype, node.home, true, own);
      [type.base, type.derivation, type.content] = [base, "extension", { variety: "simple", type: base }];
    } else if (content.variety !== "empty") {
      type.ownParticle = this.contentOf(content.model, shape);
      type.content = { variety: content.variety, particle: type.ownParticle };
    }
    const uses = shape.attributes.map(({ key, required, datatype }): [string, AttributeUse] => {
      if (!datatype) return [key, { declaration: this.attributes.get(key) as AttributeDeclaration, required }];
      const valueType = this.simple(datatype, node.home, this.nameAll, key, own);
      return [
        key,
        { declaration: { kind: "attribute", name: parseNameKey(key), scope: "local", type: valueType }, required },
      ];
    });
    type.attributeUses = new Map(uses);
    type.attributeWildcard = shape.attributeWildcard && skipping(shape.attributeWildcard);
  }

  private contentOf(model: Model, { children, elementWildcard }: Shape): Particle {
    const terms = new Map<string, ElementDeclaration | Wildcard>(
      children.map((child) => [child.key, this.element(child)]),
    );
    if (elementWildcard) terms.set(WILDCARD, skipping(elementWildcard));
    const particle = ({ optional, repeated, term }: Model): Particle => ({
      min: optional ? 0 : 1,
      max: repeated ? Infinity : 1,
      term:
        typeof term === "string"
          ? (terms.get(term) as ElementDeclaration | Wildcard)
          : { kind: term.kind, particles: term.members.map(particle) },
    });
    if (typeof model.term !== "string") return particle(model);
    return { min: 1, max: 1, term: { kind: "sequence", particles: [particle(model)] } };
  }
}

function emptyType(name: QName | undefined): ComplexType {
  return { ...ANY_TYPE, name, base: ANY_TYPE, attributeWildcard: undefined, content: { variety: "empty" } };
}

/** A type that derives from `base` and changes nothing. */
function alias(name: QName, base: TypeDefinition): TypeDefinition {
  if (base.kind === "simple") return deriveRestriction(base, [], { name });
  return { ...base, name, base, derivation: "extension", ownParticle: undefined };
}

function skipping(constraint: NamespaceConstraint): Wildcard {
  return { kind: "wildcard", constraint, processContents: "skip" };
}

/** Schemas in one folder share xml.xsd, so it declares all four attributes once it is needed at all. */
function withXmlAttributes(attributes: ReadonlyMap<string, Values>): ReadonlyMap<string, Values> {
  if (!namespacesOf(attributes.keys()).includes(XML_NAMESPACE)) return attributes;
  const standard = ["base", "id", "lang", "space"].map((local) => nameKey({ namespace: XML_NAMESPACE, local }));
  return new Map([...standard.map((key): [string, Values] => [key, emptyValues()]), ...attributes]);
}
