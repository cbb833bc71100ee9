// The report for a pull request. All that comes from a schema stands in code spans and fences, where it is only text.
import { DIRECTIONS } from "../../diff/index.js";
import { listOf, placeOf, plural } from "../../support/diagnostic.js";
import { defuseCommands, oneLine } from "../../support/safe-text.js";
import { countChanges, type Entry, restOf, sectionsOf } from "./entries.js";
import { code, ticksFor } from "./markdown-text.js";
import { type DiffReport, excerptOf, lineOf, marksOf, tally, verdictLines, WITNESS_CAPTIONS } from "./summary.js";

/** GitHub refuses a comment of more than 65,536 characters. Witnesses stop first, and then the list. */
const ROOM = { witnesses: 30_000, changes: 60_000 } as const;

export function markdownReport({ result, names, showsAll }: DiffReport): string {
  const room = showsAll ? { witnesses: Infinity, changes: Infinity } : ROOM;
  let out = "## Schema changes\n\n| | Verdict | Meaning |\n|---|---|---|\n";
  for (const { name, verdict, tone, meaning } of verdictLines(result)) {
    out += `| ${name} | ${tone === "bad" ? `**${verdict}**` : verdict} | ${meaning} |\n`;
  }
  out += `\n${code(names[0])} → ${code(names[1])}: ${tally(result)}\n`;
  for (const { title, entries } of sectionsOf(result.changes, !showsAll)) {
    out += `\n### ${title} (${countChanges(entries)})\n\n`;
    let shown = 0;
    for (const entry of entries) {
      const full = out.length < room.witnesses ? item(entry, true) : undefined;
      const text = full && out.length + full.length < room.changes ? full : item(entry, false);
      if (out.length + text.length > room.changes) break;
      out += text;
      shown++;
    }
    if (shown < entries.length)
      out += `- … and ${plural(countChanges(entries.slice(shown)), "more change")}; \`--all\` shows everything\n`;
  }
  return out.split("\n").map(defuseCommands).join("\n");
}

function item(entry: Entry, withWitnesses: boolean): string {
  const { change } = entry;
  const { id, path, message, documents, witness, unknown, model } = change;
  const { places, others } = restOf(entry);
  const marks = marksOf(change);
  const lines = [`- ${code(path)}: ${code(message)}`];
  if (documents?.first)
    lines.push(`  - breaks **${plural(documents.count, "document")}**, first at ${code(placeOf(documents.first))}`);
  lines.push(
    `  - ${id}${marks.length > 0 ? `, breaks **${marks.join(", ")}**` : ""} (${code(lineOf(change.old))} → ${code(lineOf(change.new))})`,
  );
  if (places.length > 0) lines.push(`  - also at ${listOf(places.map(code), "and", 3)}`);
  if (others.length > 0) lines.push(`  - with it: ${listOf(others.map(code), "and", 3)}`);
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
