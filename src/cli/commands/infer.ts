// The options and help of `xmlkit infer`.
import { STYLES } from "../../infer/styles.js";
import { defineCommand } from "../command.js";
import {
  CATALOG_OPTION,
  DOCUMENT_FORM_OPTIONS,
  DOCUMENT_OPTIONS,
  LIMIT_OPTIONS,
  LOAD_EXTERNAL_OPTION,
  XSD_VERSION_OPTION,
} from "../common-options.js";

const CORRECTIONS = "Corrections";

export const inferCommand = defineCommand({
  name: "infer",
  usage: "FILE|DIR|GLOB|- … [-o SCHEMA]",
  describe: "Learn an XML Schema from sample documents",
  options: {
    output: {
      type: "string",
      alias: "o",
      describe: "Write the schema here: .xsd, with a file beside it for each other namespace, or .rng, .rnc or .dtd",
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
    tolerate: {
      type: "string",
      describe: "Leave out the outliers that make up at most this percentage of their cases",
    },
    explain: { type: "boolean", describe: "Put the evidence into the schema, as documentation" },
    report: { type: "string", describe: "Write the evidence and all outliers to this file, as JSON" },
    keys: { type: "boolean", describe: "Add the keys and references that the samples strongly support" },
    extend: { type: "string", describe: "Widen this XSD just enough to accept the samples" },
    type: { type: "strings", group: CORRECTIONS, describe: "PATH=TYPE gives an element or attribute a built-in type" },
    optional: { type: "strings", group: CORRECTIONS, describe: "The element or attribute at this path may be missing" },
    repeat: { type: "strings", group: CORRECTIONS, describe: "The element at this path may repeat" },
    enum: { type: "strings", group: CORRECTIONS, describe: "Allow only the values that the samples have at this path" },
    open: { type: "strings", group: CORRECTIONS, describe: "The element at this path may have any content" },
    "keep-going": { type: "boolean", describe: "Skip malformed files and list them" },
    profile: { type: "strings", describe: "Merge this saved profile with the samples" },
    "save-profile": { type: "string", describe: "Write what was learned to this file, for a later --profile" },
    ...XSD_VERSION_OPTION,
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
    ["xmlkit infer orders --tolerate 1 -o order.xsd", "Leave out typos, and list the samples that have them"],
    ["xmlkit infer orders --explain --report evidence.json", "See why each guess was made"],
    ["xmlkit infer orders --type item/@sku=xs:token --enum /order/status", "Correct the types of values"],
    ["xmlkit infer orders --optional note --repeat tag --open /order/extra", "Correct the structure"],
    ["xmlkit infer books --xsd-version 1.1", "Count each child, also where their order varies"],
    ["xmlkit infer shop.xml --keys", "Check ids and the references to them"],
    ["xmlkit infer new --extend order.xsd -o order.xsd", "Widen a schema that you have edited"],
    ["xmlkit infer book.xml --xinclude", "Learn from a document with the files that it includes"],
    ["xmlkit infer events.log --fragments", "Learn from each record of a log"],
    ["xmlkit infer new --profile p.json --save-profile p.json -o out.xsd", "Grow a schema without the old samples"],
  ],
  run: async (operands, options): Promise<number> => (await import("./infer-run.js")).runInfer(operands, options),
});
