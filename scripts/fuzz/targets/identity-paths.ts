// Fuzzes keys and key references, with libxml2 and then Xerces as judges.
import { escapeAttribute } from "../../../src/xml/index.js";
import { mutateBytes } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { schemaOf } from "../seeds/schemas.js";
import { inputOf, type Target } from "../target.js";
import { checkValidation, XERCES_APPEAL } from "./validation.js";

const STEPS = ["a", "a", "b", "v", "*", ".", "p:v", "p:*", "child::a"];
const ATTRIBUTES = ["@i", "@i", "@s", "@*", "@p:*", "attribute::i"];
const TOKENS = [..."/|.@*: ()[]é", "//", ".//", "..", "::", "child::", "attribute::", "self::", "q:a", "text()", "[1]"];

/** Random paths in a key, a keyref and a nested constraint, over a random tree whose values often collide. */
export const identityPathsTarget: Target = {
  generator: () => (random) => {
    const fields = random.few(2);
    const constraint = (kind: string, attributes: string): string => {
      const fieldList = random.times(fields, () => `<xs:field xpath="${xpath(random, true)}"/>`).join("");
      return `<xs:${kind} ${attributes}><xs:selector xpath="${xpath(random, false)}"/>${fieldList}</xs:${kind}>`;
    };
    const key = constraint(random.pick(["key", "unique", "unique"]), 'name="k"');
    const reference = random.oneIn(2) ? constraint("keyref", 'name="f" refer="p:k"') : "";
    const [outer, inner] = random.pick([
      [key + reference, ""],
      [reference, key],
      ["", key + reference],
    ]);
    const body = `<xs:element name="r" type="p:T">${outer}</xs:element>
<xs:element name="v" type="xs:decimal"/>
<xs:complexType name="T"><xs:choice minOccurs="0" maxOccurs="unbounded">
<xs:element name="a" type="p:T">${inner}</xs:element>
<xs:element name="b" type="p:T"/><xs:element name="v" type="xs:int"/><xs:element ref="p:v"/></xs:choice>
<xs:attribute name="i" type="xs:int"/><xs:attribute name="s" type="xs:string"/></xs:complexType>`;
    return inputOf({
      "schema.xsd": schemaOf(body, 'targetNamespace="urn:p" xmlns:p="urn:p"'),
      "document.xml": `<p:r xmlns:p="urn:p">${children(random, 3)}</p:r>`,
    });
  },
  check: checkValidation,
  explanations: [
    {
      said: /xmlkit refuses: .*<(a|b|p:r)>, which has no simple type/,
      reason:
        "libxml2, and at times Xerces, overlooks fields that select an element of complex type (cvc-identity-constraint.3)",
    },
    {
      said: /^document/,
      input: /xpath="([^"]*\|)?\.\/\/\.(\/\.)*["|]/,
      reason: 'the judges leave the element itself out of ".//.", which XPath includes',
    },
    {
      said: /xmlkit refuses: .*(nothing can follow an attribute|is not a name or)/,
      reason: "libxml2, and at times Xerces, takes paths that are outside the grammar of Part 1 §3.11.6",
    },
  ],
  appeal: XERCES_APPEAL,
};

function xpath(random: Random, isField: boolean): string {
  const branch = (): string => {
    const steps = random.times(random.few(3), () => random.pick(STEPS));
    if (isField && !random.oneIn(3)) steps.splice(-1, 1, random.pick(ATTRIBUTES));
    return (random.oneIn(5) ? ".//" : "") + steps.join("/");
  };
  const text = random.times(random.oneIn(5) ? 2 : 1, branch).join("|");
  return escapeAttribute(random.oneIn(8) ? mutateBytes(random, text, TOKENS).toString() : text);
}

function children(random: Random, depth: number): string {
  const value = (): string => random.pick(["1", "01", "2", "3"]);
  const child = (): string => {
    const name = random.pick(["a", "a", "b", "v", "p:v"]);
    if (name.endsWith("v")) return `<${name}>${value()}</${name}>`;
    const attributes = (random.oneIn(5) ? "" : ` i="${value()}"`) + (random.oneIn(3) ? ` s="${value()}"` : "");
    return `<${name}${attributes}>${children(random, depth - 1)}</${name}>`;
  };
  return random.times(random.below(depth + 1), child).join("");
}
