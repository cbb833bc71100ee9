// Prepares the check of one simple type, with any fixed value, so that most valid texts pass on their bytes alone.
import { both, NEVER } from "../datatypes/fast/check.js";
import { literalSet } from "../datatypes/fast/literal-set.js";
import { acceptsAnyText, type FastCheck, fastCheck, mayHoldIds, type SimpleType } from "../datatypes/index.js";
import type { ValueConstraint } from "../schema/components.js";

/** How the text of one element or attribute declaration is checked. */
export interface LiteralCheck {
  readonly type: SimpleType;
  readonly constraint: ValueConstraint | undefined;
  readonly holdsIds: boolean;
  /** True means that the text is valid and needs no more work. Absent where that holds for every text. */
  readonly quick: FastCheck | undefined;
}

export function literalCheckFor(type: SimpleType, constraint?: ValueConstraint): LiteralCheck {
  const holdsIds = mayHoldIds(type);
  return { type, constraint, holdsIds, quick: holdsIds ? NEVER : quickCheck(type, constraint) };
}

function quickCheck(type: SimpleType, constraint: ValueConstraint | undefined): FastCheck | undefined {
  if (constraint?.variety !== "fixed") return acceptsAnyText(type) ? undefined : fastCheck(type);
  return both(literalSet([constraint.lexical]), fastCheck(type));
}
