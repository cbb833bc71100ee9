import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { children, particle, valued, xsd } from "../diff/schemas.js";
import { resultInChromium } from "../helpers/chromium.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import { lacks } from "../helpers/environment.js";

const MARKUP = "``` &lt;/pre>&lt;script>alert(1)&lt;/script> [a](b) ##[error]";
const cwd = folderWith({
  "1.xsd": xsd(children("a")),
  "2.xsd": xsd(children("a, b?")),
  "3.xsd": xsd(children("a+")),
  "open.xsd": xsd(children("a, $", '<xs:any namespace="##other" minOccurs="0"/>')),
  "markup.xsd": xsd(valued("xs:string", { enumeration: ["a", `&#10;${MARKUP}`] })),
  "plain.xsd": xsd(valued("xs:string", { enumeration: ["a"] })),
  "v1.xsd": xsd(children("a"), 'targetNamespace="urn:x:1"'),
  "v2.xsd": xsd(children("a"), 'targetNamespace="urn:x:2"'),
  "other.xsd": xsd(children("a"), 'targetNamespace="urn:y?a=b"'),
  "wide.xsd": xsd(children(Array.from({ length: 300 }, (_, i) => `e${i}?`).join(", "))),
  "mine/a.xml": "<r><a/></r>",
  "mine/b.xml": "<r><a/><b/></r>",
  "bad.xsd": xsd('<xs:element name="r" type="Missing"/>'),
});
const run = (line, options = { cwd }) => xmlkit(["diff", ...line.split(" ")], options);

test.each([
  ["1.xsd 2.xsd", 0, /^$/],
  ["2.xsd 1.xsd", 1, /^$/],
  ["1.xsd 2.xsd --fail-on forward", 1, /^$/],
  ["1.xsd 2.xsd --fail-on model", 0, /^$/],
  ["1.xsd 2.xsd --fail-on any", 1, /^$/],
  ["2.xsd 1.xsd --fail-on never", 0, /^$/],
  ["open.xsd 1.xsd", 0, /backward compatibility is unknown/],
  ["2.xsd 1.xsd --ignore element-removed:/r/b", 0, /^$/],
  ["2.xsd 1.xsd --ignore element-removed:/r/c", 1, /matches no change/],
  ["2.xsd 1.xsd --ignore element-remove", 2, /did you mean element-removed/],
  ["open.xsd 1.xsd --fail-on-unknown", 1, /unknown/],
  ["open.xsd 1.xsd --fail-on-unknown --fail-on forward", 0, /^$/],
  ["v1.xsd v2.xsd", 0, /^$/],
  ["v1.xsd v2.xsd --fail-on any", 1, /^$/],
  ["v1.xsd v2.xsd --fail-on any --ignore namespace-changed", 0, /^$/],
  ["other.xsd v2.xsd", 1, /^$/],
  ["other.xsd v2.xsd --namespace urn:y?a=b=urn:x:2", 0, /^$/],
  ["v1.xsd v2.xsd --namespace urn:x:1", 2, /OLD=NEW/],
  ["v1.xsd v2.xsd --namespace urn:z=urn:x:2", 2, /old schema declares nothing/],
  ["v1.xsd v2.xsd --namespace urn:x:1=urn:x:1", 1, /^$/],
  ["2.xsd 1.xsd --documents mine --fail-on documents", 1, /^$/],
  ["2.xsd 1.xsd --documents mine --exclude b.xml --fail-on documents", 0, /^$/],
  ["1.xsd 2.xsd --documents mine --fail-on documents", 0, /old schema refuses it/],
  ["2.xsd 1.xsd --fail-on documents", 2, /--documents/],
  ["2.xsd 1.xsd --documents none.xml", 2, /none.xml/],
  ["1.xsd 2.xsd --jakarta", 2, /add --for xjc/],
  ["1.xsd 3.xsd --for xjc --fail-on model", 1, /^$/],
  ["2.xsd 1.xsd --root q", 2, /global element "q"/],
  ["1.xsd", 2, /two schemas/],
  ["1.xsd none.xsd", 2, /cannot read none.xsd/],
  ["1.xsd bad.xsd", 3, /Missing/],
])("diff %s exits %i", (line, status, stderr) => {
  expect(run(line)).toMatchObject({ status, stderr: expect.stringMatching(stderr) });
});

test("text gives the change, its witness and the verdicts", () => {
  const { stdout } = run("2.xsd 1.xsd");
  expect(stdout).toContain("/r/b: element <b> was removed");
  expect(stdout).toContain("│   <b>a</b>");
  expect(stdout).toMatch(/^backward: +breaking.*\nforward: +compatible.*\nmodel: +breaking.*\nbump: +major/);
});

test("text stops at 200 lines and says so, unless --all is given", () => {
  const lines = run("wide.xsd 1.xsd").stdout.trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(200);
  expect(lines.at(-1)).toMatch(/^Left out: \d+ changes.*--all/);
  expect(run("wide.xsd 1.xsd --all").stdout.match(/^ {2}\/r\/e\d+: /gm)).toHaveLength(300);
});

test("a changed namespace is in the verdict, with what to do", () => {
  expect(run("v1.xsd v2.xsd").stdout).toMatch(/^namespace: changed.*xmlkit migrate/);
});

test("the changelog has a heading for each kind of change, and keeps a schema's text as text", () => {
  expect(run("2.xsd 1.xsd --format changelog").stdout).toContain(
    "### Removed\n\n- **Breaking:** Element `<b>` was removed (`/r/b`).",
  );
  const { stdout } = run("markup.xsd plain.xsd --format changelog");
  expect(stdout).toContain("alert(1)");
  expect(stdout.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "")).not.toMatch(/<script|\[a\]/);
});

test("--witnesses writes the documents of the JSON", () => {
  const { changes } = JSON.parse(run("2.xsd 1.xsd --format json --witnesses out").stdout);
  expect(readdirSync(join(cwd, "out"))).toEqual(["001-element-removed.backward.xml"]);
  expect(readFileSync(join(cwd, "out/001-element-removed.backward.xml"), "utf8")).toBe(changes[0].witness.backward);
});

test("text from a schema stays text in Markdown", () => {
  const { stdout } = run("markup.xsd plain.xsd --format markdown");
  const prose = stdout.replace(/^ *(`{3,})xml\n.*?\n *\1$/gms, "").replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "");
  expect(stdout).toContain("alert(1)");
  expect(prose).not.toMatch(/alert|\[a\]|`/);
  expect(stdout).not.toContain("##[");
});

test("text from a schema stays text in HTML, which refers to nothing else", () => {
  const { stdout } = run("markup.xsd plain.xsd --format html");
  expect(stdout).toContain("&lt;script&gt;alert(1)");
  expect(stdout.match(/<script/g)).toHaveLength(1);
  expect(stdout).not.toMatch(/ (src|href)=|url\(|##\[/);
});

test.skipIf(lacks("chromium"))("the HTML page filters its changes, under its own content security policy", async () => {
  const user = `
    const shown = () => [...document.querySelectorAll(".change")].filter((each) => each.checkVisibility()).length;
    const type = (value) => Object.assign(document.getElementById("search"), { value }).dispatchEvent(new Event("input", { bubbles: true }));
    const steps = [() => {}, () => type("REMOVED /r/b"), () => type("zzz"), () => type(""), () => document.querySelector("[value=forward]").click()];
    export default steps.map((step) => (step(), shown()));`;
  // The policy is widened only by what the test's own script needs.
  const page = run("2.xsd 3.xsd --format html").stdout.replace(
    "script-src ",
    "connect-src 'self'; script-src 'nonce-test' ",
  );
  expect(await resultInChromium(user, page)).toEqual([2, 1, 0, 2, 1]);
});

describe.skipIf(lacks("git"))("a git revision", () => {
  const part = (content) => xsd(`<xs:complexType name="T">${particle(content)}</xs:complexType>`);
  const repository = () => {
    const top = folderWith({
      "schema/main.xsd": xsd('<xs:include schemaLocation="../shared/a part.xsd"/><xs:element name="r" type="T"/>'),
      "shared/a part.xsd": part("a, b?"),
    });
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], ["commit", "-m", "First"], ["branch", "release/1"]]) {
      execFileSync("git", [...identity, ...args], { cwd: top, stdio: "ignore" });
    }
    writeFileSync(join(top, "shared/a part.xsd"), part("a"));
    return top;
  };

  test.each([
    [".", "HEAD:schema/main.xsd schema/main.xsd"],
    [".", "release/1:schema/main.xsd schema/main.xsd"],
    [".", ":schema/main.xsd schema/main.xsd"],
    ["schema", "HEAD:schema/main.xsd main.xsd"],
    ["schema", "HEAD:main.xsd main.xsd"],
    ["shared", "HEAD:../schema/main.xsd ../schema/main.xsd"],
  ])("in %s, %s reads its includes from that revision", (folder, line) => {
    const { status, stdout } = run(`${line} --format json`, { cwd: join(repository(), folder) });
    expect(status).toBe(1);
    expect(JSON.parse(stdout).changes).toMatchObject([
      { id: "element-removed", old: { file: `${line.split(":")[0]}:/shared/a part.xsd` } },
    ]);
  });

  test.each([
    ["nope:schema/main.xsd", /git knows no revision nope/],
    ["HEAD:none.xsd", /that revision has no file none.xsd/],
    ["HEAD:schema", /that revision has no file schema/],
  ])("%s is refused", (operand, stderr) => {
    expect(run(`${operand} schema/main.xsd`, { cwd: repository() })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(stderr),
    });
  });
});
