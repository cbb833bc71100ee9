// The options and help of `xmlkit sample`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

export const sampleCommand = defineCommand({
  name: "sample",
  usage: "SCHEMA … [--root NAME] [--minimal] [--invalid] [--count N] [-o FILE|DIR]",
  describe: "Make example documents from a schema, valid or with one fault each",
  options: {
    root: { type: "string", describe: "The root element; by default, the global element that reaches most" },
    minimal: { type: "boolean", describe: "Make the smallest document" },
    count: { type: "count", least: 1, describe: "Make this many varied documents, which use all that they can" },
    seed: { type: "count", describe: "Pick the random choices; one seed gives the same bytes (1 by default)" },
    invalid: { type: "boolean", describe: "Put one fault into each document, and name it in a comment" },
    output: { type: "string", alias: "o", describe: "Write to this file, or with --count or --invalid to this folder" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit sample order.xsd", "See a document with each optional item once"],
    ["xmlkit sample order.xsd --root Invoice --minimal -o invoice.xml", "Start a document from the least it needs"],
    ["xmlkit sample order.xsd --count 50 --seed 7 -o test/valid", "Make test data, and see how much it covers"],
    ["xmlkit sample order.xsd --invalid -o test/invalid", "Make one document for each kind of fault"],
  ],
  run: async (operands, options): Promise<number> => (await import("./sample-run.js")).runSample(operands, options),
});
