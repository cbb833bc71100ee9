// RELAX NG. Its grammar is also the model through which DTDs and XSD are converted.
//
//   grammar/      a schema as it is written, which every reader gives
//   rng/, rnc/    the reader and the writer of the XML syntax, and of the compact syntax
//   from-xsd/     XSD's components as a grammar
//   simplified/   a grammar with its includes, references and namespaces resolved (RELAX NG §4)
//   check/        whether a grammar is a correct schema (§4.16, §7); datatypes.ts has the datatype libraries
//   approximate/  the closest content models and attribute sets that XSD or a DTD can state
//   to-xsd/       a simplified grammar as XSD documents
//   sources.ts    the files that a reader opens; problems.ts has its errors and warnings
//   output-layout.ts, line-breaking.ts   how output files are named and wrapped
export { type CheckedGrammar, checkGrammar, checkGrammarOrModule, eitherOf } from "./check/index.js";
export { checkIdTypes, checkLibraries } from "./check/usable.js";
export type { SchemaUsage } from "./from-xsd/elements.js";
export { grammarFromXsd } from "./from-xsd/read.js";
export type { GrammarFile } from "./grammar/model.js";
export { grammarFiles } from "./grammar/walk.js";
export { layoutFor, type OutputLayout, type OutputStyle, type TextFile } from "./output-layout.js";
export { Warnings, type WriterOptions, withSchemaErrors } from "./problems.js";
export { readRnc } from "./rnc/read.js";
export { writeRnc } from "./rnc/write.js";
export { readRng } from "./rng/read.js";
export { writeRng } from "./rng/write.js";
export { simplify } from "./simplified/simplify.js";
export { decodeAs, GrammarSources, type GrammarSourcesOptions } from "./sources.js";
export type { WildcardOptions } from "./to-xsd/components.js";
export type { SourceMarker } from "./to-xsd/placement.js";
export { writeDocuments, writeXsd } from "./to-xsd/write.js";
