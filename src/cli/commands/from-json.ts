// The options and help of `xmlkit from-json`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";
import { MAPPING_OPTIONS } from "./generate.js";
import { XSD_OPTION } from "./to-json.js";

export const fromJsonCommand = defineCommand({
  name: "from-json",
  usage: "FILE|- --xsd SCHEMA [--records PATH] [-o FILE]",
  describe: "Turn the JSON of to-json back into a valid document",
  options: {
    ...XSD_OPTION,
    records: { type: "string", describe: "Read JSON Lines, and write each as an element at this path" },
    output: { type: "string", alias: "o", describe: "Write the document to this file" },
    indent: { type: "count", default: 2, describe: "Spaces for each level; 0 writes one line" },
    declaration: { type: "boolean", default: true, describe: "Leave out the XML declaration" },
    prefix: { type: "strings", describe: "PREFIX=NAMESPACE: write that namespace with this prefix" },
    ...MAPPING_OPTIONS,
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit from-json order.json --xsd order.xsd -o order.xml", "Write a document"],
    ["xmlkit from-json items.jsonl --xsd feed.xsd --records /feed/item", "One item for each line"],
    [
      "xmlkit from-json order.json --xsd order.xsd --indent 0 --no-declaration --prefix s=urn:shop",
      "For a picky receiver",
    ],
    [
      "xmlkit from-json order.json --xsd order.xsd --relax --bindings names.json",
      "With typed lists and your own names",
    ],
    ["xmlkit from-json request.json --xsd device.xsd --lenient", "Use a schema that breaks the spec"],
  ],
  run: async (operands, options): Promise<number> =>
    (await import("./from-json-run.js")).runFromJson(operands, options),
});
