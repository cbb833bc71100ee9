// Groups of options that commands spread into their own.
import { DEFAULT_LIMITS, type Limits, limitName } from "../support/limits.js";
import type { OptionSpec, OptionSpecs } from "./command.js";

export const CATALOG_OPTION = {
  catalog: { type: "strings", describe: "An OASIS XML catalog, searched before those of XML_CATALOG_FILES" },
} as const satisfies OptionSpecs;

export const EXCLUDE_OPTION = {
  exclude: { type: "strings", describe: "Leave out the files and folders that match this glob" },
} as const satisfies OptionSpecs;

/** For the commands that take many documents. */
export const DOCUMENT_OPTIONS = {
  ...EXCLUDE_OPTION,
  "files-from": { type: "strings", describe: "Read more inputs from this list, one a line; - is standard input" },
  jobs: { type: "count", alias: "j", least: 1, describe: "Use at most this many threads" },
} as const satisfies OptionSpecs;

/** For the commands that read documents as a stream of events. */
export const DOCUMENT_FORM_OPTIONS = {
  xinclude: { type: "boolean", describe: "Replace each xi:include with what it names, from local files only" },
  fragments: { type: "boolean", describe: "Take each file as a run of elements or documents, as in a log" },
} as const satisfies OptionSpecs;

export const LOAD_EXTERNAL_OPTION = {
  "load-external": { type: "boolean", describe: "Read external DTDs and entities, from local files only" },
} as const satisfies OptionSpecs;

export const LENIENT_OPTION = {
  lenient: { type: "boolean", describe: "Use a schema that breaks the spec in common ways, with a warning for each" },
} as const satisfies OptionSpecs;

export const XSD_VERSION_OPTION = {
  "xsd-version": {
    type: "string",
    choices: ["1.0", "1.1", "auto"],
    default: "auto",
    describe: "The version of XSD; auto is 1.1 for a schema that asks for it or uses its syntax",
  },
} as const satisfies OptionSpecs;

export const NAMESPACE_OPTION = {
  namespace: { type: "strings", describe: "Say which new namespace an old one became, as OLD=NEW" },
} as const satisfies OptionSpecs;

const LIMIT_DESCRIPTIONS: Readonly<Record<keyof Limits, string>> = {
  depth: "Levels of element nesting",
  entityExpansion: "Bytes that entities may expand to",
  entityRatio: "Times its own size that entities may expand a document to",
  attributes: "Attributes on one element",
  nameLength: "Bytes in one name",
  namespaceLength: "Bytes in one namespace name",
  valueLength: "Bytes in one text or attribute value",
  schemaFiles: "Files in one schema",
  gzipRatio: "Times its own size that a gzip file may unpack to",
  automatonStates: "States in one automaton",
  xpathSteps: "Steps in one evaluation of an XPath expression",
  xpathMemory: "Bytes of values in one evaluation of an XPath expression",
  assertionNodes: "Nodes of a document that are held for XSD 1.1 assertions",
};

const LIMITS = Object.keys(LIMIT_DESCRIPTIONS) as (keyof Limits)[];

function limitOption(limit: keyof Limits): [string, OptionSpec] {
  const describe = LIMIT_DESCRIPTIONS[limit];
  return [
    `max-${limitName(limit)}`,
    { type: "count", least: 1, describe, default: DEFAULT_LIMITS[limit], group: "Limits" },
  ];
}

/** `--max-depth` and the rest. Their values are read by `limitsFrom` alone, so the type names none of them. */
export const LIMIT_OPTIONS: Record<never, OptionSpec> = Object.fromEntries(LIMITS.map(limitOption));

/** For the commands that load a schema and read no documents. */
export const SCHEMA_OPTIONS = {
  ...CATALOG_OPTION,
  ...LENIENT_OPTION,
  ...XSD_VERSION_OPTION,
  ...LOAD_EXTERNAL_OPTION,
  ...LIMIT_OPTIONS,
} as const;

export function limitsFrom(options: object): Limits {
  const values = new Map(Object.entries(options));
  const chosen = LIMITS.map((limit) => [limit, values.get(`max-${limitName(limit)}`) ?? DEFAULT_LIMITS[limit]]);
  return Object.fromEntries(chosen);
}

/** The file that `-o` names. Undefined stands for standard output, which `-o -` asks for too. */
export function outputFileFrom({ output }: { readonly output?: string }): string | undefined {
  return output === "-" ? undefined : output;
}
