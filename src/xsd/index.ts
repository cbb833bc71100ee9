// Schema documents to components: documents/ finds them, syntax/ checks them against the schema for schemas,
// components/ builds from them, and checks/ holds the constraints on the result. compile.ts lists the passes.
export type { SchemaRequest } from "./documents/locate.js";
export { isXmlSchemaAddress, XML_SCHEMA_TEXT } from "./documents/xml-namespace.js";
export {
  type LoadSchemaOptions,
  type LoadSchemaSyncOptions,
  loadSchema,
  loadSchemaSync,
  type SchemaResolver,
} from "./load.js";
export { namedDocuments, reloadSchema } from "./reload.js";
