// Runs the validator on a document for `parse` and `serialize`, and turns its first error into a ParseError.
import type { Diagnostic } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import { compiledSchemaFor } from "../validate/compiled-schema.js";
import type { ValidationListener } from "../validate/listener.js";
import { EnoughErrors } from "../validate/reporter.js";
import { Validator } from "../validate/validator.js";
import { XmlReader } from "../xml/reader.js";
import type { BoundSchema } from "./bound-schema.js";
import { ParseError } from "./errors.js";
import { AdapterFailure } from "./root-builder.js";

export function readDocument(
  { schema }: BoundSchema,
  xml: string | Uint8Array,
  limits: Limits,
  listener: ValidationListener,
): void {
  if (typeof xml !== "string" && !ArrayBuffer.isView(xml)) {
    throw new ParseError({ code: "bad-value", path: "/", reason: "expected a string or bytes" });
  }
  const compiled = compiledSchemaFor(schema);
  const validator = new Validator(compiled, { maxErrors: 1, listener });
  const reader = new XmlReader(validator, { names: compiled.names, limits });
  try {
    reader.write(xml);
    reader.end();
  } catch (error) {
    reader.release();
    throw toParseError(error, validator) ?? error;
  }
}

/** Gives nothing for an error that is no fault of the document or of an adapter. */
function toParseError(error: unknown, { stack, reporter }: Validator): ParseError | undefined {
  const { top } = stack;
  const path = stack.pathOf(top) || "/";
  if (error instanceof AdapterFailure) {
    const { cause } = error;
    const reason = `an adapter threw ${cause}`;
    return new ParseError({ code: "adapter", reason, path, line: top.line, column: top.column, cause });
  }
  if (error instanceof DocumentError) {
    const [{ code, message, line, column }] = error.diagnostics;
    return new ParseError({ code, reason: message, path, line, column });
  }
  if (!(error instanceof EnoughErrors)) return undefined;
  const [diagnostic] = reporter.diagnostics;
  const { line, column } = diagnostic;
  // An element that is not allowed where it stands has matched no element particle, or only an abstract one.
  const isMisplaced = top.particle
    ? top.declared.declaration?.abstract && top.particle.term.kind === "element"
    : top.depth > 1;
  const code = isMisplaced ? "cvc-complex-type.2.4" : runtimeCode(diagnostic.code);
  return new ParseError({ code, reason: reasonOf(diagnostic), path: diagnostic.path ?? path, line, column });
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
