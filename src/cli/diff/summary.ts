// What the reports of `diff` have in common.
import { type Change, DIRECTIONS, type DiffResult, type Direction } from "../../diff/index.js";
import type { Schema } from "../../schema/index.js";
import { clipped, type Location, plural } from "../../support/diagnostic.js";

export interface DiffReport {
  readonly result: DiffResult;
  /** The old and the new schema, as the command line names them. */
  readonly names: readonly [string, string];
  readonly schemas: readonly [Schema, Schema];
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
  const documents = DIRECTIONS.map((direction): VerdictLine => {
    const [from, to] = direction === "backward" ? ["old", "new"] : ["new", "old"];
    const moved = result.namespaces.length > 0 ? ` once moved to the ${to} namespace` : "";
    const verdict = result[direction];
    const meaning = {
      compatible: `every ${from} document is valid under the ${to} schema${moved}`,
      breaking: `some ${from} documents are refused by the ${to} schema${moved && `, even${moved}`}`,
      unknown: `${from} documents may be refused by the ${to} schema${moved && `, even${moved}`}`,
    }[verdict];
    return { name: direction, verdict, tone: TONES[verdict], meaning };
  });
  return [
    ...documents,
    { name: "model", verdict: result.model, tone: TONES[result.model], meaning: MODELS[result.model] },
    { name: "bump", verdict: result.bump, tone: "neutral", meaning: BUMPS[result.bump] },
  ];
}

const SECTIONS: readonly (readonly [string, Tone, (change: Change) => boolean])[] = [
  ["Breaks old documents", "bad", ({ breaks }) => breaks.includes("backward")],
  ["May break old documents", "doubtful", ({ unknown }) => unknown?.backward !== undefined],
  ["Breaks code written against the model", "bad", ({ breaks }) => breaks.includes("model")],
  [
    "Allows documents that the old schema refuses",
    "neutral",
    ({ breaks, unknown }) => breaks.length > 0 || unknown !== undefined,
  ],
  ["Breaks nothing", "good", () => true],
];

export interface Section {
  readonly title: string;
  readonly tone: Tone;
  readonly changes: readonly Change[];
}

/** Groups the changes for a report. Each stands under the worst thing that it does. */
export function sectionsOf(changes: readonly Change[]): Section[] {
  const sections = SECTIONS.map(([title, tone]) => ({ title, tone, changes: [] as Change[] }));
  for (const change of changes) sections[SECTIONS.findIndex(([, , fits]) => fits(change))].changes.push(change);
  return sections.filter((section) => section.changes.length > 0);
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
