// Words the errors for each clause of cvc-identity-constraint (Part 1 §3.11.4).
import type { Value } from "../datatypes/index.js";
import type { IdentityConstraint, IdentityXPath } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { Violation } from "./reporter.js";

/** The values of a key as one string, which `duplicateKey` and `danglingReference` can show. */
export function writtenKey(fields: readonly { readonly value: Value | undefined }[]): string {
  return fields.length === 1 ? (fields[0].value?.text ?? "") : fields.map(({ value }) => value?.text).join("\0");
}

export function badField(
  constraint: IdentityConstraint,
  field: IdentityXPath,
  clause: string,
  fault: string,
): Violation {
  return problem(constraint, clause, `the field ${quote(field.text)} of ${label(constraint)} ${fault}`);
}

export function missingField(constraint: IdentityConstraint, field: IdentityXPath, element: string): Violation {
  return problem(constraint, "4.2.1", `<${element}> has no ${quote(field.text)}, which ${label(constraint)} needs`);
}

export function duplicateKey(constraint: IdentityConstraint, written: string, place: string): Violation {
  const message = `${show(written)} is already used on ${place}, and ${label(constraint)} allows it once`;
  return problem(constraint, constraint.category === "key" ? "4.2.2" : "4.1", message);
}

export function danglingReference(keyref: IdentityConstraint, key: IdentityConstraint, written: string): Violation {
  return problem(keyref, "4.3", `${show(written)} matches no value of ${label(key)}, which ${label(keyref)} refers to`);
}

function problem({ source }: IdentityConstraint, clause: string, message: string): Violation {
  return { code: `cvc-identity-constraint.${clause}`, message, source };
}

function label({ category, name }: IdentityConstraint): string {
  return `the ${category === "unique" ? "unique constraint" : category} ${name.local}`;
}

function show(written: string): string {
  const texts = written.split("\0").map((text) => quote(text));
  return texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
}
