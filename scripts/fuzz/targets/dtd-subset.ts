// Fuzzes how the XML reader applies a DTD: entities, attribute defaults and an external subset. libxml2 is the judge.
import { mutateBytes, mutateUnits } from "../mutate/bytes.js";
import type { Random } from "../random.js";
import { XML_TOKENS } from "../seeds/documents.js";
import { inputOf, type Target } from "../target.js";
import { checkReading, READING_EXPLANATIONS } from "./reading.js";

const SEEDS: readonly Readonly<Record<string, string>>[] = [
  {
    "document.xml": `<!DOCTYPE r [<!ELEMENT r (a|(b,c?)+)*><!ELEMENT a (#PCDATA|b)*><!ELEMENT b EMPTY>
<!ENTITY e "<a>&f;&#65;&#38;#60;</a>"><!ENTITY f 'x\ty'><!NOTATION g PUBLIC "g"><!ENTITY u SYSTEM "u.png" NDATA g>
<!ATTLIST r i NMTOKENS #IMPLIED k (p|q) "p" n NOTATION (g) #REQUIRED><!--c--><?p d?>]><r i=" &f; ">&e;</r>`,
  },
  {
    "document.xml": `<?xml version="1.0" standalone="no"?><!DOCTYPE r [<!ENTITY % p "<!ENTITY e '&#38;#10;<b/>'>">%p;
<!ENTITY f "&lt;&#10;"><!ATTLIST r xmlns:p CDATA #FIXED "urn:p" p:a CDATA " &f; "><!ATTLIST a t ID " x  y ">]><r>&e;<a/>&f;</r>`,
  },
  {
    "document.xml": `<!DOCTYPE r SYSTEM "outer.dtd" [<!ENTITY % on "INCLUDE"><!ENTITY x SYSTEM "text.ent">]><r>&e;&x;</r>`,
    "outer.dtd": `<?xml version="1.0" encoding="UTF-8"?><!ENTITY % p "CDATA"><!ENTITY % q "(a|b)*"><!ELEMENT r %q;>
<![%on;[<!ATTLIST r a %p; "1"><![IGNORE[ <![ junk ]]> ]]>]]><!ENTITY e "%p; &#37;">`,
    "text.ent": `<?xml encoding="UTF-8"?>one <a>two</a>\r\n`,
  },
];

const DECLARATIONS = [
  ...['<!ENTITY e "&e;">', '<!ENTITY f "<a>">', '<!ENTITY f "&e;&e;">', '<!ENTITY f "]]>">', '<!ENTITY f "">'],
  ...[
    '<!ENTITY lt "&#38;#60;">',
    '<!ENTITY % p "&#37;p;">',
    '<!ENTITY % q "<!--c-->">',
    "%p;",
    "%q;",
    "&e;",
    "&f;",
    "&u;",
  ],
  ...['<!ATTLIST r xmlns CDATA "urn:d">', '<!ATTLIST a b CDATA "&f;">', "<!ELEMENT c ANY>", "<![INCLUDE[]]>"],
];

const TOKENS = [
  ...XML_TOKENS,
  ...DECLARATIONS,
  ..."%|(),*+",
  ..."#PCDATA #FIXED #IMPLIED CDATA ID ENTITY NMTOKEN NOTATION SYSTEM PUBLIC NDATA EMPTY ANY IGNORE <![ &#37; &#38;".split(
    " ",
  ),
];

export const dtdSubsetTarget: Target = {
  generator: () => (random) => {
    const seed = random.pick(SEEDS);
    const name = random.pick(Object.keys(seed));
    return inputOf({ ...seed, [name]: mutate(random, seed[name]) });
  },
  check: checkReading,
  explanations: [
    ...READING_EXPLANATIONS,
    { said: /xmlkit refuses: .*xml-entity-not-read/, reason: "for libxml2 a missing external file is only a warning" },
    {
      said: /^xmlkit reads \["urn:d",.* the judge \["",|judge refuses: Namespace prefix/,
      input: /<!ENTITY \w+ (SYSTEM|["'][^"']*<\w)/,
      reason: "libxml2 parses an entity's elements without the namespaces around its reference",
    },
    {
      said: /xmlkit refuses: .*a colon may only stand once/,
      input: /<!ATTLIST[^>]*:/,
      reason: "libxml2 does not check the name of a defaulted attribute against Namespaces in XML §7",
    },
    {
      said: /^xmlkit reads/,
      input: /<!ENTITY[^"']*["'][^"']*(\r|&#13;)/,
      reason: "libxml2 normalises an entity's line ends when it is used; §2.11 does so when it is declared",
    },
    {
      said: /xmlkit refuses: .*xml-character/,
      input: /<!\[IGNORE\[/,
      reason: "libxml2 does not check the characters of an ignored section, against production [65]",
    },
    {
      said: /xmlkit refuses: .*expected a notation name/,
      input: /NDATA\s+>/,
      reason: "libxml2 takes NDATA without a name, against production [76]",
    },
    {
      said: /judge refuses: (Fragment not allowed|Invalid URI)/,
      reason: "libxml2 checks system identifiers that are never used; §4.2.2 makes that no fatal error",
    },
    {
      said: /judge refuses: Text declaration '<\?xml' required/,
      input: /^<\?xml\S/,
      reason: "libxml2 takes any instruction whose name starts with xml for a text declaration",
    },
  ],
};

function mutate(random: Random, text: string): string | Uint8Array {
  return random.pick<() => string | Uint8Array>([
    () => mutateUnits(random, text, /<!(?!DOCTYPE)(?:"[^"]*"|'[^']*'|[^>"'])*>|[%&]\w+;/g, DECLARATIONS),
    () => mutateUnits(random, text, /[#%&]?\w+;?|\S/gu, TOKENS),
    () => mutateBytes(random, text, TOKENS),
  ])();
}
