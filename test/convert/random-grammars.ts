// Small grammars over few names, so that they are often ambiguous, with documents drawn from them.
import type { Random } from "../../scripts/fuzz/random.js";

const ELEMENTS = ["a", "b", "c", "d", "p:e"];
const ATTRIBUTES = ["x", "y", "p:z", "xml:lang"];
const VALUES = [
  ["text", ["", "any text"]],
  ['"on" | "off"', ["on", "off"]],
  ['xsd:int { minInclusive = "1" }', ["1", "07"]],
  ['xsd:boolean "true" | xsd:date', ["1", "2020-01-01"]],
  ['list { xsd:int, ("em" | "px")? }', ["1", "2 em"]],
  ['xsd:token - "no"', ["yes"]],
  ['xsd:NCName { pattern = "a.*" pattern = ".*z" }?', ["abz", ""]],
];

/** Each part has its text, and draws `{ attributes, children }` for an element. */
export function randomGrammar(random: Random, { wildcards = false } = {}) {
  const definitions = [];
  const fixed = (text, attributes = [], children = []) => ({ text, draw: () => ({ attributes, children }) });
  const value = () => {
    const [text, samples] = random.pick(VALUES);
    return { text: `(${text})`, draw: () => random.pick(samples) };
  };
  const shuffle = (a, b) => {
    const merged = [];
    while (a.length + b.length > 0) merged.push((b.length === 0 || (a.length > 0 && random.oneIn(2)) ? a : b).shift());
    return merged;
  };
  const pair = (mark, a, b) => ({
    text: `(${a.text} ${mark} ${b.text})`,
    draw() {
      if (mark === "|") return random.pick([a, b]).draw();
      const [first, second] = [a.draw(), b.draw()];
      const children =
        mark === "," ? [...first.children, ...second.children] : shuffle([...first.children], [...second.children]);
      return { attributes: [...first.attributes, ...second.attributes], children };
    },
  });
  const repeat = (mark, part) => ({
    text: `(${part.text})${mark}`,
    draw() {
      const rounds = random.times(mark === "?" ? random.below(2) : random.below(3) + Number(mark === "+"), part.draw);
      return {
        attributes: rounds.flatMap((round) => round.attributes),
        children: rounds.flatMap((round) => round.children),
      };
    },
  });
  const named = (part) => ({ ...part, text: `d${definitions.push(part.text) - 1}` });
  const element = (name, depth) => {
    const datum = value();
    const simple = { text: datum.text, draw: () => ({ attributes: [], children: [datum.draw()] }) };
    const content =
      depth > 0 ? pattern(ELEMENTS, ATTRIBUTES, depth, true) : random.pick([fixed("empty"), fixed("empty"), simple]);
    return {
      text: `element ${name} { ${content.text} }`,
      draw() {
        const { attributes, children } = content.draw();
        return { attributes: [], children: [`<${name}${attributes.join("")}>${children.join("")}</${name}>`] };
      },
    };
  };
  const split = (names) => {
    const cut = random.below(names.length + 1);
    return [names.slice(0, cut), names.slice(cut)];
  };
  /** RELAX NG §7 keeps the two sides of an interleave, and the attributes of a group, apart. */
  function pattern(elements, attributes, depth, hasText) {
    const roll = random.below(depth > 0 ? 12 : 3);
    const inner = (own = elements, given = attributes, text = hasText) => pattern(own, given, depth - 1, text);
    if (roll === 0 && attributes.length > 0) {
      const [name, datum] = [random.pick(attributes), value()];
      return {
        text: `attribute ${name} { ${datum.text} }`,
        draw: () => ({ attributes: [` ${name}="${datum.draw()}"`], children: [] }),
      };
    }
    if (roll < 3 && hasText && random.oneIn(12)) return fixed("text", [], ["words"]);
    if (roll < 3 && wildcards && elements === ELEMENTS && random.oneIn(5)) {
      const [names, sample] = random.pick([
        ["*", "<a/>"],
        ["p:*", "<p:w/>"],
        ["* - p:*", '<w xmlns=""/>'],
        ["* - (a | p:*)", "<b/>"],
      ]);
      return fixed(`element ${names} { empty }`, [], [sample]);
    }
    if (roll < 3)
      return elements.length > 0
        ? element(random.pick(elements), random.oneIn(6) ? Math.min(depth, 2) : 0)
        : fixed("empty");
    const [left, right] = split(attributes);
    if (roll < 6) return pair(",", inner(elements, left), inner(elements, right));
    if (roll < 8) return pair("|", inner(), inner());
    if (roll === 8) return random.oneIn(2) ? named(inner()) : repeat("?", inner());
    if (roll < 11) return repeat(random.pick([..."?*+"]), inner(elements, []));
    const [first, second] = split(elements);
    return pair("&", inner(first, left), inner(second, right, false));
  }
  const root = element("r", 5);
  const namespace = random.pick(["", "urn:d"]);
  const head = `default namespace = "${namespace}"\nnamespace p = "urn:p"\nstart = ${root.text}\n`;
  const text = head + definitions.map((body, index) => `d${index} = ${body}\n`).join("");
  const declarations = `${namespace && ` xmlns="${namespace}"`}${/ p:/.test(text.slice(head.indexOf("start"))) ? ' xmlns:p="urn:p"' : ""}`;
  return { text, draw: () => root.draw().children[0].replace("<r", `<r${declarations}`) };
}
