// The report of `diff`, the plan of `derivePlan` and a migration without a plan must tell one story.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { derivePlan, diff, migrate, validateSync } from "../../src/index.js";
import { any, attribute, element, group, holder, load, root, subtype, type, XSI, xsd } from "../migrate/schemas.js";

const bare = (label) => label.replace(/[<>]/g, "");
const lastStep = (path) => path.split("/").at(-1);

/** The renames as "old new", and the candidates as "old candidate", by the last step of each path. */
function storyOfReport({ changes }) {
  const renames = changes.flatMap(({ id, message }) => {
    const [, from, to] = /(\S+) was renamed to (\S+)$/.exec(message) ?? [];
    return id !== "type-renamed" && id.endsWith("-renamed") && from ? `${bare(from)} ${bare(to)}` : [];
  });
  const candidates = changes.flatMap(({ path, candidates = [] }) => candidates.map((to) => `${lastStep(path)} ${to}`));
  return { renames: [...new Set(renames)].sort(), candidates: [...new Set(candidates)].sort() };
}

function storyOfPlan({ steps, questions }) {
  const renames = steps.flatMap(({ rename, to }) => (rename ? `${lastStep(rename)} ${to}` : []));
  // The question about a guess offers the step that the plan already has.
  const candidates = questions
    .filter(({ question }) => !question.includes("guess"))
    .flatMap((question) => question.candidates)
    .flatMap(({ rename, move, to }) => ((rename ?? move) && to !== "text()" ? `${lastStep(rename ?? move)} ${to}` : []))
    .filter((each) => !each.startsWith("text()"));
  return { renames: [...new Set(renames)].sort(), candidates: [...new Set(candidates)].sort() };
}

const substitutes = (name) =>
  root('<xs:element ref="head"/>') + element("head", 'abstract="true"') + element(name, 'substitutionGroup="head"');

describe("a rename that a migration makes is in the report", () => {
  test.each([
    [
      "to a wider type",
      root("sku", "qty:int"),
      root("sku", "quantity:long"),
      "qty quantity",
      "<r><sku/><qty>1</qty></r>",
    ],
    ["to a higher count", root("a", "note?"), root("a", "remark*"), "note remark", "<r><a/><note/></r>"],
    ["of an attribute that became optional", root("@sku"), root("@code?"), "@sku @code", '<r sku="1"/>'],
    ["with a new child", root(holder("p", "a")), root(holder("q", "a", "b?")), "p q", "<r><p><a/></p></r>"],
    ["of a root with a new child", root("a"), holder("s", "a", "b?"), "r s", "<r><a/></r>"],
    ["beside a wildcard", root("a", "k:int"), root("a", "n:int", any()), "k n", "<r><a/><k>1</k></r>"],
    ["of a substitute", substitutes("car"), substitutes("van"), "car van", "<r><car/></r>"],
  ])("%s", async (_, before, after, rename, text) => {
    const schemas = [load(before), load(after)];
    const story = { renames: [rename], candidates: [] };
    expect(storyOfReport(diff(...schemas))).toEqual(story);
    expect(storyOfPlan(derivePlan(...schemas))).toEqual(story);
    expect((await migrate(...schemas, { text })).text).toContain(rename.split(/ @?/)[1]);
  });
});

describe("where a migration refuses, the report names its candidates and no rename", () => {
  test.each([
    [
      "similar names",
      root("@colour", "@size"),
      root("@color", "@width"),
      '<r colour="1" size="2"/>',
      ["@colour @color", "@colour @width", "@size @color", "@size @width"],
    ],
    [
      "a similar name in another place",
      root("colour", "m"),
      root("m", "color"),
      "<r><colour/><m/></r>",
      ["colour color"],
    ],
    ["another default", root(element("a", 'default="1"')), root(element("b", 'default="2"')), "<r><a/></r>", ["a b"]],
    ["a possible move", root("a?"), root("b?", holder("m?", "a?")), "<r><a>1</a></r>", ["a b", "a m/a"]],
    [
      "two roots",
      element("colour") + element("size"),
      element("color") + element("width"),
      "<colour/>",
      ["colour color", "colour width", "size color", "size width"],
    ],
  ])("%s", async (_, before, after, text, candidates) => {
    const schemas = [load(before), load(after)];
    expect(storyOfReport(diff(...schemas))).toEqual({ renames: [], candidates });
    expect(storyOfPlan(derivePlan(...schemas))).toEqual({ renames: [], candidates });
    const { outcome, diagnostics } = await migrate(...schemas, { text });
    expect(outcome).toBe("refused");
    expect(diagnostics.map(({ hint }) => hint).join()).toContain(`"to": "${candidates[0].split(" ")[1]}"`);
  });

  test("the message names the candidates too", () => {
    const { changes } = diff(load(root("a?")), load(root("b?", holder("m?", "a?"))));
    expect(changes[0].message).toBe("element <a> was removed; it may now be <a> in <m> or <b>");
  });
});

test("an attribute that became a child is said to be that child", () => {
  const [change] = diff(load(root("a", "@id")), load(root("a", "id"))).changes;
  expect(change.message).toBe("attribute @id was removed; it is now <id>");
  expect(change.candidates).toBeUndefined();
});

test("a rename before wildcards that take both names is one change, with nothing unknown", () => {
  const skip = '<xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/>';
  const [before, after] = ["k:int", "n:long"].map((child) => load(root(child, skip)));
  const { changes } = diff(before, after);
  expect(changes.filter(({ id }) => id.startsWith("element-")).map(({ id }) => id)).toEqual(["element-renamed"]);
  expect(changes.filter(({ unknown }) => unknown)).toEqual([]);
});

test("a renamed abstract element is in the report, though no document needs a step for it", () => {
  const [before, after] = [substitutes("car"), substitutes("car").replaceAll("head", "vehicle")].map((each) =>
    load(each),
  );
  expect(storyOfReport(diff(before, after)).renames).toEqual(["head vehicle"]);
  expect(derivePlan(before, after).steps).toEqual([]);
});

test.each([
  ["urn:shop:order", "urn:mall:purchase", "the namespace urn:shop:order seems to have become urn:mall:purchase"],
  ["", "urn:shop:order", "the namespace (none) seems to have become urn:shop:order"],
  ["urn:shop:1", "urn:shop:2", "the namespace urn:shop:1 became urn:shop:2"],
])("the plan's step from %j to %j is in the report", (before, after, message) => {
  const schemas = [before, after].map((namespace) => load(xsd(root("a"), namespace)));
  expect(derivePlan(...schemas).steps).toEqual([{ namespace: before, to: after }]);
  expect(diff(...schemas).changes[0]).toMatchObject({ id: "namespace-changed", message });
});

test("a renamed type that xsi:type names is a question, and the refusal suggests the same step", async () => {
  const [before, after] = [
    ["Car", "doors"],
    ["Cars", "doors"],
  ].map(([name, child]) => load(root("v:V") + type("V", "a") + subtype(name, "V", child)));
  const step = { map: "/r/v/@xsi:type", values: { Car: "Cars" } };
  const text = `<r ${XSI}><v xsi:type="Car"><a/><doors/></v></r>`;
  expect(diff(before, after).changes.map(({ id }) => id)).toEqual(["type-renamed"]);
  expect(derivePlan(before, after)).toMatchObject({ steps: [], questions: [{ candidates: [step] }] });
  expect((await migrate(before, after, { text })).diagnostics[0].hint).toContain('{ "Car": "Cars" }');
  const plan = { version: 1, steps: [step] };
  expect((await migrate(before, after, { text }, { plan })).text).toBe(text.replace("Car", "Cars"));
});

test("a rename inside a renamed type is in the plan, which stays usable", async () => {
  const [before, after] = [
    ["Car", "doors"],
    ["Auto", "gates"],
  ].map(([name, child]) => load(root("v:V", `spare?:${name}`) + type("V", "a") + subtype(name, "V", child)));
  const derived = derivePlan(before, after);
  expect(storyOfPlan(derived)).toEqual(storyOfReport(diff(before, after)));
  const text = `<r ${XSI}><v xsi:type="Car"><a/><doors/></v></r>`;
  expect((await migrate(before, after, { text }, { plan: derived })).outcome).toBe("refused");
  const plan = { version: 1, steps: [...derived.steps, ...derived.questions[0].candidates] };
  expect((await migrate(before, after, { text }, { plan })).text).toContain('<v xsi:type="Auto"><a/><gates/></v>');
});

test("namespaces that declare the same are one, whatever their spelling", () => {
  const body = root("a") + Array.from({ length: 8 }, (_, i) => type(`T${i}`, "a")).join("");
  const [old, next] = ["http://xmlns.jcp.org/xml/ns/javaee", "https://jakarta.ee/xml/ns/jakartaee"];
  const { changes, namespaces } = diff(load(xsd(body, old)), load(xsd(body, next)));
  expect([changes.map(({ id }) => id), namespaces]).toEqual([["namespace-changed"], [{ old, new: next }]]);
});

test("names that differ in case and separators are renames, wherever they stand", () => {
  const schemas = [load(root("first_name", "last_name", "@ZIP?")), load(root("lastName", "firstName?", "@zip"))];
  const story = { renames: ["@ZIP @zip", "first_name firstName", "last_name lastName"], candidates: [] };
  expect(storyOfReport(diff(...schemas))).toEqual(story);
  expect(storyOfPlan(derivePlan(...schemas))).toEqual(story);
});

test("a derived type that `block` rules out gets no step", () => {
  const [before, after] = ["doors", "gates"].map((child) =>
    load(root(element("v:V", 'block="extension"')) + type("V", "a") + subtype("Car", "V", child)),
  );
  expect(derivePlan(before, after).steps).toEqual([]);
});

const SEED = Number(process.env.SEED ?? 13);
const CASES = Number(process.env.CASES ?? 300);
const TYPES = ["string", "int", "long", "date"];

/** A random schema, and the same after a few random edits. Every name is unique, so its last step identifies a path. */
function randomVersions(numbers) {
  let [drawn, names] = [0, 0];
  const pick = (count) => numbers[drawn++ % numbers.length] % count;
  const name = () => ["item", "code", "note", "amount"][pick(4)] + names++;
  const grow = (depth) => {
    const isAttribute = depth > 0 && pick(4) === 0;
    const hasChildren = depth === 0 || (!isAttribute && depth < 3 && pick(3) === 0);
    return {
      name: name(),
      isAttribute,
      mark: depth === 0 ? "" : ["", "?", "*"][pick(isAttribute ? 2 : 3)],
      type: TYPES[pick(4)],
      kind: pick(4) === 0 ? "choice" : "sequence",
      isOpen: pick(6) === 0,
      children: hasChildren ? Array.from({ length: 1 + pick(4) }, () => grow(depth + 1)) : undefined,
    };
  };
  const declare = ({ name, isAttribute, mark, type, kind, isOpen, children }) => {
    if (!children) return isAttribute ? attribute(`@${name}${mark}:${type}`) : element(`${name}${mark}:${type}`);
    const [attributes, elements] = [true, false].map((wanted) =>
      children.filter((each) => each.isAttribute === wanted).map(declare),
    );
    const content = [
      ...(elements.length > 0 ? [group(kind, "", ...elements)] : []),
      ...(isOpen ? [any("##other")] : []),
    ];
    return holder(name + mark, ...content, ...attributes);
  };
  const edits = [
    (_, item) => Object.assign(item, { name: name() }),
    (_, item) => Object.assign(item, { name: `${item.name}s` }),
    (_, item) => Object.assign(item, { name: name(), type: TYPES[pick(4)] }),
    (_, item) => Object.assign(item, { name: name(), mark: ["", "?"][pick(2)] }),
    (_, item) => !item.children && item.mark !== "*" && Object.assign(item, { isAttribute: !item.isAttribute }),
    (parent, item) => parent.children.splice(parent.children.indexOf(item), 1),
    (parent) => parent.children.splice(pick(parent.children.length), 0, grow(2)),
    (parent) => parent.children.reverse(),
    (parent, item) => parent.children.splice(parent.children.indexOf(item), 1, { ...grow(0), children: [item] }),
  ];
  const tree = grow(0);
  const namespaces = [
    ["", ""],
    ["urn:v:1", "urn:v:2"],
    ["urn:v:1", "urn:v:1"],
  ][pick(3)];
  const before = xsd(declare(tree), namespaces[0]);
  const parents = [tree];
  for (const { children } of parents) parents.push(...children.filter((each) => each.children));
  for (let count = 1 + pick(4); count > 0; count--) {
    const parent = parents[pick(parents.length)];
    if (parent.children.length > 0) edits[pick(edits.length)](parent, parent.children[pick(parent.children.length)]);
  }
  if (pick(8) === 0) tree.name = name();
  return [before, xsd(declare(tree), namespaces[1])];
}

test("for random edits, the report and the plan have the same renames and candidates", async () => {
  const samples = fc.sample(fc.array(fc.nat(), { minLength: 300, maxLength: 300 }), {
    seed: SEED,
    numRuns: CASES,
    unbiased: true,
  });
  const totals = { renames: 0, candidates: 0, migrated: 0 };
  for (const texts of samples.map(randomVersions)) {
    const schemas = texts.map((text) => load(text));
    const report = diff(...schemas);
    const story = storyOfReport(report);
    expect(storyOfPlan(derivePlan(...schemas)), texts.join("\n")).toEqual(story);
    totals.renames += story.renames.length;
    totals.candidates += story.candidates.length;

    // The witness of a rename has the old name. A migration without a plan may refuse it only for another change.
    for (const { id, message, witness } of report.changes) {
      if (!id.endsWith("-renamed") || !witness.backward) continue;
      const { text } = await migrate(...schemas, { text: witness.backward });
      if (text === undefined) continue;
      expect(validateSync(schemas[1], text).valid).toBe(true);
      expect(text, texts.join("\n")).toMatch(new RegExp(`\\b${/(\w+)>?$/.exec(message)[1]}\\b`));
      totals.migrated++;
    }
  }
  for (const total of Object.values(totals)) expect(total).toBeGreaterThan(CASES / 5);
});
