// The options and help of `xmlkit generate`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

export const generateCommand = defineCommand({
  name: "generate",
  usage: "SCHEMA … [-o FILE]",
  describe: "Generate TypeScript bindings that read and write XML without loss",
  options: {
    output: { type: "string", alias: "o", describe: "Write the module to this file" },
    relax: { type: "boolean", describe: "Give each member of a repeated choice a list of its own" },
    bindings: { type: "string", describe: "A JSON file that renames, hides wrappers and names adapters" },
    check: { type: "boolean", describe: "Write nothing, and exit 1 where the file of -o is out of date" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit generate order.xsd -o src/order.ts", "Write types, parse and serialize"],
    ["xmlkit generate order.xsd --relax --bindings order.json -o src/order.ts", "With typed lists and your own names"],
    ["xmlkit generate order.xsd -o src/order.ts --check", "Fail in CI where the module is out of date"],
    ["xmlkit generate device.wsdl --lenient -o src/device.ts", "From a schema that breaks the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./generate-run.js")).runGenerate(operands, options),
});
