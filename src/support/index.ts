// What every other folder builds on:
//   diagnostic, errors, limits     how a problem is described, thrown and bounded
//   host, paths                    files, paths and threads, as the platform provides them
//   source, turns, work-queue      reading input without holding the thread, and sharing it between threads
//   arguments                      checks on the arguments of library calls
//   json, json-spans, text-locator JSON and text with line and column
//   safe-text, html                users' text made inert for terminals, CI logs and pages
//   bytes, dependency-order, memo, mutable, order, qname, suggest   small helpers
// Source files import these one by one, so that a bundle holds only what it uses. Tests and scripts use this list.
export * from "./diagnostic.js";
export * from "./errors.js";
export * from "./limits.js";
export * from "./order.js";
export * from "./qname.js";
export * from "./source.js";
export * from "./suggest.js";
