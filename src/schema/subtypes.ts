// Which types `xsi:type` may name on an element (Part 1 §3.3.4, cvc-elt.4).
import { builtin, builtinNames } from "../datatypes/index.js";
import { append, memoized, remember } from "../support/memo.js";
import type { ElementDeclaration, Schema, TypeDefinition } from "./components.js";
import { baseOf, blockedFor, isAbstract, isDerivedFrom } from "./derivation.js";
import { isBuiltin, type NamedType } from "./find-type.js";

type SchemaTypes = Pick<Schema, "types" | "xsdVersion">;

interface Hierarchy {
  /** For each type, the types that have it as their base. */
  readonly derived: ReadonlyMap<TypeDefinition, readonly TypeDefinition[]>;
  /** The position of each type in the schema documents. */
  readonly order: ReadonlyMap<TypeDefinition, number>;
  /** The results of `subtypesOf` so far, by type and then by the derivations that were blocked. */
  readonly answers: Map<TypeDefinition, Map<string, readonly NamedType[]>>;
}

/** The types that `xsi:type` may name on an element, apart from its declared type. Both kinds of `block` count. */
export function xsiTypesFor(schema: SchemaTypes, declaration: ElementDeclaration): readonly NamedType[] {
  return subtypesOf(schema, declaration.type, blockedFor(declaration));
}

/**
 * The few of `xsiTypesFor` that a schema's author means documents to use: complex types derived from a type of the
 * schema's own. An element of type xs:string or xs:anyType has none. They come in the order of the schema.
 */
export function intendedXsiTypesFor(schema: SchemaTypes, declaration: ElementDeclaration): readonly NamedType[] {
  if (isBuiltin(declaration.type)) return [];
  const complex = xsiTypesFor(schema, declaration).filter(({ kind }) => kind === "complex");
  return inSchemaOrder(schema, complex);
}

/**
 * The named, concrete types, built-in ones included, that derive from `base` by no step that is `blocked`.
 * The members of a union count as derived from it. The nearest types come first, and `base` is left out.
 */
export function subtypesOf(
  schema: SchemaTypes,
  base: TypeDefinition,
  blocked: ReadonlySet<string> | undefined = base.kind === "complex" ? base.block : undefined,
): readonly NamedType[] {
  const { derived, answers } = hierarchyOf(schema);
  if (!derived.has(base) && (base.kind === "complex" || base.variety !== "union")) return [];
  const byBlocked = remember(answers, base, () => new Map());
  return remember(byBlocked, `${blocked?.has("extension")} ${blocked?.has("restriction")}`, () => {
    const found = new Set([base]);
    for (const type of found) {
      if (type.kind === "simple") for (const member of type.memberTypes) found.add(member);
      for (const next of derived.get(type) ?? []) found.add(next);
    }
    found.delete(base);
    return [...found].filter(
      (type): type is NamedType => type.name !== undefined && !isAbstract(type) && isDerivedFrom(type, base, blocked),
    );
  });
}

/** Sorts types as the schema documents list them, with the built-in types last. */
export function inSchemaOrder<T extends TypeDefinition>(schema: SchemaTypes, types: readonly T[]): T[] {
  const { order } = hierarchyOf(schema);
  return types.toSorted((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
}

const hierarchyOf = memoized((schema: SchemaTypes): Hierarchy => {
  const derived = new Map<TypeDefinition, TypeDefinition[]>();
  const { xsdVersion = "1.0" } = schema;
  const builtIn = builtinNames(xsdVersion).map((name) => builtin(name, xsdVersion));
  const types = new Set<TypeDefinition>([...schema.types.values(), ...builtIn]);
  for (const type of types) {
    const base = baseOf(type);
    if (!base) continue;
    append(derived, base, type);
    // An anonymous base is in no table, but it links a named type to the rest of the hierarchy.
    types.add(base);
  }
  return { derived, order: new Map([...types].map((type, position) => [type, position])), answers: new Map() };
});
