export * from "./any-type.js";
export type * from "./components.js";
export * from "./derivation.js";
export * from "./find-type.js";
export * from "./leaf-names.js";
export * from "./name-test.js";
export * from "./type-names.js";
