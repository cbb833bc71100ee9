// The options and help of `xmlkit model`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

export const modelCommand = defineCommand({
  name: "model",
  usage: "SCHEMA … [--relax]",
  describe: "Show the object model that a binder would generate",
  options: {
    relax: { type: "boolean", describe: "Show the model as it is after relax-choice" },
    for: {
      type: "string",
      choices: ["xjc"],
      describe: "Show the Java classes that xjc generates, and warn of clashes",
    },
    jakarta: { type: "boolean", describe: "With --for xjc: for xjc 3 and 4, which use jakarta.xml.bind" },
    format: {
      type: "string",
      choices: ["text", "json", "mermaid"],
      default: "text",
      describe: "A listing, JSON, or a Mermaid class diagram",
    },
    root: { type: "string", describe: "Draw only what this type or global element leads to" },
    depth: { type: "count", describe: "Draw only what is at most this many arrows from the root" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit model order.xsd", "List the types and properties, and mark each untyped list"],
    ["xmlkit model order.xsd --relax", "See what relax-choice would buy"],
    ["xmlkit model order.xsd --for xjc --jakarta", "List the classes that xjc 4 will generate, with no JVM"],
    ["xmlkit model order.xsd --format mermaid > order.mmd", "Draw a class diagram"],
    ["xmlkit model order.xsd --format mermaid --root Invoice --depth 2", "Draw one type and what is near it"],
    ["xmlkit model device.wsdl --lenient", "Read the schemas in a WSDL, though they break the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./model-run.js")).runModel(operands, options),
});
