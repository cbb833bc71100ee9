// `--for`, `--keep-order` and `--samples`, as far as they can be judged without running a binder.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildModel, generate, loadSchema, validateSync } from "../../src/index.js";
import { folderWith, xmlkit } from "../helpers/cli.js";
import {
  attribute,
  choice,
  customised,
  element,
  extending,
  holding,
  JAVA_CASES,
  named,
  withJaxb,
} from "./binder-schemas.js";
import { derived, group, outcomes, relaxText, schemaOf, type, XS } from "./schemas.js";

const forXjc = (body, options = {}) => relaxText(schemaOf(body), { for: "xjc", ...options });

describe("the shapes that only look hard", () => {
  test.each([
    ["(id, c*) | c+", "id?, c*"],
    ["c+ | (id, c*)", "id?, c*"],
    ["(x, h?, a, t) | (h, b, t)", "x?, h?, a?, b?, t"],
    ["x, (a, a*)", "a+"],
    ["(f | (e*, (s*)))*", "f*, e*, s*"],
    ["(f | (e*, (s | t)*))*", "f*, e*, s*, t*"],
    ["(f | (e, s*))*", "left, pairs"],
  ])("%s gives %s", async (before, after) => {
    expect(outcomes(await forXjc(type("T", before)))).toEqual([`T: ${after}`]);
  });

  test.each(["(a, b) | (b, a)", "a, x, a"])("%s has no one order, so it gets views", async (model) => {
    const { report } = await forXjc(type("T", model));
    expect(report.places).toEqual([]);
    expect(report.views).toMatchObject([{ class: "generated.T", field: "content" }]);
  });

  test("they stay as they are without --for", async () => {
    const result = await relaxText(schemaOf(type("T", "(id, c*) | c+") + type("U", "(f | (e*, (s*)))*")));
    expect(outcomes(result)).toEqual(["U: left, pairs"]);
  });
});

describe("a rewrite never breaks xjc", () => {
  test.each([
    ["members that differ in case", type("T", "(url | URL)+")],
    ["a sibling", type("T", "lineItem, (line-item | fee)+")],
    ["a wildcard", type("T", "(any | all | ##other)+")],
    ["a child of a subtype", type("T", "(a-b | c)*") + derived("U", "extension", "T", "aB")],
    [
      "an inherited getter",
      named("Open", "<xs:anyAttribute/>") + derived("T", "extension", "Open", "(otherAttributes | age)+"),
    ],
  ])("%s", async (_, body) => {
    expect(outcomes(await relaxText(schemaOf(body)))).toEqual(["T: left, name-clash"]);
    expect((await relaxText(schemaOf(body), { allowClashes: true })).report.places[0].outcome).toBe("relaxed");
  });

  test.each([
    [type("T", "(url | URL)+"), "urlOrURL"],
    [named("T", choice(element("class") + element("b")) + attribute("clazz")), "classOrB"],
  ])("but a clash in Java does not change the relaxed TypeScript types: %#", async (body, joined) => {
    const schema = await loadSchema({ text: schemaOf(body) });
    expect(outcomes(await relaxText(schemaOf(body)))).toEqual(["T: left, name-clash"]);
    expect(buildModel(schema).types[0].properties).toContainEqual(
      expect.objectContaining({ name: joined, untyped: expect.objectContaining({ curable: false }) }),
    );
    expect(generate(schema, { relax: true })).not.toContain(joined);
  });

  test("a copy of a group, whose nested class would be named like its outer one", async () => {
    const shared = `<xs:group name="g">${choice(holding("item", "") + element("b"), "")}</xs:group>`;
    const body = shared + holding("first", '<xs:group ref="g"/>') + type("Item", "%g+");
    expect(outcomes(await relaxText(schemaOf(body)))).toEqual(["Item: left, unverified"]);
  });

  test("with --for xjc, a clash gets a name, and a list that the user asked for stays", async () => {
    const own = named("U", choice(customised('<jaxb:property name="items"/>') + element("a") + element("b")));
    const result = await relaxText(withJaxb(type("T", "(url | URL)+") + own), { for: "xjc" });
    expect(outcomes(result)).toEqual(["T: url*, URL*", "U: left, one-list"]);
    expect(result.report.fixes.map(({ remedy }) => remedy)).toEqual(["<URL> is urlElement"]);
  });
});

describe("the bindings", () => {
  test("give the same names whatever the order of the schema", async () => {
    const parts = [
      named("price-list", ""),
      named("PriceList", ""),
      holding("priceList", ""),
      element("a"),
      element("A"),
    ];
    const remedies = async (list) => (await forXjc(list.join("\n"))).report.fixes.map(({ remedy }) => remedy).sort();
    expect(await remedies(parts.toReversed())).toEqual(await remedies(parts));
  });

  test("are for jakarta on request", async () => {
    const { bindings } = await forXjc(type("T", "(key, val)+"), { jakarta: true });
    expect(bindings.text).toMatch(/xmlns:jaxb="https:\/\/jakarta.ee\/xml\/ns\/jaxb".* version="3.0"/);
    expect(bindings.text).toContain("jakarta.xml.bind.JAXBElement");
    expect(bindings.text).not.toContain("javax.xml.bind");
  });

  test("keep a namespace as text in the Java", async () => {
    const text = schemaOf(
      type("T", "(key, val)+"),
      'targetNamespace="urn:a&quot;);\\u000a" elementFormDefault="qualified"',
    );
    const { bindings } = await relaxText(text, { for: "xjc" });
    expect(bindings.text).toContain(String.raw`"urn:a\");\\u000a", "key"`);
  });

  test("keep a value as text in a comment", async () => {
    const values = ["--&gt;&lt;x/&gt;", "x"].map((value) => `<xs:enumeration value="${value}"/>`).join("");
    const restriction = `<xs:restriction base="xs:string">${values}<xs:enumeration value="--&gt;"/></xs:restriction>`;
    const { bindings } = await forXjc(`<xs:simpleType name="E">${restriction}</xs:simpleType>`);
    expect(bindings.text).toContain('"- ->"');
    expect(bindings.text).not.toContain('"-->');
  });

  test("name a generic type of the user's without its arguments in a class literal", async () => {
    const javaType = customised('<jaxb:javaType name="java.util.Set&lt;String>" parseMethod="a.B.parse"/>');
    const tags = `<xs:simpleType name="Tags">${javaType}<xs:restriction base="xs:string"/></xs:simpleType>`;
    const pairs = named("T", `<xs:sequence maxOccurs="9">${element("k")}${element("v", "Tags")}</xs:sequence>`);
    const { bindings } = await relaxText(withJaxb(tags + pairs), { for: "xjc" });
    expect(bindings.text).toContain('"v", java.util.Set.class');
  });

  test.each([
    ['<jaxb:class name="Own"/>', false, []],
    ['<jaxb:class name="Own"/>', true, ["xjc-other-version"]],
    ['<class xmlns="https://jakarta.ee/xml/ns/jaxb" name="Own"/>', false, ["xjc-other-version"]],
    ['<code xmlns="http://jaxb.dev.java.net/plugin/code-injector">int x;</code>', false, ["xjc-own-code"]],
  ])("the schema's own %s, with jakarta %s, gives the warnings %j", async (own, jakarta, expected) => {
    const codes = [];
    const onWarning = ({ code }) => codes.push(code);
    await relaxText(withJaxb(named("T", customised(own))), { for: "xjc", jakarta, onWarning });
    expect(codes).toEqual(expected);
  });

  test("warn of a clash between two names that the user chose", async () => {
    const own = (name) => `<xs:attribute name="${name}">${customised('<jaxb:property name="x"/>')}</xs:attribute>`;
    const warnings = [];
    await relaxText(withJaxb(named("T", own("a") + own("b"))), {
      for: "xjc",
      onWarning: (each) => warnings.push(each),
    });
    expect(warnings).toMatchObject([{ code: "xjc-clash", message: expect.stringContaining("@a and @b") }]);
  });

  test.each(Object.entries(JAVA_CASES))(
    "%s: with keepOrder, the copy accepts the document",
    async (_, { schema, xml, included }) => {
      const copy = await relaxText(schema, { for: "xjc", keepOrder: true, resolver: () => included });
      const resolver = (path) => copy.files.find(({ name }) => name === path)?.text;
      expect(
        validateSync(await loadSchema({ text: copy.schema, name: "main.xsd" }, { resolver }), xml).diagnostics,
      ).toEqual([]);
    },
  );
});

describe("samples", () => {
  const schema = schemaOf(
    type("T", "(a | b)*") +
      derived("U", "restriction", "T", "(a | b)+") +
      type("V", "(c | d)*") +
      element("u", "U") +
      element("v", "V"),
  );
  const withSamples = (...texts) =>
    relaxText(schema, { samples: texts.map((text, at) => ({ text, name: `${at}.xml` })) });

  test("leave each place whose order they would lose, in a base type too", async () => {
    const result = await withSamples("<v><c/><c/><d/></v>", "<u><a/><b/><a/></u>", "<u><b/><a/></u>");
    expect(outcomes(result)).toEqual(["T: left, interleaved", "U: left, interleaved", "V: c*, d*"]);
    const example = { file: "1.xml", line: 1, column: 12, element: "a", after: "b" };
    expect(result.report.places[0].interleaved).toEqual({ documents: 2, elements: 2, example });
  });

  test("must be well-formed, and get a warning if invalid", async () => {
    await expect(withSamples("<u>")).rejects.toThrow(/0\.xml/);
    const warnings = [];
    await relaxText(schema, { samples: [{ text: "<w/>" }], onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).toEqual(["invalid-sample"]);
  });

  test("make an ordered list of an xs:all only if they need one", async () => {
    const fixesWith = async (text) =>
      (await relaxText(JAVA_CASES.all.schema, { for: "xjc", samples: [{ text }] })).report.fixes;
    expect(await fixesWith("<r><a/><b>1</b><c/></r>")).toEqual([]);
    expect(await fixesWith("<r><b>1</b><a/><c/></r>")).toMatchObject([
      { remedy: "they share the ordered list content" },
    ]);
  });
});

describe("the folder", () => {
  const run = (files, ...args) => {
    const cwd = folderWith(files);
    return {
      ...xmlkit(["relax-choice", ...args], { cwd }),
      cwd,
      read: (name) => readFileSync(join(cwd, name), "utf8"),
    };
  };

  test("has every file, needs no catalog, and comes with its command", () => {
    const imports = `<xs:import namespace="urn:b" schemaLocation="http://example.com/b.xsd"/>
      <xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="http://www.w3.org/2001/xml.xsd"/>
      <xs:include schemaLocation="missing.xsd"/>`;
    const files = {
      "src/a.xsd": schemaOf(imports),
      "lib/b.xsd": schemaOf("", 'targetNamespace="urn:b"'),
      "catalog.xml":
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="http://example.com/b.xsd" uri="lib/b.xsd"/></catalog>',
    };
    const { stdout, cwd, read } = run(files, "src/a.xsd", "--for", "xjc", "--catalog", "catalog.xml", "-o", "my gen");
    expect(stdout).toBe("xjc -extension -nv -Xinject-code -b 'my gen/bindings.xjb' 'my gen/a.xsd'\n");
    expect(readdirSync(join(cwd, "my gen")).sort()).toEqual(["a.xsd", "bindings.xjb", "external", "xml.xsd"]);
    expect(read("my gen/a.xsd").match(/(?<=schemaLocation=")[^"]*/g)).toEqual(["external/lib/b.xsd", "xml.xsd"]);
  });

  test("has the entities and defaults of a DTD written out, if it may be read", () => {
    const files = {
      "a.xsd": `<!DOCTYPE xs:schema SYSTEM "a.dtd">\n<xs:schema ${XS}><xs:element name="&name;"/></xs:schema>`,
      "a.dtd": '<!ENTITY name "order"><!ATTLIST xs:element type CDATA "xs:int">',
    };
    expect(run(files, "a.xsd", "--for", "xjc", "-o", "gen").stderr).toContain("--load-external");
    const { read } = run(files, "a.xsd", "--for", "xjc", "--load-external", "-o", "gen");
    expect(read("gen/a.xsd")).toBe(`\n<xs:schema ${XS}><xs:element name="order" type="xs:int"/></xs:schema>`);
  });

  test("spells an odd file name in one way, in the schema and in the bindings", () => {
    const files = {
      "a.xsd": schemaOf('<xs:include schemaLocation="b%20%C3%A9.xsd"/>'),
      "b é.xsd": schemaOf(type("T", "(k, v)+")),
    };
    const { read } = run(files, "a.xsd", "--for", "xjc", "-o", "gen");
    for (const file of ["gen/a.xsd", "gen/bindings.xjb"]) expect(read(file)).toContain('schemaLocation="b%20é.xsd"');
  });

  test("takes a WSDL", () => {
    const schema = schemaOf(
      named("P", choice(element("b")), 'mixed="true"') + group("g", "a | b") + type("T", "%g+"),
      'targetNamespace="urn:s" xmlns="urn:s"',
    );
    const wsdl = `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/"><w:types>${schema}</w:types></w:definitions>`;
    const { stdout, stderr, read } = run({ "s.wsdl": wsdl }, "s.wsdl", "--for", "xjc", "-o", "gen");
    expect(stdout).toBe("xjc -extension -nv -Xinject-code -b gen/bindings.xjb -wsdl gen/s.wsdl\n");
    expect(stderr).not.toContain("warning");
    expect(read("gen/bindings.xjb")).toContain(
      `node="*[local-name()='types']/xs:schema/xs:complexType[@name='P.views']"`,
    );
  });

  test.each([
    [["--for", "xjc"], "pass -o DIR"],
    [["--for", "xjc", "-o", "b.xsd"], "pass -o DIR"],
    [["--keep-order", "-o", "gen"], "add --for xjc"],
    [["--jakarta", "--for", "dotnet", "-o", "gen"], "add --for xjc"],
    [["--samples", "none.xml", "-o", "gen"], "none.xml"],
  ])("%j is refused, and nothing is written", (args, message) => {
    const { status, stderr, cwd } = run(
      { "a.xsd": schemaOf(named("T", extending("xs:anyType", attribute("a")))) },
      "a.xsd",
      ...args,
    );
    expect([status, existsSync(join(cwd, "gen"))]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });
});
