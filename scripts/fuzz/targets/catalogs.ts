// Fuzzes XML catalogs. xmlcatalog judges the answers, but only for catalogs without faults.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FileError } from "../../../src/support/errors.js";
import { loadCatalogs, resolveLocation } from "../../../src/xml/index.js";
import { present } from "../../../test/helpers/environment.js";
import { runOffline } from "../../../test/helpers/judges.js";
import { mutateBytes } from "../mutate/bytes.js";
import { mutateMarkup, type Vocabulary } from "../mutate/markup.js";
import type { Random } from "../random.js";
import { attempt } from "../refusal.js";
import { XML_TOKENS } from "../seeds/documents.js";
import { type Ask, type Input, inputOf, type Outcome, type Target, textOf } from "../target.js";

const SYSTEM_IDS = ["urn:x:a/one.xsd", "urn:x:a/b/two.xsd", "urn:x:c/three.xsd", "urn:y:four"];
const PUBLIC_IDS = ["-//X//One//EN", "-//X//Two//EN", "-//Y//Three//EN"];
/** Apart from the system identifiers, since xmlcatalog's shell does not let the two stand in for each other. */
const URIS = ["urn:u:a.rng", "urn:u:b", "urn:v:c.rng"];
const ODD_IDS = ["", "urn:publicid:-:X:One:EN", "urn:publicid:%", "urn:x:a/%zz é", "urn:x:a/../%00", "__proto__"];
const STARTS = ["urn:x:", "urn:x:a/", "urn:x:a/b/", "urn:y"];

const ROOT = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">';

const ENTRIES = [
  '<system systemId="urn:x:a/one.xsd" uri="one.xsd"/>',
  '<rewriteSystem systemIdStartString="urn:x:a/" rewritePrefix="short/"/>',
  '<rewriteSystem systemIdStartString="urn:x:a/b/" rewritePrefix="long/"/>',
  '<public publicId="-//X//One//EN" uri="one.dtd"/>',
  '<group xml:base="sub/"><public publicId=" -//X//Two//EN" uri="two.dtd"/><system systemId="urn:y:four" uri="../4"/></group>',
  '<delegateSystem systemIdStartString="urn:x:c" catalog="next.xml"/>',
  '<delegatePublic publicIdStartString="-//Y" catalog="next.xml"/>',
  '<nextCatalog catalog="next.xml"/>',
  '<uri name="urn:u:a.rng" uri="three.xsd"/>',
  '<rewriteURI uriStartString="urn:u:" rewritePrefix="u/"/>',
  '<uriSuffix uriSuffix=".rng" uri="suffix.xsd"/>',
];

const VOCABULARY: Vocabulary = {
  elements: ENTRIES,
  attributes: {
    systemId: SYSTEM_IDS,
    name: URIS,
    publicId: PUBLIC_IDS,
    systemIdStartString: STARTS,
    uriStartString: URIS,
    catalog: ["catalog.xml", "next.xml", "missing.xml"],
    uri: ["x.xsd", "a%20b/c.xsd", "../up.xsd"],
    prefer: ["public", "system"],
  },
  values: ["", "x", "a b/", "%", "é", "__proto__"],
};

export const catalogsTarget: Target = {
  generator: () => (random) => {
    const isGentle = random.oneIn(8);
    const catalog = (): string | Uint8Array => {
      const entries = random.times(1 + random.below(5), () => vary(random, random.pick(ENTRIES))).join("\n");
      const seed = `${ROOT}\n${entries}\n</catalog>`;
      if (isGentle) return seed;
      return random.oneIn(3)
        ? mutateBytes(random, seed, [...XML_TOKENS, "%", "%00", "\\", "file:"])
        : mutateMarkup(random, seed, VOCABULARY);
    };
    const [first, next] = [catalog(), catalog()];
    return inputOf({
      "catalog.xml": first,
      "next.xml": isGentle ? String(next).replaceAll("next.xml", "missing.xml") : next,
    });
  },
  check(input, ask) {
    const folder = mkdtempSync(join(tmpdir(), "xmlkit-fuzz-"));
    try {
      for (const [name, bytes] of Object.entries(input)) writeFileSync(join(folder, name), bytes);
      return checkCatalog(join(folder, "catalog.xml"), input, ask);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
  explanations: [],
};

function checkCatalog(path: string, input: Input, ask: Ask): Outcome {
  const { value: catalog } = attempt(FileError, () => loadCatalogs([path]));
  if (!catalog) return { accepted: false };
  for (const id of [...ODD_IDS, ...URIS, ...SYSTEM_IDS]) {
    catalog.resolveUri(id);
    catalog.resolveExternal({ systemId: id, publicId: PUBLIC_IDS[0] });
  }
  const ours = [
    ...SYSTEM_IDS.map((systemId) => catalog.resolveExternal({ systemId })),
    ...PUBLIC_IDS.map((publicId) => catalog.resolveExternal({ publicId })),
  ];
  const theirs = isOrderly(input) && present("xmlcatalog") ? ask(() => xmlcatalog(path)) : undefined;
  const at = theirs ? ours.findIndex((found, index) => found !== theirs[index]) : -1;
  const id = [...SYSTEM_IDS, ...PUBLIC_IDS][at];
  return { accepted: true, disagreement: id && `${id} is ${ours[at]} for xmlkit, and ${theirs?.[at]} for the judge` };
}

const VARIED = /\b(systemId|publicId|systemIdStartString|uri)="[^"]*"/g;

function vary(random: Random, entry: string): string {
  return entry.replace(VARIED, (old, name) =>
    random.oneIn(2) ? old : `${name}="${random.pick(VOCABULARY.attributes[name])}"`,
  );
}

/**
 * Whether the files hold only the entries above with known values, and form no loop. §8 leaves the handling of faults
 * to each resolver, and xmlcatalog would follow a mutated reference anywhere.
 */
function isOrderly(input: Input): boolean {
  const shapeOf = (line: string): string =>
    line.replace(VARIED, (pair, name) => (isKnown(pair, name) ? name : pair)).replaceAll("missing.xml", "next.xml");
  const isKnown = (pair: string, name: string): boolean =>
    ENTRIES.some((entry) => entry.includes(pair)) ||
    VOCABULARY.attributes[name].some((value) => pair === `${name}="${value}"`);
  const shapes = new Set(ENTRIES.map(shapeOf));
  const isPlain = (lines: string[]): boolean =>
    lines[0] === ROOT && lines.at(-1) === "</catalog>" && lines.slice(1, -1).every((line) => shapes.has(shapeOf(line)));
  return (
    !textOf(input["next.xml"]).includes("next.xml") &&
    Object.values(input).every((bytes) => isPlain(textOf(bytes).split("\n")))
  );
}

function xmlcatalog(path: string): (string | undefined)[] {
  const orders = [...SYSTEM_IDS.map((id) => `system ${id}\n`), ...PUBLIC_IDS.map((id) => `public ${id}\n`)];
  const { stdout, status } = runOffline(["xmlcatalog", "--shell", path], { input: orders.join(""), timeout: 20_000 });
  const answers = stdout.split("> ").slice(1, -1);
  if (status !== 0 || answers.length !== orders.length) throw new Error("xmlcatalog failed");
  return answers.map((answer) => (answer.startsWith("No entry") ? undefined : resolveLocation(answer, path)));
}
