// Turns the entries of a module's descriptor back into schema components, which the validator can check against.
// The components have what validation needs. They have no documentation and no place in a schema file.
import {
  deriveList,
  deriveRestriction,
  deriveUnion,
  type FacetName,
  type FacetSpec,
  type SimpleType,
  type UnresolvedName,
  type ValueContext,
} from "../datatypes/index.js";
import type {
  Assertion,
  IdentityConstraint,
  IdentityXPath,
  NameTest,
  ValueConstraint,
  Wildcard,
  XPathLibrary,
} from "../schema/index.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import { parseNameKey, type QName } from "../support/qname.js";
import type {
  KeyDescriptor,
  LiteralDescriptor,
  PathDescriptor,
  ResolutionDescriptor,
  SimpleDescriptor,
  TestDescriptor,
  ValueDescriptor,
  WildcardDescriptor,
} from "./descriptor.js";

/** @param find gives the simple type that has this key in the descriptor */
export function toSimpleType(
  { restricts = "", listOf, unionOf, facets = [], enumeration = [], unresolved }: SimpleDescriptor,
  name: QName | undefined,
  find: (key: string) => SimpleType,
  assertions: readonly Assertion[],
): SimpleType {
  if (listOf) return deriveList(find(listOf), { name });
  if (unionOf) return deriveUnion(unionOf.map(find), { name });
  const specs = [...facets, ...enumeration.map((value) => ["enumeration", value] as const)].map(([facet, literal]) => {
    const { lexical, context } = toLiteral(literal);
    return { name: facet as FacetName, value: lexical, context };
  });
  const tests = assertions.map(
    ({ test, message }): FacetSpec => ({
      name: "assertion",
      value: test.text,
      test: test.library.valueTest(test, DEFAULT_LIMITS),
      message,
    }),
  );
  return deriveRestriction(find(restricts), [...specs, ...tests], { name, unresolved: toUnresolved({ unresolved }) });
}

export function toValueConstraint({ fixed, default: fallback }: ValueDescriptor): ValueConstraint | undefined {
  const literal = fixed ?? fallback;
  if (literal === undefined) return undefined;
  return { variety: fixed === undefined ? "default" : "fixed", ...toLiteral(literal) };
}

function toLiteral(literal: LiteralDescriptor): { lexical: string; context?: ValueContext } {
  if (typeof literal === "string") return { lexical: literal };
  const [lexical, ...bindings] = literal;
  const namespaces = new Map(bindings);
  return { lexical, context: { resolvePrefix: (prefix) => namespaces.get(prefix) } };
}

export function toTest(
  { text, namespaces = [], defaultNamespace = "", baseUri, message }: TestDescriptor,
  owner: "assertion" | "alternative",
  library: XPathLibrary,
): Assertion {
  return {
    test: library.compileTest({ text, namespaces: Object.fromEntries(namespaces), defaultNamespace, baseUri }, owner),
    message,
  };
}

/** @param globals the declarations whose names `##defined` stands for */
export function toWildcard(
  source: WildcardDescriptor,
  nameOf: (xml: string) => QName,
  globals: ReadonlyMap<string, { readonly name: QName }>,
): Wildcard {
  const { variety, namespaces, process, weak, notSiblings } = source;
  const notDefined = source.notDefined && [...globals.values()].map(({ name }) => name);
  return {
    kind: "wildcard",
    constraint: { variety, namespaces, notNames: source.notNames?.map(nameOf), notDefined, notSiblings },
    weak,
    processContents: process,
    unresolved: toUnresolved(source),
  };
}

export function toUnresolved({ unresolved }: ResolutionDescriptor): UnresolvedName | undefined {
  return unresolved === undefined ? undefined : { label: unresolved };
}

/** All the identity constraints of a module at once, by their XML names, since a keyref may refer to any of them. */
export function toIdentityConstraints(
  keys: readonly KeyDescriptor[],
  nameOf: (xml: string) => QName,
): Map<string, IdentityConstraint> {
  const constraints = new Map<string, IdentityConstraint>();
  // Keyrefs come last, so that the key that each refers to is there already.
  for (const { xml, category, refer, paths } of keys.toSorted((a, b) => Number(!!a.refer) - Number(!!b.refer))) {
    const [selector, ...fields] = paths.map(toXPath);
    const referencedKey = refer === undefined ? undefined : constraints.get(refer);
    constraints.set(xml, { name: nameOf(xml), category, selector, fields, referencedKey });
  }
  return constraints;
}

function toXPath(branches: readonly PathDescriptor[]): IdentityXPath {
  const paths = branches.map((branch) => {
    const attribute = branch.find((step) => step.startsWith("@"));
    const steps = branch.filter((step) => step !== "//" && step !== attribute).map(toNameTest);
    return { descendant: branch[0] === "//", steps, attribute: attribute ? toNameTest(attribute.slice(1)) : undefined };
  });
  // The descriptor does not keep the text of the XPath, so messages show an equivalent.
  const text = branches.map((branch) => branch.map((step) => (step === "//" ? "./" : step)).join("/") || ".").join("|");
  return { text, paths };
}

function toNameTest(step: string): NameTest {
  if (step === "*") return {};
  const { namespace, local } = parseNameKey(step);
  return local === "*" ? { namespace } : { namespace, local };
}
