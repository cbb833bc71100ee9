import { createHash } from "node:crypto";
import { join } from "node:path";
import { CLDR, cldrDocuments, cldrSchemas, type FileSet, largeDocument, UBL_SCHEMA, ublInvoices } from "../data.js";
import { type Contender, type Finished, program, type Suite, xmlkit } from "../suite.js";

/** The digest stands for which files failed, so that equal counts alone do not pass. */
export function describe(total: number, invalid: readonly string[]): string {
  const digest = createHash("sha256").update(invalid.join("\n")).digest("hex").slice(0, 8);
  return `${total - invalid.length} valid, ${invalid.length} invalid${invalid.length > 0 ? ` (${digest})` : ""}`;
}

export function ours(schema: string, { folder, files }: FileSet): Contender {
  const verdict = ({ status, stdout, stderr }: Finished): string => {
    if (status > 1) throw new Error(`xmlkit exited ${status}: ${(stderr || stdout).slice(0, 2000)}`);
    const results: { file: string; valid: boolean }[] = JSON.parse(stdout).files;
    const invalid = results.filter(({ valid }) => !valid).map(({ file }) => file);
    return describe(results.length, invalid);
  };
  const command = xmlkit("validate", "--format", "json", "--xsd", schema, ...files);
  return { name: "xmlkit validate", command, cwd: folder, verdict };
}

function inXmllintsWords({ stderr }: Finished): string {
  const invalid = stderr.match(/^\S+(?= fails to validate$)/gm) ?? [];
  return describe(invalid.length + (stderr.match(/^\S+ validates$/gm)?.length ?? 0), invalid);
}

function xmllint(mode: string, schema: string, { folder, files }: FileSet): Contender {
  const command = ["xmllint", "--nonet", ...new Set(["--noout", mode]), "--schema", schema, ...files];
  return { name: `xmllint ${mode} --schema`, command, cwd: folder, verdict: inXmllintsWords };
}

/** With --dtdvalid, xmllint names only the files that fail. */
function xmllintWithDtd(dtd: string, { folder, files }: FileSet): Contender {
  const verdict = ({ stderr }: Finished): string =>
    describe(files.length, stderr.match(/(?<=^Document )\S+(?= does not validate)/gm) ?? []);
  const command = ["xmllint", "--nonet", "--noout", "--dtdvalid", dtd, ...files];
  return { name: "xmllint --dtdvalid", command, cwd: folder, verdict };
}

export const validateSuite: Suite = {
  name: "validate",
  needs: ["xmllint", "trang", CLDR, UBL_SCHEMA],
  *rows(scale) {
    const { ldml, locales } = cldrSchemas();
    const cldr = cldrDocuments(scale);
    const libxmljs2 = program("validate-with", "libxmljs2", ldml, ...cldr.files);
    yield {
      work: `validate, CLDR (${cldr.label})`,
      ours: ours(ldml, cldr),
      peers: [
        { ...xmllint("--noout", ldml, cldr), target: 0.75 },
        xmllint("--sax", ldml, cldr),
        { name: "libxmljs2", command: libxmljs2, cwd: cldr.folder, verdict: inXmllintsWords },
      ],
    };

    const dtd = join(CLDR, "dtd/ldml.dtd");
    yield {
      work: `validate against a DTD, CLDR (${cldr.label})`,
      ours: ours(dtd, cldr),
      peers: [{ ...xmllintWithDtd(dtd, cldr), target: 1 }],
      megabytes: 200,
    };

    const large = largeDocument(scale);
    yield {
      work: `validate, one large file (${large.label})`,
      ours: ours(locales, large),
      peers: [{ ...xmllint("--stream", locales, large), target: 1 }],
      megabytes: 200,
      repeat: 0.6,
    };

    for (const kind of ["typical", "smallest"] as const) {
      const invoices = ublInvoices(kind, scale);
      yield {
        work: `validate, ${kind} UBL invoices (${invoices.label})`,
        ours: ours(UBL_SCHEMA, invoices),
        peers: [{ ...xmllint("--noout", UBL_SCHEMA, invoices), target: 1 }],
      };
    }
  },
};
