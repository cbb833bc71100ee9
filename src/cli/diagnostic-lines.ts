// Lays out diagnostics for people: the message, the place, the line of source with carets under the fault, and the hint.
import { type Diagnostic, placeOf } from "../support/diagnostic.js";
import { append } from "../support/memo.js";
import { defuseInlineCommands, oneLine } from "../support/safe-text.js";
import { type Excerpt, type ExcerptQueue, findExcerpts, serveExcerpts } from "./excerpts.js";
import { type Line, type Style, styled } from "./lines.js";
import { sourceToQuote } from "./quoted-sources.js";

const COLOURS: Readonly<Record<Diagnostic["severity"], Style>> = { error: "red", warning: "yellow", note: "cyan" };

/** Diagnostics with these codes are about a file as a whole and name it in their message, so they point at no line. */
const PLACELESS = new Set(["cannot-read", "cannot-write", "hard-link", "no-input"]);

/** The lines that show the diagnostics. Each file is read once, however many point into it. */
export async function diagnosticLines(diagnostics: readonly Diagnostic[]): Promise<Iterable<Line>> {
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics.filter(hasPlace)) append(byFile, diagnostic.file, diagnostic);
  const excerpts = new Map<string, Map<Diagnostic, Excerpt>>();
  for (const [file, group] of byFile) {
    const source = sourceToQuote(file);
    if (source) excerpts.set(file, await findExcerpts(source, group));
  }
  // Made as they are printed: a flood of errors would take many times its own memory as lines.
  return (function* () {
    for (const diagnostic of diagnostics) yield* linesOf(diagnostic, excerpts.get(diagnostic.file)?.get(diagnostic));
  })();
}

/** How many lines `streamDiagnosticLines` hands on at once. */
const LINES_AT_ONCE = 1000;

/** As `diagnosticLines`, in constant memory. The diagnostics must come file by file, and by position within each. */
export async function streamDiagnosticLines(
  diagnostics: Iterator<Diagnostic, void>,
  show: (lines: Line[]) => void,
): Promise<void> {
  let lines: Line[] = [];
  let next = diagnostics.next().value;
  while (next) {
    const { file } = next;
    const queue: ExcerptQueue = {
      peek: () => (next && next.file === file ? next : undefined),
      serve(diagnostic, excerpt) {
        lines.push(...linesOf(diagnostic, excerpt));
        next = diagnostics.next().value;
        if (lines.length < LINES_AT_ONCE) return;
        show(lines);
        lines = [];
      },
    };
    await serveExcerpts(sourceToQuote(file), queue);
  }
  show(lines);
}

function hasPlace({ file, line, column, code }: Diagnostic): boolean {
  return file !== "" && !(PLACELESS.has(code) && line === 1 && column === 1);
}

function linesOf(diagnostic: Diagnostic, excerpt: Excerpt | undefined): Line[] {
  const { severity, code, message, line, path, hint, schema } = diagnostic;
  const colour = COLOURS[severity];
  const lines: Line[] = [[styled(`${severity}[${code}]`, colour, "bold"), styled(`: ${message}`, "bold")]];
  const number = String(line).padStart(2);
  const margin = (mark: string) => styled(`${" ".repeat(number.length)}${mark} `, "blue");
  if (hasPlace(diagnostic)) lines.push([margin("┌─"), placeOf(diagnostic), styled(path ? `  ${path}` : "", "dim")]);
  if (excerpt && (excerpt.before || excerpt.after)) {
    const before = printable(`${excerpt.clippedStart ? "…" : ""}${excerpt.before}`);
    const after = printable(`${excerpt.after}${excerpt.clippedEnd ? "…" : ""}`);
    const carets = "^".repeat(Math.max(1, displayWidth(printable(underlined(diagnostic, excerpt.after)))));
    lines.push([styled(`${number}│ `, "blue"), `${before}${after}`.trimEnd()]);
    lines.push([margin("│"), " ".repeat(displayWidth(before)), styled(carets, colour, "bold")]);
  }
  for (const [index, part] of (hint?.split("\n") ?? []).entries()) lines.push([margin(index ? " " : "="), part]);
  if (schema) lines.push([margin("="), `declared at ${placeOf(schema)}`]);
  return hasPlace(diagnostic) ? [...lines, ""] : lines;
}

/** The part of the line that the carets stand under. `rest` is the line from the diagnostic's column on. */
function underlined({ line, column, endLine = line, endColumn = column }: Diagnostic, rest: string): string {
  if (endLine > line) return rest.trimEnd();
  return endColumn > column ? [...rest].slice(0, endColumn - column).join("") : (TOKEN.exec(rest)?.[0] ?? "");
}

/** For a diagnostic with no end of its own: a tag up to its attributes, a whole attribute, a reference, or a word. */
const TOKEN = /^(?:<[^\s<>]*>?|[^\s<>="']+\s*=\s*(?:"[^"]*"|'[^']*')|&[^\s<&;]*;|[^\s<>]+)/;

/** Escaped here, and not only when printed, so that the carets can be lined up with the result. */
function printable(text: string): string {
  return defuseInlineCommands(oneLine(text)).replaceAll("\t", "    ");
}

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;
/** East Asian Wide and Fullwidth (UAX #11), by block. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    width += character < "\u0300" ? 1 : ZERO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  }
  return width;
}
