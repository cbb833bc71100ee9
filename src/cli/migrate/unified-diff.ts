// A unified diff that `patch -p0` applies. Myers' algorithm is quadratic in the changes, so it sees a window at a time.
import { isUtf8 } from "node:buffer";
import { diffArrays } from "diff";

const CONTEXT = 3;
const WINDOW = 200;

interface DiffRow {
  readonly mark: " " | "-" | "+";
  readonly line: string;
}

export function unifiedDiff(file: string, before: string, after: string): string {
  return headerOf(file) + hunksOf(before, after);
}

function headerOf(file: string): string {
  const name = /[\p{Cc}"\\]/u.test(file) ? JSON.stringify(file) : file.includes(" ") ? `${file}\t` : file;
  return `--- ${name}\n+++ ${name}\n`;
}

function hunksOf(before: string, after: string): string {
  const rows = compare(linesOf(before), linesOf(after));
  let diff = "";
  let [oldLine, newLine] = [1, 1];
  for (let i = 0; i < rows.length; ) {
    if (rows[i].mark === " ") {
      [i, oldLine, newLine] = [i + 1, oldLine + 1, newLine + 1];
      continue;
    }
    let last = i;
    for (let j = i; j < rows.length && j <= last + 2 * CONTEXT + 1; j++) if (rows[j].mark !== " ") last = j;
    const lead = Math.min(CONTEXT, i);
    const hunk = rows.slice(i - lead, last + 1 + CONTEXT);
    const [olds, news] = ["+", "-"].map((other) => hunk.filter(({ mark }) => mark !== other).length);
    diff += `@@ -${oldLine - lead},${olds} +${newLine - lead},${news} @@\n`;
    for (const { mark, line } of hunk)
      diff += line.endsWith("\n") ? mark + line : `${mark}${line}\n\\ No newline at end of file\n`;
    [i, oldLine, newLine] = [i - lead + hunk.length, oldLine - lead + olds, newLine - lead + news];
  }
  return diff;
}

/** A patch for a file in a legacy encoding has to match its bytes. UTF-16 has no lines that `patch` could see. */
export function patchOf(file: string, before: Uint8Array | string, after: Uint8Array): Uint8Array | undefined {
  if (typeof before === "string" || before.includes(0) || (isUtf8(before) && isUtf8(after))) return undefined;
  const [old, next] = [before, after].map((each) => Buffer.from(each).toString("latin1"));
  return Buffer.concat([Buffer.from(headerOf(file)), Buffer.from(hunksOf(old, next), "latin1")]);
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function compare(olds: readonly string[], news: readonly string[]): DiffRow[] {
  const rows: DiffRow[] = [];
  let [i, j] = [0, 0];
  while (i < olds.length || j < news.length) {
    if (olds[i] === news[j]) {
      rows.push({ mark: " ", line: olds[i++] });
      j++;
      continue;
    }
    const [oldStop, newStop] = [i + WINDOW / 2, j + WINDOW / 2];
    // The second half of a window is only there to be looked ahead at.
    for (const { added, removed, value } of diffArrays(olds.slice(i, i + WINDOW), news.slice(j, j + WINDOW))) {
      for (const line of value) rows.push({ mark: added ? "+" : removed ? "-" : " ", line });
      if (!added) i += value.length;
      if (!removed) j += value.length;
      if (!added && !removed && (i > oldStop || j > newStop)) break;
    }
  }
  return rows;
}
