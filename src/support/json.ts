// Reads the JSON files that users give us (plans, bindings files and profiles), and checks their shape.
//
//   const top = readJson(bytes, "plan.json", { noun: "plan", code: "bad-plan" });
//   const { version, steps } = top.fields("version", "steps");
//   for (const step of steps.items()) step.field("drop").text();
//
// A check that fails throws a UsageError with the line, column and end of the value at fault. Values come from
// JSON.parse, which is fast; the text is read again for positions only when a position is asked for.
import { encodingByMark } from "./bytes.js";
import { errorAt, listOf, quote, type SourceRange, startOf } from "./diagnostic.js";
import { UsageError } from "./errors.js";
import { findSpans } from "./json-spans.js";
import { lazy } from "./memo.js";
import { didYouMean } from "./suggest.js";
import { textLocator } from "./text-locator.js";

/** How mistakes in one kind of file are reported. */
export interface JsonFormat {
  /** What messages call the file, as in "the plan is not JSON". */
  readonly noun: string;
  /** The code of every diagnostic. */
  readonly code: string;
  /** The hint for a mistake that has none of its own. */
  readonly hint?: string;
  /** The hint for a comment, which JSON does not allow. */
  readonly commentHint?: string;
  /** Whether a message starts with the path of the value, as in `types.Order.name: expected a string`. */
  readonly showsPaths?: boolean;
  /** Whether a name that an object has twice is a mistake. Otherwise the last one counts. This check is slow. */
  readonly refusesDuplicates?: boolean;
  /** How deep the values may nest for positions to be found. The default suits a file of settings. */
  readonly deepest?: number;
}

type JsonKey = string | number;

interface JsonOrigin {
  readonly format: JsonFormat;
  /** The range of the value at a path, or of its name. For a missing value, that of the object which lacks it. */
  rangeAt(path: readonly JsonKey[], part: "value" | "name"): SourceRange;
}

/** Parses strict JSON (RFC 8259). Throws UsageError. */
export function readJson(content: Uint8Array | string, file: string, format: JsonFormat): JsonValue {
  const { text, isSound } = decode(content);
  const locate = textLocator(text, startOf(file));
  const refuse = (start: number, end: number, problem: string, hint = format.hint): never => {
    throw new UsageError([errorAt(locate(start, end), format.code, problem, hint)]);
  };
  if (!isSound) {
    const bad = text.indexOf("\ufffd");
    refuse(bad, bad + 1, `the ${format.noun} is not in UTF-8`, "save it as UTF-8");
  }
  const spans = lazy(() => findSpans(text, format, refuse));
  if (format.refusesDuplicates) spans();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    spans();
    refuse(0, 0, `the ${format.noun} is not JSON: ${(error as Error).message}`);
  }
  const rangeAt: JsonOrigin["rangeAt"] = (path, part) => {
    let span = spans();
    for (const key of path) {
      const member = span.members?.get(key);
      if (!member) break;
      span = member;
    }
    const { start, end } = (part === "name" && span.name) || span;
    return locate(start, end);
  };
  return new JsonValue(value, { format, rangeAt });
}

/** Offers the same checks on a value that a library caller passes. Its mistakes stand at the start of `file`. */
export function jsonOf(value: unknown, file: string, format: JsonFormat): JsonValue {
  return new JsonValue(value, { format, rangeAt: () => startOf(file) });
}

/** A shell or an editor on Windows may save JSON with a byte-order mark, or as UTF-16. */
function decode(content: Uint8Array | string): { text: string; isSound: boolean } {
  if (typeof content === "string") return { text: content.replace(/^\ufeff/, ""), isSound: true };
  const encoding = encodingByMark(content);
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(content), isSound: true };
  } catch {
    return { text: new TextDecoder(encoding).decode(content), isSound: false };
  }
}

/** A value in a JSON file. Each accessor checks that the value has the shape asked for, or throws UsageError. */
export class JsonValue {
  constructor(
    /** Undefined for a field that is missing. */
    readonly value: unknown,
    private readonly origin: JsonOrigin,
    private readonly parent?: JsonValue,
    private readonly key?: JsonKey,
  ) {}

  get range(): SourceRange {
    return this.origin.rangeAt(this.path(), "value");
  }

  /** For the value of a field, the range of the field's name. */
  get nameRange(): SourceRange {
    return this.origin.rangeAt(this.path(), "name");
  }

  /** Reports a mistake in this value. */
  fail(problem: string, hint = this.origin.format.hint, at = this.range): never {
    const { code, showsPaths } = this.origin.format;
    const steps = this.path().map((key, i) => (typeof key === "number" ? `[${key}]` : i > 0 ? `.${key}` : key));
    const message = showsPaths && steps.length > 0 ? `${steps.join("")}: ${problem}` : problem;
    throw new UsageError([errorAt(at, code, message, hint)]);
  }

  /** This value, or undefined if it is a missing field: `json.field("note").optional()?.text()`. */
  optional(): JsonValue | undefined {
    return this.value === undefined ? undefined : this;
  }

  /** One field of an object, which may be missing. Inherited properties, such as `toString`, are no fields. */
  field(name: string): JsonValue {
    const object = this.object();
    return new JsonValue(Object.hasOwn(object, name) ? object[name] : undefined, this.origin, this, name);
  }

  /** The fields of an object that may have these names and no other. */
  fields<const Name extends string>(...names: readonly Name[]): Record<Name, JsonValue> {
    for (const name of Object.keys(this.object())) {
      if (names.includes(name as Name)) continue;
      const problem = `${quote(name)} has no meaning here; expected ${listOf(names.map((each) => quote(each)))}`;
      this.fail(problem, didYouMean(name, names, quote), this.field(name).nameRange);
    }
    const fields = {} as Record<Name, JsonValue>;
    for (const name of names) fields[name] = this.field(name);
    return fields;
  }

  /** The fields of an object whose names are data. */
  entries(): [string, JsonValue][] {
    const defined = Object.entries(this.object()).filter(([, value]) => value !== undefined);
    return defined.map(([name]) => [name, this.field(name)]);
  }

  /** The items of a list, which must have exactly `length` of them if that is given. */
  items(length?: number): JsonValue[] {
    if (!Array.isArray(this.value)) this.expected("a list, in [ ]");
    if (length !== undefined && this.value.length !== length) this.expected(`a list of ${length} items`);
    return this.value.map((item, index) => new JsonValue(item, this.origin, this, index));
  }

  /** A string. With `fits`, only one that passes the test, which `what` describes. */
  text(what = "a string, in double quotes", fits?: (text: string) => boolean): string {
    return typeof this.value === "string" && (!fits || fits(this.value)) ? this.value : this.expected(what);
  }

  flag(): boolean {
    return typeof this.value === "boolean" ? this.value : this.expected("true or false");
  }

  /** A whole number within bounds. */
  count(least = 0, most = Number.MAX_SAFE_INTEGER): number {
    const { value } = this;
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
    return this.expected(`a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ""}`);
  }

  private object(): Readonly<Record<string, unknown>> {
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value)) this.expected("an object, in { }");
    return value as Record<string, unknown>;
  }

  private expected(what: string): never {
    const isMissing = this.value === undefined && typeof this.key === "string";
    return isMissing && this.parent ? this.parent.fail(`"${this.key}" is missing here`) : this.fail(`expected ${what}`);
  }

  private path(): JsonKey[] {
    return this.parent && this.key !== undefined ? [...this.parent.path(), this.key] : [];
  }
}
