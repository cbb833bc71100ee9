// The text of a schema's files, and the place of each component in them.
import type { Schema } from "../schema/index.js";
import { lazy, remember } from "../support/memo.js";
import { basename, resolve, withSlashes } from "../support/paths.js";
import { decodeText } from "../xml/decode.js";
import type { XmlElement } from "../xml/tree.js";
import type { FileData, SourceSpan } from "./page-data.js";

interface SourceFile {
  readonly index: number;
  readonly text: string;
  readonly lineStarts: () => readonly number[];
}

/** Of a declaration in a DTD or in RELAX NG, only the start is known. This many lines from there are shown. */
const GRAMMAR_LINES = 8;

export class SourceFiles {
  private readonly files = new Map<string, SourceFile>();
  private readonly builtIn: ReadonlySet<string>;

  constructor(private readonly schema: Schema) {
    const { documents, grammarFiles } = schema;
    this.builtIn = new Set(documents.filter(({ builtIn }) => builtIn).map(({ xml }) => xml.file));
    if (grammarFiles) for (const [file, content] of grammarFiles) this.add(file, decodeText(content, file).text);
    else for (const { xml } of documents) this.add(xml.file, xml.text);
  }

  spanOf(source: XmlElement | undefined): SourceSpan | undefined {
    if (!source?.sourceDocument) return undefined;
    const { file, line, start, end } = source;
    const { index, text, lineStarts } = this.add(file, source.sourceDocument.text);
    if (!this.schema.grammarFiles?.has(file)) return [index, line, start, end];
    return [index, line, lineStarts()[line - 1] ?? 0, lineStarts()[line - 1 + GRAMMAR_LINES] ?? text.length];
  }

  /** A page is passed around, so its names say nothing of the folders above the schema. */
  list(): FileData[] {
    const paths = [...this.files.keys()].filter((file) => !this.builtIn.has(file)).map(stepsOf);
    let shared = 0;
    while (
      paths.length > 0 &&
      paths.every((steps) => steps.length > shared + 1 && steps[shared] === paths[0][shared])
    ) {
      shared++;
    }
    return Array.from(this.files, ([file, { text }]) => ({
      name: this.builtIn.has(file) ? `built-in/${basename(file)}` : stepsOf(file).slice(shared).join("/"),
      text,
    }));
  }

  private add(file: string, text: string): SourceFile {
    const lineStarts = lazy(() => [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
    return remember(this.files, file, () => ({ index: this.files.size, text, lineStarts }));
  }
}

function stepsOf(file: string): string[] {
  return withSlashes(resolve(file)).split("/");
}
