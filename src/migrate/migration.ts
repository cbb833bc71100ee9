// Takes one document from the old schema to the new: validate it, run the plan's steps, fit what remains to the new
// schema, print the result, and validate that too. A quick attempt comes first, and slower ones follow only where it
// fails.
import type { Pairing } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import type { Location } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { lazy } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import { compiledSchemaFor } from "../validate/index.js";
import { bindPrefixes, printDocument, UnreadContent } from "../xml/edit/index.js";
import type { EntityLoader, ReaderOptions } from "../xml/events.js";
import { parseDocument } from "../xml/tree-builder.js";
import { Assessor } from "./assess.js";
import { Findings, findingsOf } from "./findings.js";
import { fit } from "./fit/fit.js";
import { WILDCARD_WARNING } from "./fit/problems.js";
import {
  type DocumentPart,
  type EditedDocument,
  encodeResult,
  explainInvalidResult,
  type MigrationInput,
  parseInput,
  resultContent,
  traceBack,
} from "./input-and-result.js";
import { Journal, type Permissions } from "./journal.js";
import { invalidUnderBoth, type Migrated, unstable } from "./outcomes.js";
import { pairVersions } from "./pair-versions.js";
import { checkPlan } from "./plan/check-plan.js";
import type { ParsedStep } from "./plan/parsed-step.js";
import { predicatesIn } from "./plan/path.js";
import { moveNamespaces, type NamespaceMoves } from "./steps/namespaces.js";
import { runSteps } from "./steps/run.js";
import { type StepSelection, StepSelector } from "./steps/select.js";
import { computeValues } from "./steps/set.js";
import type { PlanEvaluator } from "./xpath/evaluator.js";
import type { PlanExpression } from "./xpath/expression.js";

export interface MigrationSettings extends Permissions {
  readonly newDefaults: boolean;
  readonly limits: Limits;
  readonly loadEntity?: EntityLoader;
  /** Whether the migration is one hop among several. A second run then starts from the last version. */
  readonly isOneOfSeveral?: boolean;
  /** Set for steps that no person wrote, and that need no check. */
  readonly isPlanChecked?: boolean;
}

/**
 * How hard an attempt tries. "sparse" skips content that no step can touch, "whole" reads all of the document, and
 * "thorough" also checks each value, so that it can give advice. Each is tried where the one before has failed.
 * "observing" looks for warnings and changed defaults, in a document that the new schema accepts as it is.
 */
type MigrationEffort = "sparse" | "whole" | "thorough" | "observing";

interface MigrationAttempt {
  readonly journal: Journal;
  /** Present where the result is valid. */
  readonly edit?: EditedDocument;
}

/** After this many sparse tries in a row have failed, only one document in `SPARSE_RETRY` gets such a try. */
const MOST_SPARSE_MISSES = 3;
const SPARSE_RETRY = 32;

/** Migrates any number of documents between two schemas, by one plan. */
export class Migration {
  readonly pairing: Pairing;
  readonly selector: StepSelector;
  readonly underOld: Assessor;
  readonly underNew: Assessor;
  /** The changes of namespace that the plan states, and those together with the ones that the schemas imply. */
  private readonly statedMoves: NamespaceMoves;
  private readonly allMoves: NamespaceMoves;
  private readonly forExcerpts: () => { readonly underOld: Assessor; readonly underNew: Assessor };
  /** Whether a namespace changes from or to none, which cannot be done by editing declarations alone. */
  private readonly movesBareNames: boolean;
  /** One of the plan's XPath expressions, through which the code that evaluates them is reached. */
  private readonly expression: PlanExpression | undefined;
  /** What `current-dateTime()` gives, so that all documents and batches agree on it. */
  private readonly now = Date.now();
  private sparseMisses = 0;

  /** Throws UsageError where a step does not fit the schemas. */
  constructor(
    readonly from: Schema,
    readonly to: Schema,
    readonly steps: readonly ParsedStep[],
    readonly settings: MigrationSettings,
  ) {
    const { pairing, stated, all } = pairVersions(from, to, steps, settings.isOneOfSeveral);
    [this.pairing, this.statedMoves, this.allMoves] = [pairing, stated, all];
    [this.expression] = steps.flatMap((step) =>
      step.kind === "set" ? step.expression : step.select.flatMap(predicatesIn).map(({ expression }) => expression),
    );
    this.selector = new StepSelector(steps);
    const reading = { limits: settings.limits, loadExternal: settings.loadEntity };
    this.underOld = new Assessor(from, reading, this.selector);
    this.underNew = new Assessor(to, reading);
    this.forExcerpts = lazy(() => ({
      underOld: new Assessor(from, reading, this.selector, true),
      underNew: new Assessor(to, reading, undefined, true),
    }));
    this.movesBareNames = [...this.allMoves].some(([old, { to }]) => old !== to && (old === "" || to === ""));
    if (!settings.isPlanChecked)
      checkPlan(steps, this.pairing, (journal, evaluator) => this.tryPlan(journal, steps, evaluator));
  }

  /** Whether a result can lack values that its input had. */
  get mayDrop(): boolean {
    return this.settings.allowLoss || this.computes || this.steps.some(({ kind }) => kind === "drop");
  }

  /** Whether the plan has a `set` step. route.ts then judges what a second run would do. */
  get computes(): boolean {
    return this.steps.some(({ kind }) => kind === "set");
  }

  /** Throws FileError where a budget runs out, or where the result cannot be written in the document's encoding. */
  migrate(content: Uint8Array | string, file: string, part?: DocumentPart): Migrated {
    const { underOld, underNew } = this.assessors(part);
    const assessment = underOld.assess(content, file);
    const input = { file, content, assessment, part };
    const root = assessment.errors.length === 0 ? assessment.elements[0] : undefined;
    const mayBeValid = part?.isValidAlready ?? (!root?.declaration || this.to.elements.has(nameKey(root.name)));
    const asItIs = mayBeValid ? underNew.assess(content, file) : undefined;
    const isValidAlready = asItIs?.errors.length === 0;
    if (!root)
      return isValidAlready && !part
        ? { outcome: "unchanged", findings: new Findings() }
        : invalidUnderBoth(assessment.errors);
    if (isValidAlready && !this.planApplies(input)) {
      const isInDoubt =
        asItIs.wildcards > assessment.wildcards || (assessment.mayUseDefaults && !this.settings.newDefaults);
      const observed = isInDoubt ? this.edit(input, isValidAlready, "observing") : undefined;
      const warnings = observed?.findings.diagnostics.filter(({ code }) => code === WILDCARD_WARNING) ?? [];
      if (!observed?.meetsChangedDefault) return { outcome: "unchanged", findings: findingsOf(warnings) };
    }

    const { journal, edit } = this.trySparsely(input, isValidAlready) ?? this.tryFully(input, isValidAlready);
    const { findings } = journal;
    const document = part && journal.document;
    if (!edit) return { outcome: "refused", findings };
    if (edit.text === edit.before) return { outcome: "unchanged", findings, document };
    const isOldRoot = this.from.elements.has(nameKey(journal.document.top.first ?? root.name));
    const isUnstable = isOldRoot && this.wouldChangeAgain(resultContent(input, edit), input);
    return isUnstable && !part ? unstable(file) : { outcome: "migrated", findings, edit, document, isUnstable };
  }

  /**
   * For a document that `migrate` has changed, gives a function from a place in the result to that place in the input.
   * The first call migrates the document again, so that the usual run keeps no tree.
   */
  tracer(content: Uint8Array | string, file: string): <T extends Location>(finding: T) => T {
    const trace = lazy(() => {
      const input = { file, content, assessment: this.underOld.assess(content, file) };
      const { journal, edit } = this.tryFully(input, this.underNew.assess(content, file).errors.length === 0);
      return edit && traceBack(journal, parseDocument(edit.text, { ...this.reading(), file }));
    });
    return (finding) => trace()?.(finding) ?? finding;
  }

  /** Runs some of the plan's steps on a trial document. Returns what each step selected. */
  tryPlan(journal: Journal, steps: readonly ParsedStep[], evaluator: PlanEvaluator): StepSelection {
    return this.applyPlan(journal, this.allMoves, steps, evaluator);
  }

  private assessors(part: DocumentPart | undefined): { readonly underOld: Assessor; readonly underNew: Assessor } {
    return part ? this.forExcerpts() : { underOld: this.underOld, underNew: this.underNew };
  }

  private tryFully(input: MigrationInput, isValidAlready: boolean): MigrationAttempt {
    const attempt = this.attempt(input, isValidAlready, "whole");
    return attempt.edit ? attempt : this.attempt(input, isValidAlready, "thorough");
  }

  /**
   * Tries without reading the content that no step selects. fit/ changes only what the new schema refuses or leaves
   * to a wildcard. So if the result is valid, and wildcards accept no more than before, reading everything would give
   * the same.
   */
  private trySparsely(input: MigrationInput, isValidAlready: boolean): MigrationAttempt | undefined {
    // The tree of an excerpt has to show stream/rename-table.ts every name.
    if (
      input.part ||
      this.movesBareNames ||
      (this.sparseMisses > MOST_SPARSE_MISSES && this.sparseMisses++ % SPARSE_RETRY !== 0)
    )
      return undefined;
    try {
      const attempt = this.attempt(input, isValidAlready, "sparse");
      this.sparseMisses = attempt.edit ? 0 : this.sparseMisses + 1;
      return attempt.edit && attempt;
    } catch (error) {
      if (!(error instanceof UnreadContent)) throw error;
      this.sparseMisses++;
      return undefined;
    }
  }

  private attempt(input: MigrationInput, isValidAlready: boolean, effort: MigrationEffort): MigrationAttempt {
    const journal = this.edit(input, isValidAlready, effort);
    if (journal.isRefused) return { journal };
    const { document } = journal;
    const root = document.top.first ?? document.root;
    bindPrefixes(root, document);
    const edit = encodeResult(document, printDocument(document, root));
    const { errors, wildcards } = this.assessors(input.part).underNew.assess(resultContent(input, edit), input.file);
    if (errors.length === 0 && (!document.hasUnreadContent || wildcards === input.assessment.wildcards))
      return { journal, edit };
    if (effort === "thorough")
      explainInvalidResult(journal, this.to, resultContent(input, edit), this.settings, input.part !== undefined);
    return { journal };
  }

  /** To a document that the new schema accepts as it is, only the plan's own changes of namespace apply. */
  private edit(input: MigrationInput, isValidAlready: boolean, effort: MigrationEffort): Journal {
    const journal = new Journal(parseInput(input, this.reading(), effort === "sparse"), this.settings);
    this.applyPlan(journal, isValidAlready ? this.statedMoves : this.allMoves);
    // What a failed step left behind would only be reported again.
    if (!journal.isRefused)
      fit({
        journal,
        pairing: this.pairing,
        limits: this.settings.limits,
        thorough: effort === "thorough",
        observing: effort === "observing",
        newDefaults: this.settings.newDefaults,
      });
    return journal;
  }

  /** The parser shares the validator's name table, which has just met every name of the document. */
  private reading(): ReaderOptions {
    const { limits, loadEntity } = this.settings;
    return { limits, loadEntity, names: compiledSchemaFor(this.from).names };
  }

  private applyPlan(
    journal: Journal,
    moves: NamespaceMoves,
    steps = this.steps,
    evaluator = this.expression?.evaluatorFor(journal, this.from, { limits: this.settings.limits, now: this.now }),
  ): StepSelection {
    const selection = this.selector.select(journal.document, evaluator);
    const computations = computeValues(selection, evaluator, moves);
    // After an error in an expression, the steps would only report what follows from it.
    if (journal.isRefused) return selection;
    moveNamespaces(journal, moves);
    runSteps(journal, steps, selection, { schema: this.to, newDefaults: this.settings.newDefaults, computations });
    return selection;
  }

  /** Whether any step would change or refuse the document. */
  private planApplies(input: MigrationInput): boolean {
    if (this.steps.length === 0) return false;
    const journal = new Journal(parseInput(input, this.reading(), false), { allowLoss: true, guess: true });
    this.applyPlan(journal, this.statedMoves);
    return journal.findings.changes.size > 0 || journal.meetsChangedDefault || journal.isRefused;
  }

  /** Whether migrating a result would change it, so that running the command twice would not be safe. */
  private wouldChangeAgain(content: Uint8Array | string, { file, part }: MigrationInput): boolean {
    if (this.steps.length === 0 || this.settings.isOneOfSeveral || this.computes) return false;
    const input = { file, content, part, assessment: this.assessors(part).underOld.assess(content, file) };
    if (input.assessment.errors.length > 0 || !this.planApplies(input)) return false;
    const { edit } = this.attempt(input, true, "whole");
    return !edit || edit.text !== edit.before;
  }
}
