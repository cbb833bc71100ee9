// Sums up the values of one attribute, or the text of one context, without decoding them.

import type { Location } from "../../support/diagnostic.js";
import { isSpace } from "../../xml/characters.js";
import { KIND, kindOf } from "../profile/lexical-kinds.js";
import { isKnownString, LONGEST_VALUE, MOST_TEXTS, MOST_VALUES, type SeenValues } from "../profile/profile.js";
import { KindCounter } from "./kind-counter.js";
import { ValueTable } from "./value-table.js";

/** No value of a datatype other than string is taken to be longer, so longer text is not kept. */
export const LONGEST_TYPED = 2048;

export class ValueSink {
  /** True once only xs:string fits and no enumeration can. The caller may then skip further values. */
  isKnownString = false;
  private kinds = 0;
  private enumerable = true;
  private table: ValueTable | undefined = undefined;
  private readonly counters: KindCounter[] = [];

  /** Takes a value as it stands in the document. `padded` says that white space before it was left out. */
  add(bytes: Uint8Array, from: number, to: number, padded: boolean, document: number, at: Location): void {
    let start = from;
    let end = to;
    while (start < end && isSpace(bytes[start])) start++;
    while (start < end && isSpace(bytes[end - 1])) end--;
    if (padded || start !== from || end !== to) this.kinds |= KIND.padded;
    if (start === end) this.count(KIND.empty, bytes, start, end, at);
    else if (to - start > LONGEST_TYPED) this.addAnyText();
    else if (this.enumerable && end - start <= LONGEST_VALUE) {
      this.table ??= new ValueTable();
      const entry = this.table.count(bytes, start, end, document);
      if (entry.kind !== undefined) entry.kind.count++;
      else {
        if (this.table.size > MOST_VALUES || !isCollapsed(bytes, start, end)) this.dropTable();
        entry.kind = this.count(kindOf(bytes, start, end), bytes, start, end, at);
      }
    } else {
      if (this.enumerable) this.dropTable();
      const counter = this.count(kindOf(bytes, start, end), bytes, start, end, at);
      if (counter.count > MOST_TEXTS && counter.kind === KIND.text) this.addAnyText();
    }
  }

  /** Takes a value that could be any text. */
  addAnyText(): void {
    this.isKnownString = true;
    this.dropTable();
  }

  toValues(): SeenValues {
    const distinct = this.enumerable ? (this.table?.toMap() ?? new Map()) : undefined;
    const byKind = new Map(this.counters.map((counter) => [counter.kind, counter.toSummary()]));
    const values = { kinds: this.kinds, distinct, byKind };
    return this.isKnownString || isKnownString(values) ? { kinds: KIND.text, distinct, byKind: undefined } : values;
  }

  private count(kind: number, bytes: Uint8Array, start: number, end: number, at: Location): KindCounter {
    const { counters } = this;
    if ((this.kinds & kind) === 0) counters.push(new KindCounter(kind));
    this.kinds |= kind;
    let index = 0;
    while (counters[index].kind !== kind) index++;
    const counter = counters[index];
    if (counter.count++ === 0 || kind !== KIND.empty) counter.include(bytes, start, end, at);
    return counter;
  }

  private dropTable(): void {
    this.enumerable = false;
    this.table = undefined;
  }
}

/** Whether xs:token would leave the value as it is. */
function isCollapsed(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x20 || (bytes[at] === 0x20 && bytes[at + 1] === 0x20)) return false;
  }
  return true;
}
