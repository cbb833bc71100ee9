// Content models: what they are, how they are matched, and what can be proved about them. Runs in a browser too.
export { alphabetOf } from "./alphabet.js";
export * from "./ambiguity.js";
export * from "./automaton.js";
export { keyOf as keyOfState } from "./configuration.js";
export * from "./inclusion.js";
export * from "./namespaces.js";
export * from "./occurrence-range.js";
export * from "./particle.js";
export { ContentTooLarge, type Position } from "./positions.js";
export { shortestWord, type WordOptions } from "./shortest-word.js";
