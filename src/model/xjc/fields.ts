// Gives a class its base and its fields, as xjc does for each way to derive a complex type.
import {
  ANY_TYPE,
  type ComplexType,
  contentParticle,
  type ElementDeclaration,
  NO_CHILDREN,
  type Particle,
  type Schema,
} from "../../schema/index.js";
import { attributeValue, childElements } from "../../xml/tree.js";
import { isTrue } from "../../xsd/syntax/node.js";
import type { ClassBinder, OpenClass } from "./classes.js";
import { statedName } from "./customisations.js";
import { chainOf, holdsAllContent, type JavaField, javaTypeText } from "./java-model.js";
import { countChildren, type ParticleBinder, type PropertyParticle, sourcesOf } from "./particles.js";
import { STRING } from "./simple-types.js";

/** Yields each class that xjc fills before it goes on with this one. */
export type Filling = Generator<OpenClass, void>;

type FieldHeader = Pick<JavaField, "kind" | "property" | "source" | "min" | "max"> & Partial<JavaField>;

export class FieldBinder {
  /** The types that a named type derives from. */
  private readonly extended: ReadonlySet<unknown>;

  constructor(
    schema: Schema,
    private readonly classes: ClassBinder,
    private readonly particles: ParticleBinder,
    private readonly particleOf: (type: ComplexType) => Particle | undefined,
  ) {
    this.extended = new Set([...schema.types.values()].map(({ base }) => base));
  }

  *fill(owner: OpenClass): Filling {
    const { classes } = this;
    const type = owner.definition;
    const base = type.base?.kind === "complex" && type.base !== ANY_TYPE ? type.base : undefined;
    const particle = this.particleOf(type);
    const { bindsMixedExtensions } = classes.customisations;
    const isMixed = saysMixed(type) && (!base || type.derivation === "extension");
    const mixedParticle = particle ?? (statesGroup(type) ? NO_CHILDREN : undefined);
    const startsMixed =
      isMixed && (!base || (!saysMixed(base) && (bindsMixedExtensions || mixedParticle !== undefined)));
    // By default, xjc binds the first mixed type of a hierarchy as if it had no base.
    if (base && (bindsMixedExtensions || !startsMixed)) {
      const baseClass = classes.classOf(base, owner);
      yield baseClass;
      owner.base = baseClass;
    }
    // A restriction makes do with the fields of its base.
    if (base && type.derivation === "restriction") return;
    if (startsMixed) yield* this.addMixed(owner, mixedParticle);
    else if (isMixed && bindsMixedExtensions && mixedParticle) yield* this.addMixedExtension(owner);
    else if (type.base?.kind === "simple") {
      const value = classes.simpleTypes.valueOf(type.base, type.source);
      const property = classes.customisations.propertyName(type.source) ?? "Value";
      this.add(owner, { kind: "text", property, source: type.source, min: 1, max: 1, value });
    } else if (inheritedFields(owner).some(holdsAllContent)) owner.droppedParticle = particle;
    else if (particle) yield* this.addChildren(owner, particle);
    this.addAttributes(owner, base);
  }

  private *addMixed(owner: OpenClass, particle: Particle | undefined): Filling {
    const { customisations } = this.classes;
    const { source } = owner.definition;
    const property = customisations.propertyName(source) ?? "Content";
    if (particle || (customisations.bindsMixedExtensions && this.extended.has(owner.definition))) {
      yield* this.addElements(owner, { kind: "mixed", property, source, min: 0, max: Infinity }, [
        particle ?? NO_CHILDREN,
      ]);
    } else this.add(owner, { kind: "text", property, source, min: 0, max: 1, value: STRING });
  }

  private *addMixedExtension(owner: OpenClass): Filling {
    const { definition } = owner;
    const property =
      this.classes.customisations.propertyName(definition.source) ??
      `contentOverrideFor${statedName(definition.source) ?? "null"}`;
    const header = { kind: "mixed-extension", property, source: definition.source, min: 0, max: Infinity } as const;
    yield* this.addElements(owner, header, [contentParticle(definition) ?? NO_CHILDREN]);
  }

  private *addChildren(owner: OpenClass, root: Particle): Filling {
    const inherited = new Set(inheritedFields(owner).map(({ property }) => property));
    // The map of other attributes is no property to xjc, so a child of that name collides only in javac.
    if (inheritedFields(owner).some(({ kind }) => kind === "anyAttribute")) inherited.delete("OtherAttributes");
    const { properties, collisions } = this.particles.divide(root, inherited);
    if (collisions.length > 0) {
      const property = owner.base ? "Rest" : "Content";
      const header = { kind: "catch-all", property, source: undefined, min: 0, max: Infinity } as const;
      yield* this.addElements(owner, { ...header, collisions }, [root]);
    } else for (const part of properties) yield* this.addProperty(owner, part);
  }

  private *addProperty(owner: OpenClass, { property, path, isOptional }: PropertyParticle): Filling {
    const particle = path[path.length - 1];
    const { min, max } = countChildren(particle);
    if (max === 0) return;
    const header = { kind: "elements", property, source: particle.source, min: isOptional ? 0 : min, max } as const;
    yield* this.addElements(owner, header, path);
  }

  private *addElements(owner: OpenClass, header: FieldHeader, path: readonly Particle[]): Filling {
    const { classes } = this;
    const particle = path[path.length - 1];
    const { elements, hasWildcard } = this.particles.termsOf(particle);
    for (const element of elements) {
      const root = classes.rootClassOf(element);
      if (root && classes.isFilledAtOnce(element)) yield root;
      else if (element.scope === "local") classes.contentOf(element);
      else classes.globalElement(element);
    }
    const isReference = header.kind !== "elements" || hasWildcard || this.needsNames(elements, header, particle);
    const named = new Set(elements.flatMap((head) => [head, ...(isReference ? classes.substitutesOf(head) : [])]));
    const members = [...named].map((element) =>
      element.scope === "global" ? classes.globalElement(element) : classes.localElement(element, owner, isReference),
    );
    this.add(owner, { ...header, path, members, hasWildcard, isReference });
  }

  /** Whether the items of a field must carry their element's name, since their class alone would not say enough. */
  private needsNames(elements: readonly ElementDeclaration[], { min, max }: FieldHeader, particle: Particle): boolean {
    const { classes } = this;
    const isAlone = elements.length === 1;
    const types = new Set<string>();
    for (const element of elements) {
      const value = element.scope === "global" ? classes.globalElement(element).value : classes.contentOf(element);
      if (classes.isSubstitutable(element) || (value.isAdapted && !isAlone)) return true;
      if ((value.isIdentity || value.type.kind === "list") && (!isAlone || max > 1)) return true;
      types.add(javaTypeText(value.type));
    }
    if (types.size < elements.length) return true;
    const asked = classes.customisations.propertySetting("generateElementProperty", ...sourcesOf(particle));
    if (asked !== undefined) return isTrue(asked);
    // A null could not tell a nil element from an absent one.
    const isNilOrAbsent = ({ scope, nillable }: ElementDeclaration): boolean =>
      scope === "local" && nillable && min === 0 && max === 1;
    return elements.some((element) => isNilOrAbsent(element) || classes.elementClassOf(element));
  }

  private addAttributes(owner: OpenClass, base: ComplexType | undefined): void {
    const { customisations, simpleTypes } = this.classes;
    const { attributeUses, attributeWildcard } = owner.definition;
    for (const [key, use] of attributeUses) {
      if (base?.attributeUses.get(key) === use) continue;
      const { declaration, source, required, valueConstraint } = use;
      const value = simpleTypes.valueOf(declaration.type, declaration.source);
      const isConstant = customisations.propertySetting("fixedAttributeAsConstantProperty", source, declaration.source);
      if (valueConstraint?.variety === "fixed" && isTrue(isConstant)) continue;
      const stated = customisations.propertyName(source, declaration.source);
      const property = stated ?? customisations.names.propertyName(declaration.name.local);
      this.add(owner, { kind: "attribute", property, source, min: required ? 1 : 0, max: 1, value, use });
    }
    if (attributeWildcard && !inheritedFields(owner).some(({ kind }) => kind === "anyAttribute")) {
      this.add(owner, { kind: "anyAttribute", property: "OtherAttributes", source: undefined, min: 0, max: 1 });
    }
  }

  private add(owner: OpenClass, header: FieldHeader): void {
    const name = this.classes.customisations.names.fieldName(header.property);
    owner.fields.push({ name, owner, path: [], members: [], hasWildcard: false, isReference: false, ...header });
  }
}

function inheritedFields({ base }: OpenClass): JavaField[] {
  return chainOf(base, "base").flatMap(({ fields }) => fields);
}

/** xjc goes by what the definition itself says, and not by the content that it inherits. */
function saysMixed({ source, content }: ComplexType): boolean {
  if (!source) return content.variety === "mixed";
  const wrapper = childElements(source).find(({ local }) => local === "complexContent");
  const stated = (wrapper && attributeValue(wrapper, "mixed")) ?? attributeValue(source, "mixed");
  return content.variety === "mixed" && isTrue(stated?.trim());
}

/** To xjc, a mixed type with an empty `xs:sequence` has a content model, and one without has text alone. */
function statesGroup({ source }: ComplexType): boolean {
  const parts = source ? [source] : [];
  for (const part of parts) {
    if (["sequence", "choice", "all", "group"].includes(part.local)) return true;
    if (["complexType", "complexContent", "extension", "restriction"].includes(part.local))
      parts.push(...childElements(part));
  }
  return false;
}
