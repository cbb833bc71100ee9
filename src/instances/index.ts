// Builds small valid elements and documents for a schema. builder.ts starts with an example.
export * from "./adjust-values.js"; // making values equal or distinct
export * from "./builder.js"; // an element with all that its type requires
export * from "./built-element.js"; // the nodes that the builder makes
export { leastCost } from "./costs.js"; // the size of each type's smallest instance
export * from "./finish.js"; // from an element to a document that the validator accepts
export { ANYWHERE, findOrAdd, insertionPoint } from "./grow.js"; // adding elements to a complete document
export * from "./paths.js"; // the element that a diagnostic points at
export * from "./print.js"; // prefixes, xsi attributes and the DOCTYPE
export { findOrAddId } from "./satisfy-ids.js"; // IDs and IDREFs
export { findOrAddTarget, isInNestedScope, keySequenceOf, satisfyKeyref, targetsOf } from "./satisfy-keys.js"; // keys and keyrefs
export * from "./smallest-content.js"; // which children an element gets
export * from "./undeclared.js"; // children that only a wildcard lets in
