// The options and help of `xmlkit migrate`.
import { defineCommand } from "../command.js";
import {
  CATALOG_OPTION,
  DOCUMENT_OPTIONS,
  LENIENT_OPTION,
  LIMIT_OPTIONS,
  LOAD_EXTERNAL_OPTION,
  NAMESPACE_OPTION,
  XSD_VERSION_OPTION,
} from "../common-options.js";

export const migrateCommand = defineCommand({
  name: "migrate",
  usage: "FILE|DIR|GLOB|-… --from OLD --to NEW [-o DIR | --in-place | --dry-run] [options]",
  describe: "Carry documents from one schema version to the next",
  options: {
    from: { type: "string", describe: "The old schema: a file, or a git revision such as HEAD~1:order.xsd" },
    to: { type: "string", describe: "The new schema" },
    via: { type: "strings", describe: "A version between the two; repeat it in order, oldest first" },
    plan: { type: "strings", describe: "A plan, as diff --plan writes one; with --via, one for each hop" },
    ...NAMESPACE_OPTION,
    reverse: { type: "boolean", describe: "Go from the new schema back to the old, undoing the plan" },
    output: { type: "string", alias: "o", describe: "Write the results into this folder, in the inputs' layout" },
    "in-place": { type: "boolean", describe: "Replace each document, atomically" },
    "dry-run": { type: "boolean", describe: "Print a unified diff, and write nothing" },
    "allow-loss": { type: "boolean", describe: "Drop what the new schema has no place for, and list it" },
    guess: {
      type: "boolean",
      default: true,
      describe: "Refuse a document that needs a guess, and show the step that confirms it",
    },
    "new-defaults": { type: "boolean", describe: "Let what a document leaves out take the new schema's defaults" },
    format: { type: "string", choices: ["text", "json"], default: "text", describe: "The form of the report" },
    ...CATALOG_OPTION,
    ...DOCUMENT_OPTIONS,
    ...LENIENT_OPTION,
    ...XSD_VERSION_OPTION,
    ...LOAD_EXTERNAL_OPTION,
    ...LIMIT_OPTIONS,
  },
  examples: [
    ["xmlkit migrate bom.xml --from bom-1.5.xsd --to bom-1.6.xsd > new.xml", "Migrate one document"],
    ["xmlkit migrate orders/ --from v1.xsd --to v2.xsd --exclude drafts --dry-run", "See what would change"],
    [
      "xmlkit migrate orders/ --from v1.xsd --to v2.xsd --plan plan.json -o migrated",
      "Follow a plan, into another folder",
    ],
    [
      "xmlkit migrate orders/ --from v1.xsd --to v2.xsd --no-guess --new-defaults -o migrated",
      "Guess nothing, and accept changed defaults",
    ],
    [
      "xmlkit migrate orders/ --from v1.xsd --via v2.xsd --to v3.xsd -o migrated",
      "Bring documents of any version up to date",
    ],
    ["xmlkit migrate a.xml --from v1.xsd --to v2.xsd --namespace urn:shop=urn:store", "Say what a namespace became"],
    ["xmlkit migrate migrated/ --from v1.xsd --to v2.xsd --plan plan.json --reverse -o restored", "Go back"],
    ["xmlkit migrate orders/ --from HEAD~1:order.xsd --to order.xsd --in-place", "Catch up with the last commit"],
    ["xmlkit migrate a.xml --from v1.xsd --to v2.xsd --lenient", "Use schemas that break the spec"],
  ],
  run: async (operands, options): Promise<number> => (await import("./migrate-run.js")).runMigrate(operands, options),
});
