// The options and help of `xmlkit diff`.
import { defineCommand } from "../command.js";
import { EXCLUDE_OPTION, NAMESPACE_OPTION, SCHEMA_OPTIONS } from "../common-options.js";

export const diffCommand = defineCommand({
  name: "diff",
  usage: "OLD NEW",
  describe: "Show what a new schema version breaks, with documents that prove it",
  options: {
    format: {
      type: "string",
      choices: ["text", "json", "markdown", "html", "changelog"],
      default: "text",
      describe: "How to report",
    },
    "fail-on": {
      type: "string",
      choices: ["backward", "forward", "model", "documents", "any", "never"],
      default: "backward",
      describe: "Exit 1 where this is breaking; warn where it is unknown",
    },
    "fail-on-unknown": { type: "boolean", describe: "Also exit 1 where the verdict of --fail-on is unknown" },
    documents: {
      type: "strings",
      describe: "Count which of these documents each change breaks: a file, folder or glob",
    },
    ...EXCLUDE_OPTION,
    root: { type: "strings", describe: "Count only documents with this root element" },
    all: { type: "boolean", describe: "Show each change by itself, however long the report gets" },
    relax: { type: "boolean", describe: "Compare the models as relax-choice would make them" },
    for: { type: "string", choices: ["xjc"], describe: "Judge the model by the Java classes that xjc generates" },
    jakarta: { type: "boolean", describe: "With --for xjc: for xjc 3 and 4, which use jakarta.xml.bind" },
    witnesses: { type: "string", describe: "Write each witness document into this folder" },
    plan: { type: "string", describe: "Write a migration plan, with its open questions, to this file" },
    ignore: { type: "strings", describe: "Leave changes out of the verdicts, by ID or ID:PATH" },
    ...NAMESPACE_OPTION,
    "strict-namespaces": { type: "boolean", describe: "Do not take a new namespace for an old one" },
    ...SCHEMA_OPTIONS,
  },
  examples: [
    ["xmlkit diff v1/order.xsd v2/order.xsd", "List the changes; exit 1 if an old document can be refused"],
    [
      "xmlkit diff origin/main:order.xsd order.xsd --format markdown",
      "Compare with a git revision, for a pull request",
    ],
    ["xmlkit diff old.xsd new.xsd --fail-on any --witnesses out", "Fail on any break, and keep the proofs"],
    ["xmlkit diff old.xsd new.xsd --documents orders --fail-on documents", "Fail only if one of your documents breaks"],
    ["xmlkit diff old.xsd new.xsd --root order --all", "List every change that a document with this root can meet"],
    ["xmlkit diff old.xsd new.xsd --fail-on-unknown", "Pass only if compatibility is proved"],
    ["xmlkit diff old.xsd new.xsd --format changelog --fail-on never", "Write release notes"],
    ["xmlkit diff old.xsd new.xsd --namespace urn:shop=urn:store", "Say what a namespace became"],
    [
      "xmlkit diff old.xsd new.xsd --for xjc --jakarta --fail-on model",
      "Fail if a Java class or getter goes or changes",
    ],
    ["xmlkit diff old.xsd new.xsd --plan plan.json", "Also write a plan for xmlkit migrate"],
    ["xmlkit diff old.xsd new.xsd --ignore attribute-removed:/order/@fax", "Accept one known break"],
    ["xmlkit diff old.wsdl new.wsdl --lenient", "Compare schemas that break the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./diff-run.js")).runDiff(operands, options),
});
