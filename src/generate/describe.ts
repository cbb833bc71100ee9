// Builds the descriptor of a model: all that the runtime needs to read, check and write documents.
// runtime/descriptor.ts defines the format.

import type { SimpleType } from "../datatypes/index.js";
import {
  heldTypeOf,
  type ModelGraph,
  type ModelProperty,
  type ObjectType,
  type TaggedElement,
  textTypeOf,
} from "../model/index.js";
import type {
  Descriptor,
  ElementDescriptor,
  ObjectDescriptor,
  PropertyDescriptor,
  ValueDescriptor,
} from "../runtime/index.js";
import {
  ANY_TYPE,
  blockedFor,
  type ComplexType,
  type ElementDeclaration,
  isAmbiguous,
  openContentOf,
  simpleContentOf,
  type TypeDefinition,
  type ValueConstraint,
} from "../schema/index.js";
import { unlessEmpty } from "../support/lists.js";
import { remember } from "../support/memo.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { ContentDescriptors } from "./content-descriptors.js";
import { DescriptorPrefixes, describeLiteral, describeWildcard } from "./descriptor-names.js";
import { describeKey } from "./key-descriptors.js";
import { SimpleDescriptors } from "./simple-descriptors.js";
import type { TestDescriptors } from "./test-descriptors.js";

export function describeModel(model: ModelGraph, bindings: AppliedBindings, tests: TestDescriptors): Descriptor {
  return new ModelDescriber(model, bindings, tests).describe();
}

class ModelDescriber {
  private readonly prefixes: DescriptorPrefixes;
  private readonly simple: SimpleDescriptors;
  private readonly content: ContentDescriptors;
  private readonly elements: ElementDescriptor[] = [];
  /** Indexes into `elements`. A local element is also listed by its JSON, so that equal ones are stored once. */
  private readonly elementIndexes = new Map<ElementDeclaration | string, number>();
  /** The nameless types that `xs:redefine` has replaced. Each gets an entry, since `block` looks at every step. */
  private readonly originals: ComplexType[] = [];
  /** Whether any element is in no namespace. A default namespace would then have to be undeclared again and again. */
  private hasUnqualified = false;

  constructor(
    private readonly model: ModelGraph,
    private readonly bindings: AppliedBindings,
    private readonly tests: TestDescriptors,
  ) {
    this.prefixes = new DescriptorPrefixes(model.schema);
    this.content = new ContentDescriptors(this.prefixes, (declaration) => this.indexOf(declaration));
    this.simple = new SimpleDescriptors(this.prefixes, tests, (definition) => {
      const type = model.typeOf(definition);
      return type && bindings.nameOf(type);
    });
  }

  describe(): Descriptor {
    const { model, simple, elements, prefixes } = this;
    const globals = [...model.schema.elements.values()];
    for (const [index, element] of globals.entries()) this.elementIndexes.set(element, index);
    for (const element of globals) elements.push(this.element(element));
    const objects: [string, ObjectDescriptor][] = [];
    for (const type of [...model.types, model.anyType]) {
      if (type.kind === "simple") simple.keyOf(type.definition);
      else objects.push([this.bindings.nameOf(type), this.object(type)]);
    }
    for (const [i, original] of this.originals.entries()) objects.push([`#original${i}`, this.derivation(original)]);
    const attributes = [...model.schema.attributes.values()].map(
      ({ name, type, valueConstraint, unresolved, inheritable }) => ({
        ...({ name: name.local, kind: "attribute", xml: prefixes.spell(name), type: simple.keyOf(type) } as const),
        unresolved: unresolved?.label,
        inheritable: inheritable || undefined,
        ...constraintOf(type, valueConstraint),
      }),
    );
    const qualified = this.qualified(model.roots);
    return {
      version: model.schema.xsdVersion === "1.1" ? 2 : 1,
      namespaces: prefixes.bindings,
      defaultNamespace: this.hasUnqualified ? undefined : model.namespace || undefined,
      types: Object.fromEntries([...simple.types, ...objects]),
      elements,
      globals: globals.length,
      qualified,
      attributes: unlessEmpty(attributes),
      characterSets: unlessEmpty(simple.characterSets),
      tests: unlessEmpty(this.tests.tests),
    };
  }

  private keyOf(definition: TypeDefinition): string {
    if (definition.kind === "simple") return this.simple.keyOf(definition);
    return this.bindings.nameOf(this.model.typeOf(definition) ?? this.model.anyType);
  }

  private element(declaration: ElementDeclaration): ElementDescriptor {
    const { name, type, nillable, abstract, substitutes, valueConstraint, identityConstraints, typeTable } =
      declaration;
    // Under alternatives, it is the `block` of the selected type that counts.
    const blocked = typeTable ? declaration.block : blockedFor(declaration);
    this.hasUnqualified ||= name.namespace === "";
    return {
      xml: this.prefixes.spell(name),
      type: this.keyOf(type),
      nillable: nillable || undefined,
      abstract: abstract || undefined,
      block: unlessEmpty([...blocked].filter((way) => way !== "substitution")),
      substitutes: unlessEmpty(substitutes.map((each) => this.indexOf(each))),
      keys: unlessEmpty(identityConstraints.map((each) => describeKey(each, this.prefixes))),
      alternatives: typeTable && [
        ...typeTable.alternatives.map((each) => [this.keyOf(each.type), this.tests.indexOf(each.test)] as const),
        [this.keyOf(typeTable.defaultType)],
      ],
      asObject: heldTypeOf(declaration) !== type || undefined,
      adapter: this.bindings.adapterOfType(heldTypeOf(declaration)),
      unresolved: declaration.unresolved?.label,
      ...constraintOf(simpleContentOf(type), valueConstraint),
    };
  }

  private indexOf(declaration: ElementDeclaration): number {
    return remember(this.elementIndexes, declaration, () => {
      const descriptor = this.element(declaration);
      return remember(this.elementIndexes, JSON.stringify(descriptor), () => this.elements.push(descriptor) - 1);
    });
  }

  private object(type: ObjectType): ObjectDescriptor {
    const { kind, xmlName, definition, properties } = type;
    if (kind === "group") return { properties: properties.map((each) => this.property(each)) };
    const head: ObjectDescriptor = {
      xml: xmlName && this.prefixes.spell(xmlName),
      ...this.derivation(definition),
      abstract: definition.abstract || undefined,
      unresolved: definition.unresolved?.label,
      ambiguous: isAmbiguous(this.model.schema, definition) || undefined,
      ...(this.model.schema.xsdVersion === "1.1" && this.xsd11Parts(type)),
    };
    let like = type;
    while (like.base?.kind === "complex" && addsNothing(like, like.base)) like = like.base;
    if (like !== type) return { ...head, like: this.bindings.nameOf(like) };
    const content = this.content.describe(type);
    return { ...head, properties: unlessEmpty(properties.map((each) => this.property(each))), content };
  }

  private xsd11Parts({ definition, openContent: property }: ObjectType): ObjectDescriptor {
    const open = openContentOf(definition);
    return {
      openContent: open &&
        property && {
          mode: open.mode,
          wildcard: describeWildcard(open.wildcard, this.prefixes),
          property: this.bindings.nameOf(property),
        },
      assertions: definition.assertions?.map(({ test, message }) => this.tests.indexOf(test, message)),
      block: unlessEmpty([...definition.block]),
    };
  }

  private derivation({ base, derivation }: ComplexType): ObjectDescriptor {
    const extension = derivation === "extension" || undefined;
    if (!base || base === ANY_TYPE) return { extension };
    const isOriginal = base.kind === "complex" && !base.name;
    return { base: isOriginal ? `#original${this.originals.push(base) - 1}` : this.keyOf(base), extension };
  }

  private property(property: ModelProperty): PropertyDescriptor {
    const { kind, type, max, use, members, wildcards, inChoice } = property;
    const { nameOf } = this.bindings;
    const text = textTypeOf(property);
    const holdsNoChildren = kind === "attribute" || kind === "anyAttribute" || kind === "text";
    const xmlName = use?.declaration.name ?? (kind === "element" && type ? members[0].declaration.name : undefined);
    const inner = this.bindings.unwrapped(property);
    return {
      name: nameOf(property),
      kind,
      xml: xmlName && this.prefixes.spell(xmlName),
      type: text ? this.keyOf(text) : kind === "group" && type?.kind === "reference" ? nameOf(type.type) : undefined,
      list: max > 1 || undefined,
      required: (use ? use.required : !holdsNoChildren && max > 1 && !inChoice) || undefined,
      tagged: (!type && !holdsNoChildren) || undefined,
      qualified: this.qualified(members),
      wildcard: kind === "anyAttribute" ? describeWildcard(wildcards[0], this.prefixes) : undefined,
      unwrap: inner && nameOf(inner),
      inheritable: use?.inheritable || undefined,
      adapter: this.bindings.adapterOfProperty(property),
      unresolved: use?.declaration.unresolved?.label,
      ...constraintOf(text, use?.valueConstraint),
    };
  }

  /** The elements whose `name` is `{namespace}local`, because the local name alone would be ambiguous. */
  private qualified(members: readonly TaggedElement[]): readonly string[] | undefined {
    const qualified = members.filter(({ tag, declaration }) => tag !== declaration.name.local);
    return unlessEmpty(qualified.map(({ declaration }) => this.prefixes.spell(declaration.name)));
  }
}

/** Whether a derived type has just its base's properties and content. */
function addsNothing({ properties, shape }: ObjectType, base: ObjectType): boolean {
  const inherited = new Set(base.properties);
  return (
    shape === base.shape && properties.length === inherited.size && properties.every((each) => inherited.has(each))
  );
}

function constraintOf(type: SimpleType | undefined, constraint: ValueConstraint | undefined): ValueDescriptor {
  return constraint ? { [constraint.variety]: describeLiteral(type, constraint.lexical, constraint.context) } : {};
}
