// All the XPath code that the tests in an XSD 1.1 schema need. This is the only file of the folder that loads any, and
// index.ts does not export it. It is loaded for a schema that has a test, and each test then carries it to the validator.
import type { SimpleType, Value, ValueTest } from "../datatypes/index.js";
import { type Location, startOf } from "../support/diagnostic.js";
import { FacetLimitError, isLimitOfTest } from "../support/errors.js";
import type { Limits } from "../support/limits.js";
import {
  type Condition,
  combineReaches,
  compileXPath,
  describeOperands,
  excludes,
  implies,
  isRelated,
  itemsOf,
  onlyCounts,
  PlainNode,
  renamePrefixes,
  XPathError,
} from "../xpath/index.js";
import type { XPathExpression, XPathSource } from "./components.js";

export interface XPathLibrary {
  readonly XPathError: typeof XPathError;
  readonly PlainNode: typeof PlainNode;
  readonly itemsOf: typeof itemsOf;
  readonly combineReaches: typeof combineReaches;
  readonly describeOperands: typeof describeOperands;
  readonly implies: typeof implies;
  readonly excludes: typeof excludes;
  readonly isRelated: typeof isRelated;
  readonly onlyCounts: typeof onlyCounts;
  readonly renamePrefixes: typeof renamePrefixes;
  readonly compileTest: typeof compileTest;
  readonly valueTest: typeof valueTest;
}

export const XPATH_LIBRARY: XPathLibrary = {
  XPathError,
  PlainNode,
  itemsOf,
  combineReaches,
  describeOperands,
  implies,
  excludes,
  isRelated,
  onlyCounts,
  renamePrefixes,
  compileTest,
  valueTest,
};

const VALUE_VARIABLE = [{ namespace: "", local: "value" }];

/**
 * Throws XPathError for a static error. A test can name only built-in types, and only an assertion has the variable
 * `$value` (XSD 1.1 Part 1 §3.13.6.2).
 */
function compileTest(source: XPathSource, owner: "assertion" | "alternative"): XPathExpression {
  const { text, namespaces, defaultNamespace, baseUri } = source;
  const compiled = compileXPath(text, {
    resolvePrefix: (prefix) => (Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined),
    defaultNamespace,
    baseUri,
    variables: owner === "assertion" ? VALUE_VARIABLE : [],
  });
  return { text, namespaces, defaultNamespace, baseUri, compiled, library: XPATH_LIBRARY };
}

/** The test of an assertion facet. It has `$value`, and no context item (XSD 1.1 Part 2 §4.3.13.3). */
function valueTest(
  expression: XPathExpression,
  defaultLimits: Limits,
  place: Location = startOf(""),
): AssertionFacetTest {
  const { compiled } = expression;
  const contextOf = (value: Value, limits = defaultLimits) => ({ limits, variables: [itemsOf(value)] });
  function outcomeOf(value: Value, limits?: Limits): boolean | XPathError {
    try {
      return compiled.test(undefined, contextOf(value, limits));
    } catch (error) {
      if (isLimitOfTest(error)) throw new FacetLimitError(error, place);
      if (error instanceof XPathError) return error;
      throw error;
    }
  }
  return {
    expression,
    outline: compiled.outline,
    followsFrom: (type) => implies(guaranteesOf(type), compiled.outline().condition),
    holds: (value, limits) => outcomeOf(value, limits) === true,
    explain(value, limits) {
      const outcome = outcomeOf(value, limits);
      if (outcome instanceof XPathError) return outcome.message;
      return describeOperands(compiled.explain(undefined, contextOf(value, limits))) || undefined;
    },
  };
}

const BOUND_RELATIONS = [
  ["minInclusive", ">="],
  ["minExclusive", ">"],
  ["maxInclusive", "<="],
  ["maxExclusive", "<"],
] as const;

/** What a type's assertions say of `$value`, and the bounds of a decimal. */
function guaranteesOf({ facets, primitive }: SimpleType): Condition {
  const tests = (facets.assertions ?? []).flatMap(
    ({ value }) => (value as Partial<AssertionFacetTest>).expression?.compiled ?? [],
  );
  const parts = tests.map((test) => test.outline().condition);
  for (const [name, operator] of primitive === "decimal" ? BOUND_RELATIONS : []) {
    const bound =
      facets[name] && compileXPath(`$value ${operator} ${facets[name].value.text}`, { variables: VALUE_VARIABLE });
    const condition = bound?.outline().condition;
    if (condition?.kind === "comparison") parts.push({ ...condition, isGeneral: false });
  }
  return { kind: "and", parts };
}

/** The `test` of each assertion facet in a loaded schema. */
export interface AssertionFacetTest extends ValueTest {
  readonly expression: XPathExpression;
}
