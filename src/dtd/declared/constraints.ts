// The validity constraints of XML 1.0 that concern a DTD alone. Each is named as in the spec.
import { type Diagnostic, errorAt, quote, type SourceRange, startLocationOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { didYouMean } from "../../support/suggest.js";
import type { DtdEvent, DtdParticle, MarkupDeclaration } from "../../xml/dtd/declarations.js";
import type { Declarations, DeclaredAttribute, DeclaredElement } from "./document-type.js";
import { valueFault } from "./values.js";

/** The automata recurse on the groups of a content model. */
const MOST_NESTED_GROUPS = 1000;

/** Throws DocumentError for a content model that is past a limit. */
export function brokenConstraints(events: readonly DtdEvent[], dtd: Declarations, limits: Limits): Diagnostic[] {
  for (const element of dtd.elements.values()) checkSize(element, limits);
  return [
    ...events.flatMap((event) => [...checkDeclaration(event, dtd)]),
    ...[...dtd.attributes].flatMap(([element, list]) => [...checkAttributes(element, list.values(), dtd)]),
  ];
}

export function* checkDeclaration(event: DtdEvent, dtd: Declarations): Generator<Diagnostic> {
  switch (event.kind) {
    // §2.8, §3.2.1 and §3.4: Proper Declaration, Group and Conditional Section/PE Nesting.
    case "misnesting": {
      const message = `a ${event.markup} must start and end in the same parameter entity, or outside any`;
      return yield errorAt(event.at, "dtd-entity-nesting", message);
    }
    // §3.2, Unique Element Type Declaration, and §3.2.2, No Duplicate Types.
    case "element": {
      yield* checkUnique(event, dtd.elements.get(event.name), `<${event.name}>`);
      const twice = repeated(mixedNames(event));
      if (twice) yield errorAt(event.at, "dtd-duplicate", `the mixed content of <${event.name}> lists ${twice} twice`);
      return;
    }
    // §4.7, Unique Notation Name.
    case "notation":
      return yield* checkUnique(event, dtd.notations.get(event.name), `the notation ${event.name}`);
    // §4.2.2, Notation Declared.
    case "entity":
      if (event.entity.notation) yield* checkNotation(event.entity.notation, event.at, dtd);
  }
}

function* checkUnique(
  declaration: MarkupDeclaration,
  first: MarkupDeclaration | undefined,
  subject: string,
): Generator<Diagnostic> {
  if (!first || first === declaration) return;
  const error = errorAt(declaration.at, "dtd-duplicate", `${subject} is declared again`);
  yield { ...error, schema: startLocationOf(first.at) };
}

function* checkNotation(name: string, at: SourceRange, { notations }: Declarations): Generator<Diagnostic> {
  if (notations.has(name)) return;
  yield errorAt(at, "dtd-notation", `the notation ${name} is not declared`, didYouMean(name, notations.keys()));
}

/** §3.3.1 and §3.3.2, for the binding attributes of one element. */
function* checkAttributes(
  element: string,
  attributes: Iterable<DeclaredAttribute>,
  dtd: Declarations,
): Generator<Diagnostic> {
  const firstOfType = new Map<string, string>();
  for (const attribute of attributes) {
    const { name, type, values = [], value, at } = attribute;
    const problem = (rule: string, hint?: string): Diagnostic =>
      errorAt(at, "dtd-attribute", `attribute ${name} of <${element}> ${rule}`, hint);
    // One ID per Element Type, and One Notation Per Element Type.
    if (type === "ID" || type === "NOTATION") {
      const other = firstOfType.get(type);
      if (other) yield problem(`has the type ${type}, and so has ${other}; an element can have only one`);
      else firstOfType.set(type, name);
    }
    // Notation Attributes, and No Notation on Empty Element.
    if (type === "NOTATION") {
      for (const notation of values) yield* checkNotation(notation, at, dtd);
      if (dtd.elements.get(element)?.content === "EMPTY")
        yield problem("is a NOTATION, so the element cannot be EMPTY");
    }
    // No Duplicate Tokens.
    const twice = repeated(values);
    if (twice) yield problem(`lists ${quote(twice)} twice`);
    if (value === undefined) continue;
    // ID Attribute Default, and Attribute Default Value Syntactically Correct.
    const fault = valueFault(attribute, value);
    if (type === "ID") yield problem("is an ID, which cannot have a default", "make it #IMPLIED or #REQUIRED");
    else if (fault) yield problem(`has a wrong default: ${fault.message}`, fault.hint);
  }
}

/** The names of mixed content, "#PCDATA" first. None for any other content. */
function mixedNames({ content }: DeclaredElement): string[] {
  if (typeof content === "string" || content.kind !== "choice") return [];
  const names = content.members.map((member) => (member.kind === "name" ? member.name : ""));
  return names[0] === "#PCDATA" ? names : [];
}

function repeated(names: readonly string[]): string | undefined {
  if (names.length < 2) return undefined;
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function checkSize({ content, at }: DeclaredElement, limits: Limits): void {
  let level: readonly DtdParticle[] = typeof content === "string" ? [] : [content];
  for (let depth = 0, size = 0; level.length > 0; depth++) {
    size += level.length;
    if (size > limits.automatonStates) {
      throw new DocumentError([limitExceeded(at, "automatonStates", limits, "a content model is too large")]);
    }
    if (depth > MOST_NESTED_GROUPS) {
      const message = `the groups nest deeper than the limit of ${MOST_NESTED_GROUPS} levels`;
      throw new DocumentError([errorAt(at, "limit-pattern-depth", message)]);
    }
    level = level.filter((particle) => particle.kind !== "name").flatMap(({ members }) => members);
  }
}
