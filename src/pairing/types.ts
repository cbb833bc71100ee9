// Which type of the old schema is which of the new.
//
// A type whose name stayed is certain. A type whose name is gone is paired with the new or anonymous type that the
// same declarations use: `<element name="to" type="Addr">` and `<element name="to" type="Address">` pair Addr with
// Address. The named types that are left are paired by their outlines.
import { baseOf, contentOf, isBuiltin, simpleContentOf, type TypeDefinition, usesOf } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { pairByOutline } from "./outlines.js";
import type { Pairing } from "./pairing.js";
import type { Both } from "./sides.js";

export interface TypeMatch {
  /** A likely match is a rename, or a type that is anonymous on one side. */
  readonly certainty: "certain" | "likely";
  readonly to: TypeDefinition;
}

export function pairTypes(pairing: Pairing): Map<TypeDefinition, TypeMatch> {
  const matches = new Map<TypeDefinition, TypeMatch>();
  const [removed, added] = [new Set(pairing.from.types.values()), new Set(pairing.to.types.values())];
  const pair = (old: TypeDefinition, to: TypeDefinition, certainty: TypeMatch["certainty"]): void => {
    matches.set(old, { certainty, to });
    removed.delete(old);
    added.delete(to);
  };
  for (const old of removed) {
    const to = old.name && pairing.findInNew(pairing.to.types, old.name);
    if (to) pair(old, to, "certain");
  }
  if (removed.size + added.size === 0) return matches;

  for (const [old, to] of typesOfSameDeclarations(pairing, matches)) {
    const areUnmatched = !matches.has(old) && (!old.name || removed.has(old)) && (!to.name || added.has(to));
    if (areUnmatched && old.kind === to.kind && (old.name || to.name)) pair(old, to, "likely");
  }
  const [olds, news] = [removed, added].map((types) =>
    [...types].flatMap((type) => (type.name ? { type, name: type.name } : [])),
  );
  for (const [old, to] of pairByOutline(olds, news)) pair(old.type, to.type, "likely");
  return matches;
}

/** Walks both schemas in step from their global components, and lists the types that stand in the same role. */
function typesOfSameDeclarations(
  pairing: Pairing,
  sameNames: ReadonlyMap<TypeDefinition, TypeMatch>,
): Both<TypeDefinition>[] {
  const { from, to } = pairing;
  const seen = new Map<TypeDefinition, Set<TypeDefinition>>();
  const pairs: Both<TypeDefinition>[] = [];
  const visit = (a: TypeDefinition | undefined, b: TypeDefinition | undefined): void => {
    if (!a || !b || isBuiltin(a) || isBuiltin(b)) return;
    const partners = remember(seen, a, () => new Set());
    if (!partners.has(b)) pairs.push([a, b]);
    partners.add(b);
  };
  for (const { name, type } of from.elements.values()) visit(type, pairing.findInNew(to.elements, name)?.type);
  for (const { name, type } of from.attributes.values()) visit(type, pairing.findInNew(to.attributes, name)?.type);
  for (const [type, match] of sameNames) visit(type, match.to);
  for (const [a, b] of pairs) {
    const { declared } = contentOf(b);
    for (const [{ name, declaration }] of contentOf(a).declared.values())
      visit(declaration.type, pairing.findInNew(declared, name)?.[0].declaration.type);
    for (const { declaration } of usesOf(a).values())
      visit(declaration.type, pairing.findInNew(usesOf(b), declaration.name)?.declaration.type);
    visit(baseOf(a), baseOf(b));
    const [oldText, newText] = [simpleContentOf(a), simpleContentOf(b)];
    if (!oldText || !newText) continue;
    visit(oldText.itemType, newText.itemType);
    if (oldText.memberTypes.length !== newText.memberTypes.length) continue;
    for (const [i, member] of oldText.memberTypes.entries()) visit(member, newText.memberTypes[i]);
  }
  return pairs;
}
