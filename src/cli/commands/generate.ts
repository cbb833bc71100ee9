// The options and help of `xmlkit generate`.
import { defineCommand, type OptionSpecs } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";

/** How a schema maps to objects. `to-json` and `from-json` take these too. */
export const MAPPING_OPTIONS = {
  relax: { type: "boolean", describe: "Give each member of a repeated choice a list of its own" },
  bindings: { type: "string", describe: "A JSON file that renames, hides wrappers and names adapters" },
} as const satisfies OptionSpecs;

export const generateCommand = defineCommand({
  name: "generate",
  usage: "SCHEMA … [-o FILE]",
  describe: "Generate TypeScript bindings that read and write XML without loss",
  options: {
    output: {
      type: "string",
      alias: "o",
      describe: "Write the module to this file; .js, .mjs and .cjs get their types beside them",
    },
    "json-schema": { type: "string", describe: "Write a JSON Schema of what toJSON gives to this file" },
    ...MAPPING_OPTIONS,
    check: { type: "boolean", describe: "Write nothing, and exit 1 where an output file is out of date" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit generate order.xsd -o src/order.ts", "Write types, parse and serialize"],
    ["xmlkit generate order.xsd -o src/order.js", "Write JavaScript, and order.d.ts"],
    ["xmlkit generate order.xsd -o src/order.ts --json-schema order.schema.json", "Describe the JSON form too"],
    ["xmlkit generate order.xsd --relax --bindings order.json -o src/order.ts", "With typed lists and your own names"],
    ["xmlkit generate order.xsd -o src/order.ts --check", "Fail in CI where the module is out of date"],
    ["xmlkit generate device.wsdl --lenient -o src/device.ts", "From a schema that breaks the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./generate-run.js")).runGenerate(operands, options),
});
