// The running state of one evaluation: the focus, the variables, and what is left of its limits.
import { startOf } from "../support/diagnostic.js";
import { DEFAULT_LIMITS, limitExceeded } from "../support/limits.js";
import type { Span } from "../xml/tree.js";
import type { DynamicContext } from "./context.js";
import type { Atomic, Item, Sequence } from "./data-model.js";
import { fail } from "./errors.js";

/** A compiled expression. One that changes the focus puts it back before it returns. */
export type Evaluator = (run: Evaluation) => Sequence;

const NO_CONTEXT: DynamicContext = {};

/** Estimates for an entry in a sequence: a value that may be new, and a reference to what exists, such as a node. */
const ITEM_BYTES = 80;
const REFERENCE_BYTES = 16;
/** Reading this many characters takes about as long as one step of another kind. */
const CHARACTERS_PER_STEP = 8;
/** What the slow operations cost, so that the limit on steps takes about as long to reach whatever is computed. */
export const STEPS = {
  /** Reading a value from text, or dividing with big integers. */
  conversion: 25,
  /** Working out the fields of a date, or the shortest digits of a float. */
  formatting: 80,
  uri: 100,
} as const;

export class Evaluation {
  position: number;
  size: number;
  /** The values of the variables that `for`, `some` and `every` bind, outermost first. */
  readonly bound: Item[] = [];
  readonly implicitZone: number;
  /**
   * The bytes that may still be taken. An expression that reduces its operand to a boolean may put this back to what
   * it was, since all that the operand built is then garbage.
   */
  freeBytes: number;
  /** The bytes of all strings made so far. */
  textBytes = 0;
  private steps: number;
  private clock: number | undefined = undefined;

  /**
   * @param place the part of the expression to blame for an error. An operator sets it before it does what may fail,
   * which costs less than catching errors at every level.
   */
  constructor(
    public item: Item | undefined,
    readonly context = NO_CONTEXT,
    public place: Span,
  ) {
    const limits = context.limits ?? DEFAULT_LIMITS;
    this.position = context.position ?? 1;
    this.size = context.size ?? 1;
    this.steps = limits.xpathSteps;
    this.freeBytes = limits.xpathMemory;
    this.implicitZone = context.implicitTimezone ?? 0;
  }

  setFocus(item: Item | undefined, position: number, size: number): void {
    this.item = item;
    this.position = position;
    this.size = size;
  }

  contextItem(): Item {
    return this.item ?? fail("XPDY0002", "there is no context item");
  }

  /** The time in milliseconds. It stands still during an evaluation. */
  now(): number {
    this.clock ??= this.context.now ?? Date.now();
    return this.clock;
  }

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0) this.exceed("xpathSteps", "the expression takes too many steps");
  }

  spendOnText(characters: number): void {
    this.spend(Math.ceil(characters / CHARACTERS_PER_STEP));
  }

  /** Counts one operation on a value, which takes longer for long text and for numbers beyond a double's precision. */
  spendOn(item: Atomic): void {
    if (item.kind === "decimal") this.spendOnNumber(item.value.units, item.value.scale);
    else if (typeof item.value === "string") this.spendOnText(item.value.length + 1);
    else if (item.kind === "moment") this.spendOnNumber(item.value.seconds, item.value.fraction.length);
    else if (item.kind === "duration") {
      for (const { units, scale } of [item.value.months, item.value.seconds]) this.spendOnNumber(units, scale);
    } else this.spend(1);
  }

  /** Counts the writing of a value as text. */
  spendOnFormatting({ kind }: Item): void {
    if (kind === "moment" || kind === "duration" || kind === "float" || kind === "double") this.spend(STEPS.formatting);
  }

  /** Counts items that are about to be put in a sequence. */
  holdItems(count: number): void {
    this.hold(count * ITEM_BYTES);
    this.spend(count);
  }

  /** Like `holdItems`, for nodes, or for values that the document holds. */
  holdReferences(count: number): void {
    this.hold(count * REFERENCE_BYTES);
    this.spend(count);
  }

  /** Counts a string that is about to be made. */
  holdText(characters: number): void {
    this.textBytes += characters * 2;
    this.hold(characters * 2);
    this.spendOnText(characters);
  }

  private spendOnNumber(units: number | bigint, scale: number): void {
    const isSmall = Number.isSafeInteger(Number(units));
    this.spend(1 + (scale >> 2) + (isSmall ? 0 : units.toString(16).length));
  }

  private hold(bytes: number): void {
    this.freeBytes -= bytes;
    if (this.freeBytes < 0) this.exceed("xpathMemory", "the expression needs too much memory");
  }

  private exceed(limit: "xpathSteps" | "xpathMemory", what: string): never {
    const { code, message, hint } = limitExceeded(startOf(""), limit, this.context.limits ?? DEFAULT_LIMITS, what);
    return fail(code, message, hint);
  }
}
