// Named types that only one side has, and what stands in their place on the other.
import { baseOf, type Schema, type TypeDefinition } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import { remember } from "../memo.js";
import { type Both, both, SIDES, type Side } from "../sides.js";
import { contentOf } from "../view/content.js";
import { isBuiltin } from "../view/hierarchy.js";
import { simpleContentOf, usesOf } from "../view/slots.js";
import { findRenames, outlineOf } from "./renames.js";

/**
 * Pairs a type whose name is gone with the one that is used in the same places, if that is new or anonymous; and then
 * those that are left by their outlines. The schemas must have the same namespaces.
 */
export function findTypeRenames(schemas: Both<Schema>): Both<TypeDefinition>[] {
  const alone = both(
    (side) =>
      new Set([...schemas[side].types].filter(([key]) => !schemas[1 - side].types.has(key)).map(([, type]) => type)),
  );
  if (alone[0].size + alone[1].size === 0) return [];
  const renames: Both<TypeDefinition>[] = [];
  const isFree = (type: TypeDefinition, side: Side): boolean => !type.name || alone[side].has(type);
  const claim = (types: Both<TypeDefinition>): void => {
    renames.push(types);
    for (const side of SIDES) alone[side].delete(types[side]);
  };
  for (const types of typesInOnePlace(schemas)) {
    const [a, b] = types;
    if (a.kind === b.kind && (a.name || b.name) && isFree(a, 0) && isFree(b, 1)) claim(types);
  }
  if (alone[0].size === 0) return renames;
  const [gone, come] = alone.map((types) =>
    [...types].flatMap((type) => (type.name ? { type, name: type.name, signature: outlineOf(type), place: "" } : [])),
  );
  for (const [a, b] of findRenames(gone, come)) claim([a.type, b.type]);
  return renames;
}

function typesInOnePlace([before, after]: Both<Schema>): Both<TypeDefinition>[] {
  const seen = new Map<TypeDefinition, Set<TypeDefinition>>();
  const pairs: Both<TypeDefinition>[] = [];
  const meet = (a: TypeDefinition | undefined, b: TypeDefinition | undefined): void => {
    if (!a || !b || isBuiltin(a) || isBuiltin(b)) return;
    const partners = remember(seen, a, () => new Set());
    if (!partners.has(b)) pairs.push([a, b]);
    partners.add(b);
  };
  for (const [key, { type }] of before.elements) meet(type, after.elements.get(key)?.type);
  for (const [key, { type }] of before.attributes) meet(type, after.attributes.get(key)?.type);
  for (const [key, type] of before.types) meet(type, after.types.get(key));
  for (const [a, b] of pairs) {
    const { declared } = contentOf(b);
    for (const [key, [{ declaration }]] of contentOf(a).declared)
      meet(declaration.type, declared.get(key)?.[0].declaration.type);
    for (const { declaration } of usesOf(a).values())
      meet(declaration.type, usesOf(b).get(nameKey(declaration.name))?.declaration.type);
    meet(baseOf(a), baseOf(b));
    const [ours, theirs] = [simpleContentOf(a), simpleContentOf(b)];
    if (!ours || !theirs) continue;
    meet(ours.itemType, theirs.itemType);
    if (ours.memberTypes.length !== theirs.memberTypes.length) continue;
    for (const [i, member] of ours.memberTypes.entries()) meet(member, theirs.memberTypes[i]);
  }
  return pairs;
}
