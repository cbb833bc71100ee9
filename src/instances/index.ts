// Builds small valid elements and documents for a schema.
export { leastCost } from "./costs.js"; // the size of each type's smallest instance
export * from "./smallest-content.js"; // which children an element gets
export * from "./undeclared.js"; // children that only a wildcard lets in
