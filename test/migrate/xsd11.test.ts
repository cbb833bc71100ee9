// Migrations to and between schemas of XSD 1.1.
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.js";
import { attribute, element, group, holder, load, root, run, textOf, type } from "./schemas.js";

const v11 = (body) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1">${body}</xs:schema>`;
const rootOf = (content) => v11(element("r", "", `<xs:complexType>${content}</xs:complexType>`));
const open = (mode) =>
  `<xs:openContent mode="${mode}"><xs:any namespace="##other" processContents="lax"/></xs:openContent>`;
const sequence = (...items) => group("sequence", "", ...items);
const shapes = (test) =>
  element("s*", "", `<xs:alternative test="${test}" type="Round"/><xs:alternative type="Flat"/>`);
const LOSSY = { allowLoss: true };

describe("type alternatives", () => {
  const old = root(holder("s*", "edge_length?", "outer_radius?", "@shape_kind"));
  const next = v11(
    root(shapes("@shapeKind = 'round'")) +
      type("Round", "outerRadius", "@shapeKind") +
      type("Flat", "edgeLength", "@shapeKind"),
  );

  test("an element is fitted to the type that its new attributes choose", async () => {
    const text =
      '<r><s shape_kind="round"><outer_radius>1</outer_radius></s><s shape_kind="flat"><edge_length>2</edge_length></s></r>';
    expect(await textOf(old, next, text, [], LOSSY)).toBe(
      '<r><s shapeKind="round"><outerRadius>1</outerRadius></s><s shapeKind="flat"><edgeLength>2</edgeLength></s></r>',
    );
  });

  test("an inherited attribute chooses too, and a plan can name what only an alternative has", async () => {
    const schema = (name) =>
      v11(
        root(shapes("@k = 'round'"), attribute("@k", 'inheritable="true"')) +
          type("Round", `${name}:decimal`) +
          type("Flat"),
      );
    const steps = [{ set: "d", in: "s", select: "radius * 2" }, { drop: "s/radius" }];
    expect(await textOf(schema("radius"), schema("d"), '<r k="round"><s><radius>0.1</radius></s></r>', steps)).toBe(
      '<r k="round"><s><d>0.2</d></s></r>',
    );
  });

  test("an element whose type would be xs:error is not stripped until it passes", async () => {
    const forbidding = element("s*", "", `<xs:alternative test="@k = 'old'" type="xs:error"/>`);
    const { diagnostics } = await run(
      root(holder("s*", "@k")),
      v11(root(forbidding)),
      '<r><s k="old"/></r>',
      [],
      LOSSY,
    );
    expect(diagnostics).toMatchObject([{ code: "migrate-type" }]);
  });

  test("in a large document, a rename in one type does not spread to another", async () => {
    const schema = (round) =>
      load(v11(root(shapes("@k = 'round'")) + type("Round", round, "@k") + type("Flat", "a_b?", "aB?", "@k")));
    const record = (kind, name) => `<s k="${kind}"><${name}>${"x".repeat(1000)}</${name}></s>`;
    const documentOf = (name) => `<r>${record("round", name).repeat(1500)}${record("flat", "a_b").repeat(700)}</r>`;
    const { text } = await migrate(schema("a_b"), schema("aB"), { text: documentOf("a_b") });
    expect(text === documentOf("aB")).toBe(true);
  });
});

test.each([
  ["interleave", '<r><aB/><x xmlns="urn:x">1</x><c/></r>'],
  ["suffix", '<r><aB/><c/><x xmlns="urn:x">1</x></r>'],
])("open content in the mode %s keeps an extension", async (mode, expected) => {
  const [old, next] = [rootOf(open("interleave") + sequence("a_b", "c")), rootOf(open(mode) + sequence("aB", "c"))];
  expect(await textOf(old, next, '<r><a_b/><x xmlns="urn:x">1</x><c/></r>', [], LOSSY)).toBe(expected);
});

test("what a wildcard excludes by name has no place", async () => {
  const next = rootOf('<xs:anyAttribute notQName="a" processContents="skip"/>');
  const args = [root("@a", "@b"), next, '<r a="1" b="2"/>', []] as const;
  expect((await run(...args)).diagnostics).toMatchObject([{ code: "migrate-no-place" }]);
  expect(await run(...args, LOSSY)).toMatchObject({ text: '<r b="2"/>', dropped: [{ value: "1" }] });
});

test("an all-group keeps the order, and holds each child to its counts", async () => {
  const old = root(group("choice", "*", "a_1", "b"));
  const next = rootOf(
    group("all", "", "a1*", element("b", 'maxOccurs="2"'), element("c", 'minOccurs="2" maxOccurs="3" default="d"')),
  );
  expect(await textOf(old, next, "<r><b/><a_1/><b/><a_1/></r>")).toBe("<r><b/><a1/><b/><a1/><c>d</c><c>d</c></r>");
  expect((await run(old, next, "<r><b/><b/><a_1/><b/></r>")).diagnostics).toMatchObject([{ code: "migrate-surplus" }]);
});

test.each([3, 2200])("an assertion over %i records decides on all of them", async (count) => {
  const text = `<r>${`\n<a_1>${"x".repeat(1000)}</a_1>`.repeat(count)}</r>`;
  const wanting = (total) => load(rootOf(`${sequence("a1*")}<xs:assert test="count(a1) = ${total}"/>`));
  const old = load(root("a_1*"));
  expect((await migrate(old, wanting(count), { text })).text === text.replaceAll("a_1", "a1")).toBe(true);
  expect(await migrate(old, wanting(count + 1), { text }, LOSSY)).toMatchObject({
    outcome: "refused",
    diagnostics: [{ code: "cvc-assertion", line: 1 }],
  });
});
