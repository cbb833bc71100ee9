import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CORPUS, cached } from "../data.js";
import { keyedTables, schemaText } from "../growth/axes.js";
import { type Contender, type Row, type Suite, xmlkit } from "../suite.js";

/** Runs `validate --schema-only` on each schema in turn, as two whole processes. */
function compilingBoth(schemas: readonly string[], flags: readonly string[]): Contender {
  const [node, bin] = xmlkit();
  const script =
    'n=$1 x=$2 a=$3 b=$4; shift 4; for s in "$a" "$b"; do "$n" "$x" validate --schema-only --xsd "$s" "$@" || exit; done';
  return { name: "validate --schema-only, both", command: ["sh", "-c", script, "sh", node, bin, ...schemas, ...flags] };
}

function row(work: string, files: readonly string[], catalogs: readonly string[] = []): Row {
  const schemas = files.map((file) => join(CORPUS, file));
  const flags = catalogs.flatMap((file) => ["--catalog", join(CORPUS, file)]);
  return {
    work: `diff, ${work}`,
    ours: {
      name: "xmlkit diff",
      command: xmlkit("diff", ...schemas, "--fail-on", "never", "--format", "json", ...flags),
    },
    peers: [{ ...compilingBoth(schemas, flags), target: 3 }],
  };
}

/** Two versions of a schema with 1,000 tables, compared with a key on each table and without. */
function keysRow(): Row {
  const versions = ["xs:int", "xs:short"];
  const folder = cached("diff-keys", (staging) => {
    for (const [i, leaf] of versions.entries()) {
      writeFileSync(join(staging, `keyed-${i}.xsd`), schemaText(keyedTables(1000, leaf)));
      writeFileSync(join(staging, `plain-${i}.xsd`), schemaText(keyedTables(1000, leaf, 0)));
    }
  });
  const contender = (name: string, kind: string): Contender => ({
    name,
    cwd: folder,
    command: xmlkit("diff", `${kind}-0.xsd`, `${kind}-1.xsd`, "--fail-on", "never", "--format", "json"),
  });
  return {
    work: "diff, 1,000 tables with a key each",
    ours: contender("xmlkit diff", "keyed"),
    peers: [{ ...contender("the same without keys", "plain"), target: 2 }],
  };
}

const published = (path: string): string => `../published/${path}`;
const invoice = (version: string): string => `ubl/${version}/maindoc/UBL-Invoice-${version}.xsd`;

export const diffSuite: Suite = {
  name: "diff",
  needs: ["sh", CORPUS],
  *rows() {
    // The first has the most changes, and the second the largest files.
    yield row("UBL Invoice 2.2 to 2.3", [invoice("2.2"), invoice("2.3")]);
    yield row("UBL Invoice 2.3 to 2.4", [invoice("2.3"), invoice("2.4")]);
    yield row(
      "MusicXML 3.1 to 4.0",
      ["musicxml/3.1/musicxml.xsd", "musicxml/4.0/musicxml.xsd"],
      ["musicxml/4.0/catalog.xml"],
    );
    yield row("Servlet 4.0 to 5.0", ["web-app/web-app_4_0.xsd", "web-app/web-app_5_0.xsd"].map(published), [
      published("web-app/catalog.xml"),
    ]);
    yield row("OME 2015-01 to 2016-06", ["ome/2015-01/ome.xsd", "ome/2016-06/ome.xsd"].map(published), [
      published("ome/catalog.xml"),
    ]);
    yield keysRow();
  },
};
