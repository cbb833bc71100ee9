// A document while it is being migrated: the XML tree, with what the old schema and the plan's steps say of each node.
export * from "./annotate.js"; // from a parsed and validated document
export * from "./edits.js"; // the tree's edits, with the record that fitting needs of them
export * from "./items.js"; // the types
export * from "./values.js"; // reading, setting and taking the value of an item
