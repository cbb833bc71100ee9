// Seeded schemas as a person might write them, each with valid documents and with documents that have drifted.
import fc from "fast-check";

const VALUES = {
  "xs:int": ["1", "-7"],
  "xs:date": ["2024-02-29"],
  "xs:string": ["some text", ""],
  Size: ["S", "M"],
  Code: ["A-1"],
  Percent: ["0", "99.5"],
};
const STRAY_VALUES = ["1.5", "XL", "", "b_2", "1000", "true", "two words"];
const SIMPLE_TYPES = `
  <xs:simpleType name="Size"><xs:restriction base="xs:token"><xs:enumeration value="S"/><xs:enumeration value="M"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Code"><xs:restriction base="xs:string"><xs:pattern value="[A-Z]-\\d"/><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="Percent"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/><xs:maxExclusive value="100"/></xs:restriction></xs:simpleType>`;

export function randomSchema(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 2000 });
  let used = 0;
  const below = (count) => numbers[used++ % numbers.length] % count;
  const pick = (items) => items[below(items.length)];
  const some = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make);
  const definitions = [];
  let names = 0;

  // Each part has its markup, and makes a random valid instance of itself.
  const element = (depth, occurs = "") => {
    const name = `e${names++}`;
    const simple = pick(Object.keys(VALUES));
    if (depth > 0 && (depth > 1 || below(3) > 0)) {
      const make = () => [{ name, attributes: {}, text: pick(VALUES[simple]), children: [] }];
      return { markup: `<xs:element name="${name}" type="${simple}"${occurs}/>`, make };
    }
    const content = group(depth + 1, 0);
    const attribute = `<xs:attribute name="k" type="${simple}" use="required"/>`;
    const make = () => [{ name, attributes: { k: pick(VALUES[simple]) }, text: "", children: content.make() }];
    const note = `<xs:annotation><xs:documentation>About ${name}</xs:documentation></xs:annotation>`;
    const type = (named) => `<xs:complexType${named}>${note}${content.markup}${attribute}</xs:complexType>`;
    if (below(2)) return { markup: `<xs:element name="${name}"${occurs}>${type("")}</xs:element>`, make };
    definitions.push(type(` name="T${name}"`));
    return { markup: `<xs:element name="${name}" type="T${name}"${occurs}/>`, make };
  };
  const group = (depth, nesting, occurs = "") => {
    const kind = pick(["sequence", "sequence", "choice", ...(nesting === 0 ? ["all"] : [])]);
    const members = some(1, 3, () => {
      const [min, max] = pick([[1, 1], [1, 1], [0, 1], ...(kind === "all" ? [] : [[1, 2]])]);
      const counts = `${min === 1 ? "" : ' minOccurs="0"'}${max === 1 ? "" : ` maxOccurs="${max}"`}`;
      const part =
        kind !== "all" && nesting < 2 && max === 1 && below(4) === 0
          ? group(depth, nesting + 1, counts)
          : element(depth, counts);
      return { markup: `\n<!-- part ${names++} -->${part.markup}`, make: () => some(min, max, part.make).flat() };
    });
    const make = () => (kind === "choice" ? [pick(members)] : members).flatMap((member) => member.make());
    const body = members.map(({ markup }) => markup).join("");
    if (kind === "all" || below(5) > 0) return { markup: `<xs:${kind}${occurs}>${body}</xs:${kind}>`, make };
    definitions.push(`<xs:group name="G${names}"><xs:${kind}>${body}</xs:${kind}></xs:group>`);
    return { markup: `<xs:group ref="G${names++}"${occurs}/>`, make };
  };

  const all = (node) => [node, ...node.children.flatMap(all)];
  const drift = (tree) => {
    const node = pick(all(tree));
    const { children, attributes } = node;
    const at = below(children.length + 1);
    pick([
      () => children.splice(at, 1),
      () => children.splice(at, 0, ...structuredClone(children.slice(0, 1))),
      () => children.reverse(),
      () => children.splice(at, 0, { name: pick(["x", "y"]), attributes: {}, text: pick(STRAY_VALUES), children: [] }),
      () => Object.assign(attributes, { [pick(["k", "n"])]: pick(STRAY_VALUES) }),
      () => Object.assign(node, { attributes: {} }),
      () => Object.assign(node, { text: pick(STRAY_VALUES) }),
    ])();
    return tree;
  };
  const namespace = seed % 2 ? ' xmlns="urn:t"' : "";
  const print = ({ name, attributes, text, children }, declaration = "") => {
    const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
    return `<${name}${declaration}${written.join("")}>${text}${children.map((child) => print(child)).join("")}</${name}>`;
  };

  const top = element(0);
  const target = namespace && `${namespace} targetNamespace="urn:t" elementFormDefault="qualified"`;
  return {
    text: `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"${target}>\n${top.markup}${SIMPLE_TYPES}\n${definitions.join("\n")}</xs:schema>`,
    valid: some(4, 4, () => print(top.make()[0], namespace)),
    changed: some(3, 3, () => print(drift(drift(top.make()[0])), namespace)),
  };
}
