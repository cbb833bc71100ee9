// Writes JSON Lines as one document, in flat memory. Each line becomes an element at the given path.
import type { JsonMapping } from "../runtime/index.js";
import { encodingByMark } from "../support/bytes.js";
import { errorAt, type SourceRange, startOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import type { JsonValue } from "../support/json.js";
import { type Limits, limitExceeded, withDefaultLimits } from "../support/limits.js";
import { pullChunks, type Source, sourceName } from "../support/source.js";
import { takeTurn } from "../support/turns.js";
import { parseJson, placed, rangeOf, type WriteXmlOptions } from "./write-xml.js";

export interface WriteRecordsOptions extends Omit<WriteXmlOptions, "name"> {
  /** When the signal aborts, the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Gives the document in pieces. */
export async function* writeRecords(
  mapping: JsonMapping,
  source: Source,
  path: string,
  options: WriteRecordsOptions,
): AsyncGenerator<string, void> {
  const file = sourceName(source);
  let line = 1;
  let record: JsonValue | undefined;
  let writer: ReturnType<JsonMapping["writeRecords"]> | undefined;
  try {
    writer = mapping.writeRecords(path, options);
    for await (const batch of linesOf(source, withDefaultLimits(options.limits), options.signal)) {
      for (const [number, text] of batch) {
        line = number;
        record = parseLine(text, file, line);
        writer.add(record.value);
      }
      record = undefined;
      if (batch.length > 0) yield writer.take();
      await takeTurn(options.signal);
    }
    yield writer.end();
  } catch (error) {
    throw placed(error, () =>
      onLine((record && writer && rangeOf(record, [...writer.sites()])) || startOf(file), line),
    );
  }
}

function parseLine(text: string, file: string, line: number): JsonValue {
  try {
    return parseJson(text, file);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const hint = "with --records, each line must be one whole value, as jq -c writes it";
    throw new DocumentError(error.diagnostics.map((fault) => ({ ...onLine(fault, line), hint })));
  }
}

function onLine<Range extends SourceRange>(range: Range, line: number): Range {
  return { ...range, line, endLine: line };
}

/** The lines that are not blank, with their numbers, in a batch for each chunk. */
async function* linesOf(source: Source, limits: Limits, signal?: AbortSignal): AsyncGenerator<[number, string][]> {
  let line = 1;
  let rest = "";
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const here = (): SourceRange => onLine(startOf(sourceName(source)), line);
  const decode = (bytes?: Uint8Array): string => {
    decoder ??= new TextDecoder(bytes && encodingByMark(bytes), { fatal: true });
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new DocumentError([
        errorAt(here(), "bad-json", "this line or a later one is not in UTF-8", "save it as UTF-8"),
      ]);
    }
  };
  const numbered = (lines: string[]): [number, string][] =>
    lines.map((text): [number, string] => [line++, text]).filter(([, text]) => text.trim() !== "");

  for await (const chunk of pullChunks(source, limits, signal)) {
    const lines = (typeof chunk === "string" ? chunk : decode(chunk)).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    yield numbered(lines);
    if (rest.length > limits.valueLength)
      throw new DocumentError([limitExceeded(here(), "valueLength", limits, "a line is too long")]);
  }
  yield numbered([rest + decode()]);
}
