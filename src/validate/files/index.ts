// Validates many documents, on as many threads as pay.
//
//   validate-files.ts   shares the documents out, and puts the results in order
//   job.ts              one thread's share
//   engine.ts           compiles the schemas, and checks one document
//   error-log.ts        keeps a flood of errors out of memory
//   hinted-checker.ts   for documents that name their own schemas; hints.ts finds the names, replay.ts rereads a pipe
export { type Checker, type Engine, type EngineOptions, nativeEngine } from "./engine.js";
export { isSchemaFile } from "./hints.js";
export { diagnosticsOf, type FileOutcome, type FileResult } from "./result.js";
export { validateFiles } from "./validate-files.js";
