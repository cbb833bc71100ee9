// Jing, Trang, Xerces and xmllint, each run once for a whole batch.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { convert } from "../../src/index.js";
import { compiledJudge, judgeWithXerces, runOffline, XERCES } from "../helpers/judges.js";

const JING = "/usr/share/java/jing.jar";
const TRANG = "/usr/share/java/trang.jar";

const RESOLVER = "/usr/share/java/xml-resolver.jar";

/** For `skipIf(lacks(...PEERS))`. */
export const PEERS = [...XERCES, JING, TRANG, RESOLVER, "xmllint"];
export const FORMATS = ["rng", "rnc", "dtd", "xsd"];

function ask(orders, cwd?) {
  if (orders.length === 0) return [];
  const classes = [compiledJudge(fileURLToPath(new URL("PeerJudge.java", import.meta.url)), JING), JING].join(
    delimiter,
  );
  const java = [
    "java",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    "-Xss16m",
    "-Djava.security.manager=allow",
    "-cp",
    classes,
    "PeerJudge",
    TRANG,
    RESOLVER,
  ];
  const { status, stdout, stderr } = runOffline(java, {
    cwd,
    input: orders.map((fields) => `${fields.join("\t")}\n`).join(""),
  });
  if (status !== 0) throw new Error(`the peers failed: ${stderr}`);
  return stdout
    .split("\n")
    .slice(0, -1)
    .map((line) => line.split("\t").filter(Boolean));
}

/** The exit code of each command line. */
export function runTrang(commandLines, cwd?) {
  return ask(
    commandLines.map((words) => ["trang", ...words]),
    cwd,
  ).map(Number);
}

function judgeWithJing(jobs) {
  const answers = ask(
    jobs.flatMap(({ schema, documents = [] }) => [["schema", schema], ...documents.map((path) => ["document", path])]),
  ).values();
  return jobs.map(({ documents = [] }) => {
    const errors = answers.next().value;
    const verdicts = documents.map(() => answers.next().value).map((own) => ({ valid: own.length === 0, errors: own }));
    return { compiles: errors.length === 0, errors, documents: verdicts };
  });
}

function xmllint(args, input?) {
  const { stderr } = spawnSync("xmllint", ["--nonet", "--noout", ...args], {
    encoding: "utf8",
    input,
    maxBuffer: 1 << 28,
  });
  return stderr.split("\n");
}

/** libxml2 checks that a content model is deterministic only when it meets the element, so a probe holds them all. */
function judgeDtd({ schema, documents = [], texts = [readFileSync(schema, "utf8")] }) {
  const names = texts.flatMap((text) =>
    [...text.matchAll(/^<!ELEMENT ([^\s%]+)\s/gm)].map((match) => `<${match[1]}/>`),
  );
  const probe = xmllint(
    ["--valid", "-"],
    `<!DOCTYPE probe SYSTEM "${encodeURI(schema)}"><probe>${names.join("")}</probe>`,
  );
  const errors = probe.filter(
    (line) =>
      /not determinist|parser (error|warning)|failed to load/.test(line) || /^[^-].*:\d+: .*validity error/.test(line),
  );
  const lines = documents.length > 0 ? xmllint(["--dtdvalid", schema, ...documents]) : [];
  const verdicts = documents.map((path) => {
    const own = lines.filter(
      (line) => line.startsWith(`Document ${path} does not`) || (line.startsWith(`${path}:`) && /error/.test(line)),
    );
    return { valid: own.length === 0, errors: own };
  });
  return { compiles: errors.length === 0, errors, documents: verdicts };
}

/** As the judges of ../helpers/judges.ts, by the one for each schema's extension. Documents are paths. */
export function judge(jobs) {
  const of = (test) => jobs.filter(({ schema }) => test.test(extname(schema)));
  const results = new Map();
  for (const [own, run] of [
    [of(/rn/i), judgeWithJing],
    [of(/xsd/i), judgeWithXerces],
    [of(/dtd/i), (all) => all.map(judgeDtd)],
  ]) {
    for (const [index, result] of (own.length > 0 ? run(own) : []).entries()) results.set(own[index], result);
  }
  return jobs.map((job) => results.get(job));
}

/** Converts through the library and writes the files. The result is a job for `judge`. */
export async function convertTo(inputs, schema, options = {}) {
  const { files, diagnostics } = await convert(inputs, { ...options, fileName: basename(schema) });
  mkdirSync(dirname(schema), { recursive: true });
  for (const { name, bytes } of files) writeFileSync(join(dirname(schema), name), bytes);
  return { schema, diagnostics, texts: files.map(({ text }) => text) };
}

export function writeDocuments(folder, texts) {
  mkdirSync(folder, { recursive: true });
  return texts.map((text, index) => {
    writeFileSync(join(folder, `${index}.xml`), text);
    return join(folder, `${index}.xml`);
  });
}
