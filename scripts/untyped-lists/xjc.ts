// Runs xjc, JAXB's schema compiler, and finds the untyped lists in the Java that it writes.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { withoutNetwork } from "../bench/measure.js";

export const JAXB_JARS = ["api", "runtime", "xjc"].map((part) => `/usr/share/java/jaxb-${part}.jar`);
/** The path is relative to the root of the repository. */
const DRIVER = "scripts/untyped-lists/XjcBatch.java";

export interface XjcJob {
  readonly schema: string;
  readonly catalog?: string;
  /** Where the Java sources go. */
  readonly folder: string;
}

export interface UntypedList {
  /** The class that has the list, after the classes that it is nested in. */
  readonly classes: readonly string[];
  readonly type: string;
  readonly field: string;
}

/** Runs all jobs in one JVM with no network, and gives the errors of each: "" where it compiles. */
export function runXjc(jobs: readonly XjcJob[]): string[] {
  const requests = jobs.map(({ schema, catalog, folder }) => {
    mkdirSync(folder, { recursive: true });
    const flags = ["-quiet", "-encoding", "UTF-8", "-d", folder, ...(catalog ? ["-catalog", catalog] : [])];
    return `${[...flags, schema].join("\t")}\n`;
  });
  const java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djavax.xml.accessExternalSchema=file"];
  const [program, ...args] = withoutNetwork([
    ...java,
    "--add-opens=java.base/java.lang=ALL-UNNAMED",
    "-cp",
    JAXB_JARS.join(delimiter),
    DRIVER,
  ]);
  const { status, stdout, stderr } = spawnSync(program, args, {
    input: requests.join(""),
    encoding: "utf8",
    timeout: 600_000,
  });
  const answers = stdout.split("\n").slice(0, -1);
  if (status !== 0 || answers.length !== jobs.length) throw new Error(`xjc failed: ${stderr}`);
  return answers;
}

/** The element lists whose items a caller must test: of Object, Serializable or JAXBElement, or with several names. */
export function untypedLists(folder: string): UntypedList[] {
  const lists: UntypedList[] = [];
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  for (const file of files.filter((name) => name.endsWith(".java"))) {
    const classes: string[] = [];
    let annotations = "";
    for (const line of readFileSync(join(folder, file), "utf8").split("\n")) {
      const opened = /^( *)public (?:static |abstract )*class (\w+)/.exec(line);
      const [, type, field] = /^ *protected (.+) (\S+);/.exec(line) ?? [];
      if (opened) classes.splice(opened[1].length / 4, Infinity, opened[2]);
      if (field && isUntyped(type, annotations)) lists.push({ classes: [...classes], type, field });
      annotations = opened || field ? "" : annotations + line;
    }
  }
  return lists;
}

function isUntyped(type: string, annotations: string): boolean {
  if (!type.startsWith("List<") || /@Xml(Attribute|Value|IDREF)\b/.test(annotations)) return false;
  return (
    /^List<(Object|Serializable|(\S+\.)?JAXBElement<.*)>$/.test(type) ||
    /@Xml(Elements|ElementRefs)\b/.test(annotations)
  );
}
