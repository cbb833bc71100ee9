// Sums up the values of one attribute, or the text of one context, without decoding them.
import { isSpace } from "../../xml/characters.js";
import { KIND, kindOf } from "../profile/lexical-kinds.js";
import { LONGEST_VALUE, MOST_VALUES, type SeenValues } from "../profile/profile.js";
import { ValueTable } from "./value-table.js";

/** No value of a datatype other than string is taken to be longer, so longer text is not kept. */
export const LONGEST_TYPED = 2048;

export class ValueSink {
  /** True once only xs:string fits and no enumeration can. The caller may then skip further values. */
  isKnownString = false;
  private kinds = 0;
  private enumerable = true;
  private table: ValueTable | undefined = undefined;

  /** Takes a value as it stands in the document. `padded` says that white space before it was left out. */
  add(bytes: Uint8Array, from: number, to: number, padded: boolean, document: number): void {
    let start = from;
    let end = to;
    while (start < end && isSpace(bytes[start])) start++;
    while (start < end && isSpace(bytes[end - 1])) end--;
    if (padded || start !== from || end !== to) this.kinds |= KIND.padded;
    if (start === end) this.kinds |= KIND.empty;
    else if (to - start > LONGEST_TYPED) this.addAnyText();
    else if (this.enumerable && end - start <= LONGEST_VALUE) {
      this.table ??= new ValueTable();
      if (this.table.count(bytes, start, end, document)) return;
      this.classify(bytes, start, end, this.table.size <= MOST_VALUES && isCollapsed(bytes, start, end));
    } else this.classify(bytes, start, end, false);
  }

  /** Takes a value that could be any text. */
  addAnyText(): void {
    this.isKnownString = true;
    this.enumerable = false;
    this.table = undefined;
  }

  toValues(): SeenValues {
    const distinct = this.enumerable ? (this.table?.toMap() ?? new Map()) : undefined;
    return { kinds: this.isKnownString ? KIND.text : this.kinds, distinct };
  }

  private classify(bytes: Uint8Array, start: number, end: number, enumerable: boolean): void {
    this.kinds |= kindOf(bytes, start, end);
    if (enumerable) return;
    this.enumerable = false;
    this.table = undefined;
    if (this.kinds & KIND.text) this.addAnyText();
  }
}

/** Whether xs:token would leave the value as it is. */
function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x20 || (bytes[at] === 0x20 && bytes[at + 1] === 0x20)) return false;
  }
  return true;
}
