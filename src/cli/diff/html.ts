// The report as one page that needs nothing else. All of it is written here, escaped; the script only hides and shows.
import { type Change, DIRECTIONS } from "../../diff/index.js";
import { type Location, listOf, placeOf } from "../../support/diagnostic.js";
import { escapeHtml, htmlPage } from "../../support/html.js";
import { remember } from "../../support/memo.js";
import { SCRIPT, STYLE } from "./html-assets.js";
import { type DiffReport, excerptOf, lineOf, marksOf, tally, verdictLines, WITNESS_CAPTIONS } from "./summary.js";

const FILTERS = [
  ["all", "All"],
  ["backward", "Backward"],
  ["forward", "Forward"],
  ["model", "Model"],
  ["unknown", "Unknown"],
  ["harmless", "Breaks nothing"],
] as const;

/** Up to this many changes are open from the start. */
const FEW = 6;
/** Deeper steps of a path share one branch. */
const DEEPEST = 12;

interface Branch {
  readonly children: Map<string, Branch>;
  readonly changes: Change[];
}

type Quoter = (at: Location) => string;

export function htmlReport({ result, names, schemas }: DiffReport): Promise<string> {
  const { changes } = result;
  const cards = verdictLines(result).map(
    ({ name, verdict, tone, meaning }) =>
      `<div class="card ${tone}"><h2>${name}</h2><strong>${verdict}</strong><p>${meaning}</p></div>`,
  );
  const filters = FILTERS.map(([kind, label]) => {
    const count = changes.filter((change) => kindsOf(change).includes(kind)).length;
    const state = kind === "all" ? " checked" : count === 0 ? " disabled" : "";
    return `<label><input type="radio" name="kind" value="${kind}"${state}><span>${label} <b>${count}</b></span></label>`;
  });
  const quoters = schemas.map(({ documents }) => quoterFor(new Map(documents.map(({ xml }) => [xml.file, xml.text]))));
  const show = (change: Change): string => changeHtml(change, quoters, changes.length <= FEW);
  const title = names.join(" → ");
  const body = `<header><h1>Schema changes</h1><p><code>${escapeHtml(title)}</code> · ${tally(result)}</p></header>
<section class="verdicts" aria-label="Verdicts">${cards.join("")}</section>
<nav aria-label="Filters"><input id="search" type="search" placeholder="Filter by path, id or text" aria-label="Filter">${filters.join("")}<button id="toggle" type="button">Expand all</button></nav>
<main>
${branchHtml(treeOf(changes), show)}
<p id="nothing"${changes.length > 0 ? " hidden" : ""}>No changes to show.</p>
</main>`;
  return htmlPage({ title: `Schema changes: ${title}`, style: STYLE, body, script: SCRIPT });
}

function kindsOf({ breaks, unknown }: Change): string[] {
  return ["all", ...breaks, ...(unknown ? ["unknown"] : breaks.length === 0 ? ["harmless"] : [])];
}

/** A change hangs on the branch of what holds it. */
function treeOf(changes: readonly Change[]): Branch {
  const top: Branch = { children: new Map(), changes: [] };
  for (const change of changes) {
    const steps = (change.path.startsWith("type:") ? `Types/${change.path}` : change.path).split(/(?=\/)/).slice(0, -1);
    let branch = top;
    for (const step of [...steps.slice(0, DEEPEST), steps.slice(DEEPEST).join("")].filter(Boolean)) {
      branch = remember(branch.children, step, () => ({ children: new Map(), changes: [] }));
    }
    branch.changes.push(change);
  }
  return top;
}

function branchHtml({ children, changes }: Branch, show: (change: Change) => string): string {
  const branches = [...children].map(([step, child]) => {
    let [label, branch] = [step, child];
    while (branch.changes.length === 0 && branch.children.size === 1) {
      const [[next, only]] = branch.children;
      [label, branch] = [label + next, only];
    }
    return `<details class="branch" open><summary>${escapeHtml(label)}</summary>\n${branchHtml(branch, show)}</details>\n`;
  });
  return changes.map(show).join("") + branches.join("");
}

function changeHtml(change: Change, quoters: readonly Quoter[], isOpen: boolean): string {
  const { id, path, message, places, documents, witness, unknown, model } = change;
  const marks = marksOf(change).map(
    (mark) => `<span class="mark ${mark.endsWith("?") ? "unknown" : mark}">${mark}</span>`,
  );
  const facts = [
    ["Id", id],
    ...(documents?.first
      ? [["Your documents", `breaks ${documents.count}, first at ${placeOf(documents.first)}`]]
      : []),
    [places.length > 1 ? "Places" : "Place", listOf(places, "and", 20)],
    ...(model ? [["Model", model.messages.slice(0, 20).join("; ")]] : []),
    ...Object.entries(unknown ?? {}).map(([direction, reason]) => [`Unknown ${direction}`, reason]),
  ].map(([term, text]) => `<dt>${term}</dt><dd>${escapeHtml(text)}</dd>`);
  const sides = [change.old, change.new].map(
    (at, side) =>
      `<figure class="${side === 0 ? "old" : "new"}"><figcaption><b>${side === 0 ? "Old" : "New"}</b> ${escapeHtml(lineOf(at))}</figcaption><pre>${quoters[side](at)}</pre></figure>`,
  );
  const witnesses = DIRECTIONS.flatMap((direction) => {
    const text = witness[direction];
    const body = text === undefined ? "" : escapeHtml(excerptOf(text, 400).join("\n"));
    return body
      ? `<figure class="witness ${direction}"><figcaption><b>Witness</b> ${WITNESS_CAPTIONS[direction]}</figcaption><pre>${body}</pre></figure>`
      : [];
  });
  const last = path.slice(path.lastIndexOf("/") + 1) || "/";
  return `<details class="change" data-kinds="${kindsOf(change).join(" ")}"${isOpen ? " open" : ""}><summary><code>${escapeHtml(last)}</code><span class="says">${escapeHtml(message)}</span>${marks.join("")}</summary><dl>${facts.join("")}</dl><div class="panes">${[...sides, ...witnesses].join("")}</div></details>\n`;
}

/** The lines around a place, without their common indentation. */
function quoterFor(texts: ReadonlyMap<string, string>): Quoter {
  const files = new Map<string, string[]>();
  return ({ file, line, column }) => {
    const lines = remember(files, file, () => texts.get(file)?.split(/\r\n?|\n/) ?? []);
    const first = Math.max(0, line - 3);
    const shown = lines.slice(first, line + 5).map((text, i) => {
      const start = text.length > 240 && first + i + 1 === line ? Math.max(0, column - 41) : 0;
      return `${start > 0 ? "…" : ""}${text.slice(start, start + 240).replaceAll("\t", "  ")}${text.length > start + 240 ? "…" : ""}`;
    });
    const indent = Math.min(...shown.map((text) => (text.trim() === "" ? Infinity : text.search(/\S/))));
    const rows = shown.map((text, i) => {
      const row = `<i>${String(first + i + 1).padStart(String(line + 5).length)}</i>${escapeHtml(text.slice(indent))}\n`;
      return first + i + 1 === line ? `<mark>${row}</mark>` : row;
    });
    return rows.join("");
  };
}
