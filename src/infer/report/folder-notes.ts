// Says which of a folder's files were taken as samples, where the user may expect otherwise.
import { type Diagnostic, listOf, noteAt, startOf } from "../../support/diagnostic.js";
import { groupBy, largestFirst } from "../collections.js";

/** `read` and `passedOver` are the files below the folder that its filter took and did not take. */
export function notesOnFolder(folder: string, read: readonly string[], passedOver: readonly string[]): Diagnostic[] {
  const notes: Diagnostic[] = [];
  const [taken, left] = [read, passedOver].map(countsByExtension);
  if (left.length > 0) {
    const message = `in ${folder}, files with other extensions were passed over: ${listOf(left, "and", 6)}`;
    notes.push(noteAt(startOf(""), "passed-over", message, "if they are XML, name them with a glob"));
  }
  if (taken.length > 1) {
    const message = `in ${folder}, files of several kinds were read as samples: ${listOf(taken, "and", 6)}`;
    notes.push(noteAt(startOf(""), "several-extensions", message, "leave out what does not belong with --exclude"));
  }
  return notes;
}

/** Such as "3 .json", the commonest first. */
function countsByExtension(paths: readonly string[]): string[] {
  const groups = groupBy(
    paths,
    (path) => /\.[^./\\]+$/.exec(path.toLowerCase().replace(/\.gz$/, ""))?.[0] ?? "without one",
  );
  const ranked = largestFirst(groups);
  return ranked.map(([extension, { length }]) => `${length} ${extension}`);
}
