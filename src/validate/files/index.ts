// Many documents against one set of schemas, on as many threads as pay.
export type { EngineName, EngineOptions } from "./engine.js";
export type { FileResult, Outcome } from "./result.js";
export { checkSchemas, type FilesOptions, validateFiles } from "./validate-files.js";
