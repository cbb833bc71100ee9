// Random changes of shape to a random schema. Every value is unique, so that one that is lost or misplaced shows.
import fc from "fast-check";
import { expect, test } from "vitest";
import { descendants, parseDocument } from "../../src/xml/index.js";
import { lacks } from "../helpers/environment.js";
import { judgeWithXmllint } from "../helpers/judges.js";
import { attribute, element, holder, run, xsd } from "./schemas.js";

const SEED = Number(process.env.SEED ?? 8);
const CASES = Number(process.env.CASES ?? 150);

/** A node is `{ name, mark, isAttribute?, children?, fixed? }`; each change edits one parent, and gives its steps. */
const CHANGES = {
  rename: (_, item, { name }) => [
    { rename: item.path, to: (item.isAttribute ? "@" : "") + Object.assign(item, { name: name() }).name },
  ],
  convert(_, item) {
    if (item.children || item.mark === "*") return undefined;
    item.isAttribute = !item.isAttribute;
    return [];
  },
  reorder: (node) => void node.children.reverse() ?? [],
  addFixed: (node, _, { name, pick }) =>
    void node.children.splice(pick(node.children.length), 0, {
      name: name(),
      mark: "",
      fixed: true,
      isAttribute: pick(2) === 0,
      isChanged: true,
    }) ?? [],
  wrap(node, item, { name }) {
    if (item.isAttribute) return undefined;
    const wrapper = { name: name(), mark: "?", children: [item], isChanged: true };
    node.children[node.children.indexOf(item)] = wrapper;
    return [{ wrap: item.path, in: wrapper.name }];
  },
  unwrap(node, item) {
    if (!item.children || item.mark !== "" || item.children.some((each) => each.isAttribute || each.isChanged))
      return undefined;
    node.children.splice(node.children.indexOf(item), 1, ...item.children);
    for (const each of item.children) each.isChanged = true;
    item.children = [];
    return [{ unwrap: item.path }];
  },
  moveDown(node, item, { name }) {
    const target = { name: name(), mark: "?", children: [item], isChanged: true };
    node.children = [...node.children.filter((each) => each !== item), target];
    return [{ move: item.path, to: `${target.name}/` }];
  },
};

function caseOf(numbers) {
  let [drawn, names, values] = [0, 0, 0];
  const pick = (count) => numbers[drawn++ % numbers.length] % count;
  const name = () => `n${names++}`;
  const grow = (depth, above) => {
    const own = name();
    const isAttribute = depth > 0 && pick(4) === 0;
    const path = `${above}/${isAttribute ? "@" : ""}${own}`;
    const hasChildren = depth === 0 || (!isAttribute && depth < 3 && pick(2) === 0);
    const children = hasChildren ? Array.from({ length: 1 + pick(4) }, () => grow(depth + 1, path)) : undefined;
    return {
      name: own,
      path,
      isAttribute,
      mark: depth === 0 ? "" : ["", "?", "*"][pick(isAttribute ? 2 : 3)],
      children,
    };
  };
  const declare = ({ name, mark, isAttribute, children, fixed }) => {
    if (children) return holder(name + mark, ...children.map(declare));
    return (isAttribute ? attribute : element)(`${isAttribute ? "@" : ""}${name}${mark}`, fixed ? 'fixed="fixed"' : "");
  };
  const namespaces = [0, 1].map(
    (side) =>
      [
        ["", ""],
        [`urn:v:${side}`, "qualified"],
        [`urn:v:${side}`, "unqualified"],
      ][pick(3)],
  );
  const tree = grow(0, "");
  const old = xsd(declare(tree), ...namespaces[0]);

  const [namespace, form] = namespaces[0];
  const prefix = namespace && (form === "unqualified" || pick(2)) ? "p:" : "";
  const [unit, end] = [
    ["  ", "\n"],
    ["\t", "\r\n"],
    ["", ""],
  ][pick(3)];
  const write = (node, indent) => {
    const tag = (node === tree || form === "qualified" ? prefix : "") + node.name;
    if (!node.children) return `<${tag}>v${values++}&amp;</${tag}>`;
    const present = node.children.flatMap((each) =>
      Array(each.mark === "" ? 1 : pick(each.mark === "?" ? 2 : 3)).fill(each),
    );
    const declaration = node === tree && namespace ? ` xmlns${prefix && ":p"}="${namespace}"` : "";
    const attributes = present.filter((each) => each.isAttribute).map((each) => ` ${each.name}='v${values++}'`);
    const lines = present
      .filter((each) => !each.isAttribute)
      .flatMap((each) => [...(pick(4) ? [] : [`<!--c${values++}-->`]), write(each, indent + unit)]);
    return `<${tag}${declaration}${attributes.join("")}>${lines.map((line) => end + indent + unit + line).join("")}${lines.length ? end + indent : ""}</${tag}>`;
  };
  const text = write(tree, "");

  const parents = [tree];
  for (const { children } of parents) parents.push(...children.filter((each) => each.children));
  const steps = [];
  for (let count = 1 + pick(5); count > 0; count--) {
    const node = parents[pick(parents.length)];
    const item = node.children[pick(node.children.length || 1)];
    const made =
      item && !item.isChanged && Object.values(CHANGES)[pick(Object.keys(CHANGES).length)](node, item, { name, pick });
    if (made) item.isChanged = true;
    steps.push(...(made || []));
  }
  return { old, next: xsd(declare(tree), ...namespaces[1]), text, steps };
}

function contentOf(text) {
  return [...descendants(parseDocument(text).root)]
    .flatMap((node) => (node.kind === "element" ? node.attributes : node.blank ? [] : [node]))
    .map(({ value }) => value)
    .filter((value) => value !== "fixed")
    .sort();
}

const cases = fc
  .sample(fc.array(fc.nat(), { minLength: 200, maxLength: 200 }), { seed: SEED, numRuns: CASES, unbiased: true })
  .map(caseOf);
const results = [];

test("with the plan, the result is valid, a second run changes nothing, and no value or comment is lost", {
  timeout: 120_000,
}, async () => {
  for (const { old, next, text, steps } of cases) {
    const result = await run(old, next, text, steps);
    const context = JSON.stringify({ old, next, text, steps, said: result.diagnostics }, undefined, 1);
    expect(result.text, context).toBeDefined();
    expect(contentOf(result.text), context).toEqual(contentOf(text));
    results.push({ schema: { text: next }, documents: [{ text: result.text }] });
  }
});

test("without it, each value is kept or listed as dropped", { timeout: 120_000 }, async () => {
  let finished = 0;
  for (const { old, next, text } of cases) {
    const result = await run(old, next, text, undefined, { allowLoss: true });
    if (result.outcome === "refused") continue;
    const dropped = result.dropped.map(({ value }) => value.replace(/^<!--|-->$/g, "")).filter(Boolean);
    expect([...contentOf(result.text), ...dropped].sort(), text).toEqual(contentOf(text));
    finished++;
  }
  expect(finished).toBeGreaterThan(CASES * 0.7);
});

test.skipIf(lacks("xmllint"))("xmllint agrees that the results are valid", () => {
  expect(results).toHaveLength(CASES);
  expect(judgeWithXmllint(results.slice(0, 30)).filter(({ documents }) => !documents[0].valid)).toEqual([]);
});
