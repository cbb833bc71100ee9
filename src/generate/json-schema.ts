// Writes the JSON Schema of a model's JSON form. It is of draft 7, which the most tools read. Each generated type is a
// definition of the same name. The schema gives the shape; what only XML Schema can say, `fromJSON` checks.
import { builtin, builtinNames, type SimpleType } from "../datatypes/index.js";
import {
  heldTypeOf,
  type ModelGraph,
  type ModelProperty,
  type ObjectType,
  type TaggedElement,
  textTypeOf,
} from "../model/index.js";
import { subtypesOf, type TypeDefinition } from "../schema/index.js";
import { memoized } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { type UnionMember, unionMembersOf } from "./alternatives.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { type BranchFields, fieldsAndChoices, propertiesIn } from "./choices.js";
import { type Case, JsonDefinitions } from "./json-definitions.js";
import {
  anyOf,
  conditional,
  described,
  hasTag,
  type JsonSchema,
  objectOf,
  QNAME_FIELDS,
  valueSchema,
} from "./json-values.js";

/** The `$` fields of any object. They carry what XML needs, and are not described further. */
const META_NAMES = "type|nil|schemaLocation|noNamespaceSchemaLocation|text|namespaces|meta|doctype";
const META_FIELDS = {
  "1.0": { [`^\\$(${META_NAMES})$`]: true },
  "1.1": { [`^\\$(${META_NAMES}|alternative|order|xmlVersion)$`]: true },
};

export function jsonSchemaOf(model: ModelGraph, bindings: AppliedBindings): Record<string, unknown> {
  return new JsonSchemaWriter(model, bindings).write();
}

class JsonSchemaWriter {
  private readonly definitions = new JsonDefinitions();
  /** The types whose objects can be nil, and so lack their content. */
  private readonly nillable = new Set<TypeDefinition>();

  constructor(
    private readonly model: ModelGraph,
    private readonly bindings: AppliedBindings,
  ) {
    const properties = model.types.flatMap((type) => (type.kind === "simple" ? [] : type.properties));
    const members = [...model.roots, ...properties.flatMap((property) => property.members)];
    const nillable = members.filter(({ declaration }) => declaration.nillable);
    const selected = nillable.flatMap(({ alternatives = [] }) => alternatives.map(({ definition }) => definition));
    for (const type of new Set([...nillable.map(({ declaration }) => declaration.type), ...selected])) {
      for (const each of [type, ...subtypesOf(model.schema, type)]) this.nillable.add(each);
    }
  }

  write(): Record<string, unknown> {
    const root = this.model.roots.length > 0 ? this.root() : this.undeclared();
    return {
      $schema: "http://json-schema.org/draft-07/schema#",
      allOf: [root],
      definitions: this.definitions.writeAll(),
    };
  }

  private root(): JsonSchema {
    return this.definitions.refer("Root", () => this.tagged(this.model.roots));
  }

  private undeclared(): JsonSchema {
    return this.definitions.refer("AnyElement", () => {
      const xmlName = objectOf(QNAME_FIELDS, ["namespace", "local"]);
      return this.withMeta({ name: { const: "*" }, xmlName, value: this.withSubtypes(this.model.anyType) }, [
        "name",
        "xmlName",
        "value",
      ]);
    });
  }

  /** A `{ name, value }` for any of these elements. */
  private tagged(members: readonly TaggedElement[]): JsonSchema {
    if (members.length === 0) return false;
    const cases = members.map((member): Case => [member.tag, { properties: { value: this.element(member) } }]);
    return {
      ...this.withMeta({ name: { enum: cases.map(([tag]) => tag) }, value: true }, ["name", "value"]),
      ...this.definitions.byTag("name", cases),
    };
  }

  private element(element: TaggedElement): JsonSchema {
    const { nillable } = element.declaration;
    const type = heldTypeOf(element.declaration);
    const members = unionMembersOf(this.model, this.bindings, element);
    let schema = type.kind === "simple" ? this.simple(type) : this.asObject(type);
    if (members)
      schema = { type: "object", ...conditional({ required: ["$type"] }, schema, this.alternatives(members)) };
    return nillable ? anyOf([{ type: "null" }, schema]) : schema;
  }

  /** The object for an element of this type. A simple type has its text in `value`. */
  private asObject(type: TypeDefinition, isNillable = this.nillable.has(type)): JsonSchema {
    if (type.kind === "simple") return this.withMeta({ value: this.simple(type) }, isNillable ? [] : ["value"]);
    return this.withSubtypes((this.model.typeOf(type) ?? this.model.anyType) as ObjectType);
  }

  /** Goes by `$alternative`, or without it by the attributes. Only where those do not tell is each type tried. */
  private alternatives(members: readonly UnionMember[]): JsonSchema {
    if (members.length === 0) return false;
    const cases = [...new Map(members.map(({ key, definition }) => [key, this.asObject(definition)]))];
    const named = {
      properties: { $alternative: { enum: cases.map(([key]) => key) } },
      ...this.definitions.byTag("$alternative", cases),
    };
    const firstUntold = members.findIndex(({ discriminant }) => !discriminant?.required);
    const told = firstUntold < 0 ? members : members.slice(0, firstUntold);
    let unnamed = anyOf(members.slice(told.length).map(({ definition }) => this.asObject(definition)));
    for (const { discriminant, definition } of told.toReversed()) {
      const { name, values } = discriminant as NonNullable<typeof discriminant>;
      unnamed = conditional({ required: [name], ...hasTag(name, values) }, this.asObject(definition), unnamed);
    }
    return conditional({ required: ["$alternative"] }, named, unnamed);
  }

  private withMeta(properties: Record<string, JsonSchema>, required: readonly string[]): Record<string, unknown> {
    return { ...objectOf(properties, required), patternProperties: META_FIELDS[this.model.schema.xsdVersion ?? "1.0"] };
  }

  private readonly simple = memoized((definition: SimpleType): JsonSchema => {
    const named = this.model.typeOf(definition);
    if (named?.kind !== "simple") return valueSchema(definition, this.model.valueTypeOf(definition), this.simple);
    return this.definitions.refer(this.bindings.nameOf(named), () =>
      described(valueSchema(definition, named.value, this.simple), named),
    );
  });

  private readonly withSubtypes = memoized((type: ObjectType): JsonSchema => {
    const { model, bindings } = this;
    const isAnyType = type === model.anyType;
    const subtypes = subtypesOf(model.schema, type.definition).flatMap((each) => model.typeOf(each) ?? []);
    if (subtypes.length === 0 && !isAnyType) return this.object(type);
    return this.definitions.refer(`${bindings.nameOf(type)}_any`, () => {
      const simpleCase = (key: string, definition: SimpleType): Case => [
        key,
        this.asObject(definition, this.nillable.has(type.definition)),
      ];
      const cases = [type, ...subtypes].map((each): Case => {
        const key = bindings.nameOf(each);
        return each.kind === "simple" ? simpleCase(key, each.definition) : [key, this.object(each)];
      });
      const { xsdVersion = "1.0" } = model.schema;
      if (isAnyType)
        cases.push(...builtinNames(xsdVersion).map((name) => simpleCase(`xs:${name}`, builtin(name, xsdVersion))));
      cases.sort(([a], [b]) => compareText(a, b));
      const typed = {
        properties: { $type: { enum: cases.map(([key]) => key) } },
        ...this.definitions.byTag("$type", cases),
      };
      return {
        type: "object",
        ...conditional({ required: ["$type"] }, typed, !type.definition.abstract && this.object(type)),
      };
    });
  });

  private object(type: ObjectType): JsonSchema {
    const { nameOf } = this.bindings;
    return this.definitions.refer(nameOf(type), () => {
      const properties = type.properties.map((each) => [nameOf(each), described(this.property(each), each)]);
      const schema = described(this.withMeta(Object.fromEntries(properties), []), type) as object;
      const content = this.presence(fieldsAndChoices(type, "input"));
      if (!this.nillable.has(type.definition)) return { ...schema, ...content };
      return { ...schema, if: { required: ["$nil"], properties: { $nil: { const: true } } }, else: content };
    });
  }

  /** Which properties must be there, and which must not. A property counts as absent where it is an empty list. */
  private presence({ fields, choices }: BranchFields): Record<string, unknown> {
    const { nameOf } = this.bindings;
    const required = fields.filter(([, isRequired]) => isRequired).map(([property]) => nameOf(property));
    const allOf = choices.map((branches) => {
      const all = propertiesIn(branches);
      return anyOf(
        branches.map((branch) => {
          const own = new Set(propertiesIn([branch]));
          const absent = all
            .filter((each) => !own.has(each))
            .map((each) => [nameOf(each), each.max > 1 && { const: [] }]);
          return { ...this.presence(branch), properties: Object.fromEntries(absent) };
        }),
      );
    });
    return { ...(required.length > 0 && { required }), ...(allOf.length > 0 && { allOf }) };
  }

  /** @param hidden the wrappers that are being looked through, in case one holds itself */
  private property(property: ModelProperty, hidden: ReadonlySet<ModelProperty> = new Set()): JsonSchema {
    const inner = this.bindings.unwrapped(property);
    if (inner) return !hidden.has(inner) && this.property(inner, new Set([...hidden, inner]));
    const { kind, min, max } = property;
    if (kind === "anyAttribute") {
      const fields = { ...QNAME_FIELDS, value: { type: "string" } };
      return {
        type: "array",
        items: this.definitions.refer("AnyAttribute", () => objectOf(fields, ["namespace", "local", "value"])),
      };
    }
    const items = this.item(property);
    if (max <= 1) return items;
    const isCounted = kind === "element";
    return {
      type: "array",
      items,
      ...(isCounted && min > 0 && { minItems: min }),
      ...(isCounted && max < Infinity && { maxItems: max }),
    };
  }

  private item(property: ModelProperty): JsonSchema {
    const { kind, type, members, wildcards } = property;
    const text = textTypeOf(property);
    if (text) return this.simple(text);
    if (type?.kind === "reference" && type.type.kind === "group") return this.object(type.type);
    if (type) return this.element(members[0]);
    // Each item is checked against one schema only. With `anyOf`, a fault deep down would take exponential time.
    let element = this.tagged(members);
    if (wildcards.length > 0) {
      const takesRoots = wildcards.some(({ processContents }) => processContents !== "skip");
      const other = takesRoots ? conditional(hasTag("name", ["*"]), this.undeclared(), this.root()) : this.undeclared();
      const tags = members.map(({ tag }) => tag);
      element = {
        type: "object",
        ...(tags.length > 0 ? conditional(hasTag("name", tags), element, other) : { allOf: [other] }),
      };
    }
    return kind === "mixed" ? anyOf([{ type: "string" }, element]) : element;
  }
}
