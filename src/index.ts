// The package's entry point in Node.
import "./node/host.js";

export * from "./library/index.js";
