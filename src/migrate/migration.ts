// Takes one document from the old schema to the new: validate it, run the plan's steps, fit what remains to the new
// schema, print the result, and validate that too. A quick attempt comes first, and slower ones follow only where it
// fails.
import { Pairing } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { nameKey } from "../support/qname.js";
import { compiledSchemaFor } from "../validate/index.js";
import { bindPrefixes, printDocument, UnreadContent } from "../xml/edit/index.js";
import type { EntityLoader, ReaderOptions } from "../xml/events.js";
import { Assessor } from "./assess.js";
import { fit } from "./fit/fit.js";
import { WILDCARD_WARNING } from "./fit/problems.js";
import {
  type EditedDocument,
  encodeResult,
  explainInvalidResult,
  type MigrationInput,
  parseInput,
  resultContent,
} from "./input-and-result.js";
import { type DroppedValue, Journal, type MigrationChange } from "./journal.js";
import { checkPlan } from "./plan/check-plan.js";
import type { ParsedStep } from "./plan/read-plan.js";
import { moveNamespaces, type NamespaceMove, type NamespaceMoves, namespaceMove } from "./steps/namespaces.js";
import { runSteps } from "./steps/run.js";
import { type StepSelection, StepSelector } from "./steps/select.js";

export interface MigrationSettings {
  readonly allowLoss: boolean;
  readonly limits: Limits;
  readonly loadEntity?: EntityLoader;
}

export interface MigrationReport {
  readonly file: string;
  /** "invalid" is valid under neither schema; "refused" is valid under the old one, but cannot be finished. */
  readonly outcome: "migrated" | "unchanged" | "refused" | "invalid";
  readonly changes: readonly MigrationChange[];
  readonly dropped: readonly DroppedValue[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Migrated {
  readonly report: MigrationReport;
  /** Present where the document has changed. */
  readonly edit?: EditedDocument;
}

/**
 * How hard an attempt tries. "sparse" skips content that no step can touch, "whole" reads all of the document, and
 * "thorough" also checks each value, so that it can give advice. Each is tried where the one before has failed.
 * "observing" only looks for warnings, in a document that stays as it is.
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
  private readonly pairing: Pairing;
  private readonly selector: StepSelector;
  /** The changes of namespace that the plan states, and those together with the ones that the schemas imply. */
  private readonly statedMoves: NamespaceMoves;
  private readonly allMoves: NamespaceMoves;
  private readonly underOld: Assessor;
  private readonly underNew: Assessor;
  /** Whether a namespace changes from or to none, which cannot be done by editing declarations alone. */
  private readonly movesBareNames: boolean;
  private sparseMisses = 0;

  /** Throws UsageError where a step does not fit the schemas. */
  constructor(
    private readonly from: Schema,
    private readonly to: Schema,
    private readonly steps: readonly ParsedStep[],
    private readonly settings: MigrationSettings,
  ) {
    const move = (old: string, next: string, location?: string): [string, NamespaceMove] => [
      old,
      namespaceMove([from, to], old, next, location),
    ];
    const stated = steps.flatMap((step) =>
      step.kind === "namespace" ? [move(step.from.value, step.to.value, step.location?.value)] : [],
    );
    const statedTargets = stated.map(([old, { to }]) => [old, to] as const);
    this.pairing = new Pairing(from, to, statedTargets);
    const derived = this.pairing.namespaceMatches.map((match) => move(match.old, match.new));
    this.statedMoves = new Map(stated);
    this.allMoves = new Map([...derived, ...stated]);
    this.selector = new StepSelector(steps);
    const reading = { limits: settings.limits, loadExternal: settings.loadEntity };
    this.underOld = new Assessor(from, reading, this.selector);
    this.underNew = new Assessor(to, reading);
    this.movesBareNames = [...this.allMoves].some(([old, { to }]) => old !== to && (old === "" || to === ""));
    checkPlan(steps, this.pairing, (journal) => this.applyPlan(journal, this.allMoves));
  }

  /** Whether a result can lack values that its input had. */
  get mayDrop(): boolean {
    return this.settings.allowLoss || this.steps.some(({ kind }) => kind === "drop");
  }

  /** Throws FileError where the result cannot be written in the document's encoding. */
  migrate(content: Uint8Array | string, file: string): Migrated {
    const ended = (outcome: MigrationReport["outcome"], diagnostics: readonly Diagnostic[]): Migrated => ({
      report: { file, outcome, changes: [], dropped: [], diagnostics },
    });
    const assessment = this.underOld.assess(content, file);
    const input = { file, content, assessment };
    const root = assessment.errors.length === 0 ? assessment.elements[0] : undefined;
    const underNew =
      root?.declaration && !this.to.elements.has(nameKey(root.name)) ? undefined : this.underNew.assess(content, file);
    const isValidAlready = underNew?.errors.length === 0;
    if (!root) return isValidAlready ? ended("unchanged", []) : ended("invalid", assessment.errors.map(blameOld));
    if (isValidAlready && !this.planApplies(input)) {
      const found =
        underNew.wildcards > assessment.wildcards ? this.edit(input, isValidAlready, "observing").diagnostics : [];
      const warnings = found.filter(({ code }) => code === WILDCARD_WARNING);
      return ended("unchanged", warnings);
    }

    let attempt = this.trySparsely(input, isValidAlready) ?? this.attempt(input, isValidAlready, "whole");
    if (!attempt.edit) attempt = this.attempt(input, isValidAlready, "thorough");
    const { journal, edit } = attempt;
    const { changes, dropped, diagnostics } = journal;
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    if (!edit) return ended("refused", errors);
    if (edit.text === edit.before) return ended("unchanged", diagnostics);
    if (
      this.from.elements.has(nameKey(journal.document.top.first ?? root.name)) &&
      this.wouldChangeAgain(resultContent(input, edit), file)
    ) {
      const message =
        "the result is valid under the old schema too, and the plan would change it again on a second run";
      const hint = "a step must not produce what a step selects, as a map from a to b and from b to c does";
      return ended("refused", [errorAt(startOf(file), "migrate-unstable", message, hint)]);
    }
    return { report: { file, outcome: "migrated", changes, dropped, diagnostics }, edit };
  }

  /**
   * Tries without reading the content that no step selects. fit/ changes only what the new schema refuses or leaves
   * to a wildcard. So if the result is valid, and wildcards accept no more than before, reading everything would give
   * the same.
   */
  private trySparsely(input: MigrationInput, isValidAlready: boolean): MigrationAttempt | undefined {
    if (this.movesBareNames || (this.sparseMisses > MOST_SPARSE_MISSES && this.sparseMisses++ % SPARSE_RETRY !== 0))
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
    const { errors, wildcards } = this.underNew.assess(resultContent(input, edit), input.file);
    if (errors.length === 0 && (!document.hasUnreadContent || wildcards === input.assessment.wildcards))
      return { journal, edit };
    if (effort === "thorough") explainInvalidResult(journal, this.to, resultContent(input, edit), this.settings);
    return { journal };
  }

  /** To a document that the new schema accepts as it is, only the plan's own changes of namespace apply. */
  private edit(input: MigrationInput, isValidAlready: boolean, effort: MigrationEffort): Journal {
    const journal = new Journal(parseInput(input, this.reading(), effort === "sparse"), this.settings.allowLoss);
    this.applyPlan(journal, isValidAlready ? this.statedMoves : this.allMoves);
    // What a failed step left behind would only be reported again.
    if (!journal.isRefused)
      fit({ journal, pairing: this.pairing, thorough: effort === "thorough", observing: effort === "observing" });
    return journal;
  }

  /** The parser shares the validator's name table, which has just met every name of the document. */
  private reading(): ReaderOptions {
    const { limits, loadEntity } = this.settings;
    return { limits, loadEntity, names: compiledSchemaFor(this.from).names };
  }

  private applyPlan(journal: Journal, moves: NamespaceMoves): StepSelection {
    const selection = this.selector.select(journal.document);
    moveNamespaces(journal, moves);
    runSteps(journal, this.steps, selection, this.to);
    return selection;
  }

  /** Whether any step would change or refuse the document. */
  private planApplies(input: MigrationInput): boolean {
    if (this.steps.length === 0) return false;
    const journal = new Journal(parseInput(input, this.reading(), false), true);
    this.applyPlan(journal, this.statedMoves);
    return journal.changes.length > 0 || journal.isRefused;
  }

  /** Whether migrating a result would change it, so that running the command twice would not be safe. */
  private wouldChangeAgain(content: Uint8Array | string, file: string): boolean {
    if (this.steps.length === 0) return false;
    const input = { file, content, assessment: this.underOld.assess(content, file) };
    if (input.assessment.errors.length > 0 || !this.planApplies(input)) return false;
    const { edit } = this.attempt(input, true, "whole");
    return !edit || edit.text !== edit.before;
  }
}

/** Says which schema a validity error is about. */
function blameOld(error: Diagnostic): Diagnostic {
  return error.code.startsWith("cvc-")
    ? { ...error, message: `not valid under the old schema: ${error.message}` }
    : error;
}
