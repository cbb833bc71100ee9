// `records`: validates a document as it streams by, and builds only the elements at one path, one at a time.
import type { AttributeDeclaration } from "../schema/index.js";
import type { QName } from "../support/qname.js";
import { readWebStream } from "../support/web-stream.js";
import type { AssessedValue, ElementAssessment, ValidationListener } from "../validate/listener.js";
import type { Validator } from "../validate/validator.js";
import type { XmlCursor } from "../xml/events.js";
import { XmlReader } from "../xml/reader.js";
import { ReadingChooser, ReadingFollower } from "./ambiguous-content.js";
import type { XmlStream } from "./api.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import { ParseError } from "./errors.js";
import { isObject } from "./fields.js";
import { isXml, type Reading, strictValidator, toParseError, type Xml } from "./read-document.js";
import { matchesStep, type PathStep, readRecordPath } from "./record-path.js";
import { RootBuilder } from "./root-builder.js";

/** Chunks are read in slices of at most this size, so that few records wait in memory, however large a chunk is. */
const SLICE = 16 * 1024;

export interface RecordValue {
  readonly element: BoundElement;
  readonly value: unknown;
}

/** Hands the events of each record to a builder, and drops all others. */
class RecordPicker implements ValidationListener {
  ready: RecordValue[] = [];
  private readonly builder: RootBuilder;
  private readonly listener: RootBuilder | ReadingFollower;
  /** How many steps of the path the open elements match. */
  private matched = 0;
  private inRecord = false;
  private chooser: ReadingChooser | undefined;

  constructor(
    private readonly bound: BoundSchema,
    private readonly steps: readonly PathStep[],
  ) {
    this.builder = new RootBuilder(bound);
    this.listener = bound.xsdVersion === "1.0" ? this.builder : new ReadingFollower(this.builder);
  }

  startElement(element: ElementAssessment, cursor: XmlCursor): void {
    const { depth, name, declaration } = element;
    if (!this.inRecord && depth === this.matched + 1) {
      if (declaration && matchesStep(this.steps[this.matched], name)) this.matched++;
      else if (depth === 1) throw wrongRoot(cursor, this.steps[0]);
      this.inRecord = this.matched === this.steps.length;
      if (this.inRecord && this.bound.hasAmbiguity) this.chooser = new ReadingChooser();
    }
    if (!this.inRecord) return;
    this.listener.startElement(element, cursor);
    this.chooser?.startElement(element);
  }

  attribute(name: QName, declaration: AttributeDeclaration | undefined, value: AssessedValue, written: string): void {
    if (this.inRecord) this.listener.attribute(name, declaration, value, written);
  }

  text(text: string): void {
    if (this.inRecord) this.listener.text(text);
  }

  value(value: AssessedValue): void {
    if (this.inRecord) this.listener.value(value);
  }

  endElement(element: ElementAssessment, cursor: XmlCursor): void {
    if (this.inRecord) {
      this.chooser?.endElement(element);
      if (this.chooser?.corrections.size) throw ambiguousRecord(cursor, this.steps);
      this.listener.endElement(element, cursor);
    }
    if (element.depth !== this.matched) return;
    if (this.inRecord)
      this.ready.push({ element: element.declaration as BoundElement, value: this.builder.root.value });
    this.inRecord = false;
    this.matched--;
  }
}

function wrongRoot({ written, line, column }: XmlCursor, { local }: PathStep): ParseError {
  const reason = `the root is <${written}>, but the path starts with <${local}>`;
  return new ParseError({ code: "wrong-root", path: `/${written}`, reason, line, column });
}

/** Such content takes a second pass (see ambiguous-content.ts), which a stream does not allow. */
function ambiguousRecord({ written, line, column }: XmlCursor, steps: readonly PathStep[]): ParseError {
  const reason = `the content model of <${written}> is ambiguous, so this record cannot be streamed (read the document whole)`;
  return new ParseError({
    code: "ambiguous-content",
    path: steps.map(({ local }) => `/${local}`).join(""),
    reason,
    line,
    column,
  });
}

/**
 * Gives the records in batches. The path is checked at once. At a fault, the records before it still come first.
 * @param explain turns what the reader or the validator threw into the error for the caller
 */
export function recordBatches(
  bound: BoundSchema,
  source: XmlStream,
  path: string,
  reading: Reading,
  explain: (error: unknown, validator: Validator) => unknown = toParseError,
): AsyncGenerator<RecordValue[], void> {
  const picker = new RecordPicker(bound, readRecordPath(bound.schema, path));
  const validator = strictValidator(bound, undefined, picker);

  function* batchOf(step: () => void): Generator<RecordValue[]> {
    let failure: { readonly error: unknown } | undefined;
    try {
      step();
    } catch (error) {
      failure = { error: explain(error, validator) };
    }
    if (picker.ready.length > 0) yield picker.ready.splice(0);
    if (failure) throw failure.error;
  }

  async function* read(): AsyncGenerator<RecordValue[], void> {
    const reader = new XmlReader(validator, { ...reading, names: validator.compiled.names });
    for await (const chunk of chunksOf(source)) {
      if (!isXml(chunk)) throw notAStream();
      for (let at = 0; at < chunk.length; at += SLICE) {
        const slice = typeof chunk === "string" ? chunk.slice(at, at + SLICE) : chunk.subarray(at, at + SLICE);
        yield* batchOf(() => reader.write(slice));
      }
    }
    yield* batchOf(() => reader.end());
  }
  return read();
}

/** Leaving the loop early closes the stream. */
async function* chunksOf(source: XmlStream): AsyncGenerator<Xml> {
  if (isXml(source)) yield source;
  else if (!isObject(source)) throw notAStream();
  else if (Symbol.asyncIterator in source || Symbol.iterator in source) yield* source as AsyncIterable<Xml>;
  else if ("getReader" in source) yield* readWebStream(source);
  else throw notAStream();
}

function notAStream(): ParseError {
  return new ParseError({ code: "bad-value", path: "/", reason: "expected a stream of bytes or strings" });
}
