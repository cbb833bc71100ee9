// Release notes in Markdown, for the people who write documents: what was added, changed and removed, in plain words.
import type { Change } from "../../diff/index.js";
import { clipped, listOf } from "../../support/diagnostic.js";
import { defuseCommands } from "../../support/safe-text.js";
import { type Entry, restOf, sectionsOf } from "./entries.js";
import { code, prose } from "./markdown-text.js";
import { type DiffReport, verdictLines } from "./summary.js";

const HEADINGS = ["Added", "Changed", "Removed"] as const;
const LONGEST_DOCUMENTATION = 400;

const ONLY_WITH = {
  "xsi:type": "documents that use `xsi:type`",
  wildcard: "documents that use a wildcard",
  root: "documents with an unusual root",
} as const;

export function changelogReport({ result, names }: DiffReport): string {
  const verdicts = verdictLines(result).filter(({ name }) => name === "namespace" || name === "backward");
  const summary = verdicts.map(({ meaning }) => `${capitalised(meaning)}.`).join(" ");
  const lines = [`## Changes from ${code(names[0])} to ${code(names[1])}`, "", summary];
  // A change of the generated model alone is no change to documents.
  const changes = result.changes.filter(({ id }) => id !== "model-changed");
  const entries = sectionsOf(changes).flatMap((section) => section.entries);
  for (const heading of HEADINGS) {
    const items = entries.filter((entry) => headingOf(originOf(entry)) === heading).flatMap(item);
    if (items.length > 0) lines.push("", `### ${heading}`, "", ...items);
  }
  if (entries.length === 0) lines.push("", "Nothing changed for documents.");
  return `${lines.map(defuseCommands).join("\n")}\n`;
}

/** The change that the others of an entry follow from. */
function originOf({ change, folded }: Entry): Change {
  return [change, ...folded].find(({ cause }) => !cause) ?? change;
}

/** A facet or a key that comes or goes changes what is allowed, but adds or removes nothing that a document holds. */
function headingOf({ id }: Change): (typeof HEADINGS)[number] {
  if (/^(facet|identity)/.test(id)) return "Changed";
  return id.endsWith("added") ? "Added" : id.endsWith("removed") ? "Removed" : "Changed";
}

function item(entry: Entry): string[] {
  const origin = originOf(entry);
  const { id, path, message, documentation } = origin;
  const { places } = restOf({ change: origin, folded: [entry.change, ...entry.folded] });
  const isOfWhole =
    path === "/" || id.startsWith("global-element") || (path.startsWith("type:") && id.startsWith("type"));
  const where = isOfWhole ? "" : ` (${listOf([path, ...places].map(code), "and", 3)})`;
  const says = id === "documentation-changed" && places.length > 0 ? "the documentation changed" : message;
  const { needs } = entry.change;
  const rare = needs ? ` This can break ${ONLY_WITH[needs]}.` : "";
  const line = `- ${warningFor(entry.change)}${prose(capitalised(says))}${where}.${rare}`;
  const described = (text: string): string => prose(clipped(text, LONGEST_DOCUMENTATION));
  const members = [entry.change, ...entry.folded].filter((each) => each.cause && each.id.startsWith("element-"));
  return [
    line,
    ...(documentation ? [`  - Documentation: ${described(documentation)}`] : []),
    ...members.map(
      (each) =>
        `  - ${prose(capitalised(each.message))}.${each.documentation ? ` ${described(each.documentation)}` : ""}`,
    ),
  ];
}

function warningFor({ id, breaks, needs, unknown }: Change): string {
  if (needs) return "";
  if (breaks.includes("backward") || id === "namespace-changed") return "**Breaking:** ";
  return unknown?.backward ? "**May break documents:** " : "";
}

/** A sentence that starts with a name, such as xsi:type, keeps it as it is. */
function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}
