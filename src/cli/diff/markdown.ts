// The report for a pull request. All that comes from a schema stands in code spans and fences, where it is only text.
import { type Change, DIRECTIONS } from "../../diff/index.js";
import { listOf, plural } from "../../support/diagnostic.js";
import { defuseCommands, oneLine } from "../safe-text.js";
import {
  type DiffReport,
  excerptOf,
  lineOf,
  marksOf,
  sectionsOf,
  tally,
  verdictLines,
  WITNESS_CAPTIONS,
} from "./summary.js";

/** GitHub refuses a comment of more than 65,536 characters. Witnesses stop first, and then the list. */
const ROOM = { witnesses: 30_000, changes: 60_000 } as const;

export function markdownReport({ result, names }: DiffReport): string {
  let out = `## Schema changes\n\n${code(names[0])} → ${code(names[1])}: ${tally(result)}\n\n| | Verdict | Meaning |\n|---|---|---|\n`;
  for (const { name, verdict, tone, meaning } of verdictLines(result)) {
    out += `| ${name} | ${tone === "bad" ? `**${verdict}**` : verdict} | ${meaning} |\n`;
  }
  for (const { title, changes } of sectionsOf(result.changes)) {
    out += `\n### ${title} (${changes.length})\n\n`;
    let shown = 0;
    for (const change of changes) {
      const full = out.length < ROOM.witnesses ? item(change, true) : undefined;
      const text = full && out.length + full.length < ROOM.changes ? full : item(change, false);
      if (out.length + text.length > ROOM.changes) break;
      out += text;
      shown++;
    }
    if (shown < changes.length)
      out += `- … and ${plural(changes.length - shown, "more change")}; \`--format html\` has them all\n`;
  }
  return out.split("\n").map(defuseCommands).join("\n");
}

function item(change: Change, withWitnesses: boolean): string {
  const { id, path, message, places, witness, unknown, model } = change;
  const marks = marksOf(change);
  const lines = [
    `- ${code(path)}: ${code(message)}`,
    `  - ${id}${marks.length > 0 ? `, breaks **${marks.join(", ")}**` : ""} (${code(lineOf(change.old))} → ${code(lineOf(change.new))})`,
  ];
  if (places.length > 1) lines.push(`  - also at ${listOf(places.slice(1).map(code), "and", 3)}`);
  if (model?.effect === "breaking" && id !== "model-changed")
    lines.push(`  - model: ${listOf(model.messages.map(code), "and", 3)}`);
  for (const direction of DIRECTIONS) {
    const [reason, text] = [unknown?.[direction], witness[direction]];
    if (reason) lines.push(`  - ${direction} is unknown: ${code(reason)}`);
    if (text === undefined || !withWitnesses) continue;
    const fence = ticksFor(text, 3);
    const block = [`${fence}xml`, ...excerptOf(text, 60).map(oneLine), fence].map((line) => `  ${line}`);
    lines.push(
      "",
      `  <details><summary>A document that is ${WITNESS_CAPTIONS[direction]}</summary>`,
      "",
      ...block,
      "",
      "  </details>",
      "",
    );
  }
  return `${lines.join("\n")}\n`;
}

function ticksFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const ticks = ticksFor(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${oneLine(text)}${padding}${ticks}`;
}
