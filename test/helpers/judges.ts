// Independent judges of schemas and documents. Each takes a batch of jobs. Typed, because the fuzzer uses them too.
import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { findCommand, ROOT } from "./environment.js";

const XERCES_JAR = "/usr/share/java/xercesImpl.jar";
const JUDGE_SOURCE = join(ROOT, "test", "helpers", "XercesJudge.java");
const RUN = { encoding: "utf8", maxBuffer: 1 << 28, timeout: 240_000 } as const;

/** An absolute path, or the text of a file to write. */
type File = string | { readonly text: string | Uint8Array };

interface Job {
  readonly schema: File | File[];
  readonly documents?: File[];
  readonly catalog?: File;
}

interface WrittenJob {
  readonly schemas: string[];
  readonly documents: string[];
  readonly catalog: string | undefined;
}

interface Judgement {
  readonly compiles: boolean;
  readonly errors: string[];
  readonly documents: { readonly valid: boolean; readonly errors: string[] }[];
}

/** For `skipIf(lacks(...XERCES))`. */
export const XERCES = ["java", "javac", XERCES_JAR];

/** Xerces-J with full schema checking, in one JVM. A job's `schema` may be a list of schemas to compile together. */
export function judgeWithXerces(jobs: readonly Job[]): Judgement[] {
  return withFiles(jobs, (written) => {
    const url = (path: string) => pathToFileURL(path).href;
    const orders = written.flatMap(({ schemas, documents, catalog }) => [
      ["schema", catalog ? url(catalog) : "", ...schemas.map(url)].join("\t"),
      ...documents.map((document) => `document\t${url(document)}`),
    ]);
    const classes = [compiledJudge(), XERCES_JAR].join(delimiter);
    const java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Duser.language=en", "-cp", classes];
    const lines = runOffline([...java, "XercesJudge"], { input: orders.map((line) => `${line}\n`).join("") });
    const answers = lines.stdout.split("\n").map((line) => (line === "" ? [] : line.split("\t")));
    if (lines.status !== 0 || answers.length !== orders.length + 1) throw new Error(`Xerces failed: ${lines.stderr}`);
    let next = 0;
    return written.map(({ documents }) => {
      const errors = answers[next++];
      const verdicts = documents.map(() => ({ valid: answers[next].length === 0, errors: answers[next++] }));
      return { compiles: errors.length === 0, errors, documents: verdicts };
    });
  });
}

/** For `skipIf(lacks(...XMLSCHEMA))`. The command comes with Python's xmlschema, and shows which Python has that. */
export const XMLSCHEMA = ["xmlschema-validate"];

const XMLSCHEMA_JUDGE = `
import json, sys, xmlschema

def judge(job):
    try:
        schema = xmlschema.XMLSchema11(job["schemas"], allow="local")
    except xmlschema.XMLSchemaException as error:
        return {"compiles": False, "errors": [str(error)], "documents": []}
    return {"compiles": True, "errors": [], "documents": [verdict(schema, path) for path in job["documents"]]}

def verdict(schema, path):
    try:
        errors = [str(error.reason) for error in schema.iter_errors(path)]
    except Exception as error:
        errors = [str(error)]
    return {"valid": not errors, "errors": errors}

json.dump([judge(job) for job in json.load(sys.stdin)], sys.stdout)
`;

/** Python's xmlschema, by the rules of XSD 1.1, in one process. It reads only local files, and takes no catalog. */
export function judgeWithXmlschema(jobs: readonly Job[]): Judgement[] {
  const python = join(dirname(realpathSync(findCommand(XMLSCHEMA[0]) ?? XMLSCHEMA[0])), "python");
  return withFiles(jobs, (written) => {
    const { status, stdout, stderr } = spawnSync(python, ["-c", XMLSCHEMA_JUDGE], {
      ...RUN,
      input: JSON.stringify(written),
    });
    if (status !== 0) throw new Error(`xmlschema failed: ${stderr}`);
    return JSON.parse(stdout);
  });
}

/** xmllint, in one process for each job. */
export function judgeWithXmllint(jobs: readonly Job[]): Judgement[] {
  return withFiles(jobs, (written) =>
    written.map(({ schemas, documents, catalog }) => {
      if (schemas.length !== 1) throw new Error("xmllint takes one schema");
      // It wants some document, so a schema that stands alone is given as its own.
      const operands = documents.length > 0 ? documents : schemas;
      const env = { ...process.env, XML_CATALOG_FILES: catalog ? pathToFileURL(catalog).href : "" };
      const flags = ["--nonet", "--noout", "--huge", "--schema", schemas[0]];
      const { status, stderr, error } = spawnSync("xmllint", [...flags, ...operands], { ...RUN, env });
      if (status === null) throw error ?? new Error(`xmllint crashed on ${schemas[0]}`);
      const lines = stderr.split("\n").filter(Boolean);
      const compiles = !lines.includes(`WXS schema ${schemas[0]} failed to compile`);
      const passes = new Set(lines);
      const verdicts = documents.map((path) => {
        if (passes.has(`${path} validates`)) return { valid: true, errors: [] };
        const errors = lines.filter((line) => line.startsWith(`${path}:`));
        return { valid: false, errors: errors.length > 0 ? errors : lines };
      });
      return { compiles, errors: compiles ? [] : lines, documents: verdicts };
    }),
  );
}

let isolation: string[] | undefined;

/** spawnSync, in a network namespace of its own where the system grants one. For Java, which has no --nonet. */
export function runOffline(command: readonly string[], options: Omit<SpawnSyncOptions, "encoding"> = {}) {
  isolation ??=
    [
      ["unshare", "-n"],
      ["unshare", "-rn"],
    ].find(([tool, flag]) => spawnSync(tool, [flag, "true"]).status === 0) ?? [];
  const [program, ...args] = [...isolation, ...command];
  return spawnSync(program, args, { ...RUN, ...options });
}

function withFiles(jobs: readonly Job[], judge: (jobs: WrittenJob[]) => Judgement[]): Judgement[] {
  const folder = mkdtempSync(join(tmpdir(), "xmlkit-judge-"));
  let count = 0;
  const pathOf = (file: File) => {
    if (typeof file === "string") return file;
    const path = join(folder, `${count++}.xml`);
    writeFileSync(path, file.text);
    return path;
  };
  try {
    return judge(
      jobs.map(({ schema, documents = [], catalog }) => ({
        schemas: [schema].flat().map(pathOf),
        documents: documents.map(pathOf),
        catalog: catalog && pathOf(catalog),
      })),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Compiles the judge once for each version of its source. */
export function compiledJudge(source = JUDGE_SOURCE, jar = XERCES_JAR) {
  const cache = join(ROOT, "node_modules", ".cache");
  const folder = join(cache, `java-judge-${createHash("sha256").update(readFileSync(source)).digest("hex")}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const staging = mkdtempSync(`${folder}-`);
  try {
    const { status, stderr } = spawnSync("javac", ["-nowarn", "-cp", jar, "-d", staging, source], RUN);
    if (status !== 0) throw new Error(`javac failed: ${stderr}`);
    renameSync(staging, folder);
  } catch (error) {
    // Another test file may have won the race.
    rmSync(staging, { recursive: true, force: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
