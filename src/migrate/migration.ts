// One document's way from the old schema to the new: validate, run the plan, fit, print, and validate again.
import { pairNamespaces } from "../diff/match/namespaces.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { nameKey } from "../support/qname.js";
import { plansFor } from "../validate/plans.js";
import type { EntityLoader, ReaderOptions } from "../xml/events.js";
import { contentOf, draftOf, type Edit, editOf, explain, type Input } from "./attempt.js";
import { UnreadContent } from "./draft/draft.js";
import { settlePrefixes } from "./draft/prefixes.js";
import { printDraft } from "./draft/print.js";
import { fit } from "./fit/fit.js";
import { SWALLOWED } from "./fit/problems.js";
import { type DroppedValue, Journal, type MigrationChange } from "./journal.js";
import { Pairing } from "./pairing/pairing.js";
import { checkPlan } from "./plan/check-plan.js";
import type { Step } from "./plan/read-plan.js";
import { moveNamespaces, type NamespaceMove, type NamespaceMoves, namespaceMove } from "./steps/namespaces.js";
import { runSteps } from "./steps/run.js";
import { type Selection, Selector } from "./steps/select.js";
import { Surveyor } from "./survey.js";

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
  readonly edit?: Edit;
}

/** Each is tried where the one before has failed: "whole" reads all of the document, and "thorough" checks each value. */
type Effort = "sparse" | "whole" | "thorough" | "observing";

interface Attempt {
  readonly journal: Journal;
  /** Present where the result is valid. */
  readonly edit?: Edit;
}

/** After this many sparse tries in a row have failed, only every `RETRY`th document gets one. */
const PATIENCE = 3;
const RETRY = 32;

export class Migration {
  private readonly pairing: Pairing;
  private readonly selector: Selector;
  private readonly statedMoves: NamespaceMoves;
  private readonly allMoves: NamespaceMoves;
  private readonly underOld: Surveyor;
  private readonly underNew: Surveyor;
  /** Whether a namespace changes from or to none, which no declaration can do alone. */
  private readonly movesBareNames: boolean;
  private misses = 0;

  /** Throws UsageError where a step does not fit the schemas. */
  constructor(
    private readonly from: Schema,
    private readonly to: Schema,
    private readonly steps: readonly Step[],
    private readonly settings: MigrationSettings,
  ) {
    const move = (old: string, next: string, location?: string): [string, NamespaceMove] => [
      old,
      namespaceMove([from, to], old, next, location),
    ];
    const stated = steps.flatMap((step) =>
      step.kind === "namespace" ? [move(step.from.value, step.to.value, step.location?.value)] : [],
    );
    const derived = pairNamespaces(from, to, { byContent: true }).map((pair) => move(pair.old, pair.new));
    this.statedMoves = new Map(stated);
    this.allMoves = new Map([...derived, ...stated]);
    this.pairing = new Pairing(from, to, new Map([...this.allMoves].map(([old, { to }]) => [old, to])));
    this.selector = new Selector(steps);
    const reading = { limits: settings.limits, loadExternal: settings.loadEntity };
    this.underOld = new Surveyor(from, reading, this.selector);
    this.underNew = new Surveyor(to, reading);
    this.movesBareNames = [...this.allMoves].some(([old, { to }]) => old !== to && (old === "" || to === ""));
    checkPlan(steps, this.pairing, (journal) => this.applyPlan(journal, this.allMoves));
  }

  get mayDrop(): boolean {
    return this.settings.allowLoss || this.steps.some(({ kind }) => kind === "drop");
  }

  /** Throws FileError where the result cannot be written in the document's encoding. */
  migrate(content: Uint8Array | string, file: string): Migrated {
    const ended = (outcome: MigrationReport["outcome"], diagnostics: readonly Diagnostic[]): Migrated => ({
      report: { file, outcome, changes: [], dropped: [], diagnostics },
    });
    const survey = this.underOld.survey(content, file);
    const input = { file, content, survey };
    const root = survey.errors.length === 0 ? survey.elements[0] : undefined;
    const asItIs =
      root?.declaration && !this.to.elements.has(nameKey(root.name)) ? undefined : this.underNew.survey(content, file);
    const isValid = asItIs?.errors.length === 0;
    if (!root) return isValid ? ended("unchanged", []) : ended("invalid", survey.errors.map(blameOld));
    if (isValid && !this.planApplies(input)) {
      const found = asItIs.wildcards > survey.wildcards ? this.edit(input, isValid, "observing").diagnostics : [];
      return ended(
        "unchanged",
        found.filter(({ code }) => code === SWALLOWED),
      );
    }

    let attempt = this.trySparsely(input, isValid) ?? this.attempt(input, isValid, "whole");
    if (!attempt.edit) attempt = this.attempt(input, isValid, "thorough");
    const { journal, edit } = attempt;
    const { changes, dropped, diagnostics } = journal;
    if (!edit)
      return ended(
        "refused",
        diagnostics.filter(({ severity }) => severity === "error"),
      );
    if (edit.text === edit.before) return ended("unchanged", diagnostics);
    if (
      this.from.elements.has(nameKey(journal.draft.top.first ?? root.name)) &&
      this.wouldChangeAgain(contentOf(input, edit), file)
    ) {
      const message =
        "the result is valid under the old schema too, and the plan would change it again on a second run";
      const hint = "a step must not produce what a step selects, as a map from a to b and from b to c does";
      return ended("refused", [errorAt(startOf(file), "migrate-unstable", message, hint)]);
    }
    return { report: { file, outcome: "migrated", changes, dropped, diagnostics }, edit };
  }

  /**
   * Most of a document mostly stays as it is. Fitting changes only what the new schema refuses or leaves to a wildcard,
   * so a valid result in which wildcards take no more than before is the one that reading everything would give.
   */
  private trySparsely(input: Input, isValid: boolean): Attempt | undefined {
    if (this.movesBareNames || (this.misses > PATIENCE && this.misses++ % RETRY !== 0)) return undefined;
    try {
      const attempt = this.attempt(input, isValid, "sparse");
      this.misses = attempt.edit ? 0 : this.misses + 1;
      return attempt.edit && attempt;
    } catch (error) {
      if (!(error instanceof UnreadContent)) throw error;
      this.misses++;
      return undefined;
    }
  }

  private attempt(input: Input, isValid: boolean, effort: Effort): Attempt {
    const journal = this.edit(input, isValid, effort);
    if (journal.isRefused) return { journal };
    settlePrefixes(journal.draft);
    const edit = editOf(journal.draft.document, printDraft(journal.draft));
    const { errors, wildcards } = this.underNew.survey(contentOf(input, edit), input.file);
    if (errors.length === 0 && (!journal.draft.isSparse || wildcards === input.survey.wildcards))
      return { journal, edit };
    if (effort === "thorough") explain(journal, this.to, contentOf(input, edit), this.settings);
    return { journal };
  }

  /** To a document that the new schema accepts as it is, only the plan's own changes of namespace apply. */
  private edit(input: Input, isValid: boolean, effort: Effort): Journal {
    const journal = new Journal(draftOf(input, this.reading(), effort === "sparse"), this.settings.allowLoss);
    this.applyPlan(journal, isValid ? this.statedMoves : this.allMoves);
    // What a failed step left behind would only be reported again.
    if (!journal.isRefused)
      fit(journal, this.pairing, { thorough: effort === "thorough", observing: effort === "observing" });
    return journal;
  }

  /** The validator has just met every name of the document. */
  private reading(): ReaderOptions {
    const { limits, loadEntity } = this.settings;
    return { limits, loadEntity, names: plansFor(this.from).names };
  }

  private applyPlan(journal: Journal, moves: NamespaceMoves): Selection {
    const selection = this.selector.select(journal.draft);
    moveNamespaces(journal, moves);
    runSteps(journal, this.steps, selection, this.to);
    return selection;
  }

  private planApplies(input: Input): boolean {
    if (this.steps.length === 0) return false;
    const journal = new Journal(draftOf(input, this.reading(), false), true);
    this.applyPlan(journal, this.statedMoves);
    return journal.changes.length > 0 || journal.isRefused;
  }

  private wouldChangeAgain(content: Uint8Array | string, file: string): boolean {
    if (this.steps.length === 0) return false;
    const input = { file, content, survey: this.underOld.survey(content, file) };
    if (input.survey.errors.length > 0 || !this.planApplies(input)) return false;
    const { edit } = this.attempt(input, true, "whole");
    return !edit || edit.text !== edit.before;
  }
}

function blameOld(error: Diagnostic): Diagnostic {
  return error.code.startsWith("cvc-")
    ? { ...error, message: `not valid under the old schema: ${error.message}` }
    : error;
}
