// Migrates the outline of a large document, then each batch of records, and writes the result piece by piece.
//
// Each batch is checked against the outline: whatever lies outside the batch must come out as it did without it. If it
// does not, then some step reaches from one record to another, and the document has to be migrated as a whole.
import type { Location } from "../../support/diagnostic.js";
import { encodeText } from "../../xml/encode.js";
import { type DocumentSize, requireMemory } from "../budgets.js";
import { Findings } from "../findings.js";
import type { Migration } from "../migration.js";
import type { Migrated } from "../outcomes.js";
import type { ByteStore, LargeDocument, Storage } from "../stored-document.js";
import { FaithfulnessCheck } from "./faithfulness.js";
import { type Excerpt, type MarkedText, Outline, textOfUtf8 } from "./outline.js";
import { type ByteRange, type DocumentForm, readRanges } from "./read-ranges.js";
import { RenameTable } from "./rename-table.js";
import type { Cut, Survey } from "./survey.js";

/** Ends the work on the parts. With `refusal`, a part was refused. `why` says why the whole might still pass. */
export class PartsFailed extends Error {
  constructor(
    readonly why: string | undefined,
    readonly refusal?: Findings,
  ) {
    super();
  }
}

/** The least size of a batch. The tree of a small one is freed cheaply, while it is still young. */
const BATCH_BYTES = 128 * 1024;
/** The outline is migrated again for each run. All that work may come to this many times the size of the document. */
const MOST_REPEATED_WORK = 50;
/** The refusals that can come from the lack of records which are elsewhere in the document. */
const DEPEND_ON_SIBLINGS = ["migrate-missing", "migrate-order", "migrate-step", "migrate-surplus"];
const REACHES_ACROSS =
  "the migration moves or changes things across the records of the document, so it has to hold all of them";

export class BatchWriter {
  readonly findings = new Findings();
  form!: DocumentForm;
  hasChanged = false;
  /** Whether some batch was rewritten by a table of renames. */
  tookShortcut = false;
  /** Whether a second run would change some part again. */
  isUnstable = false;
  private outline!: Outline;
  private outlineSize: DocumentSize = { bytes: 0, nodes: 0 };
  private outlineResult!: MarkedText & { readonly changes: ReadonlyMap<string, number> };
  private isAtStart = true;

  constructor(
    private readonly migration: Migration,
    private readonly document: LargeDocument,
    private readonly survey: Survey & { readonly isValidAlready: boolean },
    private readonly storage: Storage,
    private readonly store: ByteStore,
  ) {}

  /** Rejects with PartsFailed, or with FileError where a part is too large. */
  async write(mayTakeShortcut: boolean): Promise<void> {
    await this.migrateOutline();
    const { pieces, order } = this.outlineResult;
    const batches = order.flatMap((run, place) => this.batchesOf(run).map((batch) => ({ ...batch, run, place })));
    for (const { start, end } of batches) {
      const size = {
        bytes: end.offset - start.offset + this.outlineSize.bytes,
        nodes: end.nodes - start.nodes + this.outlineSize.nodes,
      };
      requireMemory(this.document.file, size, `the record at line ${start.line} has to be held whole`);
    }
    let [written, table] = [0, new RenameTable(this.migration)];
    // Runs that have changed places need a further pass over the input.
    for (const pass of ascendingStretches(batches)) {
      const ranges = pass.map(({ start, end }): ByteRange => [start.offset, end.offset]);
      await readRanges(this.document, ranges, this.storage, (bytes, i) => {
        const { run, start, place } = pass[i];
        if (place === written) {
          this.put(pieces[written++]);
          table = new RenameTable(this.migration);
        }
        this.put(
          this.migrateBatch(this.outline.excerpt({ run, start, bytes }), run, mayTakeShortcut ? table : undefined),
        );
      });
    }
    this.put(pieces[written]);
  }

  private async migrateOutline(): Promise<void> {
    const { runs, bytes, nodes } = this.survey;
    const leftOut = (measure: (cut: Cut) => number): number =>
      runs.reduce((sum, run) => sum + measure(run[run.length - 1]) - measure(run[0]), 0);
    this.outlineSize = { bytes: bytes - leftOut((cut) => cut.offset), nodes: nodes - leftOut((cut) => cut.nodes) };
    // A batch is at least as large as the outline, which is migrated again with each.
    if (2 * this.outlineSize.bytes > bytes)
      throw new PartsFailed("most of the document is no run of like records, so it has to be held whole");
    if (runs.length * this.outlineSize.bytes > MOST_REPEATED_WORK * bytes)
      throw new PartsFailed(
        "the runs of like records are too many and too short, so the document has to be held whole",
      );
    requireMemory(
      this.document.file,
      this.outlineSize,
      "all that lies between the runs of like records has to be held at once",
    );
    const starts = [0, ...runs.map((run) => run[run.length - 1].offset)];
    const ranges = starts.map((start, i): ByteRange => [start, runs[i]?.[0].offset ?? Infinity]);
    const pieces: Uint8Array[] = [];
    const check = new FaithfulnessCheck();
    this.form = await readRanges(this.document, ranges, this.storage, (piece) => pieces.push(piece), check);
    const obstacle = check.obstacle();
    if (obstacle) throw new PartsFailed(obstacle);
    this.outline = new Outline(runs, pieces);
    const { text, findings } = this.migrateExcerpt(this.outline.excerpt());
    const marked = this.outline.takeApart(text);
    if (!marked) throw new PartsFailed(REACHES_ACROSS);
    this.outlineResult = { ...marked, changes: findings.changes };
    this.keep(findings);
  }

  private batchesOf(run: number): { readonly start: Cut; readonly end: Cut }[] {
    const cuts = this.survey.runs[run];
    const least = Math.max(BATCH_BYTES, this.outlineSize.bytes);
    const batches = [];
    let [start] = cuts;
    for (const end of cuts.slice(1)) {
      if (end.offset - start.offset < least && end !== cuts.at(-1)) continue;
      batches.push({ start, end });
      start = end;
    }
    return batches;
  }

  private migrateBatch(excerpt: Excerpt, run: number, table: RenameTable | undefined): Uint8Array | string {
    const rewritten = table?.rewrite(excerpt, this.isUtf8);
    if (table && rewritten) {
      table.report(this.findings);
      this.tookShortcut = true;
      return rewritten;
    }
    const { text, findings, document } = this.migrateExcerpt(excerpt);
    const { pieces, order, changes } = this.outlineResult;
    const marked = this.outline.takeApart(text, run);
    const isContained = marked?.pieces.every((piece, i) => piece === pieces[i] && marked.order[i] === order[i]);
    if (marked?.batch === undefined || !isContained || document?.hasSharedContainer)
      throw new PartsFailed(REACHES_ACROSS);
    for (const [description, count] of changes)
      findings.addChange(description, -Math.min(count, findings.changes.get(description) ?? 0));
    this.keep(findings);
    // A table gives no warnings, apart from counting a guess.
    if (document && findings.diagnostics.length === findings.guesses.size) table?.learn(document);
    return marked.batch;
  }

  private migrateExcerpt({ utf8, prepare }: Excerpt): Migrated & { readonly text: string } {
    const { file, isText } = this.form;
    // In its own encoding, the printer knows which characters need a reference.
    const content = this.isUtf8 ? utf8 : isText ? textOfUtf8(utf8) : encodeText(textOfUtf8(utf8), this.form);
    const done = this.migration.migrate(content, file, { isValidAlready: this.survey.isValidAlready, prepare });
    if (done.outcome === "invalid")
      throw new PartsFailed("the old schema counts the records, so they cannot be taken in batches");
    if (done.outcome === "refused") {
      const errors = done.findings.diagnostics.filter(({ severity }) => severity === "error");
      const isCertain = errors.some(({ code }) => !DEPEND_ON_SIBLINGS.includes(code));
      throw new PartsFailed(isCertain ? undefined : REACHES_ACROSS, errors.length > 0 ? done.findings : undefined);
    }
    this.hasChanged ||= done.edit !== undefined;
    this.isUnstable ||= done.isUnstable === true;
    return { ...done, text: done.edit?.text ?? textOfUtf8(utf8) };
  }

  private get isUtf8(): boolean {
    return this.form.encoding === "utf-8" && !this.form.isText && !this.form.bom;
  }

  /** A string in a finding is a slice of its batch's text, and would keep all of that text in memory. */
  private keep(findings: Findings): void {
    this.findings.add(findings, <T extends Location>(finding: T): T => structuredClone(finding));
    const { length } = this.findings.dropped;
    requireMemory(
      this.document.file,
      { bytes: 0, nodes: length },
      `the list of ${length} dropped values has to be held`,
    );
  }

  private put(piece: Uint8Array | string): void {
    const form = { ...this.form, bom: this.form.bom && this.isAtStart };
    this.isAtStart = false;
    if (typeof piece === "string") this.store.write(encodeText(piece, form));
    else this.store.write(form.encoding === "utf-8" ? piece : encodeText(textOfUtf8(piece), form));
  }
}

/** Splits a list where an item lies before the one that it follows. */
function ascendingStretches<T extends { readonly start: Cut }>(items: readonly T[]): T[][] {
  const stretches: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || item.start.offset < items[i - 1].start.offset) stretches.push([]);
    stretches[stretches.length - 1].push(item);
  }
  return stretches;
}
