// The report for a terminal. The verdicts come last, where a long list leaves them in view.
import { type Change, DIRECTIONS } from "../../diff/index.js";
import { listOf } from "../../support/diagnostic.js";
import { type Line, type Style, styled } from "../lines.js";
import {
  type DiffReport,
  excerptOf,
  lineOf,
  marksOf,
  sectionsOf,
  type Tone,
  tally,
  verdictLines,
  WITNESS_CAPTIONS,
} from "./summary.js";

const COLOURS: Readonly<Record<Tone, Style>> = { good: "green", bad: "red", doubtful: "yellow", neutral: "cyan" };

/** Past this many changes, only the witnesses against old documents are printed. */
const FEW = 10;

export function* textReport({ result, names }: DiffReport): Generator<Line> {
  for (const { title, tone, changes } of sectionsOf(result.changes)) {
    yield [styled(`${title} (${changes.length})`, "bold", COLOURS[tone])];
    yield "";
    for (const change of changes) yield* changeLines(change, tone, result.changes.length <= FEW);
  }
  yield [styled(`${names[0]} → ${names[1]}: ${tally(result)}`, "bold")];
  for (const { name, verdict, tone, meaning } of verdictLines(result)) {
    yield [`  ${`${name}:`.padEnd(10)}`, styled(verdict.padEnd(12), "bold", COLOURS[tone]), styled(meaning, "dim")];
  }
}

function* changeLines(change: Change, tone: Tone, showsAll: boolean): Generator<Line> {
  const { id, path, message, places, witness, unknown, model } = change;
  const marks = marksOf(change);
  yield ["  ", styled(path, "bold"), `: ${message}`];
  yield [
    "    ",
    styled(id, COLOURS[tone]),
    marks.length > 0 ? `, breaks ${marks.join(", ")}` : "",
    styled(`  ${lineOf(change.old)} → ${lineOf(change.new)}`, "dim"),
  ];
  if (places.length > 1) yield `    also at ${listOf(places.slice(1), "and", 3)}`;
  if (model?.effect === "breaking" && id !== "model-changed") yield `    model: ${listOf(model.messages, "and", 3)}`;
  for (const direction of DIRECTIONS) {
    if (unknown?.[direction]) yield `    ${direction} is unknown: ${unknown[direction]}`;
    const text = witness[direction];
    if (text === undefined || (direction === "forward" && !showsAll)) continue;
    yield ["    ", styled(`${WITNESS_CAPTIONS[direction]}:`, "dim")];
    for (const line of excerptOf(text, 40)) yield ["    ", styled("│ ", "dim"), line];
  }
  yield "";
}
