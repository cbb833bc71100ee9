// Reasoning about whole simple types, for `diff`. Validation never loads this.
export { compareSimpleTypes, type Inclusion } from "./inclusion.js";
export { literalOf, sampleContext, sampleNamespaces } from "./names.js";
export { isSame } from "./same-type.js";
export { sampleValues } from "./samples.js";
