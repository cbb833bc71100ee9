import { join } from "node:path";
import { CORPUS } from "../data.js";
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
  },
};
