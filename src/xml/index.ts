// XML 1.0 and 1.1 with namespaces: a streaming reader, one tree that keeps its source, and one printer. Section numbers in this
// folder are those of XML 1.0, fifth edition. Other folders import the files that they need, so that they load no more.
export * from "./catalog.js"; // OASIS catalogs
export * from "./characters.js"; // the characters and names that XML allows
export * from "./decode.js"; // a whole file as a string
export * from "./edit/index.js"; // building, editing and printing a tree
export * from "./encode.js"; // a string in a file's own encoding
export * from "./entity-loader.js"; // external DTDs and entities
export * from "./escape.js"; // text and attribute values as markup
export type * from "./events.js"; // what the reader tells a handler
export * from "./location.js"; // references from one file to another
export { NameTable } from "./name-table.js"; // interned names
export * from "./open-reader.js"; // XInclude, which xinclude/ implements, and files of fragments
export * from "./read.js"; // reading a `Source`
export * from "./reader.js"; // the streaming reader, which scan/ and dtd/ implement
export * from "./tags.js"; // writing tag by tag, without a tree
export * from "./text-buffer.js"; // joining the pieces of a text

export * from "./tree.js"; // the tree
export * from "./tree-builder.js"; // parsing a document into a tree
export { decodeUtf8 } from "./utf8.js";
