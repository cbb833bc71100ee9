// What became of each attribute and child of an old type. The global elements are paired in the same way.
//
// Five passes go from the strongest evidence to the weakest, and each sees only what the earlier ones left:
//
//   1. the same name, in the paired namespace
//   2. the same local name, in any namespace
//   3. the same local name, as an attribute on one side and a child on the other
//   4. the same name but for case and separators, as `first_name` and `firstName`
//   5. another name that has the same neighbours and room for the same values, unless the two names conflict
//
// A pass pairs two members only where each is the other's only fit. So `a, qty, z` to `a, quantity, z` is a rename,
// while `name` to `first?, last?` stays unsure, with two candidates.
import { compareSimpleTypes, sampleValues } from "../datatypes/compare/index.js";
import { holdsQNames, isValid, type SimpleType } from "../datatypes/index.js";
import { append, lazy, memoized } from "../support/memo.js";
import { candidateFinder, type MatchCandidate } from "./candidates.js";
import { type MemberTable, memberTableOf, rootTableOf, type TypeMember } from "./member-table.js";
import { movesIntoChildren } from "./moves.js";
import { conflictBetween, foldName, type NameConflict } from "./names.js";
import type { Pairing } from "./pairing.js";

export type MemberMatch =
  /** The local name stayed, but for case and separators. An attribute may have become a child, or the reverse. */
  | { readonly certainty: "certain"; readonly to: TypeMember }
  /** The member was renamed. */
  | { readonly certainty: "likely"; readonly to: TypeMember }
  /** The member has no match. Without any candidate, it was plainly removed. */
  | {
      readonly certainty: "unsure";
      readonly to?: undefined;
      readonly candidates: () => readonly MatchCandidate[];
      /** The one new member that fits, where its name is the opposite of the old one or states another unit. */
      readonly conflict?: { readonly with: TypeMember; readonly kind: NameConflict };
      /** Set where there were too many changed members to look for a rename. */
      readonly isUnexamined?: boolean;
    };

export interface MemberPairs {
  readonly old: MemberTable;
  readonly new: MemberTable;
  /** One entry for each old member. */
  readonly matches: ReadonlyMap<TypeMember, MemberMatch>;
  /** The old member of each new member that is matched. */
  readonly origins: ReadonlyMap<TypeMember, TypeMember>;
}

/** Where the removed members times the added members are more than this, renames are not looked for. */
export const MOST_COMPARISONS = 250_000;

export function pairMembers(pairing: Pairing, old: MemberTable, next: MemberTable): MemberPairs {
  const matches = new Map<TypeMember, MemberMatch>();
  const origins = new Map<TypeMember, TypeMember>();
  const pairs = { old, new: next, matches, origins };

  /** Runs one pass. Returns the new members that fit each old member which was unmatched before the pass. */
  function pairUniqueFits(
    certainty: "certain" | "likely",
    fitsOf: (member: TypeMember) => readonly TypeMember[],
    mayPair: (member: TypeMember, to: TypeMember) => boolean = () => true,
  ): Map<TypeMember, readonly TypeMember[]> {
    const unmatched = old.members.filter((member) => !matches.has(member));
    const fits = new Map(unmatched.map((member) => [member, fitsOf(member).filter((each) => !origins.has(each))]));
    const claimants = new Map<TypeMember, TypeMember[]>();
    for (const [member, fitting] of fits) for (const each of fitting) append(claimants, each, member);
    for (const [member, fitting] of fits) {
      const [to] = fitting;
      if (fitting.length !== 1 || claimants.get(to)?.length !== 1 || !mayPair(member, to)) continue;
      matches.set(member, { certainty, to });
      origins.set(to, member);
    }
    return fits;
  }

  pairUniqueFits("certain", (member) => {
    const namespace = expectedNamespace(pairing, member);
    return next.named(member.kind, member.local).filter((each) => each.namespace === namespace);
  });
  pairUniqueFits("certain", ({ kind, local }) => next.named(kind, local));
  pairUniqueFits("certain", ({ kind, local, slot }) =>
    next.named(kind === "element" ? "attribute" : "element", local).filter((each) => slot && each.slot),
  );
  if (matches.size === old.members.length) return pairs;

  const byFoldedName = new Map<string, TypeMember[]>();
  for (const member of next.members) append(byFoldedName, foldName(member.local), member);
  const respelled = ({ local }: TypeMember): TypeMember[] => byFoldedName.get(foldName(local)) ?? [];
  pairUniqueFits("certain", (member) => respelled(member).filter(({ kind }) => kind === member.kind));
  pairUniqueFits("certain", (member) => respelled(member).filter(({ slot }) => slot && member.slot));

  const added = next.members.filter((member) => !origins.has(member));
  const comparable = added.length * (old.members.length - matches.size) > MOST_COMPARISONS ? [] : added;
  const fitsInPlace = placeTest(pairs);
  const fits = pairUniqueFits(
    "likely",
    (member) => comparable.filter((to) => fitsInCount(member, to) && fitsInPlace(member, to) && fitsInType(member, to)),
    (member, to) =>
      !conflictBetween(member.local, to.local) &&
      movesIntoChildren(pairs, member).length === 0 &&
      !pairing.mayHaveMoved(member),
  );
  const findCandidates = lazy(() => candidateFinder(pairs, old === rootTableOf(pairing.from)));
  for (const [member, fitting] of fits) {
    if (matches.has(member)) continue;
    const candidates = lazy(() => findCandidates()(member, fitting));
    const kind = fitting.length === 1 ? conflictBetween(member.local, fitting[0].local) : undefined;
    const conflict = kind && { with: fitting[0], kind };
    matches.set(member, { certainty: "unsure", candidates, conflict, isUnexamined: comparable !== added });
  }
  return pairs;
}

/** An unqualified attribute stays unqualified, even where the schema gains a target namespace. */
function expectedNamespace({ namespaces }: Pairing, { kind, namespace }: TypeMember): string {
  return kind === "attribute" && namespace === "" ? "" : (namespaces.get(namespace) ?? namespace);
}

/** Gives a test of whether an old and a new member follow the same kept child, or come before the same one. */
function placeTest({ old, new: next, matches, origins }: MemberPairs): (a: TypeMember, b: TypeMember) => boolean {
  const asChild = (member: TypeMember | undefined) => (member?.kind === "element" ? member : undefined);
  const before = keptNeighbours(old, (member) => asChild(matches.get(member)?.to) && member);
  const after = keptNeighbours(next, (member) => asChild(origins.get(member)));
  return (a, b) => {
    if (a.isUnordered && b.isUnordered) return true;
    const [was, is] = [before.get(a), after.get(b)];
    return was?.previous === is?.previous || was?.next === is?.next;
  };
}

/** The nearest kept children on either side, as old members. Each is absent at its end of the content. */
interface KeptNeighbours {
  previous?: TypeMember;
  next?: TypeMember;
}

/** The neighbours of each child that was not kept. `keptAs` gives the old member of a child that was. */
function keptNeighbours(
  table: MemberTable,
  keptAs: (member: TypeMember) => TypeMember | undefined,
): Map<TypeMember, KeptNeighbours> {
  const found = new Map<TypeMember, KeptNeighbours>();
  let neighbours: KeptNeighbours = {};
  for (const member of table.members) {
    if (member.kind !== "element") continue;
    const kept = keptAs(member);
    if (kept) {
      neighbours.next = kept;
      neighbours = { previous: kept };
    } else found.set(member, neighbours);
  }
  return found;
}

function fitsInCount(old: TypeMember, next: TypeMember): boolean {
  return old.kind === next.kind && next.min <= old.min && next.max >= old.max;
}

/** Whether the new member has the same default and kind of content, and room for all that the old member held. */
function fitsInType(old: TypeMember, next: TypeMember): boolean {
  const [a, b] = [memberTableOf(old.type), memberTableOf(next.type)];
  if (old.slot?.constraint?.lexical !== next.slot?.constraint?.lexical || a.variety !== b.variety) return false;
  if (a.text && b.text && !includesValues(b.text, a.text)) return false;
  if (a.type.name && a.type.name.local === b.type.name?.local) return true;
  return a.members.every(({ local }) => b.has(local)) && (a.members.length > 0 || b.members.length === 0);
}

const samplesOf = memoized((type: SimpleType) => (holdsQNames(type) ? [] : sampleValues(type)));

function includesValues(next: SimpleType, old: SimpleType): boolean {
  if (old.primitive !== next.primitive) return false;
  // Every removed member meets every added one. One sample value rules out most pairs far faster than the automata do.
  return samplesOf(old).every((text) => isValid(next, text)) && compareSimpleTypes(old, next).kind === "included";
}
