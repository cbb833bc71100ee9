// WSDL 1.1 and 2.0, as far as they hold schemas. The XSD loader asks this folder what a service description contains.
//
//   description.ts   the inline schemas and the imports of a WSDL file
//   rpc.ts           the elements that wrap the messages of RPC-style operations
//   declarations.ts  builds the declarations for rpc.ts and soap.ts
//   soap.ts          the SOAP envelope, as a declaration whose header and body hold the elements of a schema
export * from "./description.js";
export * from "./soap.js";
