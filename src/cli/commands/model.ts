// The options and help of `xmlkit model`.
import { defineCommand } from "../command.js";
import { CATALOG_OPTION, LIMIT_OPTIONS, LOAD_EXTERNAL_OPTION } from "../common-options.js";

const options = {
  relax: { type: "boolean", describe: "Show the model as it is after relax-choice" },
  format: {
    type: "string",
    choices: ["text", "json", "mermaid"],
    default: "text",
    describe: "A listing, JSON, or a Mermaid class diagram",
  },
  ...CATALOG_OPTION,
  ...LOAD_EXTERNAL_OPTION,
  ...LIMIT_OPTIONS,
} as const;

export const modelCommand = defineCommand({
  name: "model",
  usage: "SCHEMA … [--relax]",
  describe: "Show the object model that a binder would generate",
  options,
  examples: [
    ["xmlkit model order.xsd", "List the types and properties, and mark each untyped list"],
    ["xmlkit model order.xsd --relax", "See what relax-choice would buy"],
    ["xmlkit model order.xsd --format mermaid > order.mmd", "Draw a class diagram"],
  ],
  run: async (operands, values): Promise<number> => (await import("./model-run.js")).runModel(operands, values),
});
