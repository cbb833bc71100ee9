// Writes the TypeScript type of one value: of an element, of a property or of a root.
import { builtin, builtinNames, isHeldAsText, nativeKind, type SimpleType } from "../datatypes/index.js";
import {
  heldTypeOf,
  listText,
  literalText,
  type ModelGraph,
  type ModelProperty,
  type ModelType,
  type ObjectType,
  type TaggedElement,
  textTypeOf,
  typeText,
  type ValueType,
} from "../model/index.js";
import { type ElementDeclaration, subtypesOf, type TypeDefinition, xsiTypesFor } from "../schema/index.js";
import { append, memoized } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { type UnionMember, unionMembersOf } from "./alternatives.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { commentText, indented, unionText } from "./typescript-text.js";

/**
 * A module declares its types three times: as `parse` gives them, as `serialize` takes them, and as a lenient
 * `safeParse` gives them. The last two stand in namespaces, so all three use the same names.
 */
export type TypeVariant = "parsed" | "input" | "lenient";

export class ItemTypes {
  /** The types `T` whose union `T_any` has been referred to, and so must be declared. */
  readonly polymorphic = new Set<ObjectType>();

  constructor(
    private readonly model: ModelGraph,
    private readonly bindings: AppliedBindings,
    readonly variant: TypeVariant,
  ) {}

  plain(type: ValueType): string {
    return typeText(type, this.bindings.nameOf);
  }

  /** The type of a text. Input may be a number where the type is a decimal, and a lenient value may be its bad text. */
  private ofText(type: ValueType, definition: SimpleType): string {
    const plain = this.plain(type);
    if (this.variant === "lenient") return plain === "string" ? plain : `${plain} | string`;
    return this.variant === "input" ? [plain, ...this.numbersFor(definition)].join(" | ") : plain;
  }

  /** The types of the numbers that can stand for the integers and decimals in a simple type. */
  private readonly numbersFor = memoized((definition: SimpleType): string[] => {
    const { itemType, memberTypes, primitive, facets } = definition;
    if (isHeldAsText(definition)) return [];
    if (itemType) {
      const isWider = this.numbersFor(itemType).length > 0;
      return isWider ? [listText(this.ofText(this.model.valueTypeOf(itemType), itemType))] : [];
    }
    if (memberTypes.length > 0) return [...new Set(memberTypes.flatMap(this.numbersFor))];
    if (primitive !== "decimal" || nativeKind(definition) === "number") return [];
    const listed = facets.enumeration && [...facets.enumeration.values()].map(({ value }) => Number(value.text) || 0);
    return listed?.filter((number) => Math.abs(number) <= Number.MAX_SAFE_INTEGER).map(String) ?? ["number"];
  });

  /** A lenient reading leaves a value as it is where its adapter cannot take it. */
  private adapted(adapter: number, isText: boolean): string {
    const type = `runtime.Adapted<typeof adapter${adapter}>`;
    return this.variant !== "lenient" ? type : isText ? `${type} | string` : "unknown";
  }

  /**
   * The type of a property's whole value: for a list, the type of the list.
   * @param hidden the wrappers that are being looked through, in case one holds itself
   */
  ofProperty(property: ModelProperty, hidden: ReadonlySet<ModelProperty> = new Set()): string {
    const adapter = this.bindings.adapterOfProperty(property);
    const text = textTypeOf(property);
    if (adapter !== undefined) return this.adapted(adapter, text !== undefined);
    const inner = this.bindings.unwrapped(property);
    if (inner) return hidden.has(inner) ? "never" : this.ofProperty(inner, new Set([...hidden, inner]));
    const { kind, type, members, wildcards, max } = property;
    if (kind === "anyAttribute") return "runtime.AnyAttribute[]";
    if (type) {
      const item = kind === "element" ? this.ofElement(members[0]) : text ? this.ofText(type, text) : this.plain(type);
      return max > 1 ? listText(item) : item;
    }
    const items = [...(kind === "mixed" ? ["string"] : []), ...members.map((member) => this.tagged(member))];
    if (wildcards.some(({ processContents }) => processContents !== "skip")) items.push("Root");
    if (wildcards.length > 0 || (kind === "mixed" && this.variant === "lenient")) items.push(this.undeclared());
    const union = unionText(items);
    if (!union.includes("\n")) return max > 1 ? listText(union.trim()) : union.trim();
    return `(${indented(union)}\n  )${max > 1 ? "[]" : ""}`;
  }

  /** The `{ name, value }` type of an element. `extra` is as for `ofElement`. */
  tagged(member: TaggedElement, extra = ""): string {
    return `{ name: ${literalText(member.tag)}; value: ${this.ofElement(member, extra)} }`;
  }

  /** The `{ name: "*", xmlName, value }` type of an element that has no declaration. */
  undeclared(): string {
    return `runtime.AnyElement<${this.withSubtypes(this.model.anyType)}>`;
  }

  /** The members of `T_any`: each type that an element of type T can have, told apart by `$type`. */
  variants(type: ObjectType): string[] {
    const { nameOf } = this.bindings;
    const variant = (each: ObjectType): string =>
      `(${nameOf(each)} & { $type${each === type ? "?" : ""}: ${literalText(nameOf(each))} })`;
    const objects = [
      ...(type.definition.abstract && this.variant !== "lenient" ? [] : [type]),
      ...this.objectTypes(subtypesOf(this.model.schema, type.definition)),
    ].map(variant);
    return type === this.model.anyType ? [...objects, ...this.simpleVariants()] : objects;
  }

  /** The members of `AnyType_any` for simple types. Types that are held alike share a member. */
  private simpleVariants(): string[] {
    const { model, bindings } = this;
    const variants = new Map<string, string[]>();
    const { xsdVersion = "1.0" } = model.schema;
    for (const name of builtinNames(xsdVersion)) {
      append(variants, this.plain(model.valueTypeOf(builtin(name, xsdVersion))), `xs:${name}`);
    }
    for (const type of model.types) {
      if (type.kind === "simple" && type.xmlName) append(variants, bindings.nameOf(type), bindings.nameOf(type));
    }
    const bad = this.variant === "lenient" ? " | string" : "";
    return [...variants].map(
      ([value, keys]) => `{ $type: ${keys.map(literalText).join(" | ")}; value: ${value}${bad} }`,
    );
  }

  /** @param extra a type to intersect with, such as ` & runtime.Meta`, if the value is an object */
  ofElement(element: TaggedElement, extra = ""): string {
    const { declaration, type } = element;
    const adapter = this.bindings.adapterOfType(heldTypeOf(declaration));
    const object = type.kind === "reference" && type.type.kind === "complex" ? type.type : undefined;
    const nil = declaration.nillable ? " | null" : "";
    if (adapter !== undefined) return this.adapted(adapter, !object) + nil;
    if (!object) return this.ofText(type, declaration.type as SimpleType) + nil;
    const members = unionMembersOf(this.model, this.bindings, element);
    const name = members ? this.ofAlternatives(members, object) : this.withSubtypesFor(object, declaration);
    const whole = members && extra ? `(${name})${extra}` : name + extra;
    return `${whole}${nil}${nil && (members || this.mayHaveAttributes(object)) ? ` | runtime.Nil<${name}>` : ""}`;
  }

  /** `serialize` can work `$alternative` out. A lenient reading has the declared type where a test selects xs:error. */
  private ofAlternatives(members: readonly UnionMember[], declared: ObjectType): string {
    const { model, variant } = this;
    const optional = variant === "parsed" ? "" : "?";
    const texts = members.map(({ key, definition, discriminant }) => {
      const fields = [`$alternative${optional}: ${literalText(key)}`];
      if (discriminant && variant !== "lenient") {
        const { name, required, values } = discriminant;
        fields.push(`${name}${required ? "" : "?"}: ${values.map(literalText).join(" | ")}`);
      }
      if (definition.kind === "simple") {
        return `{ ${fields[0]}; value: ${this.ofText(model.valueTypeOf(definition), definition)} }`;
      }
      return `(${this.withSubtypes(model.typeOf(definition) as ObjectType)} & { ${fields.join("; ")} })`;
    });
    if (variant === "lenient") texts.push(`(${this.withSubtypes(declared)} & { $alternative?: undefined })`);
    return [...new Set(texts)].join(" | ") || "never";
  }

  /** The value of an element of any name that has this type. */
  ofPiece(type: ModelType): string {
    return type.kind === "simple" ? this.ofText({ kind: "reference", type }, type.definition) : this.withSubtypes(type);
  }

  /** `T_any` heeds the `block` of the type. The `block` of an element can rule out more, which narrows `$type`. */
  private withSubtypesFor(type: ObjectType, declaration: ElementDeclaration): string {
    const { model, bindings } = this;
    const union = this.withSubtypes(type);
    if (declaration.block.size === 0) return union;
    const allowed = xsiTypesFor(model.schema, declaration);
    if (allowed.length === subtypesOf(model.schema, type.definition).length) return union;
    const keys = allowed.map((each) => {
      const named = model.typeOf(each);
      return named ? bindings.nameOf(named) : `xs:${each.name.local}`;
    });
    return `(${union} & { $type?: ${[bindings.nameOf(type), ...keys.sort(compareText)].map(literalText).join(" | ")} })`;
  }

  /** `T_any` for a type that others derive from. If the type blocks them all, `T_any` still refuses their `$type`. */
  private withSubtypes(type: ObjectType): string {
    const name = this.bindings.nameOf(type);
    if (type !== this.model.anyType && subtypesOf(this.model.schema, type.definition, new Set()).length === 0)
      return name;
    this.polymorphic.add(type);
    return `${name}_any`;
  }

  private readonly mayHaveAttributes = memoized(({ definition }: ObjectType): boolean => {
    const has = (type: TypeDefinition): boolean =>
      type.kind === "complex" && (type.attributeUses.size > 0 || !!type.attributeWildcard);
    return [definition, ...subtypesOf(this.model.schema, definition)].some(has);
  });

  /**
   * The complex types among `definitions`: the least derived first, and then by the names of their bases and their own.
   * So moving a definition in the schema changes nothing in the module.
   */
  private objectTypes(definitions: readonly TypeDefinition[]): ObjectType[] {
    const types = definitions.map((each) => this.model.typeOf(each));
    return types
      .filter((type): type is ObjectType => type?.kind === "complex")
      .map((type) => ({ type, names: lineageOf(type) }))
      .sort((a, b) => a.names.length - b.names.length || compareText(a.names.join(" "), b.names.join(" ")))
      .map(({ type }) => type);
  }
}

/** The names of a type's complex bases, from the top down, and then its own. */
function lineageOf(type: ObjectType): string[] {
  const names: string[] = [];
  for (let at: ObjectType["base"] = type; at?.kind === "complex"; at = at.base) names.push(at.name);
  return names.reverse();
}

/** Lines for a property's doc comment that give its default or fixed value. */
export function valueNotesOf({ use, kind, members }: ModelProperty): string[] {
  const constraint =
    use?.valueConstraint ?? (kind === "element" ? members.at(0)?.declaration.valueConstraint : undefined);
  if (!constraint) return [];
  const text = commentText(literalText(constraint.lexical));
  return [constraint.variety === "fixed" ? `Fixed at ${text}.` : `${use ? "Absent" : "Empty"} means ${text}.`];
}
