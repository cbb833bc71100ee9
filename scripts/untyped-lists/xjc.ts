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
  /** Further options for xjc, such as `-b FILE`. */
  readonly options?: readonly string[];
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
  const requests = jobs.map(({ schema, catalog, options = [], folder }) => {
    mkdirSync(folder, { recursive: true });
    const flags = ["-quiet", "-encoding", "UTF-8", "-d", folder, ...(catalog ? ["-catalog", catalog] : [])];
    return `${[...flags, ...options, schema].join("\t")}\n`;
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

/** A class, an enum or a field in the Java that xjc wrote. */
interface JavaDeclaration extends Partial<UntypedList> {
  readonly package: string;
  readonly classes: readonly string[];
  /** The text between the declaration and the one before it. */
  readonly annotations: string;
}

function declarationsIn(folder: string): JavaDeclaration[] {
  const declarations: JavaDeclaration[] = [];
  for (const file of javaFilesIn(folder).filter((path) => !path.endsWith("ObjectFactory.java"))) {
    const text = readFileSync(file, "utf8");
    const [, inPackage = ""] = /^package (\S+);/m.exec(text) ?? [];
    const classes: string[] = [];
    let annotations = "";
    for (const line of text.split("\n")) {
      const opened = /^( *)public (?:static |abstract )*(?:class|enum) ([^\s{]+)/.exec(line);
      const [, type, field] =
        /^ *(?:protected|private(?= (?:java\.util\.)?Map<)) (.+?) (\S+)(?: = .*)?;/.exec(line) ?? [];
      if (opened) classes.splice(opened[1].length / 4, Infinity, opened[2]);
      if (opened || field) declarations.push({ package: inPackage, classes: [...classes], type, field, annotations });
      annotations = opened || field ? "" : annotations + line;
    }
  }
  return declarations;
}

export function javaFilesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.filter((name) => name.endsWith(".java")).map((name) => join(folder, name));
}

/** Each class as `pkg.Outer.Inner`, and each field as `pkg.Outer.Inner#field`. */
export function declaredNames(folder: string): string[] {
  return declarationsIn(folder).map(
    (each) => [each.package, ...each.classes].join(".") + (each.field ? `#${each.field}` : ""),
  );
}

/** The element lists whose items a caller must test: of Object, Serializable or JAXBElement, or with several names. */
export function untypedLists(folder: string): UntypedList[] {
  return declarationsIn(folder).flatMap(({ classes, type, field, annotations }) =>
    type && field && isUntyped(type, annotations) ? { classes, type, field } : [],
  );
}

function isUntyped(type: string, annotations: string): boolean {
  if (!type.startsWith("List<") || /@Xml(Attribute|Value|IDREF)\b/.test(annotations)) return false;
  return (
    /^List<(Object|Serializable|(\S+\.)?JAXBElement<.*)>$/.test(type) ||
    /@Xml(Elements|ElementRefs)\b/.test(annotations)
  );
}
