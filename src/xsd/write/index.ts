// Writes the components of a schema as schema documents, one for each namespace. `infer` and `convert` use it.
//
//   documents.ts           puts each top-level component in a document, and adds the imports and includes
//   elements-and-types.ts  writes elements, complex types, particles and identity constraints
//   attributes.ts          writes attributes and wildcards
//   simple-types.ts        writes simple types; datatypes-1.0.ts has the old forms of those of XSD 1.1
//   assertions.ts          writes assertions, and the tests of type alternatives
//   output.ts              one document while it is written, and the references that it makes
//   shared-names.ts        the component names and prefixes that all the documents share

export { type SchemaFile, type SchemaPart, type SchemaWriteOptions, writeSchema } from "./documents.js";
