// `xmlkit/runtime/xpath`: the XPath engine, which a module imports if its schema has assertions or type alternatives.
// It is an entry point of its own, so that no other module pays for it.
import { XPATH_LIBRARY } from "../schema/xpath-library.js";
import type { XPathEngine } from "./types.js";

export const xpath: XPathEngine = XPATH_LIBRARY;
