// XPath 2.0, with its Functions and Operators ("F&O"), on the simple types of ../datatypes. It knows nothing of
// validation: whoever evaluates an expression supplies the nodes, typed or not.
//
//   const xpath = compileXPath("sum(line) eq @total");
//   if (!xpath.test(order)) describeOperands(xpath.explain(order)); // "sum(line) is 0.3, @total is 0.4"
//
//   xpath.ts, context.ts   Compiling an expression, and the contexts that it is compiled and evaluated in
//   data-model.ts          Items, sequences, and the interface of a node
//   syntax/                From text to a syntax tree, with every name resolved
//   expressions/           From the syntax tree to closures; evaluation.ts is the state that they share
//   functions/, regex/     The function library, and its regular expressions
//   values/                Atomic values and sequences: casts, comparison and arithmetic
//   nodes/                 Two implementations of a node, the axes, and document order
//   reach.ts, explain.ts   What an expression can read of a tree (found by projection.ts), and why it was false
//   outline.ts             The logic of a test, from which implication.ts proves that one test follows from another
export type { DynamicContext, NamedDeclaration, StaticContext } from "./context.js";
export type * from "./data-model.js";
export { XPathError } from "./errors.js";
export { describeOperands, type Operand } from "./explain.js";
export type { NodeUse } from "./functions/definition.js";
export { FUNCTION_NAMESPACE } from "./functions/library.js";
export { excludes, implies, isRelated, onlyCounts } from "./implication.js";
export { PlainNode } from "./nodes/plain-node.js";
export { type Annotations, viewDocument, viewElement, xmlNodeOf } from "./nodes/xml-view.js";
export type { Condition, NodeSelector, Outline } from "./outline.js";
export { combineReaches, type Reach } from "./reach.js";
export { parseXPath } from "./syntax/parser.js";
export { renamePrefixes } from "./syntax/prefixes.js";
export type { Expression, ExpressionOf } from "./syntax/tree.js";
export { canonicalText, describeItem, stringOf, withoutExponent } from "./values/canonical-text.js";
export { itemsOf } from "./values/from-datatypes.js";
export { isNode, stringItem, untypedItem } from "./values/items.js";
export { effectiveBooleanValue } from "./values/sequence.js";
export { compileXPath, type XPath } from "./xpath.js";
