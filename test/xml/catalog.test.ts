import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { catalogHint, loadCatalogs } from "../../src/xml/index.js";
import { folderWith } from "../helpers/cli.js";

const catalog = (entries, attributes = "") =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>${entries}</catalog>`;

/** Looks a URI or an external identifier up in main.xml, beside which `others` stand. */
function lookUp(id, entries, others = {}, onWarning = undefined) {
  const files = Object.entries({ "main.xml": entries, ...others }).map(([name, text]) => [
    `é 1/${name}`,
    catalog(text),
  ]);
  const folder = join(folderWith(Object.fromEntries(files)), "é 1");
  const loaded = loadCatalogs([join(folder, "main.xml")], onWarning);
  const path = typeof id === "string" ? loaded.resolveUri(id) : loaded.resolveExternal(id);
  return path && relative(folder, path).replaceAll("\\", "/");
}

const A = "http://example.org/s/a.xsd";
const BOTH = { systemId: A, publicId: "-//X//DTD A//EN" };
const PUBLIC = '<public publicId="-//X//DTD A//EN" uri="public"/>';

describe.each([
  {
    id: A,
    exact: "uri name",
    rewrite: "rewriteURI uriStartString",
    suffix: "uriSuffix uriSuffix",
    delegate: "delegateURI uriStartString",
  },
  {
    id: { systemId: A },
    exact: "system systemId",
    rewrite: "rewriteSystem systemIdStartString",
    suffix: "systemSuffix systemIdSuffix",
    delegate: "delegateSystem systemIdStartString",
  },
])("$exact and its kin", ({ id, ...tags }) => {
  const exact = (uri) => `<${tags.exact}="${A}" uri="${uri}"/>`;
  const rewrite = (start, prefix) => `<${tags.rewrite}="${start}" rewritePrefix="${prefix}"/>`;
  const suffix = (end, uri) => `<${tags.suffix}="${end}" uri="${uri}"/>`;
  const delegate = (start, to) => `<${tags.delegate}="${start}" catalog="${to}"/>`;
  const next = (to) => `<nextCatalog catalog="${to}"/>`;

  test.each([
    ["the first exact entry beats all", rewrite("http:", "r/") + exact("1") + exact("2"), {}, "1"],
    [
      "the longest rewrite beats a suffix",
      suffix("a.xsd", "s") + rewrite("http:", "r/") + rewrite("http://example.org/", "./"),
      {},
      "s/a.xsd",
    ],
    ["the longest suffix wins", suffix(".xsd", "1") + suffix("/a.xsd", "2"), {}, "2"],
    [
      "the longest delegate is asked first",
      delegate("http:", "1.xml") + delegate("http://ex", "2.xml"),
      { "1.xml": exact("1"), "2.xml": exact("2") },
      "2",
    ],
    [
      "delegation is final",
      delegate("http:", "1.xml") + next("2.xml"),
      { "1.xml": "", "2.xml": exact("2") },
      undefined,
    ],
    [
      "own entries come before the next catalog",
      next("1.xml") + suffix("a.xsd", "own"),
      { "1.xml": exact("1") },
      "own",
    ],
    [
      "next catalogs go depth first",
      next("d/1.xml") + next("2.xml"),
      { "d/1.xml": next("3.xml"), "d/3.xml": exact("3"), "2.xml": exact("2") },
      "d/3",
    ],
    ["a cycle ends", next("1.xml") + next("2.xml"), { "1.xml": next("main.xml"), "2.xml": exact("2") }, "2"],
    ["a cycle of delegates ends", delegate("http:", "main.xml"), {}, undefined],
    ["xml:base nests", `<group xml:base="g/"><${tags.exact}="${A}" xml:base="h/" uri="x"/></group>`, {}, "g/h/x"],
    ["escapes are undone", exact("a%20b/c d%.xsd"), {}, "a b/c d%.xsd"],
    ["a foreign element hides its content", `<x:y xmlns:x="urn:x">${exact("1")}</x:y>`, {}, undefined],
    ["a remote target is none", exact("https://example.org/a.xsd"), {}, undefined],
    ["a network share is none", exact("file://example.org/a.xsd"), {}, undefined],
  ])("%s", (_, entries, others, expected) => {
    expect(lookUp(id, entries, others)).toBe(expected);
  });
});

test.each([
  ["system beats public", BOTH, `${PUBLIC}<system systemId="${A}" uri="system"/>`, "system"],
  ["public is preferred by default", BOTH, PUBLIC, "public"],
  ["prefer=system hides public", BOTH, `<group prefer="system">${PUBLIC}</group>`, undefined],
  ["but not where it stands alone", { publicId: BOTH.publicId }, `<group prefer="system">${PUBLIC}</group>`, "public"],
  ["white space in a public identifier", { publicId: " -//X//DTD\n  A//EN" }, PUBLIC, "public"],
  ["a URN as a system identifier", { systemId: "urn:publicid:-:X:DTD+A:EN" }, PUBLIC, "public"],
  ["a URN as a URI", "urn:publicid:-:X:DTD+A:EN", PUBLIC, "public"],
  ["system stands in for uri", A, `<system systemId="${A}" uri="system"/>`, "system"],
  ["both sides are normalised", "urn:é b", '<uri name="urn:%c3%a9%20b" uri="x"/>', "x"],
  ["a name of Object's is ordinary", "constructor", '<constructor/><uri name="__proto__" uri="x"/>', undefined],
])("%s", (_, id, entries, expected) => {
  expect(lookUp(id, entries)).toBe(expected);
});

test("delegatePublic drops the system identifier", () => {
  const others = { "1.xml": `<system systemId="${A}" uri="system"/>${PUBLIC}` };
  expect(lookUp(BOTH, '<delegatePublic publicIdStartString="-//X" catalog="1.xml"/>', others)).toBe("public");
});

test("faulty entries and chained catalogs are skipped, each with one warning", () => {
  const warnings = [];
  const entries = `<uri nam="x" uri="y"/><rewriteUri/>${["gone.xml", "bad.xml", "ok.xml"].map((name) => `<nextCatalog catalog="${name}"/>`).join("")}`;
  const others = { "bad.xml": "<open>", "ok.xml": `<system systemId="${A}" uri="x"/>` };
  expect(lookUp(A, entries, others, (warning) => warnings.push(warning))).toBe("x");
  expect(warnings).toMatchObject([
    { severity: "warning", message: expect.stringContaining("has no name attribute") },
    { severity: "warning", hint: "did you mean <rewriteURI>?" },
    { severity: "warning", code: "missing-catalog" },
    { severity: "warning", file: expect.stringContaining("bad.xml") },
  ]);
});

test.each([
  ["gone.xml", "no such file"],
  ["malformed.xml", "malformed.xml:1:"],
  ["plain.xml", "is not an OASIS XML catalog"],
])("the named catalog %s is a FileError", (name, message) => {
  const folder = folderWith({ "malformed.xml": "<catalog>", "plain.xml": "<catalog/>" });
  const expected = expect.objectContaining({ name: "FileError", message: expect.stringContaining(message) });
  expect(() => loadCatalogs([join(folder, name)])).toThrow(expected);
});

test("the hint's line works, and a catalog may be named by URL", () => {
  const uri = "https://example.org/x.xsd?a=1&b=2";
  const folder = folderWith({ "a b.xml": catalog(/<uri .*/.exec(catalogHint(uri))[0]) });
  expect(loadCatalogs([pathToFileURL(join(folder, "a b.xml")).href]).resolveUri(uri)).toBe(join(folder, "x.xsd"));
});
