// Fuzzes the RNC and DTD readers. There is no judge: a grammar that is accepted is converted to every language, and
// each result must be readable again.
import assert from "node:assert/strict";
import { type ConvertResult, convert, loadSchemaSync, type OutputFormat } from "../../../src/index.js";
import { SchemaError } from "../../../src/support/errors.js";
import { mutateBytes, mutateUnits } from "../mutate/bytes.js";
import { complaintOf } from "../refusal.js";
import { inputOf, type Target } from "../target.js";

type Files = ReadonlyMap<string, Uint8Array>;

const RNC_SEEDS: readonly Readonly<Record<string, string>>[] = [
  {
    "main.rnc": `# head
default namespace d = "urn:d" namespace p = "urn:p" namespace a = "http://relaxng.org/ns/compatibility/annotations/1.0"
include "part.rnc" inherit = p { over = element o { xsd:int { minInclusive = "1" } - "3" } }
## documented
start = element r { [ a:defaultValue = "x" ] attribute k { "x" | 'y' }?, (item & over?), mixed { item* } >> p:n [ "t" ] }
div { item |= element (i | p:i) { list { xsd:token+ } } | grammar { start = element g { parent over } } }`,
    "part.rnc": `over = notAllowed item = element * - (i | o) { attribute * { text }*, text } # tail`,
  },
  {
    "main.rnc": String.raw`namespace p = "urn:p" element \element { attribute id { xsd:ID }, attribute p:q { xsd:QName "p:a" }?,
((element a { empty }, element b { string """x""" ~ "\x{a}" }) | (element a { text }, external "part.rnc"))+ }`,
    "part.rnc": "element c { (element a { empty }?, element a { empty }*) | xsd:date }",
  },
];

const DTD_SEEDS: readonly Readonly<Record<string, string>>[] = [
  {
    "main.dtd": `<!-- head --><!ENTITY % on "INCLUDE"><!ENTITY % more ""><!ENTITY % inline "b | p:i %more;"><!ENTITY % lead "h, b?,">
<!ENTITY % kinds "x|y"><!ENTITY % common "id ID #IMPLIED k (%kinds;) 'x'"><!ENTITY e "&#38;#60;"><!NOTATION g PUBLIC "g">
<!ENTITY % part SYSTEM "part.mod">%part;<![%on;[<!ELEMENT r (%lead; (%inline;)*, any?)><![IGNORE[ <![ junk ]]> ]]>]]>
<!ATTLIST r %common; xmlns CDATA #FIXED "urn:d" xmlns:p CDATA #FIXED "urn:p" t CDATA "&e;" n NOTATION (g) #REQUIRED>
<!ELEMENT h (#PCDATA | %inline;)*><!ELEMENT any ANY>`,
    "part.mod": `<?xml encoding="UTF-8"?><!ELEMENT b (#PCDATA)><!ELEMENT p:i ((b, h) | (b, any))?><!ATTLIST p:i to IDREFS #IMPLIED>`,
  },
];

const RNC_TOKENS = [
  ..."{}()[],|&?*+-~\\#\"'=:\n",
  ..."|= &= >> ## element attribute text empty notAllowed list mixed start div item over parent xsd:ID p:* \\x{ \\x{41} inherit".split(
    " ",
  ),
];
const DTD_TOKENS = [
  ..."()|,?*+%&;<>\"':",
  ..."%inline; %more; %lead; %common; %kinds; %part; &#37; &e; <![ ]]> <!-- #PCDATA #FIXED #IMPLIED ID EMPTY ANY xmlns:q b h".split(
    " ",
  ),
];

/** The result, or nothing where the input is refused with a placed error. */
async function converted(files: Files, to: OutputFormat): Promise<ConvertResult | undefined> {
  const resolver = (place: string): Uint8Array => {
    const content = files.get(place);
    if (!content) throw new Error("there is no such file");
    return content;
  };
  try {
    return await convert([...files.keys()][0], { to, resolver });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    complaintOf(error.diagnostics);
    return undefined;
  }
}

const filesOf = ({ files }: ConvertResult): Files => new Map(files.map(({ name, bytes }) => [name, bytes]));

function grammarTarget(seeds: readonly Readonly<Record<string, string>>[], tokens: readonly string[]): Target {
  return {
    generator: () => (random) => {
      const seed = random.pick(seeds);
      const name = random.pick(Object.keys(seed));
      const mutated = random.oneIn(3)
        ? mutateBytes(random, seed[name], tokens)
        : mutateUnits(random, seed[name], /"[^"]*"|%?[\w:#]+;?|[?*+]/g, tokens);
      return inputOf({ ...seed, [name]: mutated });
    },
    async check(input) {
      const files = new Map(
        Object.entries(input).sort(([a], [b]) => Number(b.startsWith("main")) - Number(a.startsWith("main"))),
      );
      const rng = await converted(files, "rng");
      if (!rng) return { accepted: false };
      const rnc = await converted(filesOf(rng), "rnc");
      assert(rnc, "the RNG that was written cannot be read");
      assert(await converted(filesOf(rnc), "rng"), "the RNC that was written cannot be read");
      const dtd = await converted(files, "dtd");
      assert(
        !dtd || !/<!ELEMENT/.test(dtd.files[0].text) || (await converted(filesOf(dtd), "rng")),
        "the DTD that was written cannot be read",
      );
      const xsd = await converted(files, "xsd");
      if (xsd) loadSchemaSync(xsd.files[0].name, { resolver: (place) => filesOf(xsd).get(place) });
      return { accepted: true };
    },
    explanations: [],
  };
}

export const rncTarget = grammarTarget(RNC_SEEDS, RNC_TOKENS);
export const dtdTarget = grammarTarget(DTD_SEEDS, DTD_TOKENS);
