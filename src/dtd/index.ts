// DTDs as a schema language. The syntax is parsed by xml/dtd, which also applies a DTD to a document.
//
//   declared/  the declarations of a DTD as the validator needs them, and the validity constraints on them
//   read/      the declarations of a DTD as a RELAX NG grammar
//   write/     a simplified grammar as a DTD
export { documentTypeOfFiles } from "./declared/file.js";
export { parseDtdSchema } from "./read/modules.js";
export type { DtdOptions } from "./read/options.js";
export { readDtd } from "./read/read.js";
export { writeDtd } from "./write/write.js";
