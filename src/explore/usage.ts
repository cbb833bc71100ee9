// `--samples`: counts how often real documents use each element, attribute and type.
import { remember } from "../support/memo.js";
import type { Source } from "../support/source.js";
import { readSamples, type SampleReadingOptions } from "../validate/files/samples.js";
import type { ValidationListener } from "../validate/listener.js";
import type { Component, Inventory } from "./inventory.js";
import type { Ref } from "./page-data.js";

interface Tally {
  occurrences: number;
  documents: number;
  lastDocument: number;
  /** For each child element and attribute, how many of the occurrences have it. */
  readonly having: Map<Ref, number>;
}

export interface SampleUsage {
  readonly documents: number;
  readonly invalid: number;
  readonly tallies: ReadonlyMap<Ref, Tally>;
}

interface OpenElement {
  /** Those of the element's declaration and of its type. */
  readonly tallies: readonly Tally[];
  members?: Set<Ref>;
}

/** An attribute counts only where a document writes it, and not where the schema supplies a default. */
export async function countUsage(
  inventory: Inventory,
  samples: readonly (string | Source)[],
  options: SampleReadingOptions,
): Promise<SampleUsage> {
  const tallies = new Map<Ref, Tally>();
  let open: OpenElement[] = [];
  let documents = 0;

  function count(component: Component): Tally {
    const tally = remember(tallies, inventory.refOf(component), () => ({
      occurrences: 0,
      documents: 0,
      lastDocument: 0,
      having: new Map(),
    }));
    tally.occurrences++;
    if (tally.lastDocument !== documents) tally.documents++;
    tally.lastDocument = documents;
    return tally;
  }

  function addMember(component: Component): void {
    const member = inventory.refOf(component);
    const parent = open.at(-1);
    if (!parent || parent.members?.has(member)) return;
    parent.members ??= new Set();
    parent.members.add(member);
    for (const { having } of parent.tallies) having.set(member, (having.get(member) ?? 0) + 1);
  }

  const listener: ValidationListener = {
    startElement({ declaration, type, particle }) {
      // An abstract element never occurs itself, so its share is that of its substitutes.
      if (particle?.term.kind === "element" && particle.term.abstract) addMember(particle.term);
      if (declaration) addMember(declaration);
      const counted = [declaration, type?.name && type].filter((component) => component !== undefined);
      open.push({ tallies: counted.map(count) });
    },
    attribute(_name, declaration) {
      if (!declaration) return;
      addMember(declaration);
      count(declaration);
      if (declaration.type.name) count(declaration.type);
    },
    endElement: () => void open.pop(),
  };
  const startSample = (): void => {
    open = [];
    documents++;
  };
  const reader = { listener, startSample, ifInvalid: "some of it may not be counted" };
  const { invalid } = await readSamples(inventory.schema, samples, reader, options);
  return { documents, invalid, tallies };
}
