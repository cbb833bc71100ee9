// The two ends of an attempt to migrate a document: parsing the input into a tree, and encoding and explaining the
// result.

import type { Schema } from "../schema/index.js";
import type { Location } from "../support/diagnostic.js";
import { byPosition } from "../support/diagnostic.js";
import { type ElementAssessment, validateSync } from "../validate/index.js";
import { encodeText } from "../xml/encode.js";
import type { ReaderOptions } from "../xml/events.js";
import { findAttribute, following, type XmlDocument, type XmlElement } from "../xml/tree.js";
import { parseDocument } from "../xml/tree-builder.js";
import { type DocumentAssessment, MOST_ERRORS, spansDocument } from "./assess.js";
import { requireMemory } from "./budgets.js";
import { annotate, type MigratingDocument, type MigratingElement } from "./document/index.js";
import type { Journal } from "./journal.js";
import type { MigrationSettings } from "./migration.js";

export interface MigrationInput {
  readonly file: string;
  readonly content: Uint8Array | string;
  /** What the old schema said of the document. */
  readonly assessment: DocumentAssessment;
  readonly part?: DocumentPart;
}

/** What is known of a document that is only an excerpt of a large one. */
export interface DocumentPart {
  /** Whether the new schema accepts the large document as it is. */
  readonly isValidAlready: boolean;
  /** Is called on each tree that is parsed from the excerpt. */
  readonly prepare: (document: MigratingDocument) => void;
}

export interface EditedDocument {
  /** The text of the input. */
  readonly before: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** With `sparse`, content that no step can touch is left unread, to be copied as it is. */
export function parseInput(
  { file, content, assessment, part }: MigrationInput,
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
  requireMemory(file, { bytes: content.length, nodes: assessments.length }, "the document has to be held whole");
  const { limits, loadEntity, names } = options;
  const document = annotate(parseDocument(content, { limits, loadEntity, names, file, skipped }), assessments, unread);
  part?.prepare(document);
  return document;
}

export function encodeResult(document: XmlDocument, text: string): EditedDocument {
  return { before: document.text, text, bytes: encodeText(text, document) };
}

/**
 * The result in the form of the input. A text that came decoded may declare any encoding, so its bytes are of no use.
 */
export function resultContent(
  { content }: Pick<MigrationInput, "content">,
  { text, bytes }: EditedDocument,
): Uint8Array | string {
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
  isExcerpt: boolean,
): void {
  const { top, file } = journal.document;
  const starts: { line: number; column: number; element: MigratingElement }[] = [];
  let element: MigratingElement | undefined = top;
  const { diagnostics } = validateSync(schema, result, {
    name: file,
    maxErrors: isExcerpt ? 0 : MOST_ERRORS,
    limits,
    loadExternal: loadEntity,
    onElement: (_, { line, column }) => {
      element = element && following(element, top);
      if (element) starts.push({ line, column, element });
    },
  });
  let next = 0;
  for (const { code, message, line, column, schema: rule } of diagnostics) {
    if (isExcerpt && spansDocument(code)) continue;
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

/** Gives a function from a place in the result of an edit to where that element, or its value, was in the input. */
export function traceBack(journal: Journal, result: XmlDocument): <T extends Location>(finding: T) => T {
  const { top } = journal.document;
  const pairs: (readonly [printed: XmlElement, edited: MigratingElement])[] = [];
  let printed: XmlElement | undefined = result.root;
  for (let edited = top.first; edited && printed; edited = following(edited, top)) {
    pairs.push([printed, edited]);
    printed = following(printed, result.root);
  }
  return (finding) => {
    let [low, high] = [0, pairs.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (byPosition(pairs[middle][0], finding) <= 0) low = middle;
      else high = middle - 1;
    }
    const [element, edited] = pairs[low];
    const name = element.attributes.find((each) => byPosition(each, finding) === 0);
    const { line, column } = journal.locate((name && findAttribute(edited, name.local, name.namespace)) ?? edited);
    return { ...finding, line, column, ...("endLine" in finding && { endLine: undefined, endColumn: undefined }) };
  };
}
