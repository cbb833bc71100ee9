// The options and help of `xmlkit relax-choice`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

export const relaxChoiceCommand = defineCommand({
  name: "relax-choice",
  usage: "SCHEMA [-o FILE|DIR]",
  describe: "Rewrite repeated choices, so that binders generate typed lists",
  options: {
    output: {
      type: "string",
      alias: "o",
      describe: "Write to this file, or write every file of the schema under this folder",
    },
    to: {
      type: "string",
      choices: ["sequence", "all"],
      default: "sequence",
      describe: "What a choice becomes; all is XSD 1.1, and accepts exactly the same documents",
    },
    for: {
      type: "string",
      choices: ["xjc", "dotnet"],
      describe: "Write a complete folder from which this binder makes working classes",
    },
    jakarta: { type: "boolean", describe: "With --for xjc: for xjc 3 and 4, which use jakarta.xml.bind" },
    "keep-order": { type: "boolean", describe: "With --for xjc: rewrite nothing, and give every list typed views" },
    samples: { type: "strings", describe: "Leave each place that these documents interleave: a file, folder or glob" },
    report: { type: "string", describe: "Also write the report to this file, as JSON" },
    single: { type: "strings", describe: "Make this member a single value: NAME or TYPE/NAME" },
    only: { type: "strings", describe: "Rewrite only this type; an anonymous one goes by its element" },
    keep: { type: "strings", describe: "Leave this type as it is" },
    flatten: { type: "boolean", describe: "Also rewrite members that repeat together, losing the pairs" },
    "allow-clashes": { type: "boolean", describe: "Also rewrite where a member's Java name is taken" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit relax-choice order.xsd -o binding.xsd", "Turn (A | B)+ into A*, B*, in a copy for code generation"],
    ["xmlkit relax-choice order.xsd --to all -o order11.xsd", "Make one XSD 1.1 schema for binding and validating"],
    [
      "xmlkit relax-choice order.xsd --for xjc --samples orders/ -o gen",
      "Prepare typed Java, in the order of real documents",
    ],
    [
      "xmlkit relax-choice order.xsd --for xjc --jakarta --keep-order -o gen",
      "The same for xjc 4, with every list in order",
    ],
    ["xmlkit relax-choice main.xsd -o build/xsd/ --report relaxed.json", "Relax a schema of several files"],
    ["xmlkit relax-choice order.xsd --single Lines/note --keep Route", "Make one member single, and leave one type"],
    ["xmlkit relax-choice device.wsdl --lenient -o build/", "Relax the schemas in a WSDL, though they break the spec"],
  ],
  run: async (operands, options): Promise<number> =>
    (await import("./relax-choice-run.js")).runRelaxChoice(operands, options),
});
