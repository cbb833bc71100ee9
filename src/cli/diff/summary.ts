// What the reports of `diff` have in common.
import { type Change, DIRECTIONS, type DiffResult, type Direction } from "../../diff/index.js";
import type { Schema } from "../../schema/index.js";
import { clipped, type Location, plural } from "../../support/diagnostic.js";

export interface DiffReport {
  readonly result: DiffResult;
  /** The old and the new schema, as the command line names them. */
  readonly names: readonly [string, string];
  readonly schemas: readonly [Schema, Schema];
  /** Whether each change is shown by itself, however long that makes the report. */
  readonly showsAll?: boolean;
}

export type Tone = "good" | "bad" | "doubtful" | "neutral";

export interface VerdictLine {
  readonly name: string;
  readonly verdict: string;
  readonly tone: Tone;
  readonly meaning: string;
}

const TONES = { compatible: "good", same: "good", additive: "good", breaking: "bad", unknown: "doubtful" } as const;
const BUMPS = {
  none: "nothing changed",
  patch: "no document and no code is affected",
  minor: "old documents and code still work",
  major: "old documents or code may stop working",
} as const;
const MINOR_ONCE_MOVED = "old documents work once they are moved, and code still works";
const MODELS = {
  same: "the generated model is unchanged",
  additive: "the generated model only grows",
  breaking: "code written against the generated model may not compile",
} as const;

export const WITNESS_CAPTIONS: Readonly<Record<Direction, string>> = {
  backward: "valid under the old schema, refused by the new",
  forward: "valid under the new schema, refused by the old",
};

export function verdictLines(result: DiffResult): VerdictLine[] {
  const { documents, model, bump } = result;
  const isMoved = result.namespaces.length > 0;
  const lines = DIRECTIONS.map((direction): VerdictLine => {
    const [from, to] = direction === "backward" ? ["old", "new"] : ["new", "old"];
    const verdict = result[direction];
    const meanings = isMoved
      ? {
          compatible: `once moved to the ${to} namespace, every ${from} document is valid`,
          breaking: `even once moved to the ${to} namespace, some ${from} documents are refused`,
          unknown: `even once moved to the ${to} namespace, ${from} documents may be refused`,
        }
      : {
          compatible: `every ${from} document is valid under the ${to} schema`,
          breaking: `some ${from} documents are refused by the ${to} schema`,
          unknown: `${from} documents may be refused by the ${to} schema`,
        };
    const isRare =
      direction === "backward" && result.changes.every(({ breaks, needs }) => needs || !breaks.includes(direction));
    const meaning = meanings[verdict] + (verdict === "breaking" && isRare ? ", but only unusual ones were found" : "");
    return { name: direction, verdict, tone: TONES[verdict], meaning };
  });
  if (mustMove(result)) {
    const meaning = "old documents do not work until they are moved to the new namespace, which xmlkit migrate does";
    lines.unshift({ name: "namespace", verdict: "changed", tone: "bad", meaning });
  }
  lines.push(
    { name: "model", verdict: model, tone: TONES[model], meaning: MODELS[model] },
    {
      name: "bump",
      verdict: bump,
      tone: "neutral",
      meaning: bump === "minor" && mustMove(result) ? MINOR_ONCE_MOVED : BUMPS[bump],
    },
  );
  if (documents) {
    const { broken, checked } = documents;
    const meaning = `the new schema refuses ${broken === 0 ? "none" : broken} of your ${plural(checked, "document")}`;
    const verdict = broken > 0 ? "breaking" : checked > 0 ? "compatible" : "unknown";
    lines.unshift({ name: "documents", verdict, tone: TONES[verdict], meaning });
  }
  return lines;
}

/** Whether old documents must be moved to a new namespace, and the user has not accepted that with `--ignore`. */
export function mustMove({ changes }: DiffResult): boolean {
  return changes.some(({ id }) => id === "namespace-changed");
}

/** What a change breaks, such as "backward". A question mark, as in "forward?", means that it is unknown. */
export function marksOf({ breaks, unknown = {} }: Change): string[] {
  return [...breaks, ...Object.keys(unknown).map((direction) => `${direction}?`)];
}

export function lineOf({ file, line }: Location): string {
  return `${file}:${line}`;
}

export function tally({ changes, ignored }: DiffResult): string {
  return `${changes.length === 0 ? "no changes" : plural(changes.length, "change")}${ignored.length > 0 ? `, ${ignored.length} ignored` : ""}`;
}

/** The first lines of a witness, each cut to a length that can be read. */
export function excerptOf(witness: string, mostLines: number): string[] {
  const lines = witness.trimEnd().split("\n");
  const shown = lines.slice(0, mostLines).map((line) => clipped(line, 1000));
  return lines.length > mostLines ? [...shown, `… and ${plural(lines.length - mostLines, "more line")}`] : shown;
}
