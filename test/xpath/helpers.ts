// Runs expressions on small documents.
import { parseDocument } from "../../src/xml/index.js";
import {
  compileXPath,
  type DynamicContext,
  type Item,
  type StaticContext,
  stringOf,
  viewElement,
  XPathError,
  type XPathNode,
} from "../../src/xpath/index.js";

/** The root element of a document. */
export function elementOf(xml: string): XPathNode {
  return viewElement(parseDocument(xml).root);
}

/** The string of each item with spaces between them, or else the code of the error. */
export function resultOf(source: string, item?: Item, context: StaticContext = {}, dynamic?: DynamicContext): string {
  try {
    return compileXPath(source, context).evaluate(item, dynamic).map(stringOf).join(" ");
  } catch (error) {
    if (error instanceof XPathError) return error.code;
    throw error;
  }
}

export function errorOf(source: string, item?: Item): XPathError {
  try {
    compileXPath(source).test(item);
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
  throw new Error(`${source} did not fail`);
}
