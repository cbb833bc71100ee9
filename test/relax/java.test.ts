// `--for xjc`, judged by xjc, javac and JAXB itself. All the runs of one tool share a JVM.
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { readRows } from "../../scripts/conformance/suite.js";
import { declaredNames, JAXB_JARS, javaFilesIn, runXjc } from "../../scripts/untyped-lists/xjc.js";
import { buildModel, loadSchema, relaxChoice } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { CORPUS, lacks } from "../helpers/environment.js";
import { runOffline } from "../helpers/judges.js";
import { JAVA_CASES } from "./binder-schemas.js";

const TABLE = join(CORPUS, "..", "tools", "binding_quality.tsv");
const QUICK = "-XX:TieredStopAtLevel=1";
const lacksJava = lacks("java", "javac", "unshare", ...JAXB_JARS);

/** Writes the output of `--for xjc`, and gives the job that makes Java of it. */
async function prepare(input, options, folder, flags = []) {
  const { files, bindings, isWsdl } = await relaxChoice(input, { ...options, for: "xjc" });
  for (const { name, bytes, text } of [...files, bindings]) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes ?? text);
  }
  const own = ["-extension", "-nv", "-Xinject-code", "-b", join(folder, bindings.name), ...(isWsdl ? ["-wsdl"] : [])];
  return { schema: join(folder, files[0].name), folder: join(folder, "java"), options: [...own, ...flags] };
}

function compile(sources, classes) {
  const list = join(classes, "sources.txt");
  writeFileSync(list, sources.join("\n"));
  const flags = [`-J${QUICK}`, "-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", JAXB_JARS.join(delimiter)];
  const { status, stderr } = runOffline(["javac", ...flags, "-d", classes, `@${list}`]);
  expect(status, stderr).toBe(0);
}

function namesIn({ types }) {
  return types.flatMap(({ name, properties }) => [name, ...properties.map((field) => `${name}#${field.name}`)]).sort();
}

const checkOf = (name, { xml, java }) => `package ${name};
import javax.xml.bind.*;
public class Check {
  static JAXBContext context;
  public static void run() throws Exception {
    context = JAXBContext.newInstance("${name}");
    R it = (R) context.createUnmarshaller().unmarshal(new java.io.StringReader(${JSON.stringify(xml)}));
    System.out.println("${name} wrote " + write(it));
    ${java}
    System.out.println("${name} passed");
  }
  static java.lang.String write(Object root) throws Exception {
    var writer = new java.io.StringWriter();
    var marshaller = context.createMarshaller();
    marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
    marshaller.marshal(root, writer);
    return writer.toString();
  }
  static void same(java.lang.String expected, Object... values) {
    var found = new java.util.StringJoiner(" ");
    for (Object value : values) found.add("" + value);
    if (!expected.equals(found.toString())) throw new IllegalStateException(found + " is not " + expected);
  }
}`;

describe.skipIf(lacksJava)("small schemas", () => {
  const cases = Object.entries(JAVA_CASES);
  let lines: string[];

  beforeAll(async () => {
    const root = folderWith();
    const jobs = [];
    for (const [name, { schema, options, included }] of cases) {
      const resolver = () => included;
      jobs.push(
        await prepare({ text: schema, name: "a.xsd" }, { ...options, resolver }, join(root, name), ["-p", name]),
      );
    }
    expect(runXjc(jobs)).toEqual(jobs.map(() => ""));
    for (const [name, each] of cases) writeFileSync(join(root, name, "java", name, "Check.java"), checkOf(name, each));
    const calls = cases.map(
      ([name]) => `try { ${name}.Check.run(); } catch (Exception e) { System.out.println("${name} " + e); }`,
    );
    writeFileSync(
      join(root, "Main.java"),
      `class Main { public static void main(String[] args) { ${calls.join("\n")} } }`,
    );
    compile(javaFilesIn(root), root);
    const flags = [QUICK, "-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true"];
    lines = runOffline(["java", ...flags, "-cp", [root, ...JAXB_JARS].join(delimiter), "Main"]).stdout.split("\n");
  }, 240_000);

  test.each(cases)("%s: the classes keep the document, and give typed access", (name, { xml }) => {
    // JAXB chooses where a namespace is declared.
    const plain = (text) => text.replace(/ xmlns(:\w+)?="[^"]*"/g, "");
    const said = lines.filter((line) => line.startsWith(`${name} `));
    expect(said.map(plain)).toEqual([`${name} wrote ${plain(xml)}`, `${name} passed`]);
  });
});

describe.skipIf(lacksJava || lacks(TABLE))("published schemas", () => {
  const REFUSED = ["ooxml", "cyclonedx", "musicxml", "kml", "xhtml"];
  const rows = () =>
    readRows(TABLE).map(([family, schema, catalog]) => {
      const catalogs = catalog === "-" ? [] : [join(dirname(TABLE), catalog)];
      return { family, schema: join(dirname(TABLE), schema), catalogs };
    });

  test("the model has exactly the classes and fields that xjc generates", async () => {
    const root = folderWith();
    const taken = rows().filter(({ family }) => !REFUSED.includes(family));
    const jobs = taken.map(({ family, schema, catalogs }) => {
      const options = ["-extension", "-nv", ...(schema.endsWith(".wsdl") ? ["-wsdl"] : [])];
      return { schema, catalog: catalogs[0], folder: join(root, family), options };
    });
    expect(runXjc(jobs)).toEqual(jobs.map(() => ""));
    for (const { family, schema, catalogs } of taken) {
      const model = buildModel(await loadSchema(schema, { catalogs }), { for: "xjc" });
      expect(namesIn(model), family).toEqual(declaredNames(join(root, family)).sort());
    }
  }, 400_000);

  test("those that xjc refuses compile with the bindings, to the classes that the relaxed model has", async () => {
    const root = folderWith();
    const refused = rows().filter(({ family }) => REFUSED.includes(family));
    const jobs = [];
    for (const { family, schema, catalogs } of refused)
      jobs.push(await prepare(schema, { catalogs }, join(root, family)));
    expect(runXjc(jobs)).toEqual(jobs.map(() => ""));
    compile(javaFilesIn(root), root);
    for (const { family, schema, catalogs } of refused) {
      const model = buildModel(await loadSchema(schema, { catalogs }), { for: "xjc", relax: true });
      expect(namesIn(model), family).toEqual(declaredNames(join(root, family, "java")).sort());
    }
  }, 400_000);
});
