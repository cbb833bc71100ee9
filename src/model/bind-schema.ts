// Builds the object model of a schema.
import { ANY_TYPE, type ComplexType, type Schema, type TypeDefinition } from "../schema/index.js";
import { memoized } from "../support/memo.js";
import type { Mutable } from "../support/mutable.js";
import { compareText } from "../support/order.js";
import type { AliasType, ModelGraph, ModelType, ObjectType, ValueType } from "./model.js";
import { fillComplexType, type PropertyContext } from "./properties.js";
import { tagElements } from "./tagged-elements.js";
import { nameTypes } from "./type-names.js";
import { cureOf, decisionFinder } from "./untyped-lists.js";
import { referenceOrValueType, valueTypeFor } from "./value-types.js";

export interface ModelOptions {
  /** Give each member of a repeated choice a list of its own, wherever `relaxChoice` would, and where only xjc objects. */
  readonly relax?: boolean;
}

/** Names every type first, so that a property can refer to any type. Then fills in each type, bases first. */
export function bindSchema(schema: Schema, { relax = false }: ModelOptions = {}): ModelGraph {
  // A group that `relax-choice` leaves only for xjc's sake can still be relaxed in these types.
  const findDecision = decisionFinder(schema, { ignoresXjc: relax });
  const namespace = mainNamespace(schema);
  const { names, nested } = nameTypes(schema, namespace);
  const anyType = emptyType(ANY_TYPE, "AnyType");
  const byDefinition = new Map<TypeDefinition, Mutable<ObjectType> | Mutable<AliasType>>([[ANY_TYPE, anyType]]);
  const typeOf = (definition: TypeDefinition): ModelType | undefined => byDefinition.get(definition);
  for (const [definition, name] of names) {
    const type = definition.kind === "complex" ? emptyType(definition, name) : emptyAlias(definition, name);
    let { base } = definition;
    while (base && !base.name) base = base.base;
    type.base = base && base !== ANY_TYPE ? typeOf(base) : undefined;
    byDefinition.set(definition, type);
  }

  const valueTypeOf = memoized((definition: TypeDefinition): ValueType => {
    if (definition.kind === "simple") return referenceOrValueType(definition, typeOf);
    return { kind: "reference", type: typeOf(definition) ?? anyType };
  });

  const globals = [...schema.elements.values()].filter(({ abstract }) => !abstract);
  const roots = tagElements({ namespace, valueTypeOf }, globals);
  const types: ModelType[] = [...byDefinition.values()].filter((type) => type !== anyType);
  const context: PropertyContext = {
    isXsd11: schema.xsdVersion === "1.1",
    namespace,
    valueTypeOf,
    rootsByTag: new Map(roots.map((root) => [root.tag, root])),
    requests: new Map(),
    replacementOf(type, particle) {
      const decision = relax && particle.max > 1 ? findDecision(type, particle) : undefined;
      return decision?.outcome === "relaxed" ? decision.replacement : undefined;
    },
    addGroup({ name, definition }, property) {
      const type: Mutable<ObjectType> = { kind: "group", name: nested(name, property), definition, properties: [] };
      types.push(type);
      return type;
    },
  };
  for (const type of byDefinition.values()) {
    if (type.kind === "simple") type.value = valueTypeFor(type.definition, typeOf);
    else fillComplexType(context, type);
  }
  types.sort((a, b) => compareText(a.name, b.name));
  return { schema, namespace, types, roots, anyType, typeOf, valueTypeOf, cureOf: (p) => cureOf(p, findDecision) };
}

/** The namespace of the first document that has elements or types. A document that only imports others is skipped. */
function mainNamespace({ documents, elements, types }: Schema): string {
  const used = new Set([...elements.values(), ...types.values()].map(({ name }) => name?.namespace));
  return documents.find(({ targetNamespace }) => used.has(targetNamespace))?.targetNamespace ?? [...used][0] ?? "";
}

function emptyType(definition: ComplexType, name: string): Mutable<ObjectType> {
  const { name: xmlName, documentation } = definition;
  return { kind: "complex", name, xmlName, documentation, definition, properties: [] };
}

function emptyAlias(definition: AliasType["definition"], name: string): Mutable<AliasType> {
  const { name: xmlName, documentation } = definition;
  return { kind: "simple", name, xmlName, documentation, definition, value: { kind: "union", members: [] } };
}
