// Small random schemas that use the features of XSD 1.1, and random documents over the same few names.
// A schema follows from a list of numbers, its genes, so that changing one gene makes one edit.
import { any, assert, attribute, complex, element, open, tabled, textOf } from "./xsd11-schemas.js";

export const GENES = 120;

const OCCURS = [
  "",
  'minOccurs="0"',
  'minOccurs="0" maxOccurs="2"',
  'minOccurs="0" maxOccurs="unbounded"',
  'maxOccurs="2"',
];
const TYPES = ["xs:int", "xs:int", "xs:string", "xs:decimal", "Small", "xs:token"];
const EXCLUSIONS = [
  "",
  "",
  'notQName="x"',
  'notQName="a"',
  'notQName="##defined"',
  'notQName="##definedSibling"',
  'notNamespace="##local"',
];
const ASSERTIONS = [
  ...[
    "@n",
    "not(@n)",
    "@n le 1",
    "@n le 2",
    "@n <= @m",
    "@n < @m",
    "@n = (1, 2)",
    "not(@m) or @m > 1",
    "@k = 'p' or @n",
  ],
  ...[
    "a",
    "a or b",
    "not(a and b)",
    "count(*) ge 1",
    "count(*) le 2",
    "count(*) eq 0 or count(*) eq 2",
    "count(a) le 1",
  ],
  ...["sum(a) le 2", "not(a = '1')", "every $i in a satisfies $i > 1", "not(.//@n)", "empty(s) or s/@n = 1"],
];
const FACET_TESTS = ["$value le 1", "$value le 2", "$value lt 10", "$value ne 2", "$value mod 2 = 1"];
const TESTS = ["@k = 'p'", "@k = 'q'", "@k = ('p', 'q')", "@k", "not(@k)", "@n > 1", "@n le 1", "@k = 'p' and @n"];

/** The schema's text, and the indexes of the genes that it depends on. */
export function schemaFrom(genes) {
  const read = [];
  let next = 0;
  const pick = (items) => {
    read.push(next);
    return items[genes[next++] % items.length];
  };
  /** Reads its genes whether the part is used or not, so that the other parts keep theirs. */
  const sometimes = (times, make) => {
    const isUsed = pick([true, ...Array(times - 1).fill(false)]);
    const known = read.length;
    const part = make();
    if (!isUsed) read.length = known;
    return isUsed ? part : "";
  };
  const process = () => pick(["lax", "skip", "lax", "strict"]);
  const use = () => pick(["", "", "", 'use="required"', 'default="1"']);
  const key = () =>
    attribute("k", pick(["xs:string", "Kind"]), pick(["", "", 'inheritable="true"', 'default="p" inheritable="true"']));
  const rows = () =>
    [0, 1].map(() => [pick(TESTS), pick(["One", "Two", "Base", "xs:error"])]).slice(0, pick([0, 1, 2, 2]));
  const compositor = pick(["sequence", "choice", "all"]);
  const repeats = pick(OCCURS);
  const members = [
    element("a", pick(TYPES), pick(OCCURS) + pick(["", "", ' default="2"'])),
    sometimes(2, () => element("b", "xs:string", pick(OCCURS))),
    sometimes(2, () => tabled("s", rows(), `type="Base" ${pick(OCCURS)}`)),
    sometimes(3, () => any(`${pick(OCCURS)} ${pick(EXCLUSIONS)}`, process())),
  ];
  const inside = [
    sometimes(4, () => open(pick(["interleave", "suffix"]), pick(EXCLUSIONS), process())),
    `<xs:${compositor} ${compositor === "all" ? "" : repeats}>${members.join("")}</xs:${compositor}>`,
    sometimes(2, key),
    sometimes(2, () => attribute("n", pick(TYPES), use())),
    attribute("m", pick(TYPES), use()),
    sometimes(5, () => `<xs:anyAttribute processContents="lax" ${pick(["", 'notQName="n"', 'notQName="k"'])}/>`),
    sometimes(2, () => assert(pick(ASSERTIONS))),
    sometimes(4, () => assert(pick(ASSERTIONS))),
  ];
  const derived = (name, more) =>
    complex(name, `<xs:complexContent><xs:extension base="Base">${more}</xs:extension></xs:complexContent>`);
  const restriction = (name, base, facets) =>
    `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
  const values = pick([["p"], ["p", "q"]]).map((value) => `<xs:enumeration value="${value}"/>`);
  const parts = [
    `<xs:element name="r" ${pick(["", "", 'nillable="true"'])}><xs:complexType>${inside.join("")}</xs:complexType></xs:element>`,
    complex("Base", attribute("k", pick(["xs:string", "Kind"])) + attribute("n", pick(TYPES))),
    derived("One", attribute("m", "xs:int", pick(['use="required"', ""]))),
    derived("Two", assert(pick(["@n", "not(@n)", "@n = 1"]))),
    restriction("Small", "xs:int", `<xs:assertion test="${pick(FACET_TESTS)}"/>`),
    restriction("Kind", "xs:string", values.join("")),
    sometimes(3, () => element(pick(["x", "a"]), pick(TYPES))),
  ];
  return { text: textOf(parts.join("\n")), read };
}

export function documentFrom(random) {
  const pick = (items) => items[random(items.length)];
  const value = () => pick(["1", "1", "2", "2", "3", "01", "10", "1.5", "p", ""]);
  const attributes = () =>
    [`k="${pick(["p", "q", "z"])}"`, `n="${value()}"`, `m="${value()}"`].filter(() => random(5) < 2).join(" ");
  const child = () => {
    const name = pick(["a", "a", "a", "b", "s", "s", "x", "o:x"]);
    return name === "s" ? `<s ${attributes()}/>` : `<${name}>${value()}</${name}>`;
  };
  const children = Array.from({ length: pick([0, 1, 1, 1, 2, 2, 3, 4]) }, child).join("");
  const nil = children === "" && random(3) === 0 ? 'xsi:nil="true"' : "";
  return `<r xmlns:o="urn:o" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${nil} ${attributes()}>${children}</r>`;
}
