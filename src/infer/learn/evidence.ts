// What a few samples can and cannot prove.
import { DOCUMENT, entryOf, type Profile, type Usage, type Values } from "../profile/profile.js";
import { ValuePools } from "./value-pools.js";

/** Fewer documents than this are examples that someone picked, and are taken at their word. */
const CORPUS_SIZE = 10;
/** Documents of a corpus that it takes to believe in finer structure, such as a choice or a loop. */
export const ENOUGH_DOCUMENTS = 8;
/** One document cannot show whether a rule holds in the next. */
const WELL_SEEN = 2;
/** The chance, for one rule, that the next document to which it applies breaks it. */
const ACCEPTED_RISK = 0.05;
const MOST_COUNTED = 200;

/** That a child is always there, that an attribute is, or that a child never repeats. */
export type Rule = "child" | "attribute" | "single";

/**
 * Judges a rule that no sample broke by the record of the same kind of rule in the rest of the corpus (empirical
 * Bayes). In a regular export every rule holds, and one sighting is enough; in a vocabulary full of options, what
 * held in two documents of a hundred is likely to be chance.
 */
export class Evidence {
  readonly documents: number;
  /** For each share of the time, in percent, in how many well-seen cases the rule held that often. */
  private readonly records: Record<Rule, number[]> = { child: [], attribute: [], single: [] };
  private readonly risks = new Map<string, number>();

  private pools: ValuePools | undefined;

  constructor(private readonly profile: Profile) {
    const { contexts } = profile;
    this.documents = contexts.get(DOCUMENT)?.count ?? 0;
    if (!this.isCorpus) return;
    for (const [key, usage] of contexts) if (key !== DOCUMENT && usage.documents >= WELL_SEEN) this.record(usage);
  }

  get isCorpus(): boolean {
    return this.documents >= CORPUS_SIZE;
  }

  /** Whether something seen in this many documents is a rarity of a corpus, with fewer than `enough` sightings. */
  isThin(documents: number, enough: number): boolean {
    return this.isCorpus && documents < Math.min(enough, this.documents / 2);
  }

  trusts(rule: Rule, documents: number): boolean {
    if (!this.isThin(documents, MOST_COUNTED)) return true;
    return entryOf(this.risks, `${rule} ${documents}`, () => this.risk(rule, documents)) <= ACCEPTED_RISK;
  }

  /** In a corpus, the values of an attribute together with those of its namesakes. */
  pooled(attribute: string, values: Values): Values {
    if (!this.isCorpus) return values;
    this.pools ??= new ValuePools(this.profile);
    return this.pools.widen(attribute, values);
  }

  private risk(rule: Rule, documents: number): number {
    let held = 0;
    let thenBroken = 0;
    for (const [percent, cases = 0] of this.records[rule].entries()) {
      const rate = percent / 100;
      const likelihood = cases * rate ** documents;
      held += likelihood;
      thenBroken += likelihood * (1 - rate);
    }
    return held === 0 ? 0 : thenBroken / held;
  }

  private record({ count, nils, attributes, children }: Usage): void {
    const note = (rule: Rule, rate: number): void => {
      const percent = Math.round(100 * Math.max(0, Math.min(1, rate)));
      this.records[rule][percent] = (this.records[rule][percent] ?? 0) + 1;
    };
    for (const attribute of attributes.values()) note("attribute", attribute.count / count);
    for (const child of children.values()) {
      note("child", child.count / (count - nils));
      if (child.documents >= WELL_SEEN) note("single", 1 - child.repeats / child.documents);
    }
  }
}
