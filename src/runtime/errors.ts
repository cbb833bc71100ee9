// The errors that generated modules throw.

/** What a BindingError says about the first fault in a document or value. */
export interface Problem {
  /** The spec's name for the rule where there is one, such as "cvc-complex-type.2.4". */
  readonly code: string;
  /** Such as /order/item[2]/@sku. */
  readonly path: string;
  /** What is wrong. The `message` of the error is the path and position, and then this reason. */
  readonly reason: string;
  /** The line and column count from 1. Only a ParseError has them. */
  readonly line?: number;
  readonly column?: number;
  /** What an adapter threw. */
  readonly cause?: unknown;
}

/** A place in a value: an object, and the keys that lead on from it. */
export type ValueSite = readonly [holder: unknown, ...keys: (string | number)[]];

/** The base of the errors of a generated module. It has every field of its Problem. */
export class BindingError extends Error implements Problem {
  override name = "BindingError";
  declare readonly code: string;
  declare readonly path: string;
  declare readonly reason: string;
  declare readonly line?: number;
  declare readonly column?: number;

  constructor(problem: Problem) {
    const { path, line, column, reason } = problem;
    super(`${path}${line ? ` (line ${line}, column ${column})` : ""}: ${reason}`);
    Object.assign(this, problem);
  }
}

/** A call names a root, a type or a path that the schema lacks, or has a wrong option. */
export function badArgument(reason: string, hint?: string): BindingError {
  return new BindingError({ code: "bad-argument", path: "/", reason: hint ? `${reason} (${hint})` : reason });
}

/** A document is malformed, or the schema refuses it. */
export class ParseError extends BindingError {
  override name = "ParseError";
}

/** A value does not fit its type, or the schema would refuse the document. */
export class SerializeError extends BindingError {
  override name = "SerializeError";
}
