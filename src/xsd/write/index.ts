// Components back to text: one schema document for each namespace.
export { type SchemaFile, type SchemaPart, type WriteOptions, writeSchema } from "./documents.js";
