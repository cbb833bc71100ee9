// Learns a content model from the orders in which children were seen.
//
// The samples `a b c` and `a c` give the automaton a→b, b→c, a→c (neighbours.ts). It is taken apart from the top down:
//
//   - Sets of names that never meet become a choice.
//   - Stages that follow each other become a sequence, and a stage that some words skip is optional.
//   - Names on a common cycle become a repeated sequence or, as the last resort, a repeated choice.
//
// The result here is `a, b?, c`. Each name stands once in it, so the model is always deterministic. Every way of taking
// the automaton apart accepts all the samples; the counts only decide how much structure to believe. On learning such
// expressions, see Bex, Neven, Schwentick and Vansummeren, "Inference of Concise Regular Expressions and DTDs" (2010).

import { sum } from "../collections.js";
import { ENOUGH_DOCUMENTS, type SampleEvidence } from "./evidence.js";
import { anyMixOf, group, type LearnedParticle, once, optionalIf, repeated } from "./learned-particle.js";
import {
  cutEdges,
  cyclesOf,
  documentCount,
  type NeighbourAutomaton,
  skipsOf,
  split,
  stagesOf,
  unconnectedSetsOf,
  wordCount,
} from "./neighbours.js";

/** What surrounds the part of the model that is being learned. */
interface PartSetting {
  readonly evidence: SampleEvidence;
  /** How many words would have had this part if it were required. */
  readonly chances: number;
  readonly depth: number;
  readonly inLoop: boolean;
}

/** Groups that nest deeper than this are too hard for a person to read. */
const DEEPEST = 8;
/** If independent parts would meet this often on average, the chance that they never do is under 1% (e^-5). */
const SIGNIFICANT_MEETINGS = 5;

/**
 * Learns the content model of one type. A "word" is the sequence of children of one element.
 * @param parents how many elements the words came from, including the empty ones
 * @param singles for each name, how many parents hold it. It is given only if no parent holds a name twice, and
 * children in varying order then become an `xs:all`.
 */
export function learnContentModel(
  automaton: NeighbourAutomaton,
  parents: number,
  singles: ReadonlyMap<string, number> | undefined,
  evidence: SampleEvidence,
): LearnedParticle {
  if (singles && cyclesOf(automaton).length < automaton.size) {
    const members = [...automaton].map(([name, { documents }]) =>
      optionalIf(singles.get(name) !== parents || !evidence.trusts("child", documents), once(name)),
    );
    return once({ kind: "all", members });
  }
  return learnPart(automaton, { evidence, chances: parents, depth: 0, inLoop: false });
}

/** Learns a part of the model, and makes it optional unless it can be trusted to be always present. */
function learnPart(automaton: NeighbourAutomaton, setting: PartSetting): LearnedParticle {
  const optional =
    wordCount(automaton) < setting.chances || !setting.evidence.trusts("child", documentCount(automaton));
  return optionalIf(optional, learnWords(automaton, setting));
}

/** A particle that accepts every word of the automaton. */
function learnWords(automaton: NeighbourAutomaton, outer: PartSetting): LearnedParticle {
  const setting = { ...outer, depth: outer.depth + 1 };
  if (automaton.size === 1) {
    const [[name, { next, documents }]] = automaton;
    const single = next.size === 0 && (setting.inLoop || setting.evidence.trusts("single", documents));
    return single ? once(name) : repeated(once(name));
  }
  const cycles = cyclesOf(automaton);
  if (cycles.length === 1) return learnLoop(automaton, setting);
  if (setting.depth > DEEPEST) {
    const members = split(automaton, cycles).map((cycle) => optionalIf(true, learnWords(cycle, setting)));
    return group("sequence", members);
  }
  const branches = unconnectedSetsOf(automaton);
  if (branches.length > 1) return learnAlternatives(automaton, split(automaton, branches), setting);
  return learnSequence(automaton, stagesOf(automaton, cycles), setting);
}

/**
 * Parts that never met are a choice if one of them is always present, or if independent parts would have met by chance.
 * Otherwise they are a sequence of optional parts.
 */
function learnAlternatives(
  whole: NeighbourAutomaton,
  branches: readonly NeighbourAutomaton[],
  setting: PartSetting,
): LearnedParticle {
  const { evidence, chances } = setting;
  const total = wordCount(whole);
  const [, ...lesser] = branches.toSorted((a, b) => wordCount(b) - wordCount(a));
  // The words of one document share its habits, so in a corpus a branch has one try for each document.
  const triesOf = evidence.isCorpus ? documentCount : wordCount;
  const expectedMeetings = sum(lesser, (branch) => (triesOf(branch) * (total - wordCount(branch))) / chances);
  const rare = evidence.isRare(sum(branches, documentCount), ENOUGH_DOCUMENTS);
  if (!rare && (total === chances || expectedMeetings >= SIGNIFICANT_MEETINGS)) {
    const members = branches.map((branch) => learnWords(branch, { ...setting, chances: wordCount(branch) }));
    return group("choice", members);
  }
  const members = branches.map((branch) => optionalIf(true, learnWords(branch, setting)));
  return group("sequence", members);
}

/** Stages that are present or absent together become one optional group, as in `a, (b, c)?`. */
function learnSequence(
  automaton: NeighbourAutomaton,
  stages: readonly string[][],
  outer: PartSetting,
): LearnedParticle {
  const setting = { ...outer, chances: wordCount(automaton) };
  const counts = split(automaton, stages).map((stage) => [wordCount(stage), documentCount(stage)] as const);
  const parts: string[][] = [];
  let done = 0;
  for (const [first, last] of optionalRuns(skipsOf(automaton, stages))) {
    if (last - first + 1 === stages.length || !comeTogether(counts.slice(first, last + 1), setting)) continue;
    for (; done < first; done++) parts.push(stages[done]);
    parts.push(stages.slice(first, last + 1).flat());
    done = last + 1;
  }
  const members = split(automaton, parts.concat(stages.slice(done))).map((stage) => learnPart(stage, setting));
  return group("sequence", members);
}

/** The runs of two or more stages that some word skips as a whole, and that no other skip overlaps in part. */
function optionalRuns(skips: readonly [number, number][]): [number, number][] {
  const runs: { first: number; last: number; whole: boolean }[] = [];
  for (const [first, last] of skips) {
    const run = runs.at(-1);
    if (!run || first > run.last) runs.push({ first, last, whole: true });
    else if (last > run.last) Object.assign(run, { last, whole: false });
  }
  return runs.filter(({ first, last, whole }) => whole && last > first).map(({ first, last }) => [first, last]);
}

/**
 * Whether optional stages occur together too often for chance. Each stage is given as its numbers of words and of
 * documents.
 */
function comeTogether(stages: (readonly [number, number])[], { evidence, chances }: PartSetting): boolean {
  const [[most], [second, documents]] = stages.sort(([a], [b]) => b - a);
  if (evidence.isRare(documents, ENOUGH_DOCUMENTS)) return false;
  const inseparable = stages.every(([count]) => count === most);
  return (inseparable && most >= 2) || (most / chances) ** second < 0.01;
}

/**
 * Learns the names of one cycle. A "head" is a name that can start a word. Each word is cut before every head, and the
 * pieces are learned as the body of the loop: `a b a b` gives `a b` twice, and so `(a, b)+`. If the body is not
 * convincing, the names may come in any order.
 */
function learnLoop(automaton: NeighbourAutomaton, setting: PartSetting): LearnedParticle {
  const heads = new Set([...automaton].flatMap(([name, { first }]) => (first > 0 ? [name] : [])));
  const mayHaveOrder = heads.size > 0 && heads.size < automaton.size && setting.depth < DEEPEST;
  if (!mayHaveOrder || setting.evidence.isRare(documentCount(automaton), ENOUGH_DOCUMENTS))
    return anyMixOf(automaton.keys());
  const endsNoWord = (name: string): boolean => automaton.get(name)?.last === 0;
  const pieces = cutEdges(automaton, (from, to) => heads.has(to) && !(from === to && endsNoWord(to)));
  const body = learnWords(pieces, { ...setting, chances: wordCount(pieces), inLoop: true });
  const members = typeof body.term !== "string" && body.term.kind === "sequence" ? body.term.members : [];
  if (members.length === 0 || members[0].optional) return anyMixOf(automaton.keys());
  // Whether it is significant that every word starts with a head. In a free order, any name could come first.
  const headsLead = (heads.size / automaton.size) ** wordCount(automaton) < 0.05;
  const rounds = wordCount(pieces);
  const required = members.filter((member) => !member.optional);
  const hasFixedPattern = required.length > 1 && !members[0].repeated;
  const isFlat = members.every((member) => typeof member.term === "string");
  // A body such as `a, b` is believed on little evidence. One such as `a, b*` fits many orders, and needs more.
  const believed = hasFixedPattern ? isFlat || rounds >= 4 : headsLead && heads.size === 1 && rounds >= 10;
  return believed ? repeated(body) : anyMixOf(automaton.keys());
}
