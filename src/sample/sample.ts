// The library's `sample`: chooses the root, and makes the documents that the options ask for.
import { grammarOf } from "../load/exact-grammar.js";
import type { ElementDeclaration, Schema } from "../schema/index.js";
import { type Diagnostic, errorAt, listOf, noteAt, plural, startOf, warningAt } from "../support/diagnostic.js";
import { SampleError, UsageError } from "../support/errors.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import { Random } from "../support/random.js";
import { takeTurn } from "../support/turns.js";
import { type Alternatives, alternativesOf } from "./alternatives.js";
import { Coverage, type SampleCoverage } from "./coverage.js";
import { FAULT_KINDS, type FaultKind } from "./faults/fault.js";
import { FaultMaker, type SampleFault } from "./faults/index.js";
import { noSample, obstacleTo } from "./obstacle.js";
import { rankRoots, rootNamed } from "./roots.js";
import { Sampler } from "./sampler.js";

export interface SampleOptions {
  /** The root element: `local`, `prefix:local` or `{namespace}local`. By default, the one that reaches most. */
  readonly root?: string;
  /** Gives the smallest document. With `invalid`, the faults are put into that one. */
  readonly minimal?: boolean;
  /** Gives this many varied documents. */
  readonly count?: number;
  /** Picks the random choices. It is 1 by default. Without `count`, it gives one varied document. */
  readonly seed?: number;
  /** Gives documents with one fault each: `count` of them, or else one for each kind of fault. */
  readonly invalid?: boolean;
  readonly limits?: Partial<Limits>;
  /** When the signal aborts, the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface SampleDocument {
  readonly text: string;
  /** Present for an invalid document. */
  readonly fault?: SampleFault;
}

export interface SampleResult {
  readonly root: QName;
  readonly documents: readonly SampleDocument[];
  /** Present for varied valid documents: how much of the schema they use together. */
  readonly coverage?: SampleCoverage;
  /** Notes and warnings, such as which root was taken and what was left out. */
  readonly diagnostics: readonly Diagnostic[];
}

/** All the documents are held in memory. */
const MOST_DOCUMENTS = 100_000;
/** A document that repeats an earlier one is drawn again, up to this many times in a row. */
const MOST_REPEATS = 50;
/** Without a count, this many further valid documents are searched for the kinds of fault that the first has no place for. */
const FURTHER_DOCUMENTS = 5;

/** Rejects with SampleError if the root has no valid document, or if none was found. */
export async function sample(schema: Schema, options: SampleOptions = {}): Promise<SampleResult> {
  const { minimal, count, seed, invalid, signal } = options;
  if (minimal && !invalid && (count ?? 1) > 1) {
    throw new UsageError("there is only one minimal document", "leave out --minimal or --count");
  }
  if ((count ?? 1) > MOST_DOCUMENTS) {
    throw new UsageError(`at most ${MOST_DOCUMENTS} documents can be made at once`, "make more with another seed");
  }
  await takeTurn(signal);
  const alternatives = alternativesOf(schema);
  const diagnostics: Diagnostic[] = [];
  const root = options.root == null ? likeliestRoot(alternatives, diagnostics) : rootNamed(schema, options.root);
  if (!alternatives.contents.canOccur(root)) throw new SampleError([noSample(root, obstacleTo(alternatives, root))]);
  const random = new Random(seed ?? 1);
  const sampler = new Sampler(alternatives, root, random, withDefaultLimits(options.limits));
  const result = { root: { namespace: root.name.namespace, local: root.name.local }, diagnostics };
  if (!invalid && (minimal || (count ?? seed) == null)) {
    const { text } = minimal ? sampler.smallest() : sampler.readable();
    diagnostics.push(...sampler.notes);
    return { ...result, documents: [{ text }] };
  }
  const coverage = new Coverage(alternatives, root);
  const documents: SampleDocument[] = [];
  const candidates = invalid
    ? faultyDocuments(sampler, new FaultMaker(alternatives, random, sampler.style), coverage, options)
    : variedDocuments(sampler, coverage, () => (count ?? 1) - documents.length);
  for (const document of withoutRepeats(candidates)) {
    if (documents.push(document) === (count ?? (invalid ? Infinity : 1))) break;
    await takeTurn(signal);
  }
  if (documents.length === 0) {
    const message = `no fault can be put into <${root.name.local}>: the schema accepts each change that was tried`;
    throw new SampleError([errorAt(root.source ?? startOf(""), "no-sample", message)]);
  }
  const distinct = new Set(documents.map(({ text }) => text)).size;
  if (distinct < documents.length) {
    const message = `only ${plural(distinct, "different document")} turned up, so the others are repeats`;
    diagnostics.push(noteAt(startOf(""), "sample-repeats", message));
  }
  return invalid ? { ...result, documents } : { ...result, documents, coverage: coverage.shares() };
}

/** The root that reaches most. If that has no valid document, another that stands on its own is taken. */
function likeliestRoot(alternatives: Alternatives, diagnostics: Diagnostic[]): ElementDeclaration {
  const ranked = rankRoots(alternatives.schema);
  const nowhere = startOf("");
  if (ranked.length === 0) {
    const message = "the schema has no global element that can be the root of a document";
    const hint =
      grammarOf(alternatives.schema)?.language === "relaxng"
        ? "the start pattern must have an element with a fixed name"
        : "name the schema that includes or imports this one";
    throw new SampleError([
      errorAt(startOf(alternatives.schema.documents[0]?.xml.file ?? ""), "no-sample", message, hint),
    ]);
  }
  const [best] = ranked;
  const { canOccur } = alternatives.contents;
  const chosen = ranked.find((each) => (each === best || !each.isHeld) && canOccur(each.declaration)) ?? best;
  if (chosen !== best) {
    const { message, ...at } = noSample(best.declaration, obstacleTo(alternatives, best.declaration));
    diagnostics.push(warningAt(at, at.code, message, at.hint));
  }
  if (ranked.length > 1) {
    const others = ranked.filter((each) => each !== chosen).toSorted((a, b) => Number(a.isHeld) - Number(b.isHeld));
    const reach = plural(chosen.reach, "element declaration");
    const message = `took <${chosen.declaration.name.local}> as the root, since it reaches most: ${reach}`;
    const names = others.slice(0, 3).map(({ declaration }) => declaration.name.local);
    diagnostics.push(noteAt(nowhere, "sample-root", message, `--root names another, such as ${listOf(names)}`));
  }
  return chosen.declaration;
}

function* variedDocuments(
  sampler: Sampler,
  coverage: Coverage,
  documentsLeft: () => number,
): Generator<SampleDocument> {
  for (;;) yield { text: sampler.varied(coverage, documentsLeft()).text };
}

/** Each kind of fault in turn: first in the readable document, and then in varied ones. */
function* faultyDocuments(
  sampler: Sampler,
  maker: FaultMaker,
  coverage: Coverage,
  { count, minimal }: SampleOptions,
): Generator<SampleDocument> {
  let kinds: readonly FaultKind[] = FAULT_KINDS;
  for (let turn = 0, made = 0; turn <= FURTHER_DOCUMENTS || (count != null && made > 0); turn++) {
    const valid = minimal
      ? sampler.smallest()
      : turn === 0
        ? sampler.readable()
        : sampler.varied(coverage, FURTHER_DOCUMENTS);
    made = 0;
    for (const document of maker.faultsIn(valid.root, kinds)) {
      if (count == null) kinds = kinds.filter((kind) => kind !== document.fault.kind);
      made++;
      yield document;
    }
  }
}

/** Passes over repeats, until so many come in a row that the schema seems to have no other documents. */
function* withoutRepeats(documents: Iterable<SampleDocument>): Generator<SampleDocument> {
  const seen = new Set<string>();
  let repeats = 0;
  for (const document of documents) {
    if (!seen.has(document.text)) repeats = 0;
    else if (++repeats <= MOST_REPEATS) continue;
    seen.add(document.text);
    yield document;
  }
}
