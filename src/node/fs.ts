// Node's file system, without an `import`. Importing a built-in module reads all its exports, which for node:fs loads
// the stream classes that we seldom need, and that adds a tenth to a short run.
export const fs = process.getBuiltinModule("node:fs");
