import { basename } from "node:path";
import { extensionOf } from "./formats.js";
import type { GrammarFile } from "./grammar/model.js";
import type { OutputParameters } from "./parameters.js";

/** How output files are laid out and named. */
export interface Layout {
  readonly indent: number;
  readonly lineLength: number;
  /** As an XML declaration names it. */
  readonly encoding: string;
  /** Of the files other than the main one, with its dot. */
  readonly extension: string;
  /** The name of the output file that stands for a source file. */
  nameOf(file: Pick<GrammarFile, "path">): string;
}

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** As in Trang, a file keeps its name, with the main output's extension in the place of the main input's. */
export function layoutFor(mainPath: string, mainName: string, format: string, parameters: OutputParameters): Layout {
  const extension = extensionOf(mainName) || `.${format}`;
  const replaced = extensionOf(mainPath);
  const names = new Map([[mainPath, mainName]]);
  // Some file systems ignore case.
  const taken = new Set([mainName.toLowerCase()]);
  const nameOf: Layout["nameOf"] = ({ path }) => {
    const known = names.get(path);
    if (known !== undefined) return known;
    const own = basename(path);
    const stem =
      replaced && extensionOf(own).toLowerCase() === replaced.toLowerCase() ? own.slice(0, -replaced.length) : own;
    let name = stem + extension;
    for (let number = 1; taken.has(name.toLowerCase()); number++) name = `${stem}${number}${extension}`;
    taken.add(name.toLowerCase());
    names.set(path, name);
    return name;
  };
  const { indent, lineLength, encoding } = parameters;
  return { indent, lineLength, encoding: encoding.toUpperCase(), extension, nameOf };
}
