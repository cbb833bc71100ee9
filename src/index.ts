export type { Diagnostic, Limits, Location, QName, Source } from "./support/index.js";
export { DocumentError, FileError, SchemaError, UsageError, XmlkitError } from "./support/index.js";
