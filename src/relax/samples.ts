// `--samples`: reads real documents, and finds the groups whose members they interleave.
//
// A binder writes the lists of `A*, B*` one after the other. So `A A B` survives a rewrite of `(A | B)*`, while `A B A`
// and `B A` would come back in another order. Both count as interleaved.
import {
  describeParticle,
  findContentDefinitions,
  findRepeatedGroups,
  memberKey,
  type RepeatedGroup,
} from "../model/relaxation/index.js";
import {
  type ComplexType,
  leavesOf,
  lineageOf,
  type Particle,
  type Schema,
  substitutionGroupOf,
  type TypeDefinition,
} from "../schema/index.js";
import { type Location, placeOf, plural, startLocationOf } from "../support/diagnostic.js";
import { memoized, remember } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import type { Source } from "../support/source.js";
import { readSamples, type SampleReadingOptions } from "../validate/files/samples.js";
import type { ElementAssessment } from "../validate/index.js";
import { attributeValue } from "../xml/tree.js";

/** What the samples show of one group. */
export interface Interleaving {
  /** How many documents, and how many elements in them, have the members in another order than a rewrite gives. */
  readonly documents: number;
  readonly elements: number;
  /** The first child that a rewrite would move: `element` stands after `after`, and would come before it. */
  readonly example: Location & { readonly element: string; readonly after: string };
}

/** Each plan has its own RepeatedGroup objects, so this looks a group up by its type and particle. */
export type InterleavingFinder = (group: RepeatedGroup) => Interleaving | undefined;

interface SampleEvidence {
  readonly interleavingOf: InterleavingFinder;
  /** For a type with an `xs:all`: says so if a sample has its children in another order than the schema. */
  readonly reasonToKeepOrder: (type: ComplexType) => string | undefined;
}

interface OrderedGroup {
  /** Each member's place in the rewritten group, by `memberKey`. A substitute has that of its head. */
  readonly ranks: ReadonlyMap<string, number>;
  found?: Interleaving;
  /** The number of the last sample that interleaved the members. */
  lastSample?: number;
}

/** How far the children of one open element have got in one group. */
interface Progress {
  readonly group: OrderedGroup;
  rank: number;
  name: string;
  isInterleaved: boolean;
}

/** A string is a path, a folder or a glob. An invalid sample gets a warning, and a malformed one is an error. */
export async function findInterleavings(
  schema: Schema,
  samples: readonly (string | Source)[],
  options: SampleReadingOptions,
): Promise<SampleEvidence> {
  const byType = new Map<ComplexType | undefined, Map<Particle, OrderedGroup>>();
  const allGroups = new Map<string, OrderedGroup>();
  for (const definition of findContentDefinitions(schema).definitions) {
    const { type, ownParticle } = definition;
    const own = remember(byType, type, () => new Map());
    for (const { particle } of findRepeatedGroups(definition, false)) own.set(particle, { ranks: ranksOf(particle) });
    if (type && ownParticle?.term.kind === "all")
      own.set(
        ownParticle,
        remember(allGroups, allGroupKey(type), () => ({ ranks: ranksOf(ownParticle) })),
      );
  }
  // A restriction counts too, since its class keeps its children in the fields of its base.
  const groupsOf = memoized((type: TypeDefinition): OrderedGroup[] =>
    lineageOf(type).flatMap((each) => [...(byType.get(each)?.values() ?? [])]),
  );
  let open: Progress[][] = [];
  let sampleNumber = 0;

  function startElement({ name, particle, type }: ElementAssessment, at: Location): void {
    const term = particle?.term;
    for (const progress of open.at(-1) ?? []) {
      const { group } = progress;
      const rank = group.ranks.get(
        particle && term?.kind === "wildcard" ? memberKey({ ...particle, term }) : nameKey(name),
      );
      if (rank === undefined || progress.isInterleaved) continue;
      if (rank < progress.rank) {
        const example = { ...startLocationOf(at), element: name.local, after: progress.name };
        const { documents, elements, ...first } = group.found ?? { documents: 0, elements: 0, example };
        group.found = {
          documents: documents + Number(group.lastSample !== sampleNumber),
          elements: elements + 1,
          ...first,
        };
        group.lastSample = sampleNumber;
        progress.isInterleaved = true;
      }
      progress.rank = rank;
      progress.name = name.local;
    }
    open.push((type ? groupsOf(type) : []).map((group) => ({ group, rank: 0, name: "", isInterleaved: false })));
  }

  const listener = { startElement, endElement: () => void open.pop() };
  const startSample = (): void => {
    open = [];
    sampleNumber++;
  };
  await readSamples(schema, samples, { listener, startSample, ifInvalid: "it may not show every order" }, options);
  return {
    interleavingOf: ({ definedIn, particle }) => byType.get(definedIn.type)?.get(particle)?.found,
    reasonToKeepOrder(type) {
      const found = allGroups.get(allGroupKey(type))?.found;
      return found && `${describeInterleaving(found)}, as at ${placeOf(found.example)}`;
    },
  };
}

/** Tells a type with an `xs:all` by its name and members, so that it is found again once the schema is rewritten. */
function allGroupKey({ source, ownParticle }: ComplexType): string {
  const name = source && (attributeValue(source, "name") ?? (source.parent && attributeValue(source.parent, "name")));
  return `${name} ${ownParticle && describeParticle(ownParticle)}`;
}

function ranksOf(group: Particle): Map<string, number> {
  const ranks = new Map<string, number>();
  for (const [rank, member] of leavesOf(group).entries()) {
    const { term } = member;
    const keys =
      term.kind === "element" ? substitutionGroupOf(term).map(({ name }) => nameKey(name)) : [memberKey(member)];
    for (const key of keys) remember(ranks, key, () => rank);
  }
  return ranks;
}

export function describeInterleaving({ documents, elements }: Interleaving): string {
  return `the samples interleave its members in ${plural(elements, "element")} of ${plural(documents, "document")}`;
}
