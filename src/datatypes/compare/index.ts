// Reasoning about whole simple types: which accepts more, and what a valid value looks like. Validation needs none
// of this folder, and never loads it.
//
//   inclusion.ts                                  Whether one type accepts all that another does
//   same-type.ts, implied-facets.ts               The cases that the definitions alone decide
//   candidates.ts, ordered-values.ts              Likely counter-examples, such as the values next to a bound
//   values-near.ts                                The same for the constants of an assertion
//   language.ts, alphabet.ts, search.ts           Sets of strings as automata, and finding strings in them
//   type-language.ts, lexical-space.ts,
//   decimal-language.ts                           The automaton of a simple type
//   samples.ts, sample-prefixes.ts                Valid values of a type

export { assertionKey } from "./implied-facets.js";
export { compareSimpleTypes, type Inclusion } from "./inclusion.js";
export { differByVersion, haveSameParts, isSame } from "./same-type.js";
export { literalOf, sampleContext, sampleNamespaces } from "./sample-prefixes.js";
export { sampleValues } from "./samples.js";
export { valuesNear } from "./values-near.js";
