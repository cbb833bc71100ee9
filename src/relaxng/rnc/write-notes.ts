// Writes the strings, comments and annotations of the compact syntax.
import type { Foreign, ForeignAttribute, GrammarName, GrammarNotes } from "../grammar/model.js";
import type { OutputPrefixes } from "../grammar/names.js";
import { commentsFrom, foreignText, isDocumentation } from "../grammar/notes.js";
import { aligned, BREAK, box, indented, type LinePiece, MUST_BREAK, SPACE, separated } from "../line-breaking.js";
import { KEYWORDS } from "./lexer.js";

/** Escapes are read before anything else, even in comments, so text that looks like one must be broken up. */
function escaped(text: string): string {
  return text.replace(/\\(?=x+\{)|\r/g, (character) => (character === "\r" ? "\\x{d}" : "\\x{5c}"));
}

/** A name that is also a keyword needs a backslash. */
export function identifier(name: string): string {
  return KEYWORDS.has(name) ? `\\${name}` : name;
}

/** A string has no escape for its own quote, so it is cut into parts, joined by "~", at quotes and at line ends. */
export function literal(text: string): LinePiece {
  const segments = text
    .split(/(?<=\n)/)
    .flatMap((line) => (line.includes("'") ? line.split(/("+)/).filter(Boolean) : line));
  const quoted = segments.map((segment) => {
    const mark = segment.includes('"') ? "'" : '"';
    return `${mark}${escaped(segment).replace("\n", "\\x{a}")}${mark}`;
  });
  return quoted.length === 1 ? quoted[0] : aligned(separated(quoted, " ~", SPACE));
}

/** A comment as lines that start with `mark`, each followed by a line break. */
export function commentLines(text: string, mark = "#"): LinePiece[] {
  return text.split("\n").flatMap((line) => [line === "" ? mark : `${mark} ${escaped(line)}`, BREAK]);
}

/** Whether an annotation can be written as a `##` comment. */
function isPlainDocumentation(node: Foreign): boolean {
  return (
    isDocumentation(node) && node.attributes.length === 0 && node.children.every((child) => typeof child === "string")
  );
}

export class NoteWriter {
  constructor(private readonly prefixes: OutputPrefixes) {}

  /** The notes in front of a node: comments and `##` lines as far as possible, and the rest in `[ … ]`. */
  leading({ before = [], attributes = [], inside = [] }: GrammarNotes): LinePiece[] {
    const other = inside.findIndex((node) => node.kind !== "comment" && !isPlainDocumentation(node));
    const lines = [...commentsFrom(before), ...(other < 0 ? inside : inside.slice(0, other))];
    const pieces = lines.flatMap((node, index) => [
      // Without a blank line between them, two comments would be read back as one.
      ...(lines[index - 1]?.kind === node.kind ? [BREAK] : []),
      ...(node.kind === "comment" ? commentLines(node.text) : commentLines(foreignText(node), "##")),
    ]);
    if (other < 0 && attributes.length === 0) return pieces;
    return [...pieces, this.brackets(attributes, other < 0 ? [] : inside.slice(other)), SPACE];
  }

  following({ after = [] }: GrammarNotes): LinePiece[] {
    return after.flatMap((node) =>
      node.kind === "comment" ? [BREAK, ...commentLines(node.text)] : [SPACE, ">> ", this.foreign(node)],
    );
  }

  foreign(node: Foreign): LinePiece {
    if (node.kind === "comment") return box(commentLines(node.text).slice(0, -1).concat(MUST_BREAK));
    return box([`${this.name(node.name)} `, this.brackets(node.attributes, node.children)]);
  }

  private brackets(attributes: readonly ForeignAttribute[], children: readonly (Foreign | string)[]): LinePiece {
    const items = [
      ...attributes.map(({ name, value }) => box([`${this.name(name)} = `, literal(value)])),
      ...children.map((child) => (typeof child === "string" ? literal(child) : this.foreign(child))),
    ];
    return items.length === 0 ? "[ ]" : box(["[", indented([SPACE, ...separated(items, SPACE)]), SPACE, "]"]);
  }

  private name({ namespace, local, prefix }: GrammarName): string {
    return namespace === "" ? identifier(local) : `${this.prefixes.of(namespace, prefix)}:${local}`;
  }
}
