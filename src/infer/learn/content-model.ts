// From the automaton of neighbours to a content model that accepts all its words. Every way of taking it apart is
// sound; the evidence only decides which finer structure is believed.
import { ENOUGH_DOCUMENTS, type Evidence } from "./evidence.js";
import { sum } from "./graph.js";
import { anyMixOf, group, type Model, once, optionalIf, repeated } from "./model.js";
import {
  type Automaton,
  cyclesOf,
  documentCount,
  islandsOf,
  skipsOf,
  split,
  stagesOf,
  withoutSteps,
  wordCount,
} from "./neighbours.js";

/** Where a part of the model stands. */
interface Place {
  readonly evidence: Evidence;
  /** How often this part had the chance to occur. */
  readonly chances: number;
  readonly depth: number;
  readonly inLoop: boolean;
}

/** No reader follows groups that nest deeper. */
const DEEPEST = 8;
/** Where chance would bring parts together this often, it keeps them apart less than one time in a hundred. */
const TELLING_MEETINGS = 5;

/**
 * @param parents how many elements the words came from, empty ones included
 * @param singles for each name, how many parents hold it, if none holds any name twice
 */
export function learnContentModel(
  automaton: Automaton,
  parents: number,
  singles: ReadonlyMap<string, number> | undefined,
  evidence: Evidence,
): Model {
  if (singles && cyclesOf(automaton).length < automaton.size) {
    const members = [...automaton].map(([name, { documents }]) =>
      optionalIf(singles.get(name) !== parents || !evidence.trusts("child", documents), once(name)),
    );
    return once({ kind: "all", members });
  }
  return part(automaton, { evidence, chances: parents, depth: 0, inLoop: false });
}

function part(automaton: Automaton, place: Place): Model {
  const optional = wordCount(automaton) < place.chances || !place.evidence.trusts("child", documentCount(automaton));
  return optionalIf(optional, words(automaton, place));
}

function words(automaton: Automaton, outer: Place): Model {
  const place = { ...outer, depth: outer.depth + 1 };
  if (automaton.size === 1) {
    const [[name, { next, documents }]] = automaton;
    const single = next.size === 0 && (place.inLoop || place.evidence.trusts("single", documents));
    return single ? once(name) : repeated(once(name));
  }
  const cycles = cyclesOf(automaton);
  if (cycles.length === 1) return loop(automaton, place);
  if (place.depth > DEEPEST) {
    const members = split(automaton, cycles).map((cycle) => optionalIf(true, words(cycle, place)));
    return group("sequence", members);
  }
  const islands = islandsOf(automaton);
  if (islands.length > 1) return alternatives(automaton, split(automaton, islands), place);
  return sequence(automaton, stagesOf(automaton, cycles), place);
}

/** Parts that never met are a choice if one of them is always there, or if by chance alone they would have met. */
function alternatives(whole: Automaton, islands: readonly Automaton[], place: Place): Model {
  const { evidence, chances } = place;
  const total = wordCount(whole);
  const meetings = (total ** 2 - sum(islands, (island) => wordCount(island) ** 2)) / 2 / chances;
  const thin = evidence.isThin(sum(islands, documentCount), ENOUGH_DOCUMENTS);
  if (!thin && (total === chances || meetings >= TELLING_MEETINGS)) {
    const members = islands.map((island) => words(island, { ...place, chances: wordCount(island) }));
    return group("choice", members);
  }
  const members = islands.map((island) => optionalIf(true, words(island, place)));
  return group("sequence", members);
}

function sequence(automaton: Automaton, stages: readonly string[][], outer: Place): Model {
  const place = { ...outer, chances: wordCount(automaton) };
  const counts = split(automaton, stages).map((stage) => [wordCount(stage), documentCount(stage)] as const);
  const parts: string[][] = [];
  let done = 0;
  for (const [first, last] of optionalRuns(skipsOf(automaton, stages))) {
    if (last - first + 1 === stages.length || !comeTogether(counts.slice(first, last + 1), place)) continue;
    for (; done < first; done++) parts.push(stages[done]);
    parts.push(stages.slice(first, last + 1).flat());
    done = last + 1;
  }
  const members = split(automaton, parts.concat(stages.slice(done))).map((stage) => part(stage, place));
  return group("sequence", members);
}

/** The runs of two or more stages that are skipped as one, and that no skip starts or ends inside of. */
function optionalRuns(skips: readonly [number, number][]): [number, number][] {
  const runs: { first: number; last: number; whole: boolean }[] = [];
  for (const [first, last] of skips) {
    const run = runs.at(-1);
    if (!run || first > run.last) runs.push({ first, last, whole: true });
    else if (last > run.last) Object.assign(run, { last, whole: false });
  }
  return runs.filter(({ first, last, whole }) => whole && last > first).map(({ first, last }) => [first, last]);
}

/** Whether optional stages, each given as its words and documents, are too often together for it to be chance. */
function comeTogether(stages: (readonly [number, number])[], { evidence, chances }: Place): boolean {
  const [[most], [second, documents]] = stages.sort(([a], [b]) => b - a);
  if (evidence.isThin(documents, ENOUGH_DOCUMENTS)) return false;
  const inseparable = stages.every(([count]) => count === most);
  return (inseparable && most >= 2) || (most / chances) ** second < 0.01;
}

/** A word is cut before each name that can start one, and the pieces are learned as the body. */
function loop(automaton: Automaton, place: Place): Model {
  const heads = new Set([...automaton].flatMap(([name, { first }]) => (first > 0 ? [name] : [])));
  const believable = heads.size > 0 && heads.size < automaton.size && place.depth < DEEPEST;
  if (!believable || place.evidence.isThin(documentCount(automaton), ENOUGH_DOCUMENTS))
    return anyMixOf(automaton.keys());
  const endsNoWord = (name: string): boolean => automaton.get(name)?.last === 0;
  const pieces = withoutSteps(automaton, (from, to) => heads.has(to) && !(from === to && endsNoWord(to)));
  const body = words(pieces, { ...place, chances: wordCount(pieces), inLoop: true });
  const members = typeof body.term !== "string" && body.term.kind === "sequence" ? body.term.members : [];
  if (members.length === 0 || members[0].optional) return anyMixOf(automaton.keys());
  // Were the order free, each word would start with a head only by chance.
  const headsLead = (heads.size / automaton.size) ** wordCount(automaton) < 0.05;
  const turns = wordCount(pieces);
  const required = members.filter((member) => !member.optional);
  const rhythmic = required.length > 1 && !members[0].repeated;
  const plain = members.every((member) => typeof member.term === "string");
  const believed = rhythmic ? plain || turns >= 4 : headsLead && heads.size === 1 && turns >= 10;
  return believed ? repeated(body) : anyMixOf(automaton.keys());
}
