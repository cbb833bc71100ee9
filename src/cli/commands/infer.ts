// The options and help of `xmlkit infer`.
import { STYLES } from "../../infer/styles.js";
import { defineCommand } from "../command.js";
import {
  CATALOG_OPTION,
  DOCUMENT_FORM_OPTIONS,
  DOCUMENT_OPTIONS,
  LIMIT_OPTIONS,
  LOAD_EXTERNAL_OPTION,
} from "../common-options.js";

export const inferCommand = defineCommand({
  name: "infer",
  usage: "FILE|DIR|GLOB|- … [-o SCHEMA]",
  describe: "Learn an XML Schema from sample documents",
  options: {
    output: {
      type: "string",
      alias: "o",
      describe: "Write the schema here, and one file beside it for each other namespace",
    },
    style: {
      type: "string",
      choices: STYLES,
      default: STYLES[0],
      describe: "Named types, nested types, or global elements",
    },
    datatypes: {
      type: "boolean",
      default: true,
      describe: "Infer datatypes; with --no-datatypes every value is a string",
    },
    enums: { type: "count", describe: "Enumerate repeating strings that have at most this many values; 0 never does" },
    "keep-going": { type: "boolean", describe: "Skip malformed files and list them" },
    profile: { type: "strings", describe: "Merge this saved profile with the samples" },
    "save-profile": { type: "string", describe: "Write what was learned to this file, for a later --profile" },
    ...DOCUMENT_OPTIONS,
    ...DOCUMENT_FORM_OPTIONS,
    ...LOAD_EXTERNAL_OPTION,
    ...CATALOG_OPTION,
    ...LIMIT_OPTIONS,
  },
  examples: [
    ["xmlkit infer samples/*.xml", "Print a schema that accepts every sample"],
    ["xmlkit infer exports -o schema/export.xsd", "Learn from a folder, with one file for each namespace"],
    ["xmlkit infer . --exclude 'test/**' --exclude '*.svg'", "Learn from a project, less some of its files"],
    ["xmlkit infer book.xml --xinclude", "Learn from a document with the files that it includes"],
    ["xmlkit infer events.log --fragments", "Learn from each record of a log"],
    ["xmlkit infer new --profile p.json --save-profile p.json -o out.xsd", "Grow a schema without the old samples"],
  ],
  run: async (operands, options): Promise<number> => (await import("./infer-run.js")).runInfer(operands, options),
});
