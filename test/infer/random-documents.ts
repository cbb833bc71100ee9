// Seeded sets of small documents over few names, so that contexts collide, with every awkward feature mixed in.
import fc from "fast-check";

const XSI = "http://www.w3.org/2001/XMLSchema-instance";
const BINDINGS = `xmlns:p="urn:p" xmlns:q="urn:q" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="${XSI}"`;

const VALUE_FAMILIES = [
  ["0", "1", "42", "-7", "12345678901234567890", "9".repeat(24)],
  ["9".repeat(25), "007", "+1", "-0", "1.", `1.${"0".repeat(24)}`],
  ["1.5", ".5", "-0.25", "+1.0", "3"],
  ["1e3", "-1.5E-7", "INF", "-INF", "NaN", "1e999", "2"],
  ["true", "false", "1"],
  ["2024-02-29", "2023-12-31Z", "0001-01-01+14:00", "1999-01-01-05:30"],
  ["2023-02-29", "0000-01-01", "2024-01-01+14:01", "24:00:00", "23:59:60", "P", "PT", "P1S", "P1.5D", "+INF"],
  ["10:00:00", "23:59:59.999999999999Z", "00:00:00-14:00"],
  ["2024-02-29T10:00:00", "2024-01-01T23:59:59.5+01:00"],
  ["P1D", "-P1Y2M3DT4H5M6.7S", "PT0S", "P999999999Y"],
  ["http://a.b/c?d=e#f", "urn:x:y", "mailto:a@b.c", "file:///a%20b", "https://h:80", "http://a..b_/"],
  ["http://a/%zz", "http://a#b#c", "http://[", "http://a:b/", "urn:", "http://a b"],
  ["red", "green", "a b", "a  b", "é", "&lt;&amp;", "a&#10;b"],
];
const TYPES = ["xs:int", "xs:string", "xs:date", "xs:anyType", "xs:anySimpleType", "xs:QName", "xs:ID", "xs:double"];
const OWN_TYPES = ["T", "U", "AType", "p:T", "p:U", "q:T"];
const BAD_TYPES = ["xs:nothing", "xs:NOTATION", "unbound:T", " T ", "", "xsi:T"];

function generator(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 3000 });
  let next = 0;
  const below = (bound) => numbers[next++ % numbers.length] % bound;
  return { below, pick: (items) => items[below(items.length)], chance: (percent) => below(100) < percent };
}

/** Gives the words of a random expression over the names, so that there is structure to find. */
function grammar(random, names, depth) {
  const { below, pick, chance } = random;
  const name = pick(names);
  if (depth === 0 || chance(25)) return () => [name];
  const parts = Array.from({ length: 2 + below(2) }, () => grammar(random, names, depth - 1));
  return pick([
    () => parts.flatMap((part) => part()),
    () => parts.flatMap((part) => (chance(50) ? part() : [])),
    () => pick(parts)(),
    () => Array.from({ length: 1 + below(3) }, () => [...parts[0](), ...parts[1]()]).flat(),
  ]);
}

/** One document that calls for many intricate content models. */
export function randomContentModels(seed) {
  const random = generator(seed);
  const rows = Array.from({ length: 40 }, (_, type) => {
    const names = Array.from({ length: random.pick([4, 10, 60]) }, (_, n) => `${n % 9 ? "" : "p:"}e${type}-${n}`);
    const word = grammar(random, names, 3);
    const row = () =>
      `<t${type}>${word()
        .map((name) => `<${name}/>`)
        .join("")}</t${type}>`;
    return Array.from({ length: random.pick([2, 5, 30]) }, row).join("");
  });
  return `<r ${BINDINGS}>${rows.join("")}</r>`;
}

export function randomDocuments(seed) {
  const random = generator(seed);
  const { below, pick, chance } = random;
  const rate = () => pick([0, 0, 5, 30]);
  const [namespaces, nils, types, noise, mixed] = [rate(), rate(), rate(), rate(), rate()];
  const names = ["a", "b", "c", "d", "e", "__proto__", "any"].slice(0, 2 + below(6));
  const rootNamespace = pick(["", "", 'xmlns="urn:p"']);
  const typeNames = pick([TYPES, OWN_TYPES, OWN_TYPES.slice(0, 2), [...TYPES, ...OWN_TYPES, ...BAD_TYPES]]);
  const families = new Map();
  const value = (key) => {
    if (!families.has(key)) families.set(key, pick(VALUE_FAMILIES));
    const text = chance(noise) ? pick(["", ...pick(VALUE_FAMILIES)]) : pick(families.get(key));
    return chance(noise) ? pick([` ${text}`, `${text}\n`, `\t${text} `]) : text;
  };

  const grammars = new Map(
    ["r", ...names].map((name) => [name, name === "r" || chance(50) ? grammar(random, names, 2) : undefined]),
  );

  const element = (local, depth) => {
    const root = depth === 0;
    const name = !root && chance(namespaces) ? `${pick(["p", "q", "q", "xsi"])}:${local}` : local;
    let tag = root ? `${name} ${rootNamespace} ${BINDINGS}` : name;
    if (!root && chance(namespaces)) tag += ` xmlns="${pick(["", "urn:p", "urn:q"])}"`;
    for (const attribute of ["x", "y"]) if (chance(local < "c" ? 70 : 0)) tag += ` ${attribute}="${value(attribute)}"`;
    if (chance(namespaces)) tag += ` ${pick(["p:x", "q:x", "xsi:other", "xsi:schemaLocation"])}="urn:z z"`;
    if (chance(namespaces))
      tag += ` ${pick(['xml:lang="en"', 'xml:lang="en_US"', 'xml:lang=""', 'xml:space="preserve"'])}`;
    if (!root && chance(types)) tag += ` xsi:type="${pick(typeNames)}"`;
    else if (root && chance(types)) tag += ' xsi:type="T"';
    if (!root && chance(nils)) {
      const nil = pick(["true", "true", "1", "false", ...(chance(noise) ? ["yes", " true "] : [])]);
      tag += ` xsi:nil="${nil}"`;
      if (nil !== "false")
        return `<${tag}>${chance(noise) ? pick([" ", "<!---->", "<![CDATA[]]>", "<a/>"]) : ""}</${name}>`;
    }
    const children = depth < 3 ? (grammars.get(local)?.() ?? []).slice(0, 8 >> depth) : [];
    const gap = () => (chance(mixed) ? pick(["text", "<![CDATA[]]>", "<![CDATA[ ]]>"]) : pick(["", "", "\n", "&#32;"]));
    if (children.length > 0)
      return `<${tag}>${children.map((child) => gap() + element(child, depth + 1)).join("")}</${name}>`;
    return `<${tag}>${local === "b" || grammars.get(local) ? gap() : value(local)}</${name}>`;
  };
  return Array.from({ length: pick([1, 2, 3, 5, 12, 20]) }, () => element(chance(90) ? "r" : "a", 0));
}
