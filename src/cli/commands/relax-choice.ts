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
    report: { type: "string", describe: "Also write the report to this file, as JSON" },
    single: { type: "strings", describe: "Make this member a single value: NAME or TYPE/NAME" },
    only: { type: "strings", describe: "Rewrite only this type; an anonymous one goes by its element" },
    keep: { type: "strings", describe: "Leave this type as it is" },
    flatten: { type: "boolean", describe: "Also rewrite members that repeat together, losing the pairs" },
    "allow-clashes": { type: "boolean", describe: "Also rewrite where a member is named like an attribute" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit relax-choice order.xsd -o binding.xsd", "Turn (A | B)+ into A*, B*, in a copy for code generation"],
    ["xmlkit relax-choice main.xsd -o build/xsd/ --report relaxed.json", "Relax a schema of several files"],
    ["xmlkit relax-choice order.xsd --single Lines/note --keep Route", "Make one member single, and leave one type"],
    ["xmlkit relax-choice device.wsdl --lenient -o build/", "Relax the schemas in a WSDL, though they break the spec"],
  ],
  run: async (operands, options): Promise<number> =>
    (await import("./relax-choice-run.js")).runRelaxChoice(operands, options),
});
