// Reasoning about whole simple types, for `diff`. Validation never loads this.
export { compareSimpleTypes, type Inclusion } from "./inclusion.js";
export { sampleContext, sampleNamespaces } from "./names.js";
export { sampleValues } from "./samples.js";
