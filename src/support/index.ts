// Code that must also run in a browser imports diagnostic, errors, limits, order, qname and suggest directly.
export * from "./atomic-write.js";
export * from "./diagnostic.js";
export * from "./discover.js";
export * from "./errors.js";
export * from "./limits.js";
export * from "./order.js";
export * from "./pool.js";
export * from "./qname.js";
export * from "./source.js";
export * from "./suggest.js";
export * from "./work-queue.js";
