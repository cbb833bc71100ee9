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
 * The candidates, the most plausible first: moves into a child, similar names, the members in `fitting` (which fit by
 * place and type), and members of the same built-in type. A root has no parent, so it cannot move into a sibling.
 */
export function candidatesFor(
  pairs: MemberPairs,
  old: TypeMember,
  fitting: readonly TypeMember[],
  isRoot: boolean,
): MatchCandidate[] {
  const added = pairs.new.members.filter((each) => each.kind === old.kind && !pairs.origins.has(each));
  const names = added.length > MOST_NAMES ? [] : added.map(({ local }) => local);
  const closest = nearest(old.local, names);
  const similar = new Set(names.filter((name) => areSimilarNames(old.local, name)));
  const renames = new Set([
    ...added.filter(({ local }) => local === closest),
    ...fitting.filter(({ local }) => similar.has(local)),
    ...fitting,
    ...added.filter(({ type }) => type === old.type).slice(0, 2),
    ...added.filter(({ local }) => similar.has(local)),
  ]);
  const moves = isRoot ? [] : movesIntoChildren(pairs, old);
  return [...moves, ...[...renames].map((member) => ({ member }))].slice(0, MOST_CANDIDATES);
}

/** The path from the old member's parent to a candidate, as a plan writes it: `code`, `@code` or `product/@code`. */
export function candidatePath({ member, parent }: MatchCandidate): string {
  return parent ? `${parent.local}/${stepName(member)}` : stepName(member);
}
