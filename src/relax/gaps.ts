// Finds the gaps of a relaxed group: the children that the result accepts and the original refuses.
// Relaxing `(A | B){1,3}` to `A{0,3}, B{0,3}` leaves two gaps: the result accepts no children at all, and also four.
//
// A total that is too small or too large follows from the bounds alone. Any other gap is found by a bounded search for
// children that the original refuses although their total is right. Each gap comes with such children as an example.
import { alphabetOf, ContentAutomaton, checkInclusion, effectiveRange, shortestWord } from "../content/index.js";
import { memberKey, type RelaxationDecision, replaceParticles } from "../model/relaxation/index.js";
import { type ContentLeaf, type LeafTerm, leafNames, leavesOf, NO_CHILDREN, type Particle } from "../schema/index.js";
import { plural } from "../support/diagnostic.js";
import { DEFAULT_LIMITS, UNLIMITED_STATES } from "../support/limits.js";
import { nameKey, type QName } from "../support/qname.js";

export interface RelaxationGap {
  /** Too few elements, too many, a combination that the original refuses, or a question too large to answer. */
  readonly kind: "minimum" | "maximum" | "combination" | "unknown";
  readonly message: string;
  /** All the children of an element that the result accepts and the original refuses, as runs of one name. */
  readonly example?: readonly { readonly name: string; readonly count: number }[];
  /** Set where the example holds the group's own members alone, without the children around them. */
  readonly partial?: true;
}

type RelaxedGroup = Extract<RelaxationDecision, { outcome: "relaxed" }>;
/** `count` elements of one name in a row. */
type NameRun = { readonly name: QName; readonly count: number };

/** The children that stand before and after a group. */
type Surroundings = { readonly before: NameRun[]; readonly after: NameRun[] };

/** The budget of the search for a refused combination, besides an allowance for each member. */
const SEARCH_STEPS = 4000;
/** The most children that are tried as an example where that search gives up. */
const LONGEST_GUESS = 20_000;

/** The names that a term accepts, without that of an abstract element, which no document can use. */
function usableNames(term: LeafTerm): ReturnType<typeof leafNames> {
  return term.kind === "element" && term.abstract ? term.substitutes.map(({ name }) => name) : leafNames(term);
}

/** Unlike the schema's own automaton, this one refuses abstract elements. */
function usableAutomaton(particle: Particle): ContentAutomaton<LeafTerm> {
  return new ContentAutomaton(particle, usableNames, { limits: UNLIMITED_STATES });
}

/** The gaps of a group taken by itself, at a cost that does not depend on the rest of its type. */
export function gapsWithin(group: RelaxedGroup): RelaxationGap[] {
  const gaps = new GapFinder(group.particle, group.replacement).gapsOf(group);
  return gaps.map((gap) => (gap.example ? { ...gap, partial: true } : gap));
}

/** Finds the gaps of the relaxed groups in one content model. */
export class GapFinder {
  private readonly original: ContentAutomaton<LeafTerm>;
  private readonly relaxed: ContentAutomaton<LeafTerm>;
  /** A name that a leaf accepts, to stand for it in an example. */
  private readonly nameFor: (leaf: ContentLeaf) => QName | undefined;

  constructor(
    private readonly before: Particle,
    private readonly after: Particle,
  ) {
    this.original = usableAutomaton(before);
    this.relaxed = usableAutomaton(after);
    const alphabet = alphabetOf(this.original.layout.positions);
    this.nameFor = ({ term }) => alphabet(usableNames(term)).at(0);
  }

  gapsOf(group: RelaxedGroup): RelaxationGap[] {
    const members = leavesOf(group.replacement).filter((member) => this.nameFor(member));
    const surroundings = this.surroundingsOf(group);
    if (!surroundings || members.length === 0) return [];
    const gap = (kind: RelaxationGap["kind"], message: string, runs: readonly NameRun[]): RelaxationGap => ({
      kind,
      message,
      example: exampleOf([...surroundings.before, ...runs, ...surroundings.after]),
    });
    const gaps: RelaxationGap[] = [];
    const { min, max } = effectiveRange(group.particle);
    const least = effectiveRange(group.replacement).min;
    const tooFew = `the original needs at least ${plural(min, "element")} here`;
    if (least < min) {
      const empty = least === 0 ? this.emptyExample(group, surroundings) : undefined;
      const few = Math.max(least, 1);
      if (empty) gaps.push({ kind: "minimum", message: tooFew, example: exampleOf(empty) });
      else if (few < min) gaps.push(gap("minimum", tooFew, this.fill(members, few)));
    }
    if (max < members.reduce((sum, member) => sum + member.max, 0)) {
      gaps.push(gap("maximum", `the original caps the total at ${max}`, this.fill(members, max + 1)));
    }
    const found = isCountedOnly(group) ? undefined : refusedCombination(group, members, min, max);
    const refused = found === "unknown" ? this.tryMaximumCounts(group, members) : found;
    if (refused === "unknown") {
      gaps.push({
        kind: "unknown",
        message: "the counts are too large to tell whether the original allows every combination",
      });
    } else if (refused) {
      gaps.push(gap("combination", "the original does not allow every combination of these members", refused));
    }
    return gaps;
  }

  /** Tries each member as often as it may occur. That finds gaps too far for the search, as in `(A+ | B){1,5000}`. */
  private tryMaximumCounts({ particle }: RelaxedGroup, members: readonly ContentLeaf[]): NameRun[] | "unknown" {
    const counted = members.map((member) => ({
      ...member,
      min: member.max < Infinity ? member.max : Math.max(member.min, 1),
    }));
    const runs = this.fill(counted, 0);
    if (runs.reduce((sum, { count }) => sum + count, 0) > LONGEST_GUESS) return "unknown";
    const word = runs.flatMap(({ name, count }) => Array<QName>(count).fill(name));
    return usableAutomaton(particle).accepts(word) ? "unknown" : runs;
  }

  /** `total` elements in the order of the result, each member within its bounds. */
  private fill(members: readonly ContentLeaf[], total: number): NameRun[] {
    let spare = total - members.reduce((sum, { min }) => sum + min, 0);
    return members.flatMap((member) => {
      const extra = Math.min(Math.max(spare, 0), member.max - member.min);
      spare -= extra;
      const name = this.nameFor(member);
      return name ? [{ name, count: member.min + extra }] : [];
    });
  }

  /** The fewest children that must come before and after the group: if possible, ones that both models accept. */
  private surroundingsOf(group: RelaxedGroup): Surroundings | undefined {
    const keys = new Set(group.members.map(memberKey));
    const isMember = (leaf: ContentLeaf): boolean => keys.has(memberKey(leaf));
    const cost = (leaf: ContentLeaf): number => (this.nameFor(leaf) ? 1 : Infinity);
    const spell = (leaves: readonly ContentLeaf[]): QName[] => leaves.flatMap((leaf) => this.nameFor(leaf) ?? []);
    const shortest = shortestWord(this.after, { cost, through: group.replacement });
    if (!shortest) return undefined;
    const around = (word: readonly ContentLeaf[]): QName[][] => [
      spell(word.slice(0, word.findIndex(isMember))),
      spell(word.slice(word.findLastIndex(isMember) + 1)),
    ];
    const preferred = around(shortestWord(this.before, { cost, through: group.particle }) ?? shortest);
    const fits = this.relaxed.accepts([...preferred[0], ...spell(shortest.filter(isMember)), ...preferred[1]]);
    const [before, after] = (fits ? preferred : around(shortest)).map(runsOf);
    return { before, after };
  }

  /**
   * Children that the original refuses, with none of the group's members among them. There may be none, since another
   * branch can allow them all, as in `(A | B)+ | X?`.
   */
  private emptyExample(group: RelaxedGroup, { before, after }: Surroundings): NameRun[] | undefined {
    const runs = [...before, ...after];
    if (!this.original.accepts(runs.map(({ name }) => name))) return runs;
    const withoutGroup = replaceParticles(this.before, new Map([[group.particle, NO_CHILDREN]]));
    const emptied = { particle: withoutGroup, names: usableNames };
    const inclusion = checkInclusion<LeafTerm>(emptied, { particle: this.before, names: usableNames });
    return inclusion.verdict === "excluded" ? runsOf(inclusion.word.map(({ name }) => name)) : undefined;
  }
}

/** Whether the original limits only the total number of members, as most groups do. Then no search is needed. */
function isCountedOnly({ particle, members, paired }: RelaxedGroup): boolean {
  const hasRoundEach = particle.max >= members.length && members.every(({ max }) => max === Infinity);
  const isUnbounded = particle.max === Infinity || hasRoundEach;
  // A count inside the group can limit one member by itself, as in `(A{2} | B)*`.
  const hasOwnCount = ({ min, max }: Particle): boolean => min > 1 || (max > 1 && !isUnbounded);
  const isFree = ({ term }: Particle): boolean =>
    !("particles" in term) || (term.particles.length > 0 && term.particles.every((m) => !hasOwnCount(m) && isFree(m)));
  return !paired && isFree(particle);
}

/** Searches for children that the original refuses although their total is from `min` to `max`. */
function refusedCombination(
  group: RelaxedGroup,
  members: readonly ContentLeaf[],
  min: number,
  max: number,
): NameRun[] | "unknown" | undefined {
  const anyMember = { kind: "choice", particles: members.map(({ term }) => ({ min: 1, max: 1, term })) } as const;
  // All that is no gap of this kind: what the original accepts, and what has a wrong total.
  const excused: Particle[] = [group.particle, { min: 0, max: Math.max(min - 1, 0), term: anyMember }];
  if (max < Infinity) excused.push({ min: max + 1, max: Infinity, term: anyMember });
  const inclusion = checkInclusion<LeafTerm>(
    { particle: group.replacement, names: usableNames },
    { particle: { min: 1, max: 1, term: { kind: "choice", particles: excused } }, names: usableNames },
    { ...DEFAULT_LIMITS, automatonStates: SEARCH_STEPS + 10 * group.members.length },
  );
  if (inclusion.verdict === "excluded") return runsOf(inclusion.word.map(({ name }) => name));
  return inclusion.verdict === "unknown" ? "unknown" : undefined;
}

function runsOf(names: readonly QName[]): NameRun[] {
  return names.map((name) => ({ name, count: 1 }));
}

function exampleOf(runs: readonly NameRun[]): RelaxationGap["example"] {
  const example: { name: string; count: number }[] = [];
  for (const { name, count } of runs) {
    const last = example.at(-1);
    if (last?.name === nameKey(name)) last.count += count;
    else if (count > 0) example.push({ name: nameKey(name), count });
  }
  return example;
}
