// Runs `xmlkit sample`.
import { join } from "node:path";
import { statOrNothing } from "../../node/read-files.js";
import { type SampleCoverage, type SampleDocument, sample } from "../../sample/index.js";
import { plural } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { EXIT, type OptionsOf } from "../command.js";
import { limitsFrom, outputFileFrom } from "../common-options.js";
import { filesOf, schemaFrom } from "../load-schema.js";
import { saveOutputs } from "../output-files.js";
import { printDiagnostics, printNotes, writeOutput } from "../terminal.js";
import type { sampleCommand } from "./sample.js";

type Options = OptionsOf<typeof sampleCommand>;

const SHARE_LABELS: Readonly<Record<keyof SampleCoverage, string>> = {
  elements: "element declarations",
  attributes: "attribute declarations",
  branches: "branches of choices",
  enumerationValues: "enumeration values",
  types: "derived types",
};

export async function runSample(operands: string[], options: Options): Promise<number> {
  const { root, minimal, seed, invalid } = options;
  const output = outputFileFrom(options);
  const folder = output !== undefined && isFolder(output, options) ? output : undefined;
  if (folder === undefined && (options.count ?? 1) > 1) {
    throw new UsageError(`${options.count} documents need a folder`, "name one with -o DIR");
  }
  const schema = await schemaFrom(operands, options);
  const count = invalid && folder === undefined ? 1 : options.count;
  const result = await sample(schema, { root, minimal, count, seed, invalid, limits: limitsFrom(options) });
  const { documents, coverage } = result;
  if (output === undefined) writeOutput(documents[0].text);
  else {
    const files = documents.map((document, index) => ({
      path: folder === undefined ? output : join(folder, fileName(document, index + 1, documents.length)),
      content: document.text,
    }));
    await saveOutputs(files, filesOf([schema]));
  }
  // After the document, which may be long, so that they are still on the screen.
  await printDiagnostics(result.diagnostics);
  if (folder !== undefined)
    await printNotes(summary(documents, folder), ...(coverage ? shareLines(coverage, result.root.local) : []));
  return EXIT.ok;
}

/**
 * A folder that exists is one. Otherwise --count and --invalid ask for one, unless one document goes to NAME.xml or to
 * a device. So a file that has the name meant for the folder is not replaced.
 */
function isFolder(output: string, { count, invalid }: Options): boolean {
  const existing = statOrNothing(output);
  if (/[\\/]$/.test(output) || existing?.isDirectory() || (count ?? 1) > 1) return true;
  const isDevice = output.startsWith("/dev/") || existing?.isFile() === false;
  return (invalid || count !== undefined) && !/\.xml$/i.test(output) && !isDevice;
}

/** Such as sample-007.xml or invalid-012-wrong-order.xml. The names sort in the order of the documents. */
function fileName({ fault }: SampleDocument, number: number, count: number): string {
  const padded = String(number).padStart(Math.max(3, String(count).length), "0");
  return fault ? `invalid-${padded}-${fault.kind}.xml` : `sample-${padded}.xml`;
}

function summary(documents: readonly SampleDocument[], folder: string): string {
  const kinds = new Set(documents.flatMap(({ fault }) => fault?.kind ?? [])).size;
  if (kinds === 0) return `Wrote ${plural(documents.length, "valid document")} to ${folder}`;
  return `Wrote ${plural(documents.length, "invalid document")} to ${folder}, with ${plural(kinds, "kind")} of fault`;
}

/** A share is rounded down, so that 100% means all. */
function shareLines(coverage: SampleCoverage, root: string): string[] {
  const kinds = Object.keys(SHARE_LABELS) as (keyof SampleCoverage)[];
  const lines = kinds.flatMap((kind) => {
    const { used, total } = coverage[kind];
    const percent = `${Math.floor((100 * used) / total)}%`.padStart(4);
    return total === 0 ? [] : `  ${percent} of the ${SHARE_LABELS[kind]} (${used} of ${total})`;
  });
  return [`Of what <${root}> can reach, they use:`, ...lines];
}
