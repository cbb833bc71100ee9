// One document's way from the old schema to the new: validate, run the plan, fit, print, and validate again.
import { pairNamespaces } from "../diff/match/namespaces.js";
import type { Schema } from "../schema/index.js";
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { type ValidateOptions, validateSync } from "../validate/index.js";
import { encodeText } from "../xml/encode.js";
import type { EntityLoader } from "../xml/events.js";
import type { XmlDocument } from "../xml/tree.js";
import { parseDocument } from "../xml/tree-builder.js";
import { type Assessment, buildDraft } from "./draft/build.js";
import { type DraftElement, following } from "./draft/draft.js";
import { settlePrefixes } from "./draft/prefixes.js";
import { printDraft } from "./draft/print.js";
import { type FitOptions, fit } from "./fit/fit.js";
import { SWALLOWED } from "./fit/problems.js";
import { type DroppedValue, Journal, type MigrationChange } from "./journal.js";
import { Pairing } from "./pairing/pairing.js";
import { shapeOf } from "./pairing/shape.js";
import { checkPlan } from "./plan/check-plan.js";
import type { Step } from "./plan/read-plan.js";
import { moveNamespaces, type NamespaceMove, type NamespaceMoves, namespaceMove } from "./steps/namespaces.js";
import { runSteps } from "./steps/run.js";
import { type Selection, Selector } from "./steps/select.js";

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
  readonly edit?: { readonly before: string; readonly text: string; readonly bytes: Uint8Array };
}

interface Input {
  readonly document: XmlDocument;
  readonly assessments: readonly Assessment[];
  /** Whether the new schema accepts it as it is, so that only the plan's own steps apply. */
  readonly isValid: boolean;
}

const MOST_ERRORS = 20;

export class Migration {
  private readonly pairing: Pairing;
  private readonly selector: Selector;
  private readonly statedMoves: NamespaceMoves;
  private readonly allMoves: NamespaceMoves;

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
    checkPlan(steps, this.pairing, (journal) => this.applyPlan(journal, this.allMoves));
  }

  /** Throws FileError where the result cannot be written in the document's encoding. */
  migrate(content: Uint8Array | string, file: string): Migrated {
    const ended = (outcome: MigrationReport["outcome"], diagnostics: readonly Diagnostic[]): Migrated => ({
      report: { file, outcome, changes: [], dropped: [], diagnostics },
    });
    let usesWildcard = false;
    const isValid =
      this.validate(this.to, content, file, 1, ({ particle, type }, { attributes, attributeCount }) => {
        usesWildcard ||= particle?.term.kind === "wildcard";
        if (usesWildcard || type?.kind !== "complex" || !type.attributeWildcard) return;
        for (let i = 0; i < attributeCount; i++) {
          const { name } = attributes[i];
          usesWildcard ||= name.namespace !== XSI_NAMESPACE && !shapeOf(type).find("attribute", name);
        }
      }).length === 0;
    if (isValid && this.steps.length === 0 && !usesWildcard) return ended("unchanged", []);

    const input = this.read(content, file, isValid);
    if (Array.isArray(input)) return isValid ? ended("unchanged", []) : ended("invalid", input.map(underOld));
    if (isValid && !this.planApplies(input)) {
      const { diagnostics } = this.edit(input, { thorough: false, observing: true });
      return ended(
        "unchanged",
        diagnostics.filter(({ code }) => code === SWALLOWED),
      );
    }

    // Values are looked at one by one only once the quick way has failed.
    let attempt = this.attempt(input, false);
    if (!attempt.edit) attempt = this.attempt(input, true);
    const { journal, edit } = attempt;
    const { changes, dropped, diagnostics } = journal;
    if (!edit)
      return ended(
        "refused",
        diagnostics.filter(({ severity }) => severity === "error"),
      );
    if (edit.text === edit.before) return ended("unchanged", diagnostics);
    if (this.wouldChangeAgain(edit.bytes, file)) {
      const message =
        "the result is valid under the old schema too, and the plan would change it again on a second run";
      const hint = "a step must not produce what a step selects, as a map from a to b and from b to c does";
      return ended("refused", [errorAt(startOf(file), "migrate-unstable", message, hint)]);
    }
    return { report: { file, outcome: "migrated", changes, dropped, diagnostics }, edit };
  }

  /** Gives the errors of a document that the old schema refuses. */
  private read(content: Uint8Array | string, file: string, isValid: boolean): Input | Diagnostic[] {
    const assessments: Assessment[] = [];
    const errors = this.validate(
      this.from,
      content,
      file,
      isValid ? 1 : MOST_ERRORS,
      (element) => void assessments.push(element),
    );
    if (errors.length > 0) return [...errors];
    const { limits, loadEntity } = this.settings;
    return { document: parseDocument(content, { file, limits, loadEntity }), assessments, isValid };
  }

  private attempt(input: Input, thorough: boolean): { journal: Journal; edit?: Migrated["edit"] } {
    const journal = this.edit(input, { thorough, observing: false });
    if (journal.isRefused) return { journal };
    const { document } = input;
    settlePrefixes(journal.draft);
    const text = printDraft(journal.draft);
    const bytes = encodeText(text, document);
    // Text that was handed over decoded may declare any encoding.
    const result =
      document.encoding === "utf-8" && !/^<\?xml[^>]*encoding\s*=\s*["'](?!utf-8)/i.test(text) ? bytes : text;
    if (this.validate(this.to, result, document.file, 1).length === 0)
      return { journal, edit: { before: document.text, text, bytes } };
    if (thorough) this.explain(journal, result);
    return { journal };
  }

  private edit({ document, assessments, isValid }: Input, options: FitOptions): Journal {
    const journal = new Journal(buildDraft(document, assessments), this.settings.allowLoss);
    this.applyPlan(journal, isValid ? this.statedMoves : this.allMoves);
    fit(journal, this.pairing, options);
    return journal;
  }

  private applyPlan(journal: Journal, moves: NamespaceMoves): Selection {
    const selection = this.selector.select(journal.draft);
    moveNamespaces(journal, moves);
    runSteps(journal, this.steps, selection, this.to);
    return selection;
  }

  private planApplies({ document, assessments }: Input): boolean {
    if (this.steps.length === 0) return false;
    const journal = new Journal(buildDraft(document, assessments), true);
    this.applyPlan(journal, this.statedMoves);
    return journal.changes.length > 0 || journal.isRefused;
  }

  private wouldChangeAgain(result: Uint8Array, file: string): boolean {
    const input = this.steps.length > 0 ? this.read(result, file, true) : [];
    if (Array.isArray(input) || !this.planApplies(input)) return false;
    return this.attempt(input, false).edit?.text !== input.document.text;
  }

  /** Reports what the validator finds in a result, at the elements of the input. */
  private explain(journal: Journal, result: Uint8Array | string): void {
    const { top, document } = journal.draft;
    const starts: { line: number; column: number; element: DraftElement }[] = [];
    let element: DraftElement | undefined = top;
    const errors = this.validate(this.to, result, document.file, MOST_ERRORS, (_, { line, column }) => {
      element = element && following(element, top);
      if (element) starts.push({ line, column, element });
    });
    let next = 0;
    for (const { code, message, line, column, schema } of errors) {
      while (next < starts.length && (starts[next].line - line || starts[next].column - column) <= 0) next++;
      const advice = 'correct the document, or add a "map" or "drop" step to the plan';
      journal.refuse(starts[next - 1]?.element ?? top, {
        code,
        message: `the new schema would refuse the result: ${message}`,
        rule: schema,
        advice,
      });
    }
  }

  private validate(
    schema: Schema,
    content: Uint8Array | string,
    name: string,
    maxErrors: number,
    onElement?: ValidateOptions["onElement"],
  ): readonly Diagnostic[] {
    const { limits, loadEntity } = this.settings;
    return validateSync(schema, content, { name, maxErrors, limits, loadExternal: loadEntity, onElement }).diagnostics;
  }
}

function underOld(error: Diagnostic): Diagnostic {
  return error.code.startsWith("cvc-")
    ? { ...error, message: `not valid under the old schema: ${error.message}` }
    : error;
}
