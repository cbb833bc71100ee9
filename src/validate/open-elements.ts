// The validator's stack of the elements whose end tags have not come yet, and their paths for error messages.
import type { Particle } from "../schema/components.js";
import type { Location } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor, XmlName } from "../xml/events.js";
import {
  type AllowedContent,
  type CompiledElement,
  type CompiledType,
  type MatchState,
  SKIPPED,
} from "./compiled-schema.js";
import type { ElementAssessment } from "./listener.js";
import type { LiteralCheck } from "./literal-check.js";
import type { ReportedMisfits } from "./recovery.js";

const NO_NAME: XmlName = { namespace: "", local: "", id: -1, key: "" };

/** There is one of these objects for each depth, used again and again, so that a start tag allocates nothing. */
export class OpenElement {
  /** For a misspelled element, the name that was probably meant. */
  name = NO_NAME;
  written = "";
  /** The range of the start tag. With XInclude, the file may differ from element to element. */
  file = "";
  line = 0;
  column = 0;
  endLine = 0;
  endColumn = 0;
  /** The element's index among its siblings of the same name, from 1. */
  index = 0;
  /** Tells the element from all others in its document. */
  serial = 0;
  /** Caches `pathOf`. "" until an error needs the path. */
  path = "";
  /** What the declaration says. `type` and `value` differ from it after an `xsi:type`. */
  declared: CompiledElement = SKIPPED;
  /** The particle that the element matched in its parent's content model. */
  particle: Particle | undefined = undefined;
  /** Set only while there is a listener. */
  assessment: ElementAssessment | undefined = undefined;
  type: CompiledType | undefined = undefined;
  value: LiteralCheck | undefined = undefined;
  content: AllowedContent = "skipped";
  /** How far the children so far have got in the content model. */
  state: MatchState | undefined = undefined;
  /** Set once a child has been reported as out of place. */
  misfits: ReportedMisfits | undefined = undefined;
  /** Whether the element's text is being collected, to be checked or reported at the end tag. */
  keepsText = false;
  /** Whether content of the wrong kind has been reported. That is done only once for each element. */
  reportedContent = false;
  /** Whether the element's type is only a guess. Its IDs and keys still count, but its errors would be noise. */
  muted = false;
  /** The length of the stack's undo log when the element was opened. */
  mark = 0;

  constructor(readonly depth: number) {}

  /** Where the schema declares the element, or one of its attributes. */
  declaredAt(attribute: AttributeView | undefined): Location | undefined {
    return (attribute ? this.type?.attributes[attribute.name.id] : this.declared)?.declaration?.source;
  }
}

/** One step of a path, such as `/item[2]`. The first sibling of a name has no index. */
export function pathStep(written: string, index: number): string {
  return index > 1 ? `/${written}[${index}]` : `/${written}`;
}

const FIRST_INCLUDED_PLACE = 2 ** 31;

export class OpenElements {
  /** By depth. The entry at depth 0 stands for the document. */
  readonly elements = [new OpenElement(0)];
  top = this.elements[0];
  /**
   * Counts like-named siblings without a table for each element. There are two numbers for each name id: the depth at
   * which the name was last seen, and how often it has been seen under the open parent at that depth.
   */
  private tallies: Int32Array = new Int32Array(16);
  /** The tallies that deeper elements have overwritten, as slot, depth and count. `pop` restores them. */
  private readonly undo: number[] = [];
  private undoLength = 0;
  private count = 0;
  /** The places that `placeOf` has numbered. */
  private readonly includedPlaces: { readonly file: string; readonly line: number }[] = [];

  push(name: XmlName, cursor: XmlCursor): OpenElement {
    const depth = this.top.depth + 1;
    if (depth === this.elements.length) this.elements.push(new OpenElement(depth));
    const element = this.elements[depth];
    element.name = name;
    element.written = cursor.written;
    element.file = cursor.file;
    element.line = cursor.line;
    element.column = cursor.column;
    element.endLine = cursor.endLine;
    element.endColumn = cursor.endColumn;
    element.index = this.tally(name.id * 2, depth);
    element.serial = ++this.count;
    element.mark = this.undoLength;
    element.path = "";
    element.misfits = undefined;
    element.reportedContent = false;
    element.muted = this.top.muted;
    this.top = element;
    return element;
  }

  pop(): void {
    const { top } = this;
    if (this.undoLength > top.mark) this.forgetTallies(top.mark);
    this.top = this.elements[top.depth - 1];
  }

  /** Forgets the root of the last document, so that the next does not count as its sibling. */
  reopen(): void {
    this.forgetTallies(0);
    this.count = 0;
    if (this.includedPlaces.length > 0) this.includedPlaces.length = 0;
  }

  /** One number for where an element starts, to be kept with its key. In the root's file, that is its line. */
  placeOf({ file, line }: OpenElement): number {
    return file === this.elements[1].file ? line : FIRST_INCLUDED_PLACE + this.includedPlaces.push({ file, line }) - 1;
  }

  /** Such as "line 3", or "line 3 of a.xml" for a place in another file than the current element's. */
  describePlace(place: number): string {
    const { file, line } = this.includedPlaces[place - FIRST_INCLUDED_PLACE] ?? {
      file: this.elements[1].file,
      line: place,
    };
    return file === this.top.file ? `line ${line}` : `line ${line} of ${file}`;
  }

  /** Such as /order/item[2]. Each open element caches its path, so many errors deep down share the work. */
  pathOf(element: OpenElement): string {
    let depth = element.depth;
    while (depth > 0 && this.elements[depth].path === "") depth--;
    for (; depth < element.depth; depth++) {
      const child = this.elements[depth + 1];
      child.path = this.elements[depth].path + pathStep(child.written, child.index);
    }
    return element.path;
  }

  private forgetTallies(mark: number): void {
    const { undo, tallies } = this;
    for (let at = this.undoLength - 3; at >= mark; at -= 3) {
      tallies[undo[at]] = undo[at + 1];
      tallies[undo[at] + 1] = undo[at + 2];
    }
    this.undoLength = mark;
  }

  private tally(slot: number, depth: number): number {
    if (slot >= this.tallies.length) {
      const grown = new Int32Array(Math.max(slot * 2, 128));
      grown.set(this.tallies);
      this.tallies = grown;
    }
    const { tallies, undo } = this;
    if (tallies[slot] === depth) return ++tallies[slot + 1];
    undo[this.undoLength++] = slot;
    undo[this.undoLength++] = tallies[slot];
    undo[this.undoLength++] = tallies[slot + 1];
    tallies[slot] = depth;
    tallies[slot + 1] = 1;
    return 1;
  }
}
