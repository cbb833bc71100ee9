import { ANY_TYPE, type ComplexType, type Schema, type TypeDefinition } from "../schema/index.js";
import { compareText } from "../support/order.js";
import { cureOf, decisionsFor } from "./cures.js";
import { membersOf } from "./members.js";
import type { AliasType, Draft, Model, ModelType, ObjectType, ValueType } from "./model.js";
import { fillComplexType, type PropertyContext } from "./properties.js";
import { nameTypes } from "./type-names.js";
import { referTo, spellOut } from "./value-types.js";

export interface ModelOptions {
  /** Give each member of a repeated choice a list of its own, wherever `relaxChoice` would. */
  readonly relax?: boolean;
}

export function bindSchema(schema: Schema, { relax = false }: ModelOptions = {}): Model {
  const decisionOn = decisionsFor(schema);
  const namespace = mainNamespace(schema);
  const { names, nested } = nameTypes(schema, namespace);
  const anyType = emptyType(ANY_TYPE, "AnyType");
  const byDefinition = new Map<TypeDefinition, Draft<ObjectType> | Draft<AliasType>>([[ANY_TYPE, anyType]]);
  const typeOf = (definition: TypeDefinition): ModelType | undefined => byDefinition.get(definition);
  for (const [definition, name] of names) {
    const type = definition.kind === "complex" ? emptyType(definition, name) : emptyAlias(definition, name);
    let { base } = definition;
    while (base && !base.name) base = base.base;
    type.base = base && base !== ANY_TYPE ? typeOf(base) : undefined;
    byDefinition.set(definition, type);
  }

  const valueTypes = new Map<TypeDefinition, ValueType>();
  function valueTypeOf(definition: TypeDefinition): ValueType {
    const type: ValueType =
      valueTypes.get(definition) ??
      (definition.kind === "simple"
        ? referTo(definition, typeOf)
        : { kind: "reference", type: typeOf(definition) ?? anyType });
    valueTypes.set(definition, type);
    return type;
  }

  const globals = [...schema.elements.values()].filter(({ abstract }) => !abstract);
  const roots = membersOf({ namespace, valueTypeOf }, globals);
  const types: ModelType[] = [...byDefinition.values()].slice(1);
  const context: PropertyContext = {
    namespace,
    valueTypeOf,
    rootsByTag: new Map(roots.map((root) => [root.tag, root])),
    claims: new Map(),
    replacementOf(type, particle) {
      const decision = relax && particle.max > 1 ? decisionOn(type, particle) : undefined;
      return decision?.outcome === "relaxed" ? decision.replacement : undefined;
    },
    addGroup({ name, definition }, property) {
      const type: Draft<ObjectType> = { kind: "group", name: nested(name, property), definition, properties: [] };
      types.push(type);
      return type;
    },
  };
  for (const type of byDefinition.values()) {
    if (type.kind === "simple") type.value = spellOut(type.definition, typeOf);
    else fillComplexType(context, type);
  }
  types.sort((a, b) => compareText(a.name, b.name));
  return {
    schema,
    namespace,
    types,
    roots,
    anyType,
    typeOf,
    valueTypeOf,
    cureOf: (property) => cureOf(property, decisionOn),
  };
}

/** A first document that only imports others has no say. */
function mainNamespace({ documents, elements, types }: Schema): string {
  const used = new Set([...elements.values(), ...types.values()].map(({ name }) => name?.namespace));
  return documents.find(({ targetNamespace }) => used.has(targetNamespace))?.targetNamespace ?? [...used][0] ?? "";
}

function emptyType(definition: ComplexType, name: string): Draft<ObjectType> {
  const { name: xmlName, documentation } = definition;
  return { kind: "complex", name, xmlName, documentation, definition, properties: [] };
}

function emptyAlias(definition: AliasType["definition"], name: string): Draft<AliasType> {
  const { name: xmlName, documentation } = definition;
  return { kind: "simple", name, xmlName, documentation, definition, value: { kind: "union", members: [] } };
}
