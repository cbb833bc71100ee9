// Which part of an old schema is which part of a new one. `diff` reports these matches and `migrate` acts on them.
export { candidatePath, type MatchCandidate } from "./candidates.js"; // what an unmatched member may have become
export * from "./leaves.js"; // the particles of two content models that can match one child
export * from "./member-table.js"; // a type's attributes and children, in the form in which they are paired
export { type MemberMatch, type MemberPairs, MOST_COMPARISONS } from "./members.js"; // the matches of roots, children and attributes
export * from "./model-types.js"; // the types of two generated models
export * from "./names.js"; // one name in two spellings, opposites, and units
export * from "./namespaces.js"; // target namespaces
export * from "./pairing.js"; // the entry point: all the matches of two schemas
export * from "./sides.js"; // values that exist once for each schema
export * from "./values.js"; // one value in two spellings
