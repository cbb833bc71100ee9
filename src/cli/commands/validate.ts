// The options and help of `xmlkit validate`.
import { defineCommand } from "../command.js";
import {
  CATALOG_OPTION,
  DOCUMENT_FORM_OPTIONS,
  DOCUMENT_OPTIONS,
  LENIENT_OPTION,
  LIMIT_OPTIONS,
  LOAD_EXTERNAL_OPTION,
  XSD_VERSION_OPTION,
} from "../common-options.js";

export const validateCommand = defineCommand({
  name: "validate",
  usage: "FILE|DIR|GLOB|-… [--xsd SCHEMA]… [options]",
  describe: "Check documents against XML Schema, RELAX NG or a DTD",
  options: {
    xsd: {
      type: "strings",
      synonym: "schema",
      describe: "A schema: .xsd, .wsdl, .rng, .rnc or .dtd; without one, each document's own hints are followed",
    },
    doctype: { type: "boolean", describe: "Check each document against its own DOCTYPE, from local files only" },
    "id-check": {
      type: "boolean",
      default: true,
      describe: "Leave out the checks of IDs and IDREFs under RELAX NG or a DTD",
    },
    "schema-only": { type: "boolean", describe: "Check the schemas themselves, and no document" },
    format: {
      type: "string",
      choices: ["text", "json", "sarif", "junit", "github"],
      describe: "The form of the report: text, unless -o names a .json or .sarif file",
    },
    output: { type: "string", alias: "o", describe: "Write the report to this file" },
    "max-errors": { type: "count", describe: "Stop reading a document after this many errors; 0 is no limit" },
    engine: {
      type: "string",
      choices: ["native", "libxml2"],
      default: "native",
      describe: "The validator; libxml2 needs the package libxmljs2",
    },
    ...CATALOG_OPTION,
    ...DOCUMENT_OPTIONS,
    ...LENIENT_OPTION,
    ...XSD_VERSION_OPTION,
    ...DOCUMENT_FORM_OPTIONS,
    ...LOAD_EXTERNAL_OPTION,
    ...LIMIT_OPTIONS,
  },
  examples: [
    ["xmlkit validate order.xml --xsd order.xsd", "Check one document"],
    ["xmlkit validate invoices/ --xsd invoice.xsd -o report.sarif", "Check a folder, for code scanning"],
    ["xmlkit validate . --schema order.xsd --exclude 'build/**'", "Check a project, less what it builds"],
    ["xmlkit validate score.xml --xsd musicxml.xsd --catalog catalog.xml", "Take http: imports from local copies"],
    ["xmlkit validate book.xml --xsd book.xsd --xinclude", "Check a document with the files that it includes"],
    ["xmlkit validate manual/ --doctype --catalog /etc/xml/catalog", "Check each document against its own DTD"],
    ["xmlkit validate chapter.xml --schema docbook.rnc --no-id-check", "Check a part whose links lead outside it"],
    ["xmlkit validate events.log --xsd event.xsd --fragments", "Check each record of a log"],
    ["xmlkit validate --schema-only --xsd order.xsd", "Check a schema alone"],
    ["git ls-files '*.xml' | xmlkit validate --files-from - --format github", "Follow each document's own hints"],
    ["xmlkit validate order.xml --xsd order.xsd --xsd-version 1.1", "Apply XSD 1.1 to a schema with no sign of it"],
    [
      "xmlkit validate reply.xml --xsd device.wsdl --lenient",
      "Check a SOAP message, though the vendor's schema breaks the spec",
    ],
  ],
  run: async (operands, options): Promise<number> => (await import("./validate-run.js")).runValidate(operands, options),
});
