// The third guarantee: the children that a relaxed place allows and its original refuses.
import { alphabetOf } from "../content/alphabet.js";
import { ContentAutomaton, checkInclusion, effectiveRange, shortestWord } from "../content/index.js";
import { memberKey, type RelaxationDecision } from "../model/relaxation/index.js";
import {
  type ContentLeaf,
  type ElementDeclaration,
  leafNames,
  leavesOf,
  type Particle,
  type Wildcard,
} from "../schema/index.js";
import { plural } from "../support/diagnostic.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { nameKey, type QName } from "../support/qname.js";

export interface Gap {
  /** Too few elements, too many, a combination that the original refuses, or a question too large to settle. */
  readonly kind: "minimum" | "maximum" | "combination" | "unknown";
  readonly message: string;
  /** All the children of an element that the result accepts and the original refuses, as runs of one name. */
  readonly example?: readonly { readonly name: string; readonly count: number }[];
  /** Set where the example holds the place's own members alone, without the children around them. */
  readonly partial?: true;
}

type Relaxed = Extract<RelaxationDecision, { outcome: "relaxed" }>;
type Term = ElementDeclaration | Wildcard;
type Run = { readonly name: QName; readonly count: number };

const UNLIMITED = { ...DEFAULT_LIMITS, automatonStates: Infinity };
const SEARCH_STEPS = 4000;
const LONGEST_GUESS = 20_000;
const EMPTY: Particle = { min: 1, max: 1, term: { kind: "sequence", particles: [] } };

/** The names that a document can really have. */
function usableNames(term: Term): ReturnType<typeof leafNames> {
  return term.kind === "element" && term.abstract ? term.substitutes.map(({ name }) => name) : leafNames(term);
}

/** The gaps of a place taken by itself, at a cost that does not depend on the rest of its type. */
export function gapsWithin(place: Relaxed): Gap[] {
  const gaps = new GapFinder(place.particle, place.replacement).gapsOf(place);
  return gaps.map((gap) => (gap.example ? { ...gap, partial: true } : gap));
}

/** Finds the gaps of the places in one content model. */
export class GapFinder {
  private readonly original: ContentAutomaton<Term>;
  private readonly relaxed: ContentAutomaton<Term>;
  private readonly letterOf: (leaf: ContentLeaf) => QName | undefined;

  constructor(
    private readonly before: Particle,
    private readonly after: Particle,
  ) {
    this.original = new ContentAutomaton<Term>(before, usableNames, { limits: UNLIMITED });
    this.relaxed = new ContentAutomaton<Term>(after, usableNames, { limits: UNLIMITED });
    const alphabet = alphabetOf(this.original.layout.positions);
    this.letterOf = ({ term }) => alphabet(usableNames(term)).at(0);
  }

  gapsOf(place: Relaxed): Gap[] {
    const members = leavesOf(place.replacement).filter((member) => this.letterOf(member));
    const context = this.contextOf(place);
    if (!context || members.length === 0) return [];
    const gap = (kind: Gap["kind"], message: string, runs: readonly Run[]): Gap => ({
      kind,
      message,
      example: exampleOf([...context.before, ...runs, ...context.after]),
    });
    const gaps: Gap[] = [];
    const { min, max } = effectiveRange(place.particle);
    const least = effectiveRange(place.replacement).min;
    const tooFew = `the original needs at least ${plural(min, "element")} here`;
    if (least < min) {
      const empty = least === 0 ? this.emptyExample(place, context) : undefined;
      const few = Math.max(least, 1);
      if (empty) gaps.push({ kind: "minimum", message: tooFew, example: exampleOf(empty) });
      else if (few < min) gaps.push(gap("minimum", tooFew, this.fill(members, few)));
    }
    if (max < members.reduce((sum, member) => sum + member.max, 0)) {
      gaps.push(gap("maximum", `the original caps the total at ${max}`, this.fill(members, max + 1)));
    }
    const found = isCountedOnly(place) ? undefined : refusedCombination(place, members, min, max);
    const refused = found === "unknown" ? this.fullest(place, members) : found;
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

  /** Each member as often as it may come. It shows a gap that is too far for a search, as in `(A+ | B){1,5000}`. */
  private fullest({ particle }: Relaxed, members: readonly ContentLeaf[]): Run[] | "unknown" {
    const counted = members.map((member) => ({
      ...member,
      min: member.max < Infinity ? member.max : Math.max(member.min, 1),
    }));
    const runs = this.fill(counted, 0);
    if (runs.reduce((sum, { count }) => sum + count, 0) > LONGEST_GUESS) return "unknown";
    const word = runs.flatMap(({ name, count }) => Array<QName>(count).fill(name));
    return new ContentAutomaton<Term>(particle, usableNames, { limits: UNLIMITED }).accepts(word) ? "unknown" : runs;
  }

  /** `total` elements in the order of the result, each member within its bounds. */
  private fill(members: readonly ContentLeaf[], total: number): Run[] {
    let spare = total - members.reduce((sum, { min }) => sum + min, 0);
    return members.flatMap((member) => {
      const extra = Math.min(Math.max(spare, 0), member.max - member.min);
      spare -= extra;
      const name = this.letterOf(member);
      return name ? [{ name, count: member.min + extra }] : [];
    });
  }

  /** The fewest other children that go with the place: where it can be, ones that both models accept. */
  private contextOf(place: Relaxed): { before: Run[]; after: Run[] } | undefined {
    const keys = new Set(place.members.map(memberKey));
    const isMember = (leaf: ContentLeaf): boolean => keys.has(memberKey(leaf));
    const cost = (leaf: ContentLeaf): number => (this.letterOf(leaf) ? 1 : Infinity);
    const spell = (leaves: readonly ContentLeaf[]): QName[] => leaves.flatMap((leaf) => this.letterOf(leaf) ?? []);
    const shortest = shortestWord(this.after, { cost, through: place.replacement });
    if (!shortest) return undefined;
    const around = (word: readonly ContentLeaf[]): QName[][] => [
      spell(word.slice(0, word.findIndex(isMember))),
      spell(word.slice(word.findLastIndex(isMember) + 1)),
    ];
    const preferred = around(shortestWord(this.before, { cost, through: place.particle }) ?? shortest);
    const fits = this.relaxed.accepts([...preferred[0], ...spell(shortest.filter(isMember)), ...preferred[1]]);
    const [before, after] = (fits ? preferred : around(shortest)).map(runsOf);
    return { before, after };
  }

  /** Children with none of the place's members. Another branch of the original may allow them, as in `(A | B)+ | X?`. */
  private emptyExample(place: Relaxed, { before, after }: { before: Run[]; after: Run[] }): Run[] | undefined {
    const runs = [...before, ...after];
    if (!this.original.accepts(runs.map(({ name }) => name))) return runs;
    const emptied = { particle: withoutPlace(this.before, place), names: usableNames };
    const inclusion = checkInclusion<Term>(emptied, { particle: this.before, names: usableNames });
    return inclusion.verdict === "excluded" ? runsOf(inclusion.word.map(({ name }) => name)) : undefined;
  }
}

/** `root` with nothing where the place stands. */
function withoutPlace(root: Particle, { particle, ancestors }: Relaxed): Particle {
  const onPath = new Set([...ancestors, root]);
  function rewrite(part: Particle): Particle {
    const { term } = part;
    if (part === particle) return EMPTY;
    if (!onPath.has(part) || term.kind === "element" || term.kind === "wildcard") return part;
    return { ...part, term: { ...term, particles: term.particles.map(rewrite) } };
  }
  return rewrite(root);
}

/** Whether the original asks for nothing but a total, as most do. That spares a search over all pairs of members. */
function isCountedOnly({ particle, members, paired }: Relaxed): boolean {
  function isFree({ min, max, term }: Particle, isUnbounded: boolean, isRepeat: boolean): boolean {
    if (!isRepeat && (min > 1 || (max > 1 && !isUnbounded))) return false;
    if (term.kind === "element" || term.kind === "wildcard") return true;
    return term.particles.length > 0 && term.particles.every((member) => isFree(member, isUnbounded, false));
  }
  const hasRoundEach = particle.max >= members.length && members.every(({ max }) => max === Infinity);
  return !paired && isFree(particle, particle.max === Infinity || hasRoundEach, true);
}

/** Elements that the original refuses though their total is right. */
function refusedCombination(
  place: Relaxed,
  members: readonly ContentLeaf[],
  min: number,
  max: number,
): Run[] | "unknown" | undefined {
  const anyMember = { kind: "choice", particles: members.map(({ term }) => ({ min: 1, max: 1, term })) } as const;
  const excused: Particle[] = [place.particle, { min: 0, max: Math.max(min - 1, 0), term: anyMember }];
  if (max < Infinity) excused.push({ min: max + 1, max: Infinity, term: anyMember });
  const inclusion = checkInclusion<Term>(
    { particle: place.replacement, names: usableNames },
    { particle: { min: 1, max: 1, term: { kind: "choice", particles: excused } }, names: usableNames },
    { ...DEFAULT_LIMITS, automatonStates: SEARCH_STEPS + 10 * place.members.length },
  );
  if (inclusion.verdict === "excluded") return runsOf(inclusion.word.map(({ name }) => name));
  return inclusion.verdict === "unknown" ? "unknown" : undefined;
}

function runsOf(names: readonly QName[]): Run[] {
  return names.map((name) => ({ name, count: 1 }));
}

function exampleOf(runs: readonly Run[]): Gap["example"] {
  const example: { name: string; count: number }[] = [];
  for (const { name, count } of runs) {
    const last = example.at(-1);
    if (last?.name === nameKey(name)) last.count += count;
    else if (count > 0) example.push({ name: nameKey(name), count });
  }
  return example;
}
