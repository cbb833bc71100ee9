import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { relaxAll, survey } from "../../scripts/untyped-lists/survey.js";
import { JAXB_JARS, runXjc } from "../../scripts/untyped-lists/xjc.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { CORPUS, lacks, ROOT } from "../helpers/environment.js";
import { judgeWithXmllint, runOffline } from "../helpers/judges.js";

const TABLE = join(CORPUS, "schemas.tsv");
const sample = (name) => join(ROOT, "samples", "choice", name);

test.skipIf(lacks("java", "javac", "unshare", ...JAXB_JARS))(
  "xjc makes typed lists of the result, and what they write is valid under the original",
  () => {
    const folder = folderWith();
    const [relaxed, before, after] = ["relaxed.xsd", "before", "after"].map((name) => join(folder, name));
    expect(xmlkit(["relax-choice", sample("choice.xsd"), "-o", relaxed]).status).toBe(0);
    expect(
      runXjc([
        { schema: sample("choice.xsd"), folder: before },
        { schema: relaxed, folder: after },
      ]),
    ).toEqual(["", ""]);
    const fields = (root) =>
      readFileSync(join(root, "generated", "UnboundedChoice.java"), "utf8").match(/(?<=protected ).*;/g);
    expect(fields(before)).toEqual(["List<Object> aOrB;"]);
    expect(fields(after)).toEqual(["List<A> a;", "List<B> b;"]);

    const classes = ["-cp", [after, ...JAXB_JARS].join(delimiter)];
    const sources = readdirSync(join(after, "generated")).map((name) => join(after, "generated", name));
    expect(runOffline(["javac", ...classes, "-d", after, ...sources, sample("RoundTrip.java")]).status).toBe(0);
    const { stdout, stderr } = runOffline([
      "java",
      "--add-opens=java.base/java.lang=ALL-UNNAMED",
      ...classes,
      "RoundTrip",
      sample("items.xml"),
    ]);
    expect(stderr).toContain("2 A and 3 B");
    expect(stdout.match(/(?<=<)[AB]/g).join(" ")).toBe("A A B B B");
    expect(xmlkit(["validate", "-", "--xsd", sample("choice.xsd")], { input: stdout }).status).toBe(0);
  },
  120_000,
);

describe.skipIf(lacks(TABLE, "xmllint", "java", "unshare", ...JAXB_JARS))("published schemas", () => {
  test("each result compiles, and each untyped list that remains has a reason", async () => {
    const schemas = await relaxAll(TABLE, folderWith());
    const judged = judgeWithXmllint(schemas.map(({ result }) => result));
    expect(judged.flatMap(({ errors }) => errors)).toEqual([]);
    expect(
      schemas.flatMap(({ report }) => report.places).filter(({ reason }) => reason?.code === "unverified"),
    ).toEqual([]);

    // The last version that changes in each family; `npm run untyped-lists` runs xjc on them all.
    const latest = new Map(schemas.filter(({ changed }) => changed).map((schema) => [schema.family, schema]));
    const compiled = survey([...latest.values()]).filter(({ errors }) => errors.original === "");
    expect(compiled.length).toBeGreaterThan(1);
    for (const { family, errors, after } of compiled) {
      expect(errors.result, family).toBe("");
      expect(
        after.filter(({ reasons }) => reasons.length === 0),
        family,
      ).toEqual([]);
    }
  }, 300_000);
});
