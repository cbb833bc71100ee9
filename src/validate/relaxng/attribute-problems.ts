// Words the errors for an attribute that is not allowed, and for those that are missing.
import { listOf } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import { listAttributes, missingAttribute, mistakenAttribute, strayAttribute } from "../attribute-wording.js";
import type { Violation } from "../reporter.js";
import { spellName } from "../wording.js";
import type { State } from "./automaton.js";
import { missingAttributes } from "./derivatives.js";
import { type AllowedName, namesOf, placeOfElement, wildcardsOf } from "./names.js";
import { inSchemaOrder, type NamedAtom } from "./patterns.js";

interface StrayAttribute {
  readonly state: State;
  /** The attributes that the start tag could still have. */
  readonly allowed: readonly NamedAtom[];
  /** The pattern that would have matched, but for the attributes that came before. */
  readonly excluded: NamedAtom | undefined;
  readonly guess: AllowedName | undefined;
}

export function attributeNotAllowed(
  attribute: AttributeView,
  { state, allowed, excluded, guess }: StrayAttribute,
  cursor: XmlCursor,
): Violation {
  const earlier = cursor.attributes.slice(0, cursor.attributes.indexOf(attribute)).map(({ written }) => written);
  if (excluded) {
    const stray = strayAttribute(attribute, cursor, ` together with ${listOf(earlier, "and")}`);
    return { ...stray, hint: "the schema makes a choice between them", source: excluded.source.at };
  }
  const source = guess?.name.local === attribute.name.local ? guess.source : placeOfElement(state.pattern);
  if (guess) return { ...mistakenAttribute(attribute, guess.name, cursor), source };
  const takes = describeAttributes(allowed, "and", cursor);
  let rule = `takes ${takes || "no attributes"}`;
  if (earlier.length > 0) rule = takes ? `also takes ${takes}` : "takes no more";
  const isXsi = attribute.name.namespace === XSI_NAMESPACE;
  const hint = isXsi ? "in RELAX NG, the schema must allow xsi attributes like any others" : undefined;
  return { ...strayAttribute(attribute, cursor, `, which ${rule}`), hint, source };
}

/** One error for each attribute that is surely required, or else one for the choice between several. */
export function lackingAttributes(state: State, cursor: XmlCursor): Violation[] {
  const { all, some } = missingAttributes(state.pattern, ({ source }) => `${source.names.map(nameKey)}`);
  const choices = all.length > 0 ? inSchemaOrder(all).map((atom) => [atom]) : [inSchemaOrder(some)];
  return choices.map((atoms) => {
    const expected = describeAttributes(atoms, "or", cursor);
    const missing = { ...missingAttribute(expected, cursor), source: atoms[0].source.at };
    const isOne = namesOf(atoms).length === 1 && wildcardsOf(atoms).length === 0;
    return isOne
      ? missing
      : { ...missing, message: `<${cursor.written}> lacks a required attribute; expected ${expected}` };
  });
}

function describeAttributes(atoms: readonly NamedAtom[], conjunction: string, cursor: XmlCursor): string {
  const names = namesOf(atoms).map(({ name }) => spellName(name, cursor, "attribute"));
  return listAttributes({ names, wildcards: wildcardsOf(atoms) }, conjunction);
}
