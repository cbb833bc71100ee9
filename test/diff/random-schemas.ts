// Schemas from a list of numbers, so that changing one number changes one decision; and documents that probably fit.
import { builtin } from "../../src/datatypes/index.js";
import { isDerivedFrom } from "../../src/schema/index.js";
import { xsd } from "./schemas.js";

export const GENES = 400;

export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

const SIMPLE = ["xs:string", "xs:token", "xs:int", "xs:byte", "xs:boolean", "xs:NCName", "xs:ID", "xs:IDREF", "S", "U"];
const OCCURS = ["", "", 'minOccurs="0"', 'minOccurs="0"', 'maxOccurs="2"', 'minOccurs="0" maxOccurs="unbounded"'];
const PROCESS = ["lax", "skip", "strict"];
const BUILT_IN = ["token", "NCName", "byte", "boolean"].map((name) => builtin(name));
const TEXTS = ["", " ", "a", "b", " a", "ab", "abc", "1", "01", "2", "300", "true", "a b"];

/** Gives the text and the places of the genes that it read. */
export function schemaFrom(genes) {
  const read = [];
  const pick = (at, options) => {
    read.push(at);
    return options[genes[at] % options.length];
  };
  const rarely = (at, ...options) => pick(at, [...options, ...Array(options.length * 4).fill("")]);
  const traits = (at, type) =>
    `type="${type}" ${rarely(at, 'nillable="true"')} ${/string|int|byte|token|anyType/.test(type) ? rarely(at + 1, 'default="1"', 'default="a"', 'fixed="1"', 'fixed="2"') : rarely(at + 1, 'block="#all"')}`;
  const anyType = (at) => pick(at, [...SIMPLE, "T", "T", "D", "E", "xs:anyType"]);
  const leaf = (at, name) => {
    const occurs = pick(at, OCCURS);
    const kind = pick(at + 1, ["local", "local", "local", "local", "ref", "any", "none"]);
    if (kind === "ref") return `<xs:element ref="g" ${occurs}/>`;
    if (kind === "any")
      return `<xs:any namespace="${pick(at + 2, ["##any", "##other", "##local"])}" processContents="${pick(at + 3, PROCESS)}" ${occurs}/>`;
    return kind === "none"
      ? ""
      : `<xs:element name="${rarely(at + 4, "a", "g") || name}" ${traits(at + 5, anyType(at + 7))} ${occurs}/>`;
  };
  const group = (at, names) => {
    const kind = pick(at, ["sequence", "sequence", "choice"]);
    return `<xs:${kind} ${rarely(at + 1, ...OCCURS)}>${names.map((name, i) => leaf(at + 2 + i * 8, name)).join("")}</xs:${kind}>`;
  };
  const attribute = (at, name) =>
    `<xs:attribute name="${name}" type="${pick(at, SIMPLE)}" ${rarely(at + 1, 'use="required"', 'use="prohibited"', 'default="1"', 'fixed="1"')}/>`;
  const wildcard = (at) => rarely(at, ...PROCESS.map((mode) => `<xs:anyAttribute processContents="${mode}"/>`));
  const derived = (at, name, inside) =>
    `<xs:complexType name="${name}" ${rarely(at, 'abstract="true"')}><xs:complexContent><xs:extension base="T">${inside}</xs:extension></xs:complexContent></xs:complexType>`;
  const paths = (at) =>
    `<xs:selector xpath="${pick(at, ["*", "a", ".//b", "a|b", "*/a"])}"/><xs:field xpath="${pick(at + 1, ["@p", "@p", ".", ".", "a", "@*"])}"/>`;
  const constraint = (at) => {
    const kind = pick(at, ["", "unique", "unique", "key"]);
    const keyref =
      kind && pick(at + 3, ["", "", "keyref"]) && `<xs:keyref name="f" refer="k">${paths(at + 4)}</xs:keyref>`;
    return kind && `<xs:${kind} name="k">${paths(at + 1)}</xs:${kind}>${keyref}`;
  };
  const headType = anyType(2);
  const text = xsd(`
    <xs:element name="r"><xs:complexType ${rarely(0, 'mixed="true"')}>${group(20, ["a", "b", "c"])}${attribute(60, "p")}${wildcard(1)}</xs:complexType>${constraint(70)}</xs:element>
    <xs:element name="g" ${traits(3, headType)} ${rarely(5, 'abstract="true"')}/>
    ${pick(6, ["", '<xs:element name="m" substitutionGroup="g"/>', '<xs:element name="m" type="xs:int"/>'])}
    ${pick(7, ["", '<xs:attribute name="q" type="xs:int"/>', '<xs:attribute name="q" type="xs:ID"/>'])}
    <xs:complexType name="T" ${rarely(8, 'abstract="true"', 'block="extension"')}>${group(100, ["a", "b"])}${attribute(130, "p")}${wildcard(9)}</xs:complexType>
    ${derived(10, "D", group(140, ["d"]) + attribute(160, "q"))}
    ${pick(11, [derived(12, "X", attribute(170, "x")), ""])}
    <xs:complexType name="E">${pick(13, ["", '<xs:simpleContent><xs:extension base="S"/></xs:simpleContent>', group(180, ["e"])])}</xs:complexType>
    <xs:simpleType name="S"><xs:restriction base="${pick(14, ["xs:string", "xs:token"])}">${pick(15, ['<xs:maxLength value="1"/>', '<xs:maxLength value="2"/>', '<xs:pattern value="[a1]+"/>', '<xs:enumeration value="a"/><xs:enumeration value="1"/>'])}</xs:restriction></xs:simpleType>
    <xs:simpleType name="U">${pick(16, ['<xs:union memberTypes="xs:int S"/>', '<xs:list itemType="S"/>', '<xs:union memberTypes="xs:boolean xs:byte"/>'])}</xs:simpleType>`);
  return { text, read };
}

/**
 * It knows little of the rules, on purpose: the validator sorts its documents. Where a declared type changed
 * (`isRetyped`), a built-in xsi:type is outside what diff proves, so none is written.
 */
export function documentFrom(schema, random, isRetyped) {
  const any = (options) => options[random(options.length)];
  const globals = [...schema.elements.values()];
  const stray = (name) =>
    `<${name}${any(["", "", ' p="a"', ' q="a"'])}>${any([...TEXTS, "<g/>", "<m>a</m>"])}</${name}>`;

  function content({ min, max, term }, depth) {
    const rounds = Math.min(max, min + (depth > 2 ? 0 : random(3)));
    return Array.from({ length: rounds }, () => {
      if (term.kind === "element") return element(any([term, ...term.substitutes]), depth + 1);
      if (term.kind === "wildcard")
        return random(2) ? element(any(globals), depth + 1) : stray(any(["a", "b", "g", "m", "z", "o:z"]));
      const members = term.kind === "choice" ? [any(term.particles)].filter(Boolean) : term.particles;
      return members.map((member) => content(member, depth)).join("");
    }).join("");
  }

  function element(declaration, depth) {
    if (depth > 5) return "";
    const derived = [...schema.types.values(), ...BUILT_IN].filter(
      (type) =>
        type !== declaration.type && isDerivedFrom(type, declaration.type) && !(isRetyped && BUILT_IN.includes(type)),
    );
    const named = random(3) === 0 ? any(derived) : undefined;
    const type = named ?? declaration.type;
    const names = [...(type.attributeUses ?? [])].filter(([, use]) => use.required || random(2)).map(([name]) => name);
    if (type.attributeWildcard && random(2)) names.push(any(["p", "q", "x"]));
    const isNil = declaration.nillable && random(4) === 0;
    const attributes = [
      ...[...new Set(names)].map((name) => ` ${name}="${any(["1", "a", any(TEXTS)])}"`),
      named ? ` xsi:type="${BUILT_IN.includes(named) ? "xs:" : ""}${named.name.local}"` : "",
      isNil ? ' xsi:nil="true"' : "",
      depth === 0
        ? ' xmlns:o="urn:o" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        : "",
    ];
    const { variety = "simple", particle } = type.content ?? {};
    const text = {
      simple: any(["1", "a", any(TEXTS)]),
      mixed: any(["", "a"]),
      "element-only": any(["", " "]),
      empty: "",
    }[variety];
    const { local } = declaration.name;
    return `<${local}${attributes.join("")}>${isNil ? "" : text + (particle ? content(particle, depth) : "")}</${local}>`;
  }

  return element(random(3) ? globals[0] : any(globals), 0);
}
