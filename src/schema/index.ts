export * from "./any-type.js";
export type * from "./components.js";
