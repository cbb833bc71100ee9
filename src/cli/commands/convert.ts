// The options and help of `xmlkit convert`.
import { defineCommand } from "../command.js";
import {
  CATALOG_OPTION,
  EXCLUDE_OPTION,
  LENIENT_OPTION,
  LIMIT_OPTIONS,
  LOAD_EXTERNAL_OPTION,
  XSD_VERSION_OPTION,
} from "../common-options.js";

const options = {
  catalog: { ...CATALOG_OPTION.catalog, alias: "C" },
  from: {
    type: "string",
    alias: "I",
    describe: "The input format, if its extension does not show it: rng, rnc, dtd, xml or xsd",
  },
  to: {
    type: "string",
    alias: "O",
    describe: "The output format, if its extension does not show it: rng, rnc, dtd or xsd",
  },
  "input-param": {
    type: "strings",
    alias: "i",
    describe:
      "NAME=VALUE, NAME or no-NAME: encoding; for a DTD also xmlns, xmlns:PREFIX, colon-replacement, element-define, " +
      "attlist-define, inline-attlist, any-name, strict-any, annotation-prefix, generate-start",
  },
  "output-param": {
    type: "strings",
    alias: "o",
    describe:
      "As -i: encoding, indent, lineLength; for XSD also disable-abstract-elements, any-process-contents, any-attribute-process-contents",
  },
  quiet: { type: "boolean", alias: "q", describe: "Show no warnings" },
  ...EXCLUDE_OPTION,
  ...LENIENT_OPTION,
  ...XSD_VERSION_OPTION,
  ...LOAD_EXTERNAL_OPTION,
  ...LIMIT_OPTIONS,
} as const;

export const convertCommand = defineCommand({
  name: "convert",
  usage: "[-C CATALOG] [-I FORMAT] [-O FORMAT] [-i PARAM]… [-o PARAM]… INPUT… OUTPUT",
  describe: "Convert between RELAX NG, DTD and XSD, with Trang's arguments and exit codes",
  options,
  raw: true,
  examples: [
    ["xmlkit convert schema.rnc schema.xsd", "RELAX NG to XSD, with a warning wherever XSD has to accept more"],
    ["xmlkit convert -i xmlns=urn:example:book -o indent=4 book.dtd book.rng", "A DTD to RELAX NG, in a namespace"],
    ["xmlkit convert --xsd-version 1.1 schema.rnc schema.xsd", "RELAX NG to XSD 1.1, with interleave as xs:all"],
    ["xmlkit convert --xsd-version 1.0 new.xsd old.xsd", "XSD 1.1 to XSD 1.0, with a warning for each loss"],
    ["xmlkit convert order.xsd order.rnc", "XSD to the compact syntax"],
    ["xmlkit convert -I xml samples --exclude drafts order.dtd", "Infer a DTD from documents"],
    ["xmlkit convert --lenient vendor.xsd vendor.rnc", "Read an XSD that breaks the spec"],
  ],
  run: async (args): Promise<number> => (await import("./convert-run.js")).runConvert(args, options),
});
