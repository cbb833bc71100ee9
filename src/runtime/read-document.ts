// Runs the validator on a document, and turns its first error into a ParseError.
import { type Diagnostic, locationOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { compiledSchemaFor } from "../validate/compiled-schema.js";
import type { ValidationListener } from "../validate/listener.js";
import { EnoughErrors } from "../validate/reporter.js";
import { Validator } from "../validate/validator.js";
import type { ReaderOptions, XmlHandler } from "../xml/events.js";
import { XmlReader } from "../xml/reader.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import { ParseError, type Problem } from "./errors.js";
import { AdapterFailure } from "./root-builder.js";

export type Xml = string | Uint8Array;

export interface Reading extends Omit<ReaderOptions, "names"> {
  /** What the root is checked against, whatever its name. */
  readonly root?: BoundElement;
}

/** A validator that stops at its first error. */
export function strictValidator(
  { schema }: BoundSchema,
  root?: BoundElement,
  listener?: ValidationListener,
): Validator {
  return new Validator(compiledSchemaFor(schema), { maxErrors: 1, listener, root });
}

export function readDocument(bound: BoundSchema, xml: Xml, reading: Reading, listener?: ValidationListener): void {
  const validator = strictValidator(bound, reading.root, listener);
  try {
    readAll(xml, validator, { ...reading, names: validator.compiled.names });
  } catch (error) {
    throw toParseError(error, validator);
  }
}

export function readAll(xml: Xml, handler: XmlHandler, options: ReaderOptions): void {
  if (!isXml(xml)) throw new ParseError({ code: "bad-value", path: "/", reason: "expected a string or bytes" });
  const reader = new XmlReader(handler, options);
  try {
    reader.write(xml);
    reader.end();
  } catch (error) {
    reader.release();
    throw error;
  }
}

export function isXml(value: unknown): value is Xml {
  return typeof value === "string" || ArrayBuffer.isView(value);
}

/** An error that is no fault of the document or of an adapter comes back as it is. */
export function toParseError(error: unknown, validator: Validator): unknown {
  const { top } = validator.stack;
  const path = validator.stack.pathOf(top) || "/";
  if (error instanceof AdapterFailure) {
    const { cause } = error;
    const reason = `an adapter threw ${cause}`;
    return new ParseError({ code: "adapter", reason, path, line: top.line, column: top.column, cause });
  }
  if (error instanceof DocumentError) {
    const [{ code, message, line, column }] = error.diagnostics;
    return new ParseError({ code, reason: message, path, line, column });
  }
  return error instanceof EnoughErrors ? new ParseError(firstProblem(validator)) : error;
}

/** The error at which the validator has stopped. */
export function firstProblem({ stack, reporter }: Validator): Problem {
  const { top } = stack;
  const [diagnostic] = reporter.diagnostics;
  const { line, column, path = stack.pathOf(top) || "/" } = diagnostic;
  // An element that is not allowed where it stands has matched no element particle, or only an abstract one.
  const isMisplaced = top.particle
    ? top.declared.declaration?.abstract && top.particle.term.kind === "element"
    : top.depth > 1;
  const code = isMisplaced ? "cvc-complex-type.2.4" : runtimeCode(diagnostic.code);
  return { code, reason: reasonOf(diagnostic), path, line, column };
}

export function toDiagnostic({ code, reason, path, line = 1, column = 1 }: Problem, file = "<input>"): Diagnostic {
  return { code, severity: "error", message: reason, ...locationOf({ file, line, column }), path };
}

export function reasonOf({ message, hint }: Pick<Diagnostic, "message" | "hint">): string {
  return hint ? `${message} (${hint})` : message;
}

/** The validator names the exact clause of a rule. The runtime's codes, which are public, are coarser. */
const RUNTIME_CODES: readonly (readonly [validatorCodes: RegExp, code: string])[] = [
  [/^cvc-(elt\.1|complex-type\.2\.4\.c)/, "cvc-elt.1"],
  [/^cvc-complex-type\.2\.4/, "cvc-complex-type.2.4"],
  [/^cvc-(complex-type\.2|elt\.3\.2\.1)/, "cvc-complex-type.2"],
  [/^cvc-(complex-type\.3\.2|type\.3\.1\.1)/, "cvc-complex-type.3.2"],
  [/^cvc-(complex-type\.3\.1|attribute\.4|elt\.5\.2)/, "cvc-fixed"],
  [/^cvc-(datatype-valid|simple-type|elt\.4\.1)/, "cvc-datatype-valid"],
  [/^cvc-elt\.2/, "cvc-type.2"],
  [/^cvc-elt\.3/, "cvc-elt.3"],
  [/^cvc-elt\.4/, "cvc-elt.4"],
  [/^cvc-identity-constraint/, "cvc-identity-constraint"],
];

export function runtimeCode(code: string): string {
  return RUNTIME_CODES.find(([validatorCodes]) => validatorCodes.test(code))?.[1] ?? code;
}
