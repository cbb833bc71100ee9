// Building, editing and printing the tree of ../tree.ts. An edit changes a tree in place, so a tree that others read,
// such as a schema's, is copied first.
//
//   build.ts         new elements and comments, and copies
//   attributes.ts    names, attributes and namespace declarations
//   text.ts          an element's own text
//   structure.ts     inserting, moving, removing and reordering elements, which take their comments along
//   line-edits.ts    removing, unwrapping and inserting so that every other line stays as it is
//   prefixes.ts      binding a prefix for every name, once the edits are done
//   print.ts         the printer, with start-tag.ts and style.ts
//   layout.ts        taking content apart, which the edits and the printer share, with source-lines.ts
export * from "./attributes.js";
export * from "./build.js";
export { isTextual, layOut, marginOf, notesIn, piecesOf, UnreadContent } from "./layout.js";
export * from "./line-edits.js";
export { bindPrefixes } from "./prefixes.js";
export { printDocument, writeXml } from "./print.js";
export * from "./structure.js";
export * from "./text.js";
