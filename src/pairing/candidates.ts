// What an old member without a match may have become. The report of `diff` and the questions of a plan list these.
import { nearest } from "../support/suggest.js";
import { stepName, type TypeMember } from "./member-table.js";
import type { MemberPairs } from "./members.js";
import { movesIntoChildren } from "./moves.js";
import { areSimilarNames } from "./outlines.js";

export interface MatchCandidate {
  readonly member: TypeMember;
  /** For a move, the new child that holds `member`. Absent for a rename. */
  readonly parent?: TypeMember;
}

const MOST_CANDIDATES = 6;
/** Among more added members than this, names are not compared, since that takes quadratic time. */
const MOST_NAMES = 500;

/**
 * Gives a function that lists an old member's candidates, the most plausible first: moves into a child, the closest
 * name, the members that fit by place and type, those of the same built-in type, and other similar names.
 * A root has no parent, so it cannot move into a sibling.
 */
export function candidateFinder(
  pairs: MemberPairs,
  isRoot: boolean,
): (old: TypeMember, fitting: readonly TypeMember[]) => MatchCandidate[] {
  const addedOfKind = { element: [] as TypeMember[], attribute: [] as TypeMember[] };
  for (const member of pairs.new.members) if (!pairs.origins.has(member)) addedOfKind[member.kind].push(member);
  return (old, fitting) => {
    const added = addedOfKind[old.kind];
    const comparable = added.length > MOST_NAMES ? [] : added;
    const closest = nearest(
      old.local,
      comparable.map(({ local }) => local),
    );
    const isSimilar = ({ local }: TypeMember): boolean => areSimilarNames(old.local, local);
    const renames = new Set([
      ...comparable.filter(({ local }) => local === closest),
      ...fitting.filter(isSimilar),
      ...fitting,
      ...added.filter(({ type }) => type === old.type).slice(0, 2),
      ...(fitting.length < MOST_CANDIDATES ? comparable.filter(isSimilar) : []),
    ]);
    const moves = isRoot ? [] : movesIntoChildren(pairs, old);
    return [...moves, ...[...renames].map((member) => ({ member }))].slice(0, MOST_CANDIDATES);
  };
}

/** The path from the old member's parent to a candidate, as a plan writes it: `code`, `@code` or `product/@code`. */
export function candidatePath({ member, parent }: MatchCandidate): string {
  return parent ? `${parent.local}/${stepName(member)}` : stepName(member);
}
