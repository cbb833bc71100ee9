// Runs the commands of docs/sharding.md.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { BIN, folderWith, xmlkit } from "../helpers/cli.js";
import { lacks, ROOT } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";

const manual = readFileSync(join(ROOT, "docs", "sharding.md"), "utf8");
const [SPLIT, INFER, VALIDATE] = [...manual.matchAll(/```sh\n(.*?)```/gs)].map(([, script]) => script);

/** No shard sees every name, order or kind of value. */
function documentNumber(n) {
  const items = [`<qty>${n === 17 ? "2.5" : n}</qty>`, `<state>${["new", "paid", "sent"][n % 3]}</state>`];
  if (n % 11 === 0) items.reverse();
  if (n % 13 === 0) items.push(`<p${n}:extra xmlns:p${n}="urn:extra" n${n}="1"/>`);
  return `<order id="o${n}">${items.join("")}</order>`;
}

const cwd = folderWith({
  ...Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`corpus/part ${n % 7}/é${n}.xml`, documentNumber(n)])),
  "corpus.xsd": xsd(`<xs:element name="order"><xs:complexType>
    <xs:sequence><xs:element name="qty" type="xs:int"/><xs:element name="state"/></xs:sequence><xs:attribute name="id"/>
  </xs:complexType></xs:element>`),
  "bin/xmlkit": `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
});

function shell(script) {
  const env = { ...process.env, PATH: join(cwd, "bin") + delimiter + process.env.PATH, HOME: cwd };
  return spawnSync("sh", ["-ec", script], { cwd, env, encoding: "utf8", timeout: 200_000 });
}

const read = (...path) => readFileSync(join(cwd, ...path), "utf8");
const contentsOf = (folder) => readdirSync(join(cwd, folder)).map((name) => [name, read(folder, name)]);

describe.skipIf(process.platform !== "linux" || lacks("parallel"))("four shards under GNU parallel", () => {
  beforeAll(() => {
    chmodSync(join(cwd, "bin", "xmlkit"), 0o755);
    expect(shell(SPLIT)).toMatchObject({ status: 0, stderr: "" });
  });

  test("save profiles that merge to the bytes of one run", () => {
    expect(shell(INFER).status).toBe(0);
    xmlkit("infer --files-from - --save-profile whole.json -o whole/corpus.xsd".split(" "), {
      cwd,
      input: read("all.txt"),
    });
    expect(new Set(contentsOf("profiles").map(([, text]) => text)).size).toBe(4);
    expect(contentsOf("whole")).toHaveLength(2);
    expect([read("corpus.json"), contentsOf("schema")]).toEqual([read("whole.json"), contentsOf("whole")]);
  });

  test("give JSON reports that add up to that of one run", () => {
    expect(shell(VALIDATE).status).not.toBe(0);
    const whole = JSON.parse(
      xmlkit("validate --files-from all.txt --xsd corpus.xsd --format json".split(" "), { cwd }).stdout,
    );
    const joined = contentsOf("reports").flatMap(([, text]) => JSON.parse(text).files);
    const byName = (files) => files.toSorted((a, b) => (a.file < b.file ? -1 : 1));
    expect([joined.length, joined.filter(({ valid }) => !valid).length]).toEqual([60, 11]);
    expect(byName(joined)).toEqual(byName(whole.files));
  });
});
