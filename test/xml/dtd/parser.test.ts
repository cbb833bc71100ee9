import { expect, test } from "vitest";
import { loadSchema, validate } from "../../../src/index.js";
import { DEFAULT_LIMITS } from "../../../src/support/limits.js";
import { afterTextDeclaration } from "../../../src/xml/dtd/external.js";
import { parseDtdFile } from "../../../src/xml/dtd/file.js";

function eventsOf(text, modules = {}) {
  const readModule = ({ systemId }) => afterTextDeclaration(modules[systemId], systemId);
  return parseDtdFile(afterTextDeclaration(text, "a.dtd"), DEFAULT_LIMITS, readModule).events;
}

function written({ kind, name, members, mark }) {
  return (kind === "name" ? name : `(${members.map(written).join(kind === "choice" ? "|" : ",")})`) + mark;
}

test.each(["(a,(b|c+)*,d?)+", "(#PCDATA|a|b)*", "(#PCDATA)", "(((a)))"])("the model %s is reported whole", (model) => {
  expect(written(eventsOf(`<!ELEMENT e ${model}>`)[0].content)).toBe(model);
});

test("attributes are reported with their types and normalised defaults", () => {
  const [, { definitions }] = eventsOf(
    '<!ENTITY e "x  y"><!ATTLIST e a ID #REQUIRED b (p|q) "p" c NMTOKENS #FIXED " &e; " d NOTATION (n) #IMPLIED>',
  );
  expect(
    definitions.map(({ name, type, values, presence, value }) => [
      name,
      type,
      values && written(values),
      presence,
      value,
    ]),
  ).toEqual([
    ["a", "ID", undefined, "required", undefined],
    ["b", "enumeration", "(p|q)", "default", "p"],
    ["c", "NMTOKENS", undefined, "fixed", "x y"],
    ["d", "NOTATION", "(n)", "implied", undefined],
  ]);
});

test("a declaration knows which of its text each entity gave", () => {
  const { source, content } = eventsOf('<!ENTITY % in "y"><!ENTITY % out "x|%in;"><!ELEMENT e (a|%out;)>').at(-1);
  expect(source.text).toBe("<!ELEMENT e (a| x|y )");
  expect(source.spans).toMatchObject([{ entity: { name: "out" }, start: 16, value: { spans: [{ start: 2 }] } }]);
  expect(content.members.map(({ start, end }) => source.text.slice(start, end))).toEqual(["a", "x", "y"]);
});

test("modules and comments come in order, and only the first declaration of an entity", () => {
  const events = eventsOf('<!ENTITY % m SYSTEM "m.mod"><!ENTITY % m "">%m;<!--last-->', {
    "m.mod": '<?xml encoding="UTF-8"?><!NOTATION n PUBLIC "p"><![IGNORE[<!ELEMENT a ANY>]]>',
  });
  expect(events.map(({ kind }) => kind)).toEqual([
    "parameter-entity",
    "module-start",
    "notation",
    "module-end",
    "comment",
  ]);
  expect(events[2].at).toEqual({ file: "m.mod", line: 1, column: 25, endLine: 1, endColumn: 49 });
});

test.each([
  ["<!DOCTYPE a [<!ELEMENT a EMTPY>]><a/>", [26, 31]],
  ["<!DOCTYPE a [%nothing;]><a/>", [14, 23]],
  ['<!DOCTYPE a [<!ATTLIST a b CDATA "&nothing;">]><a/>', [34, 45]],
])("the fault in %s is underlined", async (text, columns) => {
  const schema = await loadSchema({ name: "a.dtd", text: "<!ELEMENT a EMPTY>" });
  const [{ column, endColumn }] = (await validate(schema, { text })).diagnostics;
  expect([column, endColumn]).toEqual(columns);
});
