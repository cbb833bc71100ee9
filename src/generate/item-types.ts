// The TypeScript types of values: of an element, of a property, of a root.
import { BUILTIN_NAMES, builtin } from "../datatypes/index.js";
import {
  listText,
  literalText,
  type Member,
  type Model,
  type ModelType,
  type ObjectType,
  type Property,
  typeText,
  type ValueType,
} from "../model/index.js";
import { commentText, indented, unionText } from "./code.js";
import type { Customs } from "./customs.js";
import type { Subtypes } from "./subtypes.js";

export class ItemTypes {
  /** The types whose union with their subtypes has been referred to. */
  readonly polymorphic = new Set<ObjectType>();
  private readonly attributed = new Map<ModelType, boolean>();

  constructor(
    private readonly model: Model,
    private readonly customs: Customs,
    private readonly subtypes: Subtypes,
  ) {}

  plain(type: ValueType): string {
    return typeText(type, this.customs.nameOf);
  }

  /** The whole value of a property, which for a list is the list. */
  ofProperty(property: Property, hidden: ReadonlySet<Property> = new Set()): string {
    const adapter = this.customs.adapterOfProperty(property);
    if (adapter !== undefined) return adapted(adapter);
    const inner = this.customs.unwrapped(property);
    if (inner) return hidden.has(inner) ? "never" : this.ofProperty(inner, new Set([...hidden, inner]));
    const { kind, type, members, wildcards, max } = property;
    if (kind === "anyAttribute") return "runtime.AnyAttribute[]";
    if (type) {
      const item = kind === "element" ? this.ofElement(members[0]) : this.plain(type);
      return max > 1 ? listText(item) : item;
    }
    const items = [...(kind === "mixed" ? ["string"] : []), ...members.map((member) => this.tagged(member))];
    if (wildcards.some(({ processContents }) => processContents !== "skip")) items.push("Root");
    if (wildcards.length > 0) items.push(`runtime.AnyElement<${this.withSubtypes(this.model.anyType)}>`);
    const union = unionText(items);
    if (!union.includes("\n")) return max > 1 ? listText(union.trim()) : union.trim();
    return `(${indented(union)}\n  )${max > 1 ? "[]" : ""}`;
  }

  tagged(member: Member, extra = ""): string {
    return `{ name: ${literalText(member.tag)}; value: ${this.ofElement(member, extra)} }`;
  }

  /** The members of `T_any`: each type that an element of type T can have, told apart by `$type`. */
  variants(type: ObjectType): string[] {
    const { nameOf } = this.customs;
    const variant = (each: ObjectType): string =>
      `(${nameOf(each)} & { $type${each === type ? "?" : ""}: ${literalText(nameOf(each))} })`;
    const objects = [...(type.definition.abstract ? [] : [type]), ...this.subtypes.of(type)].map(variant);
    return type === this.model.anyType ? [...objects, ...this.simpleVariants()] : objects;
  }

  private simpleVariants(): string[] {
    const { model, customs } = this;
    const variants = new Map<string, string[]>();
    const add = (value: string, key: string): void => {
      if (!variants.get(value)?.push(key)) variants.set(value, [key]);
    };
    for (const name of BUILTIN_NAMES) add(this.plain(model.valueTypeOf(builtin(name))), `xs:${name}`);
    for (const type of model.types) {
      if (type.kind === "simple" && type.xmlName) add(customs.nameOf(type), customs.nameOf(type));
    }
    return [...variants].map(([value, keys]) => `{ $type: ${keys.map(literalText).join(" | ")}; value: ${value} }`);
  }

  /** @param extra what an object has besides its properties */
  private ofElement({ declaration, type }: Member, extra = ""): string {
    const adapter = this.customs.adapterOfType(declaration.type);
    const object = type.kind === "reference" && type.type.kind === "complex" ? type.type : undefined;
    const nil = declaration.nillable ? " | null" : "";
    if (adapter !== undefined) return adapted(adapter) + nil;
    if (!object) return this.plain(type) + nil;
    const name = this.withSubtypes(object);
    return `${name}${extra}${nil}${nil && this.mayHaveAttributes(object) ? ` | runtime.Nil<${name}>` : ""}`;
  }

  private withSubtypes(type: ObjectType): string {
    const name = this.customs.nameOf(type);
    if (type !== this.model.anyType && !this.subtypes.has(type)) return name;
    this.polymorphic.add(type);
    return `${name}_any`;
  }

  private mayHaveAttributes(type: ObjectType): boolean {
    const has = ({ definition }: ObjectType): boolean =>
      definition.attributeUses.size > 0 || !!definition.attributeWildcard;
    const result = this.attributed.get(type) ?? (has(type) || this.subtypes.of(type).some(has));
    this.attributed.set(type, result);
    return result;
  }
}

function adapted(adapter: number): string {
  return `runtime.Adapted<typeof adapter${adapter}>`;
}

/** What a reader of the property should know that its type does not say. */
export function tagsOf({ use, kind, members }: Property): string[] {
  const constraint =
    use?.valueConstraint ?? (kind === "element" ? members.at(0)?.declaration.valueConstraint : undefined);
  if (!constraint) return [];
  const text = commentText(literalText(constraint.lexical));
  return [constraint.variety === "fixed" ? `Fixed at ${text}.` : `${use ? "Absent" : "Empty"} means ${text}.`];
}
