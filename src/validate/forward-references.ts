// Remembers the IDREFs or keyrefs whose target has not been seen yet, so that they can be checked later.
// They are packed as tightly as keys, because a document can have millions and nearly all turn out to be right.
import { type KeyTable, StringLog, withRoom } from "./key-table.js";
import { type OpenElements, pathStep } from "./open-elements.js";
import type { ErrorSite, RangeInDocument } from "./reporter.js";

export class ForwardReferences {
  /** Two for each reference: its key, and its value as a message shows it. */
  private readonly texts = new StringLog();
  /** Five for each reference: its range, and the index of its element among like-named siblings. */
  private numbers: Uint32Array = new Uint32Array(0);
  /** Four for each reference: the path of its element's parent, the names of its element and attribute, and its file. */
  private readonly names: string[] = [];

  constructor(private readonly stack: OpenElements) {}

  /** Adds a reference that stands in the current element. `attribute` is "" if it is not in an attribute. */
  add(key: string, shown: string, { line, column, endLine, endColumn }: RangeInDocument, attribute = ""): void {
    const { texts, stack } = this;
    const { depth, written, index, muted, file } = stack.top;
    if (muted) return;
    const at = (this.names.length / 4) * 5;
    texts.stage(key);
    texts.keep();
    texts.stage(shown);
    texts.keep();
    const numbers = withRoom(this.numbers, at + 5);
    numbers[at] = line;
    numbers[at + 1] = column;
    numbers[at + 2] = endLine;
    numbers[at + 3] = endColumn;
    numbers[at + 4] = index;
    this.numbers = numbers;
    this.names.push(stack.pathOf(stack.elements[depth - 1]), written, attribute, file);
  }

  /** The references whose key is not in the table. */
  *missingFrom(keys: KeyTable | undefined): Generator<{ key: string; shown: string; site: ErrorSite }> {
    const { texts, numbers, names } = this;
    for (let i = 0; i < names.length / 4; i++) {
      const key = texts.at(i * 2);
      if (keys?.has(key)) continue;
      const [line, column, endLine, endColumn, index] = numbers.subarray(i * 5, i * 5 + 5);
      const [parentPath, element, attribute, file] = names.slice(i * 4, i * 4 + 4);
      const path = `${parentPath}${pathStep(element, index)}${attribute && `/@${attribute}`}`;
      yield { key, shown: texts.at(i * 2 + 1), site: { file, line, column, endLine, endColumn, path } };
    }
  }
}
