// TEMPORARY
export type { KeyedName, LoadedDocument as SchemaFile, LoadedDocuments as SchemaFiles } from "./loaded-document.js";
