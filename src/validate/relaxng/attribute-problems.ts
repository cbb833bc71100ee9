// Words the errors for an attribute that is not allowed, and for those that are missing.
import { listOf } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import type { OpenElement } from "../open-elements.js";
import type { Violation } from "../reporter.js";
import { spellName, wrongNamespace } from "../wording.js";
import type { State } from "./automaton.js";
import { missingAttributes } from "./derivatives.js";
import { type AllowedName, namesOf, placeOfElement, wildcardsOf } from "./names.js";
import { inSchemaOrder, type NamedAtom } from "./patterns.js";

/** The most names that a message lists. */
const SHOWN = 12;

interface StrayAttribute {
  readonly state: State;
  /** The attributes that the start tag could still have. */
  readonly allowed: readonly NamedAtom[];
  /** The pattern that would have matched, but for the attributes that came before. */
  readonly excluded: NamedAtom | undefined;
  readonly guess: AllowedName | undefined;
}

export function attributeNotAllowed(
  element: OpenElement,
  attribute: AttributeView,
  { state, allowed, excluded, guess }: StrayAttribute,
  cursor: XmlCursor,
): Violation {
  const code = "cvc-complex-type.3.2.2";
  const subject = `attribute ${attribute.written}`;
  const refusal = `${subject} is not allowed on <${element.written}>`;
  if (excluded) {
    const earlier = cursor.attributes.slice(0, cursor.attributes.indexOf(attribute)).map(({ written }) => written);
    const message = `${refusal} together with ${listOf(earlier, "and", SHOWN)}`;
    return { code, message, hint: "the schema makes a choice between them", source: excluded.source.at };
  }
  if (guess?.name.local === attribute.name.local) {
    const hint = guess.name.namespace === "" ? "remove its prefix" : "an attribute needs a prefix to be in a namespace";
    return { code, message: wrongNamespace(subject, attribute.name, guess.name), hint, source: guess.source };
  }
  const source = placeOfElement(state.pattern);
  if (guess)
    return { code, message: refusal, hint: `did you mean ${spellName(guess.name, cursor, "attribute")}?`, source };
  const takes = describeAttributes(allowed, "and", cursor);
  const rule =
    attribute === cursor.attributes[0]
      ? `takes ${takes || "no attributes"}`
      : takes
        ? `also takes ${takes}`
        : "takes no more";
  const isXsi = attribute.name.namespace === XSI_NAMESPACE;
  const hint = isXsi ? "in RELAX NG, the schema must allow xsi attributes like any others" : undefined;
  return { code, message: `${refusal}, which ${rule}`, hint, source };
}

/** One error for each attribute that is surely required, or else one for the choice between several. */
export function lackingAttributes(element: OpenElement, state: State, cursor: XmlCursor): Violation[] {
  const { all, some } = missingAttributes(state.pattern, ({ source }) => `${source.names.map(nameKey)}`);
  const choices = all.length > 0 ? inSchemaOrder(all).map((atom) => [atom]) : [inSchemaOrder(some)];
  return choices.map((atoms) => {
    const isOne = namesOf(atoms).length === 1 && wildcardsOf(atoms).length === 0;
    const lack = isOne ? "the required attribute" : "a required attribute; expected";
    const message = `<${element.written}> lacks ${lack} ${describeAttributes(atoms, "or", cursor)}`;
    return { code: "cvc-complex-type.4", message, source: atoms[0].source.at };
  });
}

function describeAttributes(atoms: readonly NamedAtom[], conjunction: string, cursor: XmlCursor): string {
  const names = namesOf(atoms);
  const shown = names.slice(0, SHOWN).map(({ name }) => spellName(name, cursor, "attribute"));
  if (names.length > SHOWN) shown.push(`${names.length - SHOWN} more`);
  const wildcards = wildcardsOf(atoms).map((namespaces) => `attributes in ${namespaces}`);
  return listOf([...shown, ...wildcards], conjunction, Infinity);
}
