// Turns a built element into a valid document.
//
// The builder satisfies each element's own type, but not the rules that span a document: IDs and keys. So the document
// is printed and validated, the kinds of rule that the validator finds broken are repaired, and it is validated again.
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { ValidationSeries } from "../validate/index.js";
import { makeDistinct } from "./adjust-values.js";
import type { ElementBuilder } from "./builder.js";
import { type BuiltElement, elementsIn } from "./built-element.js";
import { type InstanceStyle, printInstance } from "./print.js";
import { type IdTable, idListener, satisfyReferences } from "./satisfy-ids.js";
import { satisfyKey, satisfyKeyref } from "./satisfy-keys.js";

/** An element that one repair adds may need a repair in turn, and a schema can make that go on for ever. */
const MOST_REPAIRS = 6;

export interface FinishOptions extends InstanceStyle {
  readonly limits?: Limits;
  /** What the document is validated against, if that is not the builder's schema. */
  readonly schema?: Schema;
  /** Whether the element is a part of some larger document, where its IDREFs may find their IDs. */
  readonly isExcerpt?: boolean;
}

/** The document's text. It is valid unless there are errors. Throws CannotBuild. */
export function finishDocument(
  builder: ElementBuilder,
  root: BuiltElement,
  options: FinishOptions = {},
): { text: string; errors: readonly Diagnostic[] } {
  const { schema = builder.contents.schema } = options;
  let text = printInstance(root, options);
  for (let repairs = 0; ; repairs++) {
    const ids: IdTable = { ID: new Map(), IDREF: new Map() };
    const validation = { limits: options.limits, maxErrors: 0, listener: idListener(root, ids) };
    const { diagnostics } = new ValidationSeries(schema, validation).validateWhole(text, "<input>");
    const errors = options.isExcerpt ? diagnostics.filter(({ code }) => code !== "cvc-id.1") : diagnostics;
    if (errors.length === 0 || repairs === MOST_REPAIRS) return { text, errors };
    repair(builder, root, new Set(errors.map(({ code }) => code)), ids);
    const repaired = printInstance(root, options);
    if (repaired === text) return { text, errors };
    text = repaired;
  }
}

/** `broken` has the spec's names of the rules that the document breaks. Keys come first, so that references can follow. */
function repair(builder: ElementBuilder, root: BuiltElement, broken: ReadonlySet<string>, ids: IdTable): void {
  const breaks = (...clauses: string[]): boolean =>
    clauses.some((each) => broken.has(`cvc-identity-constraint.${each}`));
  const constraints = [...elementsIn(root)].flatMap((owner) =>
    owner.declaration.identityConstraints.map((constraint) => ({ owner, constraint })),
  );
  const idValues = [...ids.ID.keys()].map((id) => [id]);
  if (broken.has("cvc-id.2")) makeDistinct(builder, idValues);
  if (breaks("4.1", "4.2.1", "4.2.2")) {
    for (const { owner, constraint } of constraints)
      if (!constraint.referencedKey) satisfyKey(builder, owner, constraint);
  }
  if (breaks("4.3")) {
    // Inner scopes come first: what resolves there also resolves in the scopes around them.
    for (const { owner, constraint } of constraints.toReversed())
      if (constraint.referencedKey) satisfyKeyref(builder, owner, constraint);
  }
  if (broken.has("cvc-id.1")) satisfyReferences(builder, root, ids);
}
