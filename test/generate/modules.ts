import { join } from "node:path";
import { transformSync } from "esbuild";
import { SaxesParser } from "saxes";
import { expect } from "vitest";
import { generate } from "../../src/index.js";
import { ROOT } from "../helpers/environment.js";
import { load } from "../model/schemas.js";

/** The runtime, as it ships for Node. */
export const runtime = await import(join(ROOT, "dist/runtime-node.js"));
const xpath = await import(join(ROOT, "dist/runtime-xpath.js"));

/** Runs a generated module. `imports` has its adapters, by specifier. */
export function instantiate(code, imports = {}) {
  const module = { exports: {} };
  const script = transformSync(code, { loader: "ts", format: "cjs" }).code;
  const modules = { "xmlkit/runtime": runtime, "xmlkit/runtime/xpath": xpath, ...imports };
  new Function("module", "require", script)(module, (name) => modules[name]);
  return module.exports;
}

/** A tree as saxes reads it, without comments and processing instructions. */
function treeOf(xml) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], texts: [""], scope: {} }];
  const addText = (text) => {
    const { texts } = open.at(-1);
    texts[texts.length - 1] += text;
  };
  parser.on("opentag", ({ uri, local, attributes, ns }) => {
    const parent = open.at(-1);
    const own = Object.values(attributes).filter((each) => each.uri !== "http://www.w3.org/2000/xmlns/");
    const element = {
      name: `{${uri}}${local}`,
      attributes: new Map(own.map((each) => [`{${each.uri}}${each.local}`, each.value])),
      children: [],
      texts: [""],
      scope: { ...parent.scope, ...ns },
    };
    parent.children.push(element);
    parent.texts.push("");
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.write(xml).close();
  return open[0].children[0];
}

/** What a word means, whichever of its spellings it has. */
function meanings(word, scope) {
  const [local, prefix = ""] = word.split(":").reverse();
  // An integer that a double cannot hold is compared digit for digit.
  const number = /^[+-]?\d{16,}$/.test(word) ? BigInt(word) : Number(word.replace("INF", "Infinity"));
  const truth = { true: "1", false: "0" }[word];
  return [word, truth, !Number.isNaN(number) && `${number}`, `{${scope[prefix] ?? prefix}}${local}`];
}

function sameValue(a, b, before, after) {
  const [left, right] = [a, b].map((text) => text.match(/[^ \t\r\n]+/g) ?? []);
  const same = (word, i) =>
    meanings(word, before.scope).some((each) => each && meanings(right[i], after.scope).includes(each));
  return a === b || (left.length === right.length && left.every(same));
}

/** The first thing that one document has and the other lacks. It knows no schema, and nothing of xmlkit. */
export function firstDifference(original, written, { ordered = true } = {}) {
  const pending = [[treeOf(original), treeOf(written), ""]];
  const arranged = ({ children }) => (ordered ? children : children.toSorted((a, b) => a.name.localeCompare(b.name)));
  for (const [a, b, above] of pending) {
    const path = `${above}/${a.name}`;
    if (a.name !== b.name || a.children.length !== b.children.length) return `${path}: other elements`;
    if (a.attributes.size !== b.attributes.size) return `${path}: other attributes`;
    for (const [name, value] of a.attributes) {
      if (!b.attributes.has(name) || !sameValue(value, b.attributes.get(name), a, b)) return `${path}/@${name}`;
    }
    const isMixed = a.children.length > 0 && a.texts.some((text) => text.trim() !== "");
    const lost = a.texts.find((text, i) => (isMixed ? text !== b.texts[i] : !sameValue(text, b.texts[i], a, b)));
    if (lost !== undefined) return `${path}: the text ${JSON.stringify(lost)}`;
    const others = arranged(b);
    for (const [i, child] of arranged(a).entries()) pending.push([child, others[i], path]);
  }
  return undefined;
}

/** The module of a schema, given as the body of its file. */
export function bindingsOf(body, { attributes = "", files = {}, imports = {}, ...options } = {}) {
  return instantiate(generate(load(body, attributes, files), options), imports);
}

/** Parses a document, checks that writing it loses nothing, and gives its value. */
export function roundTrip({ parse, serialize }, xml, options) {
  const root = parse(xml);
  const written = serialize(root);
  expect(firstDifference(xml, written, options)).toBeUndefined();
  expect(parse(written)).toEqual(root);
  return root.value;
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
