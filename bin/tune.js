// V8's defaults suit a server, and most runs of a command last under a second. Flags come and go between versions of
// V8, so these are set only on the one that they were measured on (Node 20). The library sets none.
if (process.versions.v8.startsWith("11.3.")) {
  const { setFlagsFromString } = require("node:v8");
  // The young generation stays small: touching fresh pages costs more than the collections that it would save.
  setFlagsFromString("--semi-space-growth-factor=1");
  // Optimised code arrives sooner, and less of it is thrown away when the reader goes from schemas to documents.
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=250");
}
