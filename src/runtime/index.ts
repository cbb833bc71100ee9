// What generated modules import, as `xmlkit/runtime`. It runs the same in Node and in a browser.
//
//   api.ts, bind.ts    the functions of a generated module: their types, and how they are made
//   descriptor.ts      the stored form of a schema, which each generated module holds
//   bound-schema.ts    turns a descriptor into schema components, with bound-type, bound-particles and components
//   parse.ts           reads a whole document, with read-document, which runs the validator
//   root-builder.ts    listens to the validator and builds the value, with partial-value, rounds and native-values
//   records.ts         streams the elements at one path, with record-path
//   alternatives.ts    finds the type that XSD 1.1 selects for a value; child-order and spelling keep what else it needs
//   xpath.ts           the entry point `xmlkit/runtime/xpath`
//   lenient/           reads a faulty document, and keeps what does not fit
//   write/             writes a value as XML, and feeds the validator as it goes
//   json/              converts a value to JSON and back
export type * from "./api.js";
export { bind } from "./bind.js";
export type * from "./descriptor.js";
export { BindingError, ParseError, type Problem, SerializeError, type ValueSite } from "./errors.js";
/** For xmlkit's own commands. It may change in any release. */
export { type JsonMapping, jsonMapping } from "./json/mapping.js";
export type * from "./types.js";
