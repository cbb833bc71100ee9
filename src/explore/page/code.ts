// Shows XML with colours: examples, the lines that define a component, and whole files.
import type { SourceSpan } from "../page-data.js";
import { title, type View } from "./blocks.js";
import { button, type Content, h } from "./dom.js";
import { hrefOf } from "./routes.js";
import type { SchemaIndex } from "./schema-index.js";

/** A comment, or a tag. An unfinished one runs to the end, so that no text is scanned twice. */
const MARKUP = /(<!--[\s\S]*?(?:-->|$))|(<[/?!]?[^\s<>/]+)((?:[^<>"']|"[^"<]*"|'[^'<]*')*)(>?)/g;
const QUOTED = /("[^"]*"|'[^']*')/;

/** The lines of a file are laid out in blocks of this many, and only those that are in sight. */
const BLOCK_LINES = 200;
const MOST_EXCERPT_LINES = 300;

interface Token {
  readonly text: string;
  readonly kind?: "comment" | "tag" | "attribute" | "value";
}

function* tokensOf(xml: string): Generator<Token> {
  let end = 0;
  for (const match of xml.matchAll(MARKUP)) {
    const [whole, comment, open, attributes, close] = match;
    yield { text: xml.slice(end, match.index) };
    end = match.index + whole.length;
    if (comment) {
      yield { text: comment, kind: "comment" };
      continue;
    }
    const slash = attributes.endsWith("/") ? "/" : "";
    const parts = attributes.slice(0, attributes.length - slash.length).split(QUOTED);
    yield { text: open, kind: "tag" };
    for (const [index, text] of parts.entries()) yield { text, kind: index % 2 ? "value" : "attribute" };
    yield { text: slash + close, kind: "tag" };
  }
  yield { text: xml.slice(end) };
}

function linesOf(xml: string, firstLine?: number): HTMLElement[] {
  const lines: HTMLElement[] = [];
  const startLine = (): number =>
    lines.push(h("span", { class: "line", "data-line": firstLine && firstLine + lines.length }));
  startLine();
  for (const { text, kind } of tokensOf(xml)) {
    for (const [index, part] of text.split(/\r\n?|\n/).entries()) {
      if (index > 0) startLine();
      if (part !== "") lines[lines.length - 1].append(kind ? h("span", kind, part) : part);
    }
  }
  return lines;
}

function listing(caption: Content, lines: Content): HTMLElement {
  return h("figure", "listing", h("figcaption", {}, caption), h("pre", { tabindex: 0 }, lines));
}

export function exampleListing(xml: string): HTMLElement {
  const copy = button({ class: "copy", "aria-live": "polite" }, "Copy", async () => {
    try {
      await navigator.clipboard.writeText(xml);
      copy.textContent = "Copied";
    } catch {
      getSelection()?.selectAllChildren(figure.lastElementChild as Element);
      copy.textContent = "Selected";
    }
  });
  const figure = listing(["Made up, and valid against the schema", copy], linesOf(xml.trimEnd()));
  return figure;
}

export function sourceListing(schema: SchemaIndex, span: SourceSpan | undefined): Content {
  if (!span) return undefined;
  const [file, line, start, end] = span;
  const { name, text } = schema.data.files[file];

  const [first, ...rest] = text
    .slice(start, end)
    .trimEnd()
    .split(/\r\n?|\n/);
  // The first line starts at its tag, so the others lose as much indentation as it did.
  const indent = indentBefore(text, start);
  const shown = rest
    .slice(0, MOST_EXCERPT_LINES)
    .map((each) => (each.startsWith(indent) ? each.slice(indent.length) : each));
  const place = h("a", { href: hrefOf(schema, { view: "file", file, line }) }, `${name}, line ${line}`);
  const cut = rest.length > shown.length && ` The first ${shown.length + 1} of ${rest.length + 1} lines`;
  return listing([place, cut], linesOf([first, ...shown].join("\n"), line));
}

function indentBefore(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return text.slice(start, offset);
}

export function fileView(schema: SchemaIndex, file: number, line?: number): View {
  const { name, text } = schema.data.files[file];
  const lines = linesOf(text.trimEnd(), 1);
  if (line) lines[line - 1]?.classList.add("target");
  const blocks: HTMLElement[] = [];
  for (let first = 0; first < lines.length; first += BLOCK_LINES) {
    const block = h("span", "block", lines.slice(first, first + BLOCK_LINES));
    block.style.setProperty("--lines", String(block.childElementCount));
    blocks.push(block);
  }
  return { title: name, content: [title("file", name), h("pre", "file", blocks)] };
}
