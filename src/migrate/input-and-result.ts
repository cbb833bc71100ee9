// The two ends of an attempt to migrate a document: parsing the input into a tree, and encoding and explaining the
// result.

import type { Schema } from "../schema/index.js";
import { errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { host } from "../support/host.js";
import { type ElementAssessment, validateSync } from "../validate/index.js";
import { encodeText } from "../xml/encode.js";
import type { ReaderOptions } from "../xml/events.js";
import { following, type XmlDocument } from "../xml/tree.js";
import { parseDocument } from "../xml/tree-builder.js";
import { type DocumentAssessment, MOST_ERRORS } from "./assess.js";
import { annotate, type MigratingDocument, type MigratingElement } from "./document/index.js";
import type { Journal } from "./journal.js";
import type { MigrationSettings } from "./migration.js";

export interface MigrationInput {
  readonly file: string;
  readonly content: Uint8Array | string;
  /** What the old schema said of the document. */
  readonly assessment: DocumentAssessment;
}

export interface EditedDocument {
  /** The text of the input. */
  readonly before: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** Bytes of heap for each element of a tree, with its attributes and its text. */
const HEAP_PER_ELEMENT = 1000;
/** Up to this many elements, the size of the heap is not looked up. */
const SURELY_FITS = 200_000;

/** With `sparse`, content that no step can touch is left unread, to be copied as it is. */
export function parseInput(
  { file, content, assessment }: MigrationInput,
  options: ReaderOptions,
  sparse: boolean,
): MigratingDocument {
  const { elements } = assessment;
  const skipped = sparse ? assessment.skippable : [];
  const assessments: ElementAssessment[] = [];
  const unread: boolean[] = [];
  for (let index = 0, passed = 0; index < elements.length; ) {
    const isSkipped = passed < skipped.length && skipped[passed].element === index;
    assessments.push(elements[index]);
    unread.push(isSkipped);
    index = isSkipped ? skipped[passed++].following : index + 1;
  }
  if (assessments.length > SURELY_FITS && assessments.length > host.memoryLimit() / HEAP_PER_ELEMENT) {
    const message = `with ${elements.length} elements, the document is too large to edit in the memory that Node.js may use`;
    const hint = "raise it, as with NODE_OPTIONS=--max-old-space-size=16000";
    throw new DocumentError([errorAt(startOf(file), "migrate-too-large", message, hint)]);
  }
  const { limits, loadEntity, names } = options;
  return annotate(parseDocument(content, { limits, loadEntity, names, file, skipped }), assessments, unread);
}

export function encodeResult(document: XmlDocument, text: string): EditedDocument {
  return { before: document.text, text, bytes: encodeText(text, document) };
}

/**
 * The result in the form of the input. A text that came decoded may declare any encoding, so its bytes are of no use.
 */
export function resultContent({ content }: MigrationInput, { text, bytes }: EditedDocument): Uint8Array | string {
  return typeof content === "string" ? text : bytes;
}

/**
 * Refuses a document whose result is invalid. Each error is reported at the input's place of the element that has it.
 */
export function explainInvalidResult(
  journal: Journal,
  schema: Schema,
  result: Uint8Array | string,
  { limits, loadEntity }: MigrationSettings,
): void {
  const { top, file } = journal.document;
  const starts: { line: number; column: number; element: MigratingElement }[] = [];
  let element: MigratingElement | undefined = top;
  const { diagnostics } = validateSync(schema, result, {
    name: file,
    maxErrors: MOST_ERRORS,
    limits,
    loadExternal: loadEntity,
    onElement: (_, { line, column }) => {
      element = element && following(element, top);
      if (element) starts.push({ line, column, element });
    },
  });
  let next = 0;
  for (const { code, message, line, column, schema: rule } of diagnostics) {
    while (next < starts.length && (starts[next].line - line || starts[next].column - column) <= 0) next++;
    const advice = 'correct the document, or add a "map" or "drop" step to the plan';
    journal.refuse(starts[next - 1]?.element ?? top, {
      code,
      message: `the new schema would refuse the result: ${message}`,
      rule,
      advice,
    });
  }
}
