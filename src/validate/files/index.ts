// Validates many documents, on as many threads as pay.
//
//   validate-files.ts   shares the documents out, and puts the results in order
//   job.ts              one thread's share
//   engine.ts           compiles the schemas, and checks one document
//   error-log.ts        keeps a flood of errors out of memory
//   hinted-checker.ts   for documents that name their own schemas. hints.ts and xml-model.ts find the names,
//                       hinted-schemas.ts finds and compiles the files, and replay.ts rereads a pipe
export { type Checker, type Engine, type EngineOptions, type HintedLoad, nativeEngine } from "./engine.js";
export { languageOfFile } from "./hints.js";
export { diagnosticsOf, type FileOutcome, type FileResult } from "./result.js";
export { validateFiles } from "./validate-files.js";
