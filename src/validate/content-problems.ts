// Words the errors for an element, or text, that does not belong where it stands.
import { allowsNamespace, describeNamespaces, isConstraint } from "../content/index.js";
import { type ElementDeclaration, headsAbove, type Particle, type Wildcard } from "../schema/index.js";
import { type Location, listOf, plural, quote } from "../support/diagnostic.js";
import { type QName, sameName, XINCLUDE_NAMESPACE } from "../support/qname.js";
import { textLocator } from "../support/text-locator.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import type { ChildAutomaton, MatchState } from "./compiled-schema.js";
import type { OpenElement } from "./open-elements.js";
import type { RangeInDocument, Violation } from "./reporter.js";
import { CANDIDATES, exclusionHint, inNamespace, namespaceHint, SHOWN, spellName, wrongNamespace } from "./wording.js";

/** What a message needs to know of the children that can come next, in any schema language. */
export interface ExpectedNames {
  readonly elements: readonly { readonly name: QName; readonly particle: { readonly source?: Location } }[];
  readonly wildcards: readonly { readonly constraint: Wildcard["constraint"]; readonly source?: Location }[];
  readonly source: Location | undefined;
}

/** The children that can come next in one state of a content model. */
interface ExpectedChildren extends ExpectedNames {
  readonly elements: readonly { readonly name: QName; readonly particle: Particle }[];
}

const expectations = new WeakMap<MatchState, ExpectedChildren>();

/** What can come next. With `needed`, only the children that bring the end of the content nearer. */
export function expectationAt(automaton: ChildAutomaton, state: MatchState, needed = false): ExpectedChildren {
  const known = needed ? undefined : expectations.get(state);
  if (known) return known;
  const elements: ExpectedChildren["elements"][number][] = [];
  const wildcards = new Set<Wildcard>();
  const positions = automaton.expected(state, { most: CANDIDATES, needed });
  for (const { particle, names } of positions) {
    const { term } = particle;
    if (term.kind === "wildcard") wildcards.add(term);
    else if (!isConstraint(names)) {
      // The first name is the term's own. An abstract element is listed only if it has no substitute.
      const from = term.abstract && names.length > 1 ? 1 : 0;
      for (const name of names.slice(from, from + CANDIDATES - elements.length)) elements.push({ name, particle });
    }
  }
  const first: Particle | undefined = positions[0]?.particle;
  const expectation = {
    elements,
    wildcards: [...wildcards],
    source: first?.source ?? positions[0]?.particle.term.source,
  };
  if (!needed) expectations.set(state, expectation);
  return expectation;
}

/** Such as `<a>, <b> or an element in any namespace`. "" if nothing can come. */
export function describeExpected({ elements, wildcards }: ExpectedNames, cursor: XmlCursor): string {
  const names = new Set(elements.slice(0, SHOWN).map(({ name }) => `<${spellName(name, cursor)}>`));
  const more = elements.length - SHOWN;
  if (more > 0) names.add(elements.length < CANDIDATES ? plural(more, "other") : "many others");
  for (const { constraint } of wildcards) names.add(`an element in ${describeNamespaces(constraint)}`);
  return listOf([...names], "or", Infinity);
}

/** cvc-complex-type.2.4.a and d. `guess` is the expected element that was most likely meant. */
export function unexpected(
  parent: OpenElement,
  name: XmlName,
  expectation: ExpectedNames,
  guess: ExpectedNames["elements"][number] | undefined,
  cursor: XmlCursor,
): Violation {
  const subject = `<${cursor.written}>`;
  const source = guess?.particle.source ?? expectation.source ?? parent.type?.definition.source;
  const code = "cvc-complex-type.2.4.a";
  if (name.namespace === XINCLUDE_NAMESPACE && name.local === "include") {
    const hint = "to check what it includes in its place, validate takes --xinclude";
    return { code, message: `${subject} is not allowed here`, hint, source };
  }
  if (guess?.name.local === name.local) {
    return {
      code,
      message: wrongNamespace(subject, name, guess.name),
      hint: namespaceHint(guess.name, cursor) + formHint(parent, name, guess.name),
      source,
    };
  }
  const expected = describeExpected(expectation, cursor);
  if (expected === "") {
    return {
      code: "cvc-complex-type.2.4.d",
      message: `${subject} is not allowed here; <${parent.written}> takes no more elements`,
      source,
    };
  }
  const excluding = expectation.wildcards.find(({ constraint }) => allowsNamespace(constraint, name.namespace));
  if (excluding) {
    const hint = exclusionHint(excluding.constraint, name);
    return { code, message: `${subject} is not allowed here`, hint, source: excluding.source };
  }
  const found = expectation.wildcards.length > 0 ? `${subject}, ${inNamespace(name.namespace)},` : subject;
  const hint = guess && `did you mean <${spellName(guess.name, cursor)}>?`;
  return { code, message: `${found} is not allowed here; expected ${expected}`, hint, source };
}

/** If a child should be in no namespace, the schema's author has most likely forgotten `elementFormDefault`. */
function formHint(parent: OpenElement, found: QName, expected: QName): string {
  const isLocal = parent.type !== undefined && expected.namespace === "" && found.namespace === parent.name.namespace;
  return isLocal ? ', or give the schema elementFormDefault="qualified"' : "";
}

/** cvc-complex-type.2.4.b: the content ends while children are still required. */
export function incomplete(
  element: OpenElement,
  automaton: ChildAutomaton,
  state: MatchState,
  cursor: XmlCursor,
): Violation {
  const needed = expectationAt(automaton, state, true);
  const expected = describeExpected(needed, cursor);
  const message =
    expected === ""
      ? `<${element.written}> has a content model that nothing satisfies`
      : `<${element.written}> is incomplete; expected ${expected}`;
  const hint = expected !== "" && state.missing > 1 ? `it needs at least ${state.missing} more elements` : undefined;
  return { code: "cvc-complex-type.2.4.b", message, hint, source: needed.source ?? element.type?.definition.source };
}

/** Text where none may stand. Its range leaves out the white space around it, unless it is all white space. */
export function strayText(
  element: OpenElement,
  text: string,
  cursor: XmlCursor,
): RangeInDocument & { violation: Violation } {
  const start = text.search(/[^ \t\r\n]/);
  if (start < 0) return { ...cursor.rangeOf(), violation: wrongKindOfContent(element, "white space") };
  const words = text.trim() || text.slice(start);
  const violation = wrongKindOfContent(element, `the text ${quote(words, 40)}`);
  const whole = cursor.rangeOf();
  const locate = textLocator(text, whole);
  // The text of a reference is not what the file has there, so the whole reference is the range.
  const { line, column } = locate(text.length);
  const isAsWritten = !cursor.inEntity && line === whole.endLine && column === whole.endColumn;
  return { ...(isAsWritten ? locate(start, text.indexOf(words) + words.length) : whole), violation };
}

/** Text or a child that the element may not hold. `found` is such as `<b>` or `the text "x"`. */
export function wrongKindOfContent({ content, written, type, declared }: OpenElement, found: string): Violation {
  const problem = (code: string, rule: string): Violation => ({
    code,
    message: `${found} is not allowed in <${written}>, which ${rule}`,
    source: (content === "nil" ? undefined : type?.definition.source) ?? declared.declaration?.source,
  });
  switch (content) {
    case "nil":
      return problem("cvc-elt.3.2.1", "is nil and so must be empty");
    case "empty":
      return problem("cvc-complex-type.2.1", "must be empty");
    case "simple":
      return problem(type?.definition.kind === "simple" ? "cvc-type.3.1.2" : "cvc-complex-type.2.2", "holds only text");
    case "mixed":
      return problem("cvc-elt.5.2.2.1", "has a fixed value");
    default:
      return problem("cvc-complex-type.2.3", "holds only elements");
  }
}

/** Why a global element cannot stand in for an expected element, though it is in its substitution group. */
export function substitutionHint(
  declaration: ElementDeclaration | undefined,
  { elements }: ExpectedChildren,
): string | undefined {
  for (const { name } of declaration ? headsAbove(declaration) : []) {
    if (!elements.some(({ particle: { term } }) => term.kind === "element" && sameName(term.name, name))) continue;
    return declaration?.abstract ? "it is abstract" : `the schema blocks it as a substitute for <${name.local}>`;
  }
  return undefined;
}
