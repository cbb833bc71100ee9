// Words the errors for a child or a text that does not belong where it stands, and for content that ends too soon.
// The codes and the words are those of XSD (../content-problems.ts).
import { allowsNamespace } from "../../content/particle.js";
import { quote } from "../../support/diagnostic.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import { describeExpected, type ExpectedNames, unexpected, wrongKindOfContent } from "../content-problems.js";
import type { OpenElement } from "../open-elements.js";
import type { Violation } from "../reporter.js";
import type { State } from "./automaton.js";
import { neededAtoms, nextAtoms, remainingAtoms } from "./derivatives.js";
import { type AllowedName, atomsNamed, namesOf, placeOfElement } from "./names.js";
import type { OpenContent } from "./open-content.js";
import { DATA, ELEMENTS, type NamedAtom, TEXT } from "./patterns.js";

const DECIDED_BY_ATTRIBUTES = "the schema allows it here only with other attributes on its parent";

interface StrayChild {
  readonly parent: OpenElement;
  readonly content: OpenContent;
  readonly state: State;
  readonly name: XmlName;
  readonly expected: readonly NamedAtom[];
  readonly guess: AllowedName | undefined;
}

/** Undefined where the parent takes no children at all, and that has been reported. */
export function childNotAllowed(child: StrayChild, cursor: XmlCursor): Violation | undefined {
  const { parent, content, state, name, expected, guess } = child;
  const takes = (from: State | undefined): boolean =>
    from !== undefined && atomsNamed(remainingAtoms(from.pattern, ELEMENTS), name).length > 0;
  const hint = takes(content.start) && !takes(content.opened) ? DECIDED_BY_ATTRIBUTES : undefined;
  const source = placeOfElement(state.pattern);
  if (parent.depth > 0 && !(holdsOf(content) & ELEMENTS)) {
    if (parent.reportedContent) return undefined;
    parent.reportedContent = true;
    return { ...wrongKindOfContent(withKindOfContent(parent, content), `<${cursor.written}>`), hint, source };
  }
  const violation =
    excepted(expected, name, cursor) ??
    unexpected(parent, name, expectationOf(expected), guess && expectedChild(guess), cursor);
  if (parent.depth > 0) return { ...violation, hint: violation.hint ?? hint, source: violation.source ?? source };
  const message =
    expected.length > 0 ? violation.message : `<${cursor.written}> is not allowed; the schema allows no root`;
  return { ...violation, code: "cvc-elt.1.a", message: `the root ${message}` };
}

/** For a child in the namespace of a wildcard that leaves its name out. */
function excepted(expected: readonly NamedAtom[], name: XmlName, cursor: XmlCursor): Violation | undefined {
  const atom = expected.find(({ source: { wildcard } }) => wildcard && allowsNamespace(wildcard, name.namespace));
  const message = `<${cursor.written}> is not allowed here; the wildcard has an exception for this name`;
  return atom && { code: "cvc-complex-type.2.4.a", message, source: atom.source.at };
}

/** Sets what the shared wording reads of an element to say which kind of content it takes. */
export function withKindOfContent(element: OpenElement, content: OpenContent): OpenElement {
  const holds = holdsOf(content);
  element.content = holds & ELEMENTS ? "element-only" : holds & (TEXT | DATA) ? "simple" : "empty";
  return element;
}

/** For text in an element that takes some, but not at this place. Undefined for any other element. */
export function misplacedText(text: string, content: OpenContent, state: State, cursor: XmlCursor): string | undefined {
  if (!(holdsOf(content) & (TEXT | DATA))) return undefined;
  const expected = describeExpected(expectationOf(nextAtoms(state.pattern, ELEMENTS)), cursor);
  return `the text ${quote(text.trim(), 40)} is not allowed here; expected ${expected || "the end tag"}`;
}

/** For the first child of an element that takes either data or children, and has both. */
export function childAfterData(parent: OpenElement, state: State, cursor: XmlCursor): Violation {
  const message = `<${cursor.written}> is not allowed after text in <${parent.written}>, which holds either, not both`;
  return { code: "cvc-complex-type.2.3", message, source: placeOfElement(state.pattern) };
}

export function incomplete(element: OpenElement, state: State, cursor: XmlCursor): Violation {
  const needed = expectationOf(neededAtoms(state.pattern, ELEMENTS));
  const message = `<${element.written}> is incomplete; expected ${describeExpected(needed, cursor)}`;
  return { code: "cvc-complex-type.2.4.b", message, source: needed.source };
}

/** What the element may hold, given its attributes. */
function holdsOf({ opened }: OpenContent): number {
  return opened?.pattern.holds ?? 0;
}

function expectedChild({ name, source }: AllowedName): ExpectedNames["elements"][number] {
  return { name, particle: { source } };
}

function expectationOf(atoms: readonly NamedAtom[]): ExpectedNames {
  return {
    elements: namesOf(atoms).map(expectedChild),
    wildcards: atoms.flatMap(({ source: { wildcard, at } }) => (wildcard ? { constraint: wildcard, source: at } : [])),
    source: atoms.at(0)?.source.at,
  };
}
