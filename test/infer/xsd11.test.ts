import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { infer, loadSchema, validate } from "../../src/index.js";
import { describeParticle } from "../../src/model/relaxation/index.js";
import { schemaOf } from "../relax/schemas.js";

const documentOf = (word) => ({ text: `<r>${word.replace(/(\S+) ?/g, "<$1/>")}</r>` });
const inferred = async (samples) => loadSchema({ text: (await infer(samples, { xsdVersion: "1.1" })).schema });

describe("a new schema", () => {
  test.each([
    [["author title author", "title author author"], "author+ & title"],
    [["id a b a", "id b a"], "id & a+ & b"],
    [["id a b a b b", "id b a"], "id, (a | b)+"],
    [["a b a b", "a b"], "(a, b)+"],
  ])("%j gives %s", async (words, expected) => {
    const schema = await inferred(words.map(documentOf));
    expect(schema.xsdVersion).toBe("1.1");
    const parts = (text) => text.split(/[\s(),]+/).sort();
    expect(parts(describeParticle(schema.elements.get("r").type.content.particle))).toEqual(parts(expected));
  });

  test("accepts every sample", async () => {
    const word = fc.array(fc.constantFrom("a", "a", "b", "c", "d", 'x:e\txmlns:x="urn:x"'), { maxLength: 6 });
    for (const words of fc.sample(fc.array(word, { minLength: 1, maxLength: 14 }), { seed: 11, numRuns: 150 })) {
      const samples = words.map((names) => ({ text: `<r>${names.map((name) => `<${name}/>`).join("")}</r>` }));
      const schema = await inferred(samples);
      for (const sample of samples) expect((await validate(schema, sample)).diagnostics).toEqual([]);
    }
  });
});

describe("--extend", () => {
  const extended = async (body, text) =>
    (await infer({ text }, { extend: { text: schemaOf(body), name: "a.xsd" } })).schema;
  const rootWith = (content) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
  const asserted = rootWith('<xs:attribute name="n" type="xs:int"/><xs:assert test="@n gt 0"/>');

  test("adds children and attributes before an assertion", async () => {
    expect(await extended(asserted, '<r n="1" m="x"><a/></r>')).toMatch(/name="a".*name="m".*<xs:assert/s);
  });

  test.each([
    [asserted, '<r n="0"/>'],
    [
      '<xs:element name="r"><xs:simpleType><xs:restriction base="xs:int"><xs:assertion test="$value gt 0"/></xs:restriction></xs:simpleType></xs:element>',
      "<r>0</r>",
    ],
  ])("names the assertion that stands in the way (%#)", async (body, text) => {
    await expect(extended(body, text)).rejects.toThrow(/does not change assertions, and the one at a.xsd:2/);
  });

  const ENDLESS = 'test="every $i in 1 to 1000000000 satisfies $i gt 0"';
  test.each([
    ["an assertion", rootWith(`<xs:assert ${ENDLESS}/>`), "<r/>"],
    [
      "an alternative that follows an error",
      rootWith(
        `<xs:sequence><xs:element name="a"><xs:alternative ${ENDLESS} type="xs:int"/></xs:element></xs:sequence>`,
      ),
      '<r new="1"><a/></r>',
    ],
  ])("stops at %s which passes a limit", async (_, body, text) => {
    const options = { extend: { text: schemaOf(body), name: "a.xsd" }, limits: { xpathSteps: 1000 } };
    await expect(infer({ text }, options)).rejects.toThrow(/could not be checked: .* limit is 1000\b/);
  });

  test("widens the type that an alternative chooses", async () => {
    const body = `<xs:element name="r"><xs:alternative test="@k = 'a'" type="A"/></xs:element>
      <xs:complexType name="A"><xs:attribute name="k"/></xs:complexType>`;
    expect(await extended(body, '<r k="a" m="x"/>')).toMatch(/name="A".*name="m"/s);
  });

  test("leaves to open content what it takes, and lets a member of an xs:all repeat", async () => {
    const open = '<xs:openContent><xs:any namespace="urn:x" processContents="skip"/></xs:openContent>';
    const body = rootWith(`${open}<xs:all><xs:element name="a"/><xs:element name="b"/></xs:all>`);
    const result = await extended(body, '<r><a/><x xmlns="urn:x"/><b/><a/></r>');
    expect(result).toBe(schemaOf(body.replace('name="a"', 'name="a" maxOccurs="unbounded"')));
  });
});
