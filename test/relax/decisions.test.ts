import { describe, expect, test } from "vitest";
import { loadSchemaSync } from "../../src/index.js";
import { describeParticle } from "../../src/model/relaxation/index.js";
import { childrenOf, derived, group, model, outcomes, relaxText, schemaOf, type } from "./schemas.js";

/** Relaxes twice, and gives the first result with the content of each named type as its text compiles. */
async function relax(body, options) {
  const result = await relaxText(schemaOf(body), options);
  expect((await relaxText(result.schema, options)).schema).toBe(result.schema);
  const { types } = loadSchemaSync({ text: result.schema });
  const contents = Object.fromEntries(
    [...types].map(([name, { content }]) => [name, describeParticle(content.particle)]),
  );
  return { ...result, contents };
}

describe("one type", () => {
  test.each([
    ["(A | B)+", "A*, B*"],
    ["((A | B))+", "A*, B*"],
    ["(A | (B | C))*", "A*, B*, C*"],
    ["((A | B)+ | C)*", "A*, B*, C*"],
    ["(A | B)+ | C", "(A*, B*) | C"],
    ["head, (A | B)*, foot?", "head, A*, B*, foot?"],
    ["(A | B){1,3}", "A{0,3}, B{0,3}"],
    ["(A{2,4} | B+){2}", "A{0,8}, B*"],
    ["(A{1,99999} | B){1,99999}", "A*, B{0,99999}"], // past what other processors can count
    ["(A | B | C{0,0})+", "A*, B*"],
    ["(A*, B*)+", "A*, B*"], // it says no more than (A | B)*
    ["((A*, (B | C)*) | D)*", "A*, B*, C*, D*"],
    ["(A | ##other)*", "A*, ##other*"],
    ["(A | B)*, (C | D)+", "A*, B*, C*, D*"],
  ])("%s becomes %s", async (before, after) => {
    expect((await relax(type("T", before))).contents.T).toBe(after);
  });

  test.each(["A | B", "A+ | B+", "(A)+", "(A | B{0,0})+", "((A | B)+){0,0}, C"])("%s is no place", async (content) => {
    const { report, files } = await relax(type("T", content));
    expect([report.places, files[0].changed]).toEqual([[], false]);
  });

  test.each([
    ["A, X, (A | B)*", "two-properties", undefined],
    ["(key, val?)+", "pairs", "key+, val*"],
    ["((key, val) | note)*", "pairs", "key*, val*, note*"],
    ["((key, val) | (note, val)){2,3}", "pairs", "key{0,3}, val{2,3}, note{0,3}"],
    ["(A?, B?)*", "pairs", "A*, B*"],
    ["(A*, B*){1,3}", "pairs", "A*, B*"],
    ["(head, (A | B)*)+", "pairs", "head+, A*, B*"],
    ["(A | B){2}, ##any", "wildcard-overlap", undefined],
    ["(A, ##any)+", "wildcard-overlap", undefined],
    ["X?, (A | B)+, X", "ambiguous", undefined],
  ])("%s is left: %s", async (content, code, flattened) => {
    const result = await relax(type("T", content));
    expect(outcomes(result)).toEqual([`T: left, ${code}`]);
    expect(result.files[0].changed).toBe(false);
    const flat = await relax(type("T", content), { flatten: true });
    expect(flat.contents.T).toBe(flattened ?? result.contents.T);
    if (flattened) expect(flat.report.places[0].losses.map(({ code }) => code)).toEqual(["order", "pairs"]);
  });

  test("the report grows with the places of one type, not with their square", async () => {
    const places = (count) => type("T", Array.from({ length: count }, (_, n) => `(a${n} | b${n})+`).join(", "));
    const [few, many] = await Promise.all([2, 300].map(async (count) => (await relax(places(count))).report.places));
    expect(few[0].gaps).toMatchObject([{ kind: "minimum", example: [{ name: "a1", count: 1 }] }]);
    expect(few[0].gaps[0].partial).toBeUndefined();
    expect(many.map(({ gaps }) => gaps)).toMatchObject(
      Array(300).fill([{ kind: "minimum", example: [], partial: true }]),
    );
  });

  test("mixed content is left, even by flatten", async () => {
    expect(outcomes(await relax(type("T", "(A | B)*", 'mixed="true"'), { flatten: true }))).toEqual(["T: left, mixed"]);
  });

  test("only the place that makes the model ambiguous is left", async () => {
    const { contents } = await relax(type("T", "X?, (A | B)+, (C | D)+, X"));
    expect(contents.T).toBe("X?, A*, B*, (C | D)+, X");
  });

  test("a member that another's substitution group takes in is left", async () => {
    const globals = '<xs:element name="head"/><xs:element name="sub" substitutionGroup="head"/>';
    const result = await relax(globals + type("T", "@sub, X, (@head | B)*") + type("U", "(@head | B)*"));
    expect(outcomes(result)).toEqual(["T: left, two-properties", "U: head*, B*"]);
  });

  test("two declarations of one name merge only if they are alike", async () => {
    const body = type("T", "(A, B, A)+").replace('name="A"', 'name="A" nillable="true"');
    expect(outcomes(await relax(body, { flatten: true }))).toEqual(["T: left, two-properties"]);
  });

  test("a member named like an attribute is left, unless it is renamed or allowed", async () => {
    const body = (annotation = "") =>
      `<xs:complexType name="T">${model("(sub-title | B)*")}<xs:attribute name="subTitle">${annotation}</xs:attribute></xs:complexType>`;
    const renamed = `<xs:annotation><xs:appinfo><property xmlns="http://java.sun.com/xml/ns/jaxb" name="x"/></xs:appinfo></xs:annotation>`;
    expect(outcomes(await relax(body()))).toEqual(["T: left, attribute-clash"]);
    expect(outcomes(await relax(body(), { allowClashes: true }))).toEqual(["T: sub-title*, B*"]);
    expect(outcomes(await relax(body(renamed)))).toEqual(["T: sub-title*, B*"]);
  });
});

describe("derivation", () => {
  test("an extension and its base are each rewritten", async () => {
    const { contents } = await relax(type("Base", "(A | B)+") + derived("More", "extension", "Base", "(C | D)*"));
    expect(contents).toEqual({ Base: "A*, B*", More: "A*, B*, C*, D*" });
  });

  test("a base is left where an extension names its member again", async () => {
    const { report } = await relax(type("Base", "(A | B)+") + derived("More", "extension", "Base", "X, A"));
    expect(report.places[0].reason.message).toBe("in More, which extends this type, <A> would be in two properties");
  });

  test.each([
    ["(A | B | C)*", "(A | C){1,5}", { Base: "A*, B*, C*", Less: "A{0,5}, C{0,5}" }],
    ["(A | B | C)*", "A, C", { Base: "A*, B*, C*", Less: "A, C" }],
    ["(A | B | C)*", "C, A", { Base: "(A | B | C)*", Less: "C, A" }],
    ["(A | B | C)*", "A | B", { Base: "(A | B | C)*", Less: "A | B" }],
    ["(A | B)*, (C | D)*", "(A | B), (C | D)+", { Base: "(A | B)*, C*, D*", Less: "(A | B), C*, D*" }],
  ])("%s restricted to %s", async (base, less, expected) => {
    const { contents } = await relax(type("Base", base) + derived("Less", "restriction", "Base", less));
    expect(contents).toEqual(expected);
  });

  test("keeping the last of a chain of restrictions keeps them all", async () => {
    const chain = derived("U", "restriction", "T", "(A | B)*") + derived("V", "restriction", "U", "(A | B)+");
    const result = await relax(type("T", "(A | B | C)*") + chain, { keep: ["V"] });
    expect(outcomes(result)).toEqual(["T: left, restriction", "U: left, restriction", "V: left, not-selected"]);
  });
});

describe("named groups", () => {
  test("one that only repeats changes in place", async () => {
    const { contents, schema } = await relax(group("g", "A | B") + type("T", "%g+") + type("U", "X, %g*"));
    expect(contents).toEqual({ T: "A*, B*", U: "X, A*, B*" });
    expect(schema).not.toContain("relaxed");
  });

  test("one that is used in several ways changes only where it repeats", async () => {
    const groups = group("g", "A | %h") + group("h", "B | C") + group("g.relaxed", "Z");
    const { contents, schema } = await relax(groups + type("Once", "%g") + type("T", "%g+") + type("U", "%g{2}"));
    expect(contents).toEqual({ Once: "A | B | C", T: "A*, B*, C*", U: "A{0,2}, B{0,2}, C{0,2}" });
    expect(schema).toContain(group("g", "A | %h"));
  });

  test("a repeat inside a group stays for the mixed type that shares it", async () => {
    const { contents } = await relax(group("g", "X, (A | B)*") + type("Text", "%g", 'mixed="true"') + type("T", "%g"));
    expect(contents).toEqual({ Text: "X, (A | B)*", T: "X, A*, B*" });
  });

  test("one that no type uses is rewritten too", async () => {
    expect(outcomes(await relax(group("g", "X, (A | B)+")))).toEqual(["g: A*, B*"]);
  });

  const KEYED = `<xs:group name="g" id="g"><xs:choice id="c"><xs:element name="B"/>
    <xs:element name="A" id="a"><xs:complexType><xs:group ref="g" minOccurs="0" maxOccurs="unbounded"/></xs:complexType>
      <xs:key name="k"><xs:selector xpath="B"/><xs:field xpath="@id"/></xs:key>
      <xs:keyref name="r" refer="k"><xs:selector xpath="B"/><xs:field xpath="@to"/></xs:keyref>
    </xs:element></xs:choice></xs:group>${type("Once", "%g")}`;

  test("a copy has no id, its own keys, and the changes of the types inside it", async () => {
    // The copy of the type of A would be a class A inside a class A, which xjc refuses.
    const result = await relax(KEYED, { allowClashes: true });
    expect(outcomes(result)).toEqual(["g/A: B*, A*"]);
    expect(result.schema.match(/ id="/g)).toHaveLength(3);
    expect(result.schema.match(/<xs:group ref="g.relaxed"\/>/g)).toHaveLength(2);
    expect(result.schema).toContain('name="r.relaxed" refer="k.relaxed"');
  });

  test("it is not copied where a keyref outside needs its key", async () => {
    const outside = `<xs:element name="root" type="Once">
      <xs:keyref name="far" refer="k"><xs:selector xpath="B"/><xs:field xpath="@to"/></xs:keyref></xs:element>`;
    expect(outcomes(await relax(KEYED + outside))).toEqual(["g/A: left, shared"]);
  });

  test("a restriction and its base keep one declaration of an anonymous type", async () => {
    const shared =
      '<xs:group name="g"><xs:choice><xs:element name="A"><xs:complexType/></xs:element><xs:element name="B"/></xs:choice></xs:group>';
    const result = await relax(shared + type("T", "%g*") + derived("U", "restriction", "T", "%g{2}"));
    expect(outcomes(result)).toEqual(["T: left, restriction", "U: left, restriction"]);
  });
});

describe("options", () => {
  const BODY = `${type("T", "(A | B)+")}<xs:element name="order"><xs:complexType><xs:sequence>
    <xs:element name="lines"><xs:complexType>${model("(A | C)+")}</xs:complexType></xs:element>
    </xs:sequence></xs:complexType></xs:element>`;

  test.each([
    [{ single: ["A"] }, ["T: A?, B*", "order/lines: A?, C*"]],
    [{ single: ["T/A", "order/lines/C"] }, ["T: A?, B*", "order/lines: A*, C?"]],
    [{ only: ["lines"] }, ["T: left, not-selected", "order/lines: A*, C*"]],
    [{ keep: ["order/lines"] }, ["T: A*, B*", "order/lines: left, not-selected"]],
  ])("%j", async (options, expected) => {
    expect(outcomes(await relax(BODY, options))).toEqual(expected);
  });

  test.each([{ single: ["Z"] }, { single: ["T/C"] }, { single: ["lines"] }, { only: ["A"] }, { keep: ["T", "Nope"] }])(
    "%j matches nothing",
    async (options) => {
      await expect(relaxText(schemaOf(BODY), options)).rejects.toThrow(/matches no/);
    },
  );

  test.each(["p:T/p:A", "{urn:a/b}T/{urn:a/b}A"])("%s names a member with its namespace", async (name) => {
    const text = schemaOf(BODY, 'targetNamespace="urn:a/b" xmlns:p="urn:a/b" elementFormDefault="qualified"');
    expect(outcomes(await relaxText(text, { single: [name] }))[0]).toBe("T: A?, B*");
  });
});

describe("gaps", () => {
  test.each([
    ["(A | B)*", []],
    ["(A | B)+", ["minimum: "]],
    ["head, (A | B)+, foot", ["minimum: head foot"]],
    ["(A | B)+ | X?", []],
    ["((A | B){2,})?", ["minimum: A"]],
    ["(A | B){1,3}", ["minimum: ", "maximum: A A A B"]],
    ["(A{2} | B)*", ["combination: A"]],
    ["(A+ | B+ | C+){0,2}", ["combination: A B C"]],
    ["(A+ | B+){0,5000}", []],
    ["(A+ | B){0,5000}", [`combination: A${" B".repeat(5000)}`]],
    ["(key, val?)*", ["combination: val"]],
  ])("%s", async (content, expected) => {
    const { gaps } = (await relax(type("T", content), { flatten: true })).report.places[0];
    expect(gaps.map(({ kind, example }) => `${kind}: ${childrenOf(example).join(" ")}`)).toEqual(expected);
  });

  test("a large cap is not spelled out", async () => {
    const [{ example }] = (await relax(type("T", "(A | B){0,1000000}"))).report.places[0].gaps;
    expect(example).toEqual([
      { name: "A", count: 1_000_000 },
      { name: "B", count: 1 },
    ]);
  });
});

test("untyped lists with another cause are reported", async () => {
  const body =
    type("M", "A", 'mixed="true"') +
    type("W", "##other*") +
    type("Twice", "A, B, A") +
    type("L", "A+").replace("xs:string", "xs:NMTOKENS");
  const { otherLists } = (await relax(body)).report;
  expect(otherLists.map(({ type, reason }) => `${type}: ${reason.code}`)).toEqual([
    "M: mixed",
    "W: wildcard",
    "Twice: two-properties",
    "L: list-type",
  ]);
});

test("single refuses an element that only stands beside a repeated choice, and can be run again", async () => {
  const text = schemaOf(type("T", "(A | B)*, foot?"));
  await expect(relaxText(text, { single: ["foot"] })).rejects.toThrow("matches no member of a repeated choice");
  const { schema } = await relaxText(text, { single: ["A"] });
  expect((await relaxText(schema, { single: ["A"] })).schema).toBe(schema);
});
