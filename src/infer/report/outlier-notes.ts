// Words the outliers as notes. The first few get a note each, and the rest are summed up.
import { type Diagnostic, listOf, noteAt, placeOf, startOf } from "../../support/diagnostic.js";
import { groupBy } from "../collections.js";
import type { Outlier } from "../prepare/outlier.js";
import { figure } from "./figures.js";

const MOST_LISTED = 8;

const KINDS: Readonly<Record<Outlier["kind"], string>> = {
  value: "with odd values",
  misspelled: "misspelled",
  missing: "missing",
  repeated: "repeated",
  order: "out of order",
};

export function notesOnOutliers(outliers: readonly Outlier[]): Diagnostic[] {
  const listed = outliers.length <= MOST_LISTED + 1 ? outliers : outliers.slice(0, MOST_LISTED);
  const firstKept = listed.find(({ tolerated }) => !tolerated);
  const notes = listed.map((outlier): Diagnostic => {
    const { message, at, path, count, of } = outlier;
    const text = at ? `${message}${count > 1 ? ", first" : ""} at ${placeOf(at)}` : message;
    const hint = `the schema allows it; with --tolerate ${Math.ceil((100 * count) / of)} it would not`;
    return { ...noteAt(at ?? startOf(""), "outlier", text, outlier === firstKept ? hint : undefined), path };
  });
  const rest = outliers.slice(listed.length);
  if (rest.length === 0) return notes;
  const counts = [...groupBy(rest, ({ kind }) => kind)].map(([kind, { length }]) => `${figure(length)} ${KINDS[kind]}`);
  const message = `${figure(rest.length)} more elements and attributes are outliers: ${listOf(counts, "and")}`;
  return [...notes, noteAt(startOf(""), "more-outliers", message, "--report FILE lists them all")];
}
