// The options and help of `xmlkit to-json`.
import { defineCommand } from "../command.js";
import { SCHEMA_OPTIONS } from "../common-options.js";
import { MAPPING_OPTIONS } from "./generate.js";

export const XSD_OPTION = {
  xsd: { type: "strings", synonym: "schema", describe: "The schema; repeat it for one made of several files" },
} as const;

export const toJsonCommand = defineCommand({
  name: "to-json",
  usage: "FILE|- --xsd SCHEMA [--records PATH] [-o FILE]",
  describe: "Turn a document into JSON, with the types and lists of its schema",
  options: {
    ...XSD_OPTION,
    records: { type: "string", describe: "Stream the elements at this path as JSON Lines" },
    output: { type: "string", alias: "o", describe: "Write the JSON to this file" },
    ...MAPPING_OPTIONS,
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit to-json order.xml --xsd order.xsd | jq .value.lines", "Query a document"],
    ["xmlkit to-json feed.xml.gz --xsd feed.xsd --records /feed/item -o items.jsonl", "One line for each item"],
    ["xmlkit to-json order.xml --xsd order.xsd --relax --bindings order.json", "With typed lists and your own names"],
    ["xmlkit to-json reply.xml --xsd device.xsd --lenient", "Use a schema that breaks the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./to-json-run.js")).runToJson(operands, options),
});
