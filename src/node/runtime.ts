// `xmlkit/runtime` in Node: the same runtime, with every legacy encoding that iconv-lite knows.
import "./iconv.js";

export * from "../runtime/index.js";
