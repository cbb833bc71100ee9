import { type KeyTable, StringLog, withRoom } from "./key-table.js";
import { type OpenElements, pathStep } from "./open-elements.js";
import type { ErrorSite } from "./reporter.js";

/** The IDREFs or keyrefs that point ahead, packed as tightly as keys: nearly all of them turn out to be right. */
export class ForwardReferences {
  /** For each, its key and how a message shows it. */
  private readonly texts = new StringLog();
  /** For each, its line, its column and its index among its siblings. */
  private numbers: Uint32Array = new Uint32Array(0);
  /** For each, its parent's path, its element and its attribute: strings that many share. */
  private readonly names: string[] = [];

  constructor(private readonly stack: OpenElements) {}

  /** Adds one that stands in the current element. `attribute` is "" where it is in none. */
  add(key: string, shown: string, { line, column }: Pick<ErrorSite, "line" | "column">, attribute = ""): void {
    const { texts, stack } = this;
    const { depth, written, index, muted } = stack.top;
    if (muted) return;
    const at = this.names.length;
    texts.stage(key);
    texts.keep();
    texts.stage(shown);
    texts.keep();
    this.numbers = withRoom(this.numbers, at + 3);
    this.numbers[at] = line;
    this.numbers[at + 1] = column;
    this.numbers[at + 2] = index;
    this.names.push(stack.pathOf(stack.elements[depth - 1]), written, attribute);
  }

  *missingFrom(keys: KeyTable | undefined): Generator<{ key: string; shown: string; site: ErrorSite }> {
    const { texts, numbers, names } = this;
    for (let text = 0, at = 0; at < names.length; text += 2, at += 3) {
      const key = texts.at(text);
      if (keys?.has(key)) continue;
      const path = `${names[at]}${pathStep(names[at + 1], numbers[at + 2])}${names[at + 2] && `/@${names[at + 2]}`}`;
      yield { key, shown: texts.at(text + 1), site: { line: numbers[at], column: numbers[at + 1], path } };
    }
  }
}
