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
import { memoized, remember } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { type UnionMember, unionMembersOf } from "./alternatives.js";
import type { AppliedBindings } from "./apply-bindings.js";
import { type BranchFields, fieldsAndChoices, propertiesIn } from "./choices.js";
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

/** A longer list of cases is split into definitions. Ajv makes one function of each, and a huge one overflows the stack. */
const MOST_CASES = 24;

type Case = readonly [tag: string, schema: JsonSchema];

export function jsonSchemaOf(model: ModelGraph, bindings: AppliedBindings): Record<string, unknown> {
  return new JsonSchemaWriter(model, bindings).write();
}

class JsonSchemaWriter {
  /** The definitions that have been referred to. Each is written in its turn, so that nothing recurses on types. */
  private readonly wanted = new Map<string, () => JsonSchema>();
  /** The names of the definitions that hold a part of a long list of cases, by their JSON. Equal parts are shared. */
  private readonly parts = new Map<string, string>();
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
    const definitions: [string, JsonSchema][] = [];
    for (const [name, write] of this.wanted) definitions.push([name, write()]);
    definitions.sort(([a], [b]) => compareText(a, b));
    return {
      $schema: "http://json-schema.org/draft-07/schema#",
      allOf: [root],
      definitions: Object.fromEntries(definitions),
    };
  }

  private refer(name: string, write: () => JsonSchema): JsonSchema {
    remember(this.wanted, name, () => write);
    return { $ref: `#/definitions/${encodeURIComponent(name)}` };
  }

  private root(): JsonSchema {
    return this.refer("Root", () => this.tagged(this.model.roots));
  }

  private undeclared(): JsonSchema {
    return this.refer("AnyElement", () => {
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
      ...this.byTag("name", cases),
    };
  }

  /** Applies the case whose tag is the value of a field. */
  private byTag(field: string, cases: readonly Case[]): Record<string, unknown> {
    if (cases.length <= MOST_CASES)
      return { allOf: cases.map(([tag, schema]) => conditional(hasTag(field, [tag]), schema)) };
    const halves = [cases.slice(0, cases.length >> 1), cases.slice(cases.length >> 1)];
    const [first, second] = halves.map((half) => {
      const schema = { type: "object", ...this.byTag(field, half) };
      return this.refer(
        remember(this.parts, JSON.stringify(schema), () => `cases-${this.parts.size + 1}`),
        () => schema,
      );
    });
    return conditional(
      hasTag(
        field,
        halves[0].map(([tag]) => tag),
      ),
      first,
      second,
    );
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
      ...this.byTag("$alternative", cases),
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
    return this.refer(this.bindings.nameOf(named), () =>
      described(valueSchema(definition, named.value, this.simple), named),
    );
  });

  private readonly withSubtypes = memoized((type: ObjectType): JsonSchema => {
    const { model, bindings } = this;
    const isAnyType = type === model.anyType;
    const subtypes = subtypesOf(model.schema, type.definition).flatMap((each) => model.typeOf(each) ?? []);
    if (subtypes.length === 0 && !isAnyType) return this.object(type);
    return this.refer(`${bindings.nameOf(type)}_any`, () => {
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
      const typed = { properties: { $type: { enum: cases.map(([key]) => key) } }, ...this.byTag("$type", cases) };
      return {
        type: "object",
        ...conditional({ required: ["$type"] }, typed, !type.definition.abstract && this.object(type)),
      };
    });
  });

  private object(type: ObjectType): JsonSchema {
    const { nameOf } = this.bindings;
    return this.refer(nameOf(type), () => {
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
        items: this.refer("AnyAttribute", () => objectOf(fields, ["namespace", "local", "value"])),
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
