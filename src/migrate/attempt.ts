// The two ends of a try at one document: reading it into a draft, and accounting for the result.
import { getHeapStatistics } from "node:v8";
import type { Schema } from "../schema/index.js";
import { errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { validateSync } from "../validate/index.js";
import { encodeText } from "../xml/encode.js";
import type { ReaderOptions } from "../xml/events.js";
import type { XmlDocument } from "../xml/tree.js";
import { parseDocument } from "../xml/tree-builder.js";
import { type Assessment, buildDraft } from "./draft/build.js";
import { type Draft, type DraftElement, following } from "./draft/draft.js";
import type { Journal } from "./journal.js";
import type { MigrationSettings } from "./migration.js";
import type { Survey } from "./survey.js";

export interface Input {
  readonly file: string;
  readonly content: Uint8Array | string;
  readonly survey: Survey;
}

export interface Edit {
  readonly before: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** Bytes of heap for each element of a draft, with its attributes and its text. Below `FEW`, nobody asks. */
const HEAP_PER_ELEMENT = 1000;
const FEW = 200_000;

/** With `sparse`, the content of quiet elements is left unread, to be copied as it is. */
export function draftOf({ file, content, survey }: Input, options: ReaderOptions, sparse: boolean): Draft {
  const { elements } = survey;
  const gaps = sparse ? survey.quiet : [];
  const assessments: Assessment[] = [];
  const unread: boolean[] = [];
  for (let index = 0, passed = 0; index < elements.length; ) {
    const isQuiet = passed < gaps.length && gaps[passed].element === index;
    assessments.push(elements[index]);
    unread.push(isQuiet);
    index = isQuiet ? gaps[passed++].following : index + 1;
  }
  if (assessments.length > FEW && assessments.length > getHeapStatistics().heap_size_limit / HEAP_PER_ELEMENT) {
    const message = `with ${elements.length} elements, the document is too large to edit in the memory that Node.js may use`;
    const hint = "raise it, as with NODE_OPTIONS=--max-old-space-size=16000";
    throw new DocumentError([errorAt(startOf(file), "migrate-too-large", message, hint)]);
  }
  const { limits, loadEntity, names } = options;
  return buildDraft(parseDocument(content, { limits, loadEntity, names, file, gaps }), assessments, unread);
}

export function editOf(document: XmlDocument, text: string): Edit {
  return { before: document.text, text, bytes: encodeText(text, document) };
}

/** Text that was handed over decoded may declare any encoding, so its bytes cannot be read back. */
export function contentOf({ content }: Input, { text, bytes }: Edit): Uint8Array | string {
  return typeof content === "string" ? text : bytes;
}

/** Reports what the validator finds in a result, at the elements of the input. */
export function explain(
  journal: Journal,
  schema: Schema,
  result: Uint8Array | string,
  { limits, loadEntity }: MigrationSettings,
): void {
  const { top, document } = journal.draft;
  const starts: { line: number; column: number; element: DraftElement }[] = [];
  let element: DraftElement | undefined = top;
  const { diagnostics } = validateSync(schema, result, {
    name: document.file,
    maxErrors: 20,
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
