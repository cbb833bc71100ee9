import { relaxChoice } from "../../src/index.js";

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const schemaOf = (body, attributes = "") => `<xs:schema ${XS} ${attributes}>\n${body}\n</xs:schema>\n`;

const BOUNDS = { "?": [0, 1], "*": [0, Infinity], "+": [1, Infinity] };

export function occurs(min, max) {
  const most = max === 1 ? "" : ` maxOccurs="${max === Infinity ? "unbounded" : max}"`;
  return (min === 1 ? "" : ` minOccurs="${min}"`) + most;
}

/** A model group from DTD notation. `%g` refers to a group, `@e` to a global element, and `##other` is a wildcard. */
export function model(notation) {
  const tokens = notation.match(/[%@#]*[\w:-]+|\{[\d,]+\}|[(),|?*+]/g);
  function bounds() {
    if (!/^[?*+{]/.test(tokens[0] ?? "")) return "";
    const token = tokens.shift();
    const [min, max = min] =
      BOUNDS[token] ??
      token
        .slice(1, -1)
        .split(",")
        .map((n) => (n === "" ? Infinity : Number(n)));
    return occurs(min, max);
  }
  function group(isTop) {
    const members = [particle()];
    let tag = "xs:sequence";
    while (tokens[0] === "," || tokens[0] === "|") {
      if (tokens.shift() === "|") tag = "xs:choice";
      members.push(particle());
    }
    if (isTop && members.length === 1 && /^<xs:(sequence|choice|group)/.test(members[0])) return members[0];
    tokens.shift();
    return `<${tag}${bounds()}>${members.join("")}</${tag}>`;
  }
  function particle() {
    const token = tokens.shift();
    if (token === "(") return group(false);
    if (token[0] === "%") return `<xs:group ref="${token.slice(1)}"${bounds()}/>`;
    if (token[0] === "@") return `<xs:element ref="${token.slice(1)}"${bounds()}/>`;
    if (token[0] === "#") return `<xs:any namespace="${token}" processContents="lax"${bounds()}/>`;
    return `<xs:element name="${token}" type="xs:string"${bounds()}/>`;
  }
  return group(true);
}

export const type = (name, notation, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${model(notation)}</xs:complexType>`;

export const derived = (name, how, base, notation) =>
  `<xs:complexType name="${name}"><xs:complexContent><xs:${how} base="${base}">${model(notation)}</xs:${how}></xs:complexContent></xs:complexType>`;

export const group = (name, notation) => `<xs:group name="${name}">${model(notation)}</xs:group>`;

export const relaxText = (text, options) => relaxChoice({ text, name: "main.xsd" }, options);

/** For each place: what it becomes, or why it is left. */
export const outcomes = ({ report }) =>
  report.places.map(
    (place) => `${place.type}: ${place.outcome === "left" ? `left, ${place.reason.code}` : place.after}`,
  );

/** The names of an example, one for each child. */
export const childrenOf = (example) => example.flatMap(({ name, count }) => Array(count).fill(name));
