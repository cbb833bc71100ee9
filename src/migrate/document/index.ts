// A document while it is being migrated: the XML tree, with what the old schema and the plan's steps say of each node.
export * from "./annotate.js"; // from a parsed and validated document
export * from "./edits.js"; // making, renaming and removing items
export * from "./implied.js"; // attributes that only a default of the old schema gives
export * from "./items.js"; // the types of items, and the record of what steps did to them
export * from "./values.js"; // reading, setting and taking the value of an item
