// How the files of a conversion are named and formatted.
import { basename } from "../support/paths.js";
import type { GrammarFile } from "./grammar/model.js";

export interface OutputStyle {
  readonly indent?: number;
  readonly lineLength?: number;
  /** The encoding that an XML declaration names. */
  readonly encoding?: string;
}

export interface OutputLayout extends Required<OutputStyle> {
  /** The extension, with its dot, of the files other than the main one. */
  readonly extension: string;
  /** The name of the output file that stands for a source file. */
  nameOf(file: Pick<GrammarFile, "path">): string;
}

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** A path's extension with its dot, or "". */
function extensionOf(path: string): string {
  return /\.[^./\\]*$/.exec(path)?.[0] ?? "";
}

/**
 * The main file, read from `mainPath`, is written as `mainName`. As in Trang, each other file keeps its name, with the
 * main output's extension in the place of the main input's. A name that is taken gets a number.
 */
export function layoutFor(mainPath: string, mainName: string, format: string, style: OutputStyle = {}): OutputLayout {
  const extension = extensionOf(mainName) || `.${format}`;
  const replaced = extensionOf(mainPath);
  const names = new Map([[mainPath, mainName]]);
  // Some file systems ignore case.
  const taken = new Set([mainName.toLowerCase()]);
  const nameOf: OutputLayout["nameOf"] = ({ path }) => {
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
  const { indent = 2, lineLength = 72, encoding = "utf-8" } = style;
  return { indent, lineLength, encoding: encoding.toUpperCase(), extension, nameOf };
}
