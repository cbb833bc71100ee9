// XML Schema 1.0 and 1.1, from schema documents to components and back.
//
//   read.ts      the reader that `loadSchema` uses; reload.ts compiles an edited schema again
//                version-hints.ts marks the errors that XSD 1.1 would not have
//   leniency.ts  the faults that a lenient load gets past
//   documents/   finds the documents, through includes, imports and catalogs
//   syntax/      checks each document against the schema for schemas
//   components/  builds the components; compile.ts lists the passes
//   checks/      the constraints that need all the components
//   write/       components as schema documents, with an index of its own

export type { SchemaResolver } from "./documents/locate.js";

export { type LoadSettings, loadSettings } from "./read.js";
export { namedDocuments, reloadSchema } from "./reload.js";
