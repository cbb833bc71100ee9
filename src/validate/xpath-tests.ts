// Evaluates the tests of assertions and type alternatives. All XPath code is reached through the schema's components,
// so that a schema without a test never loads any.
import type { XPathExpression } from "../schema/index.js";
import { errorAt, locationOf } from "../support/diagnostic.js";
import { DocumentError, FacetLimitError, isLimitOfTest } from "../support/errors.js";
import type { DynamicContext, XPathError, XPathNode } from "../xpath/index.js";
import type { OpenElements } from "./open-elements.js";

/**
 * The result of a test, or the error that its evaluation met. XSD 1.1 takes such an error as false (Part 1 §3.12.4 and
 * §3.13.4.1). Passing a limit is different: the result is unknown, so that error is thrown.
 */
export function outcomeOf(
  test: XPathExpression,
  node: XPathNode,
  context: DynamicContext,
  stack: OpenElements,
): boolean | XPathError {
  try {
    return test.compiled.test(node, context);
  } catch (error) {
    if (error instanceof test.library.XPathError && !isLimitOfTest(error)) return error;
    throw asUnchecked(error, stack);
  }
}

/**
 * What to throw for an error that came from a check of the current element. A test that passed a limit stops the
 * reading, since every later element might cost as much.
 */
export function asUnchecked(error: unknown, stack: OpenElements): unknown {
  if (!isLimitOfTest(error)) return error;
  const { top } = stack;
  const limit = error instanceof FacetLimitError ? error.limit : error;
  const message = `<${top.written}> could not be checked: ${limit.message}`;
  return new DocumentError([{ ...errorAt(locationOf(top), error.code, message, error.hint), path: stack.pathOf(top) }]);
}
