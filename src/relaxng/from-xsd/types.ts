// XSD Part 1 §3.3.4, Element Locally Valid: what xsi:type may name.
import { BUILTIN_NAMES, builtin } from "../../datatypes/index.js";
import { baseOf, isDerivedFrom, type Schema, type TypeDefinition } from "../../schema/index.js";

/** Gives a function that lists the named types, itself included, which can stand for a type. */
export function substituteFinder(
  schema: Schema,
): (type: TypeDefinition, blocked: ReadonlySet<string>) => TypeDefinition[] {
  const derived = new Map<TypeDefinition, TypeDefinition[]>();
  const linked = new Set<TypeDefinition>();
  for (const named of [...BUILTIN_NAMES.map(builtin), ...schema.types.values()]) {
    for (let type = named, base = baseOf(type); base && !linked.has(type); type = base, base = baseOf(type)) {
      linked.add(type);
      derived.get(base)?.push(type) ?? derived.set(base, [type]);
    }
  }
  return (declared, blocked) => {
    const found = new Set([declared]);
    for (const type of found) if (type.kind === "simple") for (const member of type.memberTypes) found.add(member);
    for (const type of found) for (const next of derived.get(type) ?? []) found.add(next);
    const usable = (type: TypeDefinition): boolean =>
      type.name !== undefined && !(type.kind === "complex" && type.abstract);
    return [...found].filter((type) => usable(type) && isDerivedFrom(type, declared, blocked));
  };
}
