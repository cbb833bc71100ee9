// Lines of text for people to read, with their styles, and how they become safe text.
import type { ChalkInstance } from "chalk";
import { defuseCommands, oneLine } from "../support/safe-text.js";

export type Style = "red" | "green" | "yellow" | "cyan" | "blue" | "bold" | "dim";

export interface Styled {
  readonly text: string;
  readonly styles: readonly Style[];
}

/** One line for people to read. Its text may be anything: it is made safe when it is printed. */
export type Line = string | readonly (string | Styled)[];

export function styled(text: string, ...styles: Style[]): Styled {
  return { text, styles };
}

/** The text of each line, with its line end. It is coloured only if `chalk` is given. */
export function* renderLines(lines: Iterable<Line>, chalk?: ChalkInstance): Generator<string> {
  const render = (part: string | Styled): string => {
    if (typeof part === "string") return oneLine(part);
    return part.styles.reduce((text, style) => chalk?.[style](text) ?? text, oneLine(part.text));
  };
  for (const line of lines) {
    yield `${defuseCommands(typeof line === "string" ? render(line) : line.map(render).join(""))}\n`;
  }
}
