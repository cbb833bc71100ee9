// Code that must also run in a browser imports the files it needs directly; read, location and entity-loader need Node.
export * from "./catalog.js";
export * from "./characters.js";
export * from "./decode.js";
export * from "./edit/index.js";
export * from "./encode.js";
export * from "./entity-loader.js";
export * from "./escape.js";
export type * from "./events.js";
export * from "./location.js";
export { NameTable } from "./name-table.js";
export * from "./read.js";
export * from "./reader.js";
export * from "./text-buffer.js";
export { Transcoder } from "./transcoder.js";
export * from "./tree.js";
export * from "./tree-builder.js";
export { decodeUtf8, encodeUtf8 } from "./utf8.js";
