import { join } from "node:path";
import { expect, test } from "vitest";
import { FileError, UsageError, validate, validateSync } from "../../src/index.js";
import { folderWith } from "../helpers/cli.js";
import { anyOf, element, holding, schemaOf, sequence, XSI, xsd } from "./cases.js";

const schema = await schemaOf(
  xsd(
    holding(
      "r",
      anyOf(element("n", "xs:int", 'nillable="true"'), '<xs:any namespace="##other" processContents="skip"/>'),
    ),
  ),
);

async function* bytewise(text) {
  for (const byte of Buffer.from(text)) yield Uint8Array.of(byte);
}

test("every kind of source gives the same result, even read at the same time", async () => {
  const text = "<r><n>12</n>\n<n>1é2</n><m/></r>";
  const path = join(folderWith({ "a.xml": text }), "a.xml");
  const sources = [
    { text },
    { path },
    { bytes: Buffer.from(`\ufeff${text}`, "utf16le") },
    { stream: bytewise(text) },
    { stream: bytewise(text) },
  ];
  const expected = validateSync(schema, text, { name: "a" });
  expect(expected.diagnostics.map(({ path }) => path)).toEqual(["/r/n[2]", "/r/m"]);
  for (const result of await Promise.all(sources.map((source) => validate(schema, { ...source, name: "a" }))))
    expect(result).toEqual(expected);
});

test("a malformed document is a result that keeps the errors before the break", async () => {
  const { valid, diagnostics } = await validate(schema, { text: "<r><n>x</n>\n<n></r>" });
  expect([valid, diagnostics.map(({ line }) => line)]).toEqual([false, [1, 2]]);
  expect((await validate(schema, { text: "" })).valid).toBe(false);
});

test("an unreadable file, or a wrong argument, rejects", async () => {
  await expect(validate(schema, { path: join(folderWith(), "none.xml") })).rejects.toThrow(FileError);
  await expect(validate("order.xsd", { text: "<r/>" })).rejects.toThrow(UsageError);
  await expect(validate(schema, { text: "<r/>" }, { maxErrors: -1 })).rejects.toThrow(UsageError);
});

test("maxErrors stops the reading", () => {
  const text = `<r>${"<n/><stray/>".repeat(5000)}</r>`;
  expect(validateSync(schema, text).diagnostics).toHaveLength(10_000);
  expect(validateSync(schema, text, { maxErrors: 3 })).toMatchObject({
    valid: false,
    truncated: true,
    diagnostics: { length: 3 },
  });
});

test("counts are kept, not unrolled", async () => {
  const pairs = await schemaOf(
    xsd(
      holding(
        "r",
        `<xs:sequence maxOccurs="9999">${element("k", "xs:string")}${element("v", "xs:string", 'minOccurs="0"')}</xs:sequence>`,
      ),
    ),
  );
  const verdicts = [9999, 10_000].map((count) =>
    validateSync(pairs, `<r>${"<k/><v/>".repeat(count)}</r>`).diagnostics.map(({ path }) => path),
  );
  expect(verdicts).toEqual([[], ["/r/k[10000]"]]);
});

test("deep documents, with a key at every level, need no stack", async () => {
  const unique = '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="@v"/></xs:unique>';
  const nested = await schemaOf(xsd(holding("a", `${anyOf('<xs:element ref="a"/>')}<xs:attribute name="v"/>`, unique)));
  const { diagnostics } = validateSync(nested, `${"<a v='1'>".repeat(9999)}<a v='1'/><a v='1'/>${"</a>".repeat(9999)}`);
  expect(diagnostics.map(({ path }) => path)).toEqual([`${"/a".repeat(10_000)}[2]`]);
});

test("a flood of names does not change later results", () => {
  const flood = Array.from({ length: 60_000 }, (_, i) => `<p:e${i}/>`).join("");
  expect(validateSync(schema, `<r xmlns:p="urn:p">${flood}</r>`).valid).toBe(true);
  expect(validateSync(schema, "<r><n>1</n><__proto__/></r>").diagnostics).toMatchObject([{ path: "/r/__proto__" }]);
});

test("onElement tells each element's declaration and type", () => {
  const seen = [];
  const onElement = ({ name, declaration, type, particle, nil }) =>
    seen.push([name.local, declaration?.scope, type?.name?.local, particle?.term.kind, nil]);
  validateSync(schema, `<r ${XSI}><n xsi:type="xs:byte" xsi:nil="true"/><xs:x/></r>`, { onElement });
  expect(seen).toEqual([
    ["r", "global", undefined, undefined, false],
    ["n", "local", "byte", "element", true],
    ["x", undefined, undefined, "wildcard", false],
  ]);
});

test("onElement can ask where an attribute stands", () => {
  const seen = [];
  const onElement = (_, cursor) => seen.push(cursor.positionOf(cursor.attributes[0]));
  validateSync(schema, '<r\n  a="1"/>', { onElement });
  expect(seen).toMatchObject([{ line: 2, column: 3 }]);
});

test("chooseSchema sees the hints on the root and below, and starts again with its choice", async () => {
  const open = holding("r", sequence('<xs:any processContents="lax"/>'));
  const choices = [xsd(open), xsd(open + element("n", "xs:int"))];
  const text = `<r ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"><n xsi:schemaLocation="urn:n n.xsd">x</n></r>`;
  const calls = [];
  const chooseSchema = (hints) =>
    schemaOf(choices[calls.push(hints.map(({ namespace, location }) => [namespace, location])) - 1]);
  const { diagnostics } = await validate(await schemaOf(xsd("")), { stream: bytewise(text) }, { chooseSchema });
  expect(calls).toEqual([
    [["", "r.xsd"]],
    [
      ["", "r.xsd"],
      ["urn:n", "n.xsd"],
    ],
  ]);
  expect(diagnostics).toMatchObject([{ path: "/r/n" }]);
});
