// Decides how far to trust a rule that no sample broke, such as "every <gift> has a <note>".
//
// Such a rule may rest on very few documents: perhaps only two have a <gift>. It is judged by how rules of its kind fare
// in the rest of the samples. In a regular export nearly all children are always present, so two sightings are enough.
// In a vocabulary full of options, a child that was present twice is probably optional all the same. Ten or more
// samples are a "corpus". Fewer are taken at their word, unless they already show a vocabulary full of options.
//
// This is the empirical Bayes method (Robbins, 1956): the rates seen across the corpus serve as the prior.

import { lazy, remember } from "../../support/memo.js";
import { sum } from "../collections.js";
import { KIND, NUMBER_KINDS } from "../profile/lexical-kinds.js";
import { type ContextUsage, DOCUMENT, nameOfContext, type Profile, type SeenValues } from "../profile/profile.js";
import { plainWordsOf } from "./names.js";
import { ValuePools } from "./value-pools.js";

/** Fewer documents than this are taken to be examples that someone picked with care. */
export const CORPUS_SIZE = 10;
/** In a corpus, finer structure such as a choice or a loop is believed only if this many documents show it. */
export const ENOUGH_DOCUMENTS = 8;
/** A rate goes into the prior only if it rests on this many documents. */
const WELL_SEEN = 2;
/** A rule is kept if the next document to which it applies has at most this chance of breaking it. */
const ACCEPTED_RISK = 0.05;
/** A few samples leave every rule in doubt, and a schema without any is of no use. So they may take more of a risk. */
const RISK_OF_FEW: Readonly<Record<LearnedRuleKind, number>> = { child: ACCEPTED_RISK, attribute: 0.1, single: 0.15 };
/** A vocabulary is full of options once this many children and attributes have been seen to come and go. */
const LEAST_OPTIONS = 4;
/** A rule that held in this many documents is always trusted. */
const MOST_COUNTED = 200;

/** The rule that a child is always present, that an attribute is always present, or that a child never repeats. */
type LearnedRuleKind = "child" | "attribute" | "single";

export class SampleEvidence {
  /** The number of samples, even where `documents` counts their records. */
  readonly files: number;
  /** Whether the vocabulary is full of options. */
  readonly isVaried: boolean;
  /** The prior. At index n: how many children or attributes in the corpus follow the rule n percent of the time. */
  private readonly prior: Record<LearnedRuleKind, number[]> = { child: [], attribute: [], single: [] };
  private readonly risks = new Map<string, number>();
  private readonly fractional = lazy(() => fractionalWords(this.profile));
  private readonly pools = lazy(() => new ValuePools(this.profile));

  /** @param documents the number of samples, or of the records in them: see prepare/records.ts */
  constructor(
    private readonly profile: Profile,
    readonly documents: number,
  ) {
    const { contexts } = profile;
    this.files = contexts.get(DOCUMENT)?.count ?? 0;
    for (const [key, usage] of contexts) if (key !== DOCUMENT && usage.documents >= WELL_SEEN) this.addToPrior(usage);
    // The last index, 100, has those that were always present.
    const options = [this.prior.child, this.prior.attribute].flatMap((cases) => cases.slice(0, 100));
    this.isVaried = sum(options, Number) >= LEAST_OPTIONS;
  }

  get isCorpus(): boolean {
    return this.documents >= CORPUS_SIZE;
  }

  /** Whether something is rare in a corpus: seen in fewer than `enough` documents, and in fewer than half of all. */
  isRare(documents: number, enough: number): boolean {
    return this.isCorpus && documents < Math.min(enough, this.documents / 2);
  }

  /** Whether to keep a rule that held in all of the `documents` documents to which it applied. */
  trusts(rule: LearnedRuleKind, documents: number): boolean {
    const isInDoubt = this.isVaried ? documents < MOST_COUNTED : this.isRare(documents, MOST_COUNTED);
    if (!isInDoubt) return true;
    const risk = remember(this.risks, `${rule} ${documents}`, () => this.risk(rule, documents));
    return risk <= (this.isCorpus ? ACCEPTED_RISK : RISK_OF_FEW[rule]);
  }

  /** Whether, in a corpus, a namesake holds fractions, as <alter> may for <key-alter>. The last word of a name counts. */
  hasFractionalNamesake(name: string): boolean {
    return this.isCorpus && this.fractional().has(lastWordOf(name));
  }

  /** In a corpus, adds to the values of an attribute those of related attributes of that name; see value-pools.ts. */
  pooled(attribute: string, values: SeenValues): SeenValues {
    return this.isCorpus ? this.pools().widen(attribute, values) : values;
  }

  /** The chance that a rule which held in `documents` documents is broken by the next, by Bayes' theorem. */
  private risk(rule: LearnedRuleKind, documents: number): number {
    let held = 0;
    let thenBroken = 0;
    for (const [percent, cases = 0] of this.prior[rule].entries()) {
      const rate = percent / 100;
      const likelihood = cases * rate ** documents;
      held += likelihood;
      thenBroken += likelihood * (1 - rate);
    }
    return held === 0 ? 0 : thenBroken / held;
  }

  private addToPrior({ count, nils, attributes, children }: ContextUsage): void {
    const note = (rule: LearnedRuleKind, rate: number): void => {
      const percent = Math.round(100 * Math.max(0, Math.min(1, rate)));
      this.prior[rule][percent] = (this.prior[rule][percent] ?? 0) + 1;
    };
    for (const attribute of attributes.values()) note("attribute", attribute.count / count);
    for (const child of children.values()) {
      note("child", child.count / (count - nils));
      if (child.documents >= WELL_SEEN) note("single", 1 - child.repeats / child.documents);
    }
  }
}

function lastWordOf(name: string): string {
  return plainWordsOf(name).at(-1) ?? name;
}

/** The last words of the names of the elements and attributes that hold numbers with fractions. */
function fractionalWords({ contexts }: Profile): Set<string> {
  const words = new Set<string>();
  const note = (name: string, { kinds }: SeenValues): void => {
    if (kinds & KIND.decimal && (kinds & ~(NUMBER_KINDS | KIND.padded)) === 0) words.add(lastWordOf(name));
  };
  for (const [key, { text, attributes }] of contexts) {
    note(nameOfContext(key), text);
    for (const [name, { values }] of attributes) note(name, values);
  }
  return words;
}
