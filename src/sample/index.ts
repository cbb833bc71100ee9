// Makes example documents from a schema. The elements come from the builder of src/instances, and each document is
// validated before it is given out.
//
//   sample.ts, sampler.ts      the library's `sample`, and the documents of each of its modes
//   example.ts                 a small example of any one declaration
//   roots.ts, obstacle.ts      which element is the root, and what stands in the way if it has no valid document
//   alternatives.ts            the particles, elements and types that a valid document can use
//   builder.ts, choices/       building an element by a set of choices: the smallest, the readable or varied ones
//   coverage.ts                what the documents have used, and the way to the rest
//   values/, link-ids.ts       plausible values; separate-keys.ts keeps keys apart
//   document.ts, revise.ts     validating a document, and changing it where it is refused, with clues.ts and edits.ts
//   type-tables.ts             elements whose attributes choose their type
//   faults/                    invalid documents
export type { CoverageShare, SampleCoverage } from "./coverage.js";
export { exampleOf } from "./example.js";
export type { FaultKind } from "./faults/fault.js";
export type { SampleFault } from "./faults/index.js";
export { rankRoots, rootNamed } from "./roots.js";
export { type SampleDocument, type SampleOptions, type SampleResult, sample } from "./sample.js";
