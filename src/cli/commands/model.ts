// The options and help of `xmlkit model`.
import { defineCommand } from "../command.js";
import { EXCLUDE_OPTION, SCHEMA_OPTIONS } from "../common-options.js";

export const modelCommand = defineCommand({
  name: "model",
  usage: "SCHEMA … [--format html] [-o FILE]",
  describe: "Show a schema as a page to browse, or as the model that a binder would generate",
  options: {
    output: { type: "string", alias: "o", describe: "Write to this file" },
    relax: { type: "boolean", describe: "Show the model as it is after relax-choice" },
    for: {
      type: "string",
      choices: ["xjc"],
      describe: "Show the Java classes that xjc generates, and warn of clashes",
    },
    jakarta: { type: "boolean", describe: "With --for xjc: for xjc 3 and 4, which use jakarta.xml.bind" },
    format: {
      type: "string",
      choices: ["text", "json", "mermaid", "html"],
      default: "text",
      describe: "A listing, JSON, a Mermaid class diagram, or a page to browse",
    },
    samples: {
      type: "strings",
      describe: "Show on the page how often these documents use each item: a file, folder or glob",
    },
    ...EXCLUDE_OPTION,
    root: { type: "string", describe: "Start the diagram at this type or global element, or the page at this element" },
    depth: { type: "count", describe: "Draw only what is at most this many arrows from the root" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit model order.xsd", "List the types and properties, and mark each untyped list"],
    ["xmlkit model order.xsd --format html -o order.html", "Make a page to browse and search, which works offline"],
    [
      "xmlkit model order.xsd --format html --samples orders/ --exclude 'draft-*' -o order.html",
      "Also show what real documents use",
    ],
    ["xmlkit model order.xsd --relax", "See what relax-choice would buy"],
    ["xmlkit model order.xsd --for xjc --jakarta", "List the classes that xjc 4 will generate, with no JVM"],
    ["xmlkit model order.xsd --format mermaid -o order.mmd", "Draw a class diagram"],
    ["xmlkit model order.xsd --format mermaid --root Invoice --depth 2", "Draw one type and what is near it"],
    ["xmlkit model device.wsdl --lenient", "Read the schemas in a WSDL, though they break the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./model-run.js")).runModel(operands, options),
});
