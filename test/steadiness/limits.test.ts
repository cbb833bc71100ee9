import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS, limitName } from "../../src/support/index.js";
import { folderWith } from "../helpers/cli.js";
import { ROOT } from "../helpers/environment.js";
import { xsd } from "../xsd/schemas.js";
import { capped, NOT_LINUX } from "./processes.js";

const MB = 1024 * 1024;
const repeat = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("");
const nest = (open, count, close, inner = "") => open.repeat(count) + inner + close.repeat(count);

const ANYTHING = xsd('<xs:element name="r"/>');
const root = (model) => `<xs:element name="r"><xs:complexType>${model}</xs:complexType></xs:element>`;
const simple = (content) => xsd(`<xs:element name="r"><xs:simpleType>${content}</xs:simpleType></xs:element>`);
const pattern = (value) => simple(`<xs:restriction base="xs:string"><xs:pattern value="${value}"/></xs:restriction>`);

/** Entities e0 to eN, each of which holds the one before `copies` times. */
const entities = (levels, copies, text = "lol") =>
  `<!DOCTYPE r [<!ENTITY e0 "${text}">${repeat(levels, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(copies)}">`)}]>`;
const parameters = (levels, copies) =>
  `<!DOCTYPE r [<!ENTITY % e0 "">${repeat(levels, (n) => `<!ENTITY % e${n + 1} "${`&#37;e${n};`.repeat(copies)}">`)}%e${levels};]><r/>`;
const attributes = (count, name = "a") => `<r${repeat(count, (n) => ` ${name}${n}="urn:x"`)}/>`;

/** Gzip members can be joined, so this unpacks to `megabytes` without ever being held whole. */
const packed = (before, megabytes, after) =>
  Buffer.concat([gzipSync(before), ...Array(megabytes).fill(gzipSync("x".repeat(MB))), gzipSync(after)]);
const comments = (megabytes) =>
  Buffer.concat([gzipSync("<r>"), ...Array(megabytes).fill(gzipSync(`<!--${"x".repeat(MB)}-->`)), gzipSync("</r>")]);

/** Groups g0 to gN, each of which refers to the one before `copies` times. */
const groups = (levels, copies) =>
  xsd(`<xs:group name="g0"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>
${repeat(levels, (n) => `<xs:group name="g${n + 1}"><xs:sequence>${`<xs:group ref="g${n}"/>`.repeat(copies)}</xs:sequence></xs:group>`)}
${root(`<xs:group ref="g${levels}"/>`)}`);

function chainOfFiles(count) {
  const link = (n) => xsd(n < count ? `<xs:include schemaLocation="${n}.xsd"/>` : "");
  const rest = Array.from({ length: count - 1 }, (_, n) => [`${n + 1}.xsd`, link(n + 2)]);
  return { "r.xsd": link(1), ...Object.fromEntries(rest) };
}

const VALIDATE = "validate r.xml --xsd r.xsd";
const COMPILE = "validate --schema-only --xsd r.xsd";

const withDocument = (content) => ({ cwd: folderWith({ "r.xml": content, "r.xsd": ANYTHING }) });
const withSchema = (files) => ({ cwd: folderWith(typeof files === "string" ? { "r.xsd": files } : files) });

function expectRefusal({ status, output }, exit, limit) {
  expect(output.slice(0, 300)).toContain(`error[limit-${limit}]`);
  expect(status).toBe(exit);
  expect(output.length).toBeLessThan(3000);
}

const DOCUMENTS = [
  ["a billion laughs", "entity-expansion", () => `${entities(9, 10)}<r>&e9;</r>`],
  ["a billion laughs in an attribute", "entity-expansion", () => `${entities(9, 10)}<r a="&e9;"/>`],
  ["a billion empty entities", "entity-expansion", () => `${entities(9, 10, "")}<r>&e9;</r>`],
  ["a billion parameter entities", "entity-expansion", () => parameters(9, 10)],
  [
    "a large entity used often",
    "entity-expansion",
    () => `${entities(0, 0, "x".repeat(1e5))}<r>${"&e0;".repeat(1e5)}</r>`,
  ],
  [
    "a large default used often",
    "entity-expansion",
    () => `<!DOCTYPE r [<!ATTLIST a b CDATA "${"x".repeat(3e5)}">]><r>${"<a/>".repeat(1e5)}</r>`,
  ],
  ["a chain of entities", "entity-nesting", () => `${entities(20_000, 1)}<r>&e20000;</r>`],
  ["a chain of parameter entities", "entity-nesting", () => parameters(20_000, 1)],
  ["a million levels", "depth", () => "<r>".repeat(1e6)],
  ["a huge name", "name-length", () => `<r><${"a".repeat(20 * MB)}/></r>`],
  ["a huge name in the DTD", "name-length", () => `<!DOCTYPE ${"a".repeat(MB)}><r/>`],
  [
    "a huge namespace for many names",
    "namespace-length",
    () => `<r xmlns="urn:${"x".repeat(60_000)}">${repeat(30_000, (n) => `<a${n}/>`)}</r>`,
  ],
  ["half a million attributes", "attributes", () => attributes(5e5)],
  ["half a million namespaces", "attributes", () => attributes(5e5, "xmlns:p")],
  ["a gzip bomb", "gzip-ratio", () => comments(10_000)],
];

const SCHEMAS = [
  ["a billion laughs", "entity-expansion", () => `${entities(9, 10)}${xsd('<xs:element name="r" default="&e9;"/>')}`],
  ["too many files", "schema-files", () => chainOfFiles(10_001)],
  ["groups that double forty times", "automaton-states", () => groups(40, 2)],
  ["nested counts in a pattern", "automaton-states", () => pattern("((a|aa){2000}b?){2000}")],
  ["a deep pattern", "pattern-depth", () => pattern(nest("(", 1e5, ")"))],
  ["a deep character class", "pattern-depth", () => pattern(nest("[a-", 1e5, "]"))],
  [
    "deep unions",
    "union-depth",
    () => simple(nest("<xs:union><xs:simpleType>", 300, "</xs:simpleType></xs:union>", '<xs:list itemType="xs:int"/>')),
  ],
  ["deep model groups", "schema-nesting", () => xsd(root(nest("<xs:sequence>", 9000, "</xs:sequence>")))],
  ["a chain of groups", "schema-nesting", () => groups(5000, 1)],
];

describe.skipIf(NOT_LINUX)("in 400 MB and 10 s of CPU time", () => {
  test.each(DOCUMENTS)("a document with %s passes the %s limit", (_, limit, make) => {
    const place = withDocument(make());
    for (const line of [VALIDATE, "infer r.xml"]) expectRefusal(capped(line, place), 2, limit);
  });

  test.each(SCHEMAS)("a schema with %s passes the %s limit", (_, limit, make) => {
    expectRefusal(capped(COMPILE, withSchema(make())), 3, limit);
  });

  test("files that include each other are each read once", () => {
    const includeAll = repeat(60, (n) => `<xs:include schemaLocation="sub/../${n}.xsd"/>`);
    const files = Array.from({ length: 60 }, (_, n) => [`${n}.xsd`, xsd(`${includeAll}<xs:element name="e${n}"/>`)]);
    const place = withSchema({ ...Object.fromEntries(files), "r.xsd": xsd(includeAll), "r.xml": "<e59/>" });
    expect(capped(`${VALIDATE} --max-schema-files 61`, place).status).toBe(0);
  });

  test.each([
    ["a count of 20 digits", '<xs:sequence><xs:element name="a" maxOccurs="99999999999999999999"/></xs:sequence>', 0],
    [
      "a huge minimum",
      '<xs:sequence><xs:element name="a" minOccurs="4000000000" maxOccurs="unbounded"/></xs:sequence>',
      1,
    ],
    [
      "nested counts",
      nest('<xs:sequence maxOccurs="100000">', 6, "</xs:sequence>", '<xs:element name="a" maxOccurs="1000"/>'),
      0,
    ],
    [
      "nested minimums",
      nest('<xs:sequence minOccurs="3" maxOccurs="1000">', 5, "</xs:sequence>", '<xs:element name="a"/>'),
      0,
    ],
  ])("occurrences are counted, not unrolled: %s", (_, model, status) => {
    const place = withSchema({ "r.xsd": xsd(root(model)), "r.xml": `<r>${"<a/>".repeat(20_000)}</r>` });
    expect(capped(VALIDATE, place)).toMatchObject({ status, output: expect.stringContaining("1 file") });
  });

  test.each(["(a+)+b", "(a|b)*a(a|b){40}c", "(.*a){200}c", "((a|b){1,300}){1,300}c"])(
    "%s gives a verdict",
    (source) => {
      const text = repeat(600, (n) => (n * n).toString(2))
        .replaceAll("0", "a")
        .replaceAll("1", "b");
      const place = withSchema({ "r.xsd": pattern(source), "r.xml": `<r>${"a".repeat(100)}${text}</r>` });
      expect(capped(VALIDATE, place)).toMatchObject({
        status: 1,
        output: expect.stringContaining("cvc-pattern-valid"),
      });
    },
  );

  test("100,000 errors are cut to what GitHub takes in SARIF", () => {
    const model = '<xs:sequence><xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence>';
    const place = withSchema({ "r.xsd": xsd(root(model)), "r.xml": `<r>${"<n>x</n>".repeat(1e5)}</r>` });
    const { status, stdout } = capped(`${VALIDATE} --format sarif`, { ...place, seconds: 20 });
    expect([status, stdout.split('"ruleId"').length - 1]).toEqual([1, 25_000]);
  });
});

test.skipIf(NOT_LINUX).each([
  ["minLength", 1e9, 1e9 + 1],
  ["pattern", "(a|b)*a(a|b){40}", "(a|b)*a(a|b){41}"],
])("diff gives up on a %s whose automaton blows up, and says so", (facet, before, after) => {
  const limitedTo = (value) =>
    simple(`<xs:restriction base="xs:string"><xs:${facet} value="${value}"/></xs:restriction>`);
  const place = withSchema({ "old.xsd": limitedTo(before), "new.xsd": limitedTo(after) });
  expect(capped("diff old.xsd new.xsd", { ...place, seconds: 20 })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("diff-unknown"),
  });
});

test.skipIf(NOT_LINUX)("a value of 2 GB passes the value-length limit in 1 GB", () => {
  const place = withDocument(packed('<r a="', 2048, '"/>'));
  expectRefusal(
    capped(`${VALIDATE} --max-gzip-ratio 2000`, { ...place, megabytes: 1024, seconds: 20 }),
    2,
    "value-length",
  );
});

const withAssertion = (test) => () => {
  const model = '<xs:sequence><xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence>';
  const schema = xsd(root(`${model}<xs:assert test="${test}"/>`));
  return withSchema({ "r.xsd": schema, "r.xml": `<r>${"<n>1</n>".repeat(100)}</r>` });
};

// The last six start from a lowered limit, since input beyond their defaults is slow to make.
const RAISED = [
  ["depth", 10_001, () => withDocument(nest("<r>", 10_001, "</r>"))],
  ["entity-expansion", 12 * MB, () => withDocument(`${entities(1, 1100, "x".repeat(1e4))}<r>&e1;</r>`)],
  ["entity-ratio", 1000, () => withDocument(`${entities(1, 1100, "x".repeat(1e4))}<r>&e1;</r>`)],
  ["attributes", 10_001, () => withDocument(attributes(10_001))],
  ["name-length", 70_000, () => withDocument(`<r><${"a".repeat(70_000)}/></r>`)],
  ["namespace-length", 5000, () => withDocument(`<r xmlns:p="${"x".repeat(5000)}"/>`)],
  ["gzip-ratio", 2000, () => withDocument(comments(40))],
  ["value-length", 5000, () => withDocument(`<r a="${"x".repeat(5000)}"/>`), 4999],
  ["schema-files", 5, () => withSchema({ ...chainOfFiles(5), "4.xsd": ANYTHING, "r.xml": "<r/>" }), 4],
  ["automaton-states", 500, () => withSchema({ "r.xsd": groups(6, 2), "r.xml": `<r>${"<a/>".repeat(64)}</r>` }), 50],
  ["xpath-steps", 100_000, withAssertion("every $n in n satisfies $n = n"), 1000],
  ["xpath-memory", 100_000, withAssertion("count(for $n in n return string($n)) eq 100"), 1000],
  ["assertion-nodes", 500, withAssertion("sum(n) eq 100"), 50],
];

test.skipIf(NOT_LINUX).each(RAISED)("--max-%s %i lets such input through", (limit, enough, make, low) => {
  const place = make();
  const lowered = low ? ` --max-${limit} ${low}` : "";
  expect(capped(VALIDATE + lowered, place).output).toContain(
    `error[limit-${limit.replace("entity-ratio", "entity-expansion")}]`,
  );
  expect(capped(`${VALIDATE} --max-${limit} ${enough}`, place)).toMatchObject({ status: 0, stderr: "" });
});

test("every limit is tested here, and listed in the manual", () => {
  const flags = Object.keys(DEFAULT_LIMITS).map(limitName);
  expect(RAISED.map(([limit]) => limit).sort()).toEqual(flags.toSorted());
  const manual = readFileSync(join(ROOT, "docs", "cli.md"), "utf8");
  for (const flag of flags) expect(manual).toContain(`\`--max-${flag}\``);
  const fixed = [...DOCUMENTS, ...SCHEMAS].map(([, limit]) => limit).filter((limit) => !flags.includes(limit));
  for (const limit of fixed) expect(manual).toContain(`\`limit-${limit}\``);
});
