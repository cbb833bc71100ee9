// The text of a schema's files, and the place of each component in them.
import type { Schema } from "../schema/index.js";
import { lazy, remember } from "../support/memo.js";
import { basename, dirname, isAbsolute, relative, resolve, withSlashes } from "../support/paths.js";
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

  list(): FileData[] {
    const names = shownNames([...this.files.keys()].filter((file) => !this.builtIn.has(file)));
    return Array.from(this.files, ([file, { text }]) => ({
      name: names.get(file) ?? `built-in/${basename(file)}`,
      text,
    }));
  }

  private add(file: string, text: string): SourceFile {
    const lineStarts = lazy(() => [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]);
    return remember(this.files, file, () => ({ index: this.files.size, text, lineStarts }));
  }
}

/**
 * A page is passed around, so its file names must not tell where the files lie. One in the folder of the first file, or
 * below it, has its path from there. Any other has the shortest ending of its path that tells it from the rest.
 */
function shownNames(files: readonly string[]): Map<string, string> {
  const paths = files.map((file) => withSlashes(relative(dirname(resolve(files[0])), resolve(file))));
  const endingCounts = new Map<string, number>();
  for (const ending of paths.flatMap(endingsOf)) endingCounts.set(ending, (endingCounts.get(ending) ?? 0) + 1);
  function shown(path: string): string {
    const isOutside = path.startsWith("../") || isAbsolute(path);
    return (isOutside && endingsOf(path).find((ending) => endingCounts.get(ending) === 1)) || path;
  }
  return new Map(files.map((file, index) => [file, shown(paths[index])]));
}

/** For `a/b/c`: `c`, `b/c` and `a/b/c`. */
function endingsOf(path: string): string[] {
  const steps = path.split("/");
  return steps.map((_, index) => steps.slice(-1 - index).join("/"));
}
