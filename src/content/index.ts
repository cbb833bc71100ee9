// Content models: matching children against a particle, and proving things about particles. The folder knows nothing
// of schema components, so it also serves DTDs and RELAX NG. "Part 1" is XML Schema Part 1: Structures.
//
//   particle.ts, namespaces.ts, occurrence-range.ts   What a content model is, and its simple properties
//   positions.ts, position-index.ts                   A particle laid out as a tree, and its leaves by name
//   configuration.ts, automaton.ts                    Matching children, with counts that are never unrolled
//   seen-members.ts                                   The members of an all-group that have occurred
//   ambiguity.ts                                      Unique particle attribution
//   reading.ts                                        One way in which children match an ambiguous model
//   inclusion.ts, embedding.ts, alphabet.ts           Whether one model accepts all that another does
//   counting.ts, state-pairs.ts                       The same for an all-group, and by a search
//   ranked-matches.ts                                 When the shortcuts of inclusion are safe under XSD 1.1
//   shortest-word.ts                                  The fewest children that a model accepts
export { alphabetOf } from "./alphabet.js";
export * from "./ambiguity.js";
export * from "./automaton.js";
export { keyOfState } from "./configuration.js";
export * from "./inclusion.js";
export * from "./namespaces.js";
export * from "./occurrence-range.js";
export * from "./particle.js";
export { ContentTooLarge } from "./positions.js";
export { chooseReading } from "./reading.js";
export { shortestWord, type WordOptions } from "./shortest-word.js";
