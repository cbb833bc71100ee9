// What takes the results of `migrate` that are not written to files: standard output, or a diff under --dry-run.
import { requireMemory } from "../../migrate/budgets.js";
import type { EditedDocument } from "../../migrate/input-and-result.js";
import { contentOf } from "../../migrate/stored-document.js";
import type { FinishedDocument, ResultSink } from "../../node/migrate-files.js";
import { concatenate } from "../../support/bytes.js";
import { decodeText } from "../../xml/decode.js";
import { isTerminal } from "../streams.js";
import { writeOutput } from "../terminal.js";
import type { ShownReport } from "./report.js";

/** For the memory that a diff needs, a line counts as a node of a tree, and is taken to be this long. */
const BYTES_PER_LINE = 200;

/** In a JSON report the results are fields, and go to `extras`. */
export function sinkFor(mode: "dry-run" | "stdout", extras: Map<number, Partial<ShownReport>> | undefined): ResultSink {
  if (mode === "stdout") {
    return async (item, finished) => {
      if (!extras) for (const chunk of finished.stored) writeOutput(chunk);
      else extras.set(item, { text: (await editOf(finished))?.text ?? (await textOfInput(finished)) });
    };
  }
  return async (item, finished) => {
    const { patchOf, unifiedDiff } = await import("./unified-diff.js");
    const { input, storage } = finished;
    const edit = await editOf(finished);
    const isForPatch = edit && !extras && !isTerminal("stdout");
    const patch = isForPatch && patchOf(input.file, await contentOf(input, storage), edit.bytes);
    if (patch) return writeOutput(patch);
    // A patch for a UTF-8 file has to match its byte-order mark too.
    const mark = edit?.bytes[0] === 0xef ? "\ufeff" : "";
    const diff = edit && unifiedDiff(input.file, mark + edit.before, mark + edit.text);
    if (extras) extras.set(item, { diff });
    else if (diff) writeOutput(diff);
  };
}

async function textOfInput({ input, storage }: FinishedDocument): Promise<string> {
  return decodeText(await contentOf(input, storage), input.file).text;
}

/** The texts of a document that has changed. For a large one, throws FileError if they do not fit in memory. */
async function editOf(finished: FinishedDocument): Promise<EditedDocument | undefined> {
  const { edit, large } = finished;
  if (!large) return edit;
  let size = 0;
  for (const { length } of large.store.chunks()) size += length;
  const why = "a diff or a JSON report of the text has to hold the whole document, which -o does not";
  requireMemory(large.file, { bytes: size, nodes: size / BYTES_PER_LINE }, why);
  const bytes = concatenate([...large.store.chunks()]);
  return { before: await textOfInput(finished), text: decodeText(bytes, large.file).text, bytes };
}
