// DTDs as a schema language. The syntax is parsed by xml/dtd, which also applies a DTD to a document.
//
//   read/   the declarations of a DTD as a RELAX NG grammar
//   write/  a simplified grammar as a DTD
export type { DtdOptions } from "./read/options.js";
export { readDtd } from "./read/read.js";
export { writeDtd } from "./write/write.js";
