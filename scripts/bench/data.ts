// The benchmark's inputs. Each is made once, into a cache under the system's temporary folder.
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { withoutNetwork } from "./measure.js";
import { ROOT } from "./suite.js";

export const CLDR = "/usr/share/unicode/cldr/common";
export const CORPUS = join(ROOT, "..", "shared", "corpus");
export const UBL_SCHEMA = join(CORPUS, "ubl/2.1/maindoc/UBL-Invoice-2.1.xsd");
/** The shortest invoice that OASIS publishes (1.2 KB), and CEN BII's minimal one with VAT and five lines (7 KB). */
export const UBL_INVOICES = {
  smallest: join(CORPUS, "ubl/documents/oasis/UBL-Invoice-2.1-Example-Trivial.xml"),
  typical: join(CORPUS, "ubl/documents/bii/BII04-minimal-VAT-invoice-example-01.xml"),
};

export interface FileSet {
  readonly folder: string;
  /** Names inside the folder: run there, and even 10,000 of them fit on a command line. */
  readonly files: readonly string[];
  /** Such as "803 files, 58 MB". */
  readonly label: string;
}

/** The folder of that name in the cache. `fill` makes it the first time, and a half-made one is never used. */
export function cached(name: string, fill: (folder: string) => void): string {
  const folder = join(tmpdir(), `xmlkit-bench-${userInfo().username}`, name);
  if (fs.existsSync(folder)) return folder;
  const staging = `${folder}.${process.pid}.partial`;
  fs.mkdirSync(staging, { recursive: true });
  try {
    fill(staging);
    fs.renameSync(staging, folder);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

export function fileSet(folder: string): FileSet {
  const files = fs.readdirSync(folder).sort();
  const bytes = files.reduce((sum, file) => sum + fs.statSync(join(folder, file)).size, 0);
  return {
    folder,
    files,
    label: `${files.length} file${files.length === 1 ? "" : "s"}, ${Math.round(bytes / 1e6)} MB`,
  };
}

/** CLDR's common/main without the DOCTYPE lines, so that no peer spends time on the DTD. */
export function cldrDocuments(scale: number): FileSet {
  const fill = (folder: string): void => {
    const all = fs.readdirSync(join(CLDR, "main")).sort();
    for (const file of all.filter((_, index) => index % Math.ceil(1 / scale) === 0)) {
      const text = fs.readFileSync(join(CLDR, "main", file), "utf8");
      fs.writeFileSync(join(folder, file), text.replace(/^<!DOCTYPE.*\n/m, ""));
    }
  };
  return fileSet(cached(`cldr-${scale}`, fill));
}

const LOCALES_SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:include schemaLocation="ldml.xsd"/>
  <xs:element name="locales">
    <xs:complexType><xs:sequence><xs:element ref="ldml" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
  </xs:element>
</xs:schema>
`;

const LOCALES_GRAMMAR = `<element name="locales" xmlns="http://relaxng.org/ns/structure/1.0">
  <oneOrMore><grammar><include href="ldml.rng"><start><ref name="ldml"/></start></include></grammar></oneOrMore>
</element>
`;

/** `ldml` is what Trang makes of ldml.dtd, and `locales` adds the root of `largeDocument`. */
interface CldrSchemas {
  readonly ldml: string;
  readonly locales: string;
}

export const cldrSchemas = (): CldrSchemas => convertCldrDtd("cldr-schema", "xsd", LOCALES_SCHEMA);
export const cldrGrammars = (): CldrSchemas => convertCldrDtd("cldr-grammar", "rng", LOCALES_GRAMMAR);

function convertCldrDtd(cacheName: string, extension: "xsd" | "rng", localesText: string): CldrSchemas {
  const pathsIn = (folder: string): CldrSchemas => ({
    ldml: join(folder, `ldml.${extension}`),
    locales: join(folder, `locales.${extension}`),
  });
  const folder = cached(cacheName, (staging) => {
    const { ldml, locales } = pathsIn(staging);
    const [command, ...args] = withoutNetwork(["trang", join(CLDR, "dtd/ldml.dtd"), ldml]);
    execFileSync(command, args, { stdio: "pipe" });
    fs.writeFileSync(locales, localesText);
  });
  return pathsIn(folder);
}

/** One file of 500 MB: CLDR's locales, over and over, inside one root. */
export function largeDocument(scale: number): FileSet {
  const fill = (folder: string): void => {
    const cldr = cldrDocuments(Math.min(scale * 10, 1));
    const path = join(folder, "locales.xml");
    fs.writeFileSync(path, "<locales>\n");
    for (let index = 0; fs.statSync(path).size < 500e6 * scale; index++) {
      const bytes = fs.readFileSync(join(cldr.folder, cldr.files[index % cldr.files.length]));
      fs.appendFileSync(path, bytes.subarray(bytes.indexOf("<ldml")));
    }
    fs.appendFileSync(path, "</locales>\n");
  };
  return fileSet(cached(`large-${scale}`, fill));
}

/**
 * 10,000 invoices after one model, each with its own number, date and amounts.
 * One in a hundred has a date that does not exist.
 */
export function ublInvoices(kind: keyof typeof UBL_INVOICES, scale: number): FileSet {
  const fill = (folder: string): void => {
    const model = fs.readFileSync(UBL_INVOICES[kind], "utf8");
    for (let index = 0; index < 10_000 * scale; index++) {
      const date = index % 100 === 99 ? "2023-02-30" : `2023-03-${10 + (index % 20)}`;
      const text = model
        .replace(/(?<=<cbc:ID>)[^<]*/, `INV-${index}`)
        .replace(/(?<=<cbc:IssueDate>)[^<]*/, date)
        .replace(/(?<=currencyID="\w+">)[^<]*/g, (_, at) => ((((index + 1) * at) % 99_991) / 100).toFixed(2));
      fs.writeFileSync(join(folder, `${String(index).padStart(5, "0")}.xml`), text);
    }
  };
  return fileSet(cached(`invoices-${kind}-${scale}`, fill));
}
