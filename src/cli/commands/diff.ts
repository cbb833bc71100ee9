// The options and help of `xmlkit diff`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

export const diffCommand = defineCommand({
  name: "diff",
  usage: "OLD NEW",
  describe: "Show what a new schema version breaks, with documents that prove it",
  options: {
    format: {
      type: "string",
      choices: ["text", "json", "markdown", "html"],
      default: "text",
      describe: "How to report",
    },
    "fail-on": {
      type: "string",
      choices: ["backward", "forward", "model", "any", "never"],
      default: "backward",
      describe: "Exit 1 where this is breaking; warn where it is unknown",
    },
    relax: { type: "boolean", describe: "Compare the models as relax-choice would make them" },
    witnesses: { type: "string", describe: "Write each witness document into this folder" },
    plan: { type: "string", describe: "Write a migration plan, with its open questions, to this file" },
    ignore: { type: "strings", describe: "Leave changes out of the verdicts, by ID or ID:PATH" },
    "strict-namespaces": { type: "boolean", describe: "Do not pair namespaces that differ in their version" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit diff v1/order.xsd v2/order.xsd", "List the changes; exit 1 if an old document can be refused"],
    [
      "xmlkit diff origin/main:order.xsd order.xsd --format markdown",
      "Compare with a git revision, for a pull request",
    ],
    ["xmlkit diff old.xsd new.xsd --fail-on any --witnesses out", "Fail on any break, and keep the proofs"],
    ["xmlkit diff old.xsd new.xsd --plan plan.json", "Also write a plan for xmlkit migrate"],
    ["xmlkit diff old.xsd new.xsd --ignore attribute-removed:/order/@fax", "Accept one known break"],
    ["xmlkit diff old.wsdl new.wsdl --lenient", "Compare schemas that break the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./diff-run.js")).runDiff(operands, options),
});
