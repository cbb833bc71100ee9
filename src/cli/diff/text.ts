// The report for a terminal: the verdicts, and then as much about the changes as a person will read.
import { type Change, DIRECTIONS } from "../../diff/index.js";
import { listOf, placeOf, plural } from "../../support/diagnostic.js";
import { type Line, type Style, styled } from "../lines.js";
import { countChanges, type Entry, restOf, type Section, sectionsOf } from "./entries.js";
import {
  type DiffReport,
  excerptOf,
  lineOf,
  marksOf,
  type Tone,
  tally,
  verdictLines,
  WITNESS_CAPTIONS,
} from "./summary.js";

const COLOURS: Readonly<Record<Tone, Style>> = { good: "green", bad: "red", doubtful: "yellow", neutral: "cyan" };

const MOST_LINES = 200;
/** Past this many changes, only the witnesses against old documents are printed. */
const FEW = 10;
/** Where not all fits, each section still shows this many entries. */
const LEAST_ENTRIES = 3;

export function textReport(report: DiffReport): Line[] {
  const { result, names, showsAll } = report;
  const head: Line[] = [
    ...verdictLines(result).map(
      ({ name, verdict, tone, meaning }): Line => [
        `${name}:`.padEnd(11),
        styled(verdict.padEnd(12), "bold", COLOURS[tone]),
        styled(meaning, "dim"),
      ],
    ),
    "",
    [styled(`${names[0]} → ${names[1]}: ${tally(result)}`, "bold")],
  ];
  const sections = sectionsOf(result.changes, !showsAll);
  const showsForward = showsAll || result.changes.length <= FEW;
  const whole = sections.flatMap((section) => [
    ...heading(section),
    ...section.entries.flatMap((entry) => ["", ...fullLines(entry, section.tone, showsForward, showsAll)]),
  ]);
  const room = MOST_LINES - head.length;
  return [...head, ...(showsAll || whole.length <= room ? whole : abridged(sections, room))];
}

function heading({ title, tone, entries }: Section): Line[] {
  return ["", [styled(`${title} (${countChanges(entries)})`, "bold", COLOURS[tone])]];
}

/**
 * Shares out the lines. Each section gets a few entries of one line. Then, from the worst section on, each gets a
 * line for all its other entries. An entry that breaks old documents gets its details, where lines are left after that.
 */
function abridged(sections: readonly Section[], room: number): Line[] {
  // A section may end with a line on what it leaves out, and so does the report.
  let left = room - 2 - sections.reduce((sum, each) => sum + heading(each).length + 1, 0);
  const take = (wanted: number): number => {
    const taken = Math.max(0, Math.min(wanted, left));
    left -= taken;
    return taken;
  };
  const counts = sections.map(({ entries }) => take(Math.min(entries.length, LEAST_ENTRIES)));
  const grow = (index: number): void => {
    counts[index] += take(sections[index].entries.length - counts[index]);
  };
  const isBreak = ({ entries: [{ change }] }: Section) =>
    change.breaks.includes("backward") || !!change.documents?.count;
  for (const [index, section] of sections.entries()) if (isBreak(section) || section.tone === "bad") grow(index);
  const detailed = new Map<Entry, Line[]>();
  for (const { entries, tone } of sections.filter(isBreak).slice(0, 2)) {
    for (const entry of entries) {
      const lines = [...fullLines(entry, tone, false), ...(entry === entries.at(-1) ? [] : [""])];
      if (lines.length - 1 > left) break;
      take(lines.length - 1);
      detailed.set(entry, lines);
    }
  }
  for (const index of sections.keys()) grow(index);

  const lines = sections.flatMap((section, index): Line[] => {
    const rest = countChanges(section.entries.slice(counts[index]));
    return [
      ...heading(section),
      ...section.entries.slice(0, counts[index]).flatMap((entry) => detailed.get(entry) ?? [briefLine(entry)]),
      ...(rest > 0 ? [[styled(`  … and ${plural(rest, "more change")}`, "dim")]] : []),
    ];
  });
  const omitted = countChanges(sections.flatMap(({ entries }, index) => entries.slice(counts[index])));
  const what = omitted > 0 ? `${plural(omitted, "change")}, and the details of others` : "the details of some changes";
  return [...lines, "", `Left out: ${what}. --all shows everything.`];
}

function briefLine({ change, folded }: Entry): Line {
  const notes = [documentsNote(change), folded.length > 0 && `with ${plural(folded.length, "related change")}`].filter(
    Boolean,
  );
  return [
    "  ",
    styled(change.path, "bold"),
    `: ${change.message}`,
    styled(notes.length > 0 ? `  (${notes.join("; ")})` : "", "dim"),
  ];
}

function documentsNote({ documents }: Change): string | undefined {
  return documents?.first && `breaks ${plural(documents.count, "document")}, first at ${placeOf(documents.first)}`;
}

function* fullLines(entry: Entry, tone: Tone, showsForward: boolean, showsAll = false): Generator<Line> {
  const { change } = entry;
  const { id, path, message, witness, unknown, model } = change;
  const { places, others } = restOf(entry);
  const [marks, note, most] = [marksOf(change), documentsNote(change), showsAll ? Infinity : 3];
  yield ["  ", styled(path, "bold"), `: ${message}`];
  if (note) yield ["    ", styled(note, "bold")];
  yield [
    "    ",
    styled(id, COLOURS[tone]),
    marks.length > 0 ? `, breaks ${marks.join(", ")}` : "",
    styled(`  ${lineOf(change.old)} → ${lineOf(change.new)}`, "dim"),
  ];
  if (places.length > 0) yield `    also at ${listOf(places, "and", most)}`;
  if (others.length > 0) yield `    with it: ${listOf(others, "and", most)}`;
  if (model?.effect === "breaking" && id !== "model-changed") yield `    model: ${listOf(model.messages, "and", most)}`;
  for (const direction of DIRECTIONS) {
    if (unknown?.[direction]) yield `    ${direction} is unknown: ${unknown[direction]}`;
    const text = witness[direction];
    if (text === undefined || (direction === "forward" && !showsForward)) continue;
    yield ["    ", styled(`${WITNESS_CAPTIONS[direction]}:`, "dim")];
    for (const line of excerptOf(text, showsAll ? 400 : 20)) yield ["    ", styled("│ ", "dim"), line];
  }
}
