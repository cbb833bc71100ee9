import { describeTest } from "../datatypes/index.js";
import type { ElementDeclaration, Schema, TypeAlternative } from "../schema/index.js";
import { listOf } from "../support/diagnostic.js";
import type { XmlCursor } from "../xml/events.js";
import type { OpenElement } from "./open-elements.js";
import type { Violation } from "./reporter.js";
import {
  CANDIDATES,
  firstOf,
  inNamespace,
  likelyMeant,
  namespaceHint,
  SHOWN,
  spellName,
  wrongNamespace,
} from "./wording.js";

/** An element that needs a global declaration and has none: the root, or one under a strict wildcard. */
export function undeclared(schema: Schema, element: OpenElement, cursor: XmlCursor): Violation {
  const { name, particle: wildcard } = element;
  const isRoot = element.depth === 1;
  const code = isRoot ? "cvc-elt.1.a" : "cvc-complex-type.2.4.c";
  const subject = `${isRoot ? "the root " : ""}<${element.written}>`;
  const globals = firstOf(schema.elements.values(), isRoot ? Infinity : CANDIDATES).filter(({ abstract }) => !abstract);
  const known = globals.some((global) => global.name.namespace === name.namespace);
  const guess = isRoot || known ? likelyMeant(name, globals) : undefined;
  if (guess?.name.local === name.local) {
    return {
      code,
      message: wrongNamespace(subject, name, guess.name),
      hint: namespaceHint(guess.name, cursor),
      source: guess.source,
    };
  }
  const suggestion = guess && `did you mean <${spellName(guess.name, cursor)}>?`;
  if (!isRoot) {
    const message = `${subject}, ${inNamespace(name.namespace)}, has no declaration, which the strict wildcard needs`;
    return { code, message, hint: suggestion ?? "load the schema that declares it", source: wildcard?.source };
  }
  if (known || globals.length === 0) {
    const roots = globals
      .filter((global) => global.name.namespace === name.namespace)
      .map((global) => `<${global.name.local}>`);
    const message = `${subject} is not declared; ${known ? `expected ${listOf(roots)}` : "the schema has no global element to start from"}`;
    return { code, message, hint: suggestion, source: guess?.source };
  }
  const namespaces = listOf([...new Set(globals.map((global) => inNamespace(global.name.namespace)))], "and", 4);
  return {
    code,
    message: `${subject} is ${inNamespace(name.namespace)}, but the schema declares elements only ${namespaces}`,
    hint: suggestion,
  };
}

/** Part 1 §3.3.4, cvc-elt.2. */
export function abstractElement({ substitutes, source }: ElementDeclaration, cursor: XmlCursor): Violation {
  const names = substitutes.slice(0, SHOWN).map(({ name }) => `<${spellName(name, cursor)}>`);
  const hint = names.length > 0 ? `use a member of its substitution group, such as ${listOf(names)}` : undefined;
  return {
    code: "cvc-elt.2",
    message: `<${cursor.written}> is abstract, so it cannot stand in a document`,
    hint,
    source,
  };
}

/** An element whose type is xs:error. The documentation of the alternative that chose it is the author's message. */
export function forbiddenElement(
  { written, declared: { declaration } }: OpenElement,
  chosen: TypeAlternative | undefined,
): Violation {
  const tests = declaration?.typeTable?.alternatives.map(({ test }) => describeTest(test.text)) ?? [];
  let reason = ", since its type is xs:error";
  if (chosen) reason = ` where ${describeTest(chosen.test.text)}`;
  else if (tests.length > 0) reason = ` unless ${listOf(tests, "or", 6)}`;
  const message = `<${written}> is not allowed${reason}`;
  return {
    code: "cvc-type-alternative",
    message,
    hint: chosen?.documentation,
    source: (chosen ?? declaration)?.source,
  };
}
