// Values that suit the name of an element or attribute: an address for `email`, "EUR" for `currencyCode`.
//
// They are only proposals, which the value's type may refuse. Nothing here belongs to anybody: domains are those of
// RFC 2606, addresses those of RFC 5737 and 3849, and telephone numbers are from 555-0100 to 555-0199.
import { wordsOfName } from "../../pairing/names.js";

/** Gives the proposals for the value number `index` of a name, the best first. */
export type Proposals = (index: number) => readonly string[];

/** The items from number `index` on, and then those before it. */
export function rotated<T>(items: readonly T[], index: number): T[] {
  const start = index % items.length;
  return [...items.slice(start), ...items.slice(0, start)];
}

/** Each list is another way to write the same things, for a type that refuses the lists before it. */
export function oneOf(...lists: readonly string[]): Proposals {
  const split = lists.map((list) => list.split("|"));
  return (index) => split.flatMap((items) => rotated(items, index));
}

const GIVEN_NAMES = ["Jane", "Omar", "Mei", "Lucas", "Amara", "Nils"];
const FAMILY_NAMES = ["Doe", "Haddad", "Chen", "Silva", "Okafor", "Berg"];
const SENTENCES = ["A few words about this item.", "Another short text.", "Some more details go here."];
const DOMAINS = ["example.com", "example.org", "example.net"];

const nth = (items: readonly string[], index: number): string => items[index % items.length];
const padded = (number: number, digits: number): string => String(number).padStart(digits, "0");

const email: Proposals = (index) => [
  `${nth(GIVEN_NAMES, index)}.${nth(FAMILY_NAMES, index)}@${nth(DOMAINS, index)}`.toLowerCase(),
  `${nth(GIVEN_NAMES, index)}@example.com`.toLowerCase(),
];

const telephone: Proposals = (index) => {
  const line = `01${padded(index % 100, 2)}`;
  return [`+1-202-555-${line}`, `+1202555${line}`, `202-555-${line}`, `202555${line}`];
};

const uuid: Proposals = (index) => {
  const text = `3f2b8c1e-5a47-4d09-9b6e-${padded(index + 1, 12)}`;
  return [text, `urn:uuid:${text}`, `{${text.toUpperCase()}}`, text.toUpperCase()];
};

export const webAddress = (index: number, path: string): string => `https://${nth(DOMAINS, index)}/${path}`;

const PERSON = "person|author|customer|contact|employee|user|owner|creator|composer|buyer|recipient|sender|member";
const FIRM = "company|organi[sz]ation|org|supplier|vendor|manufacturer|publisher|seller|party|registration";

/** A rule's words must end the name, or be followed only by a word that adds nothing, as in `countryCode`. */
const FILLER = "( (identification|code|id|identifier|name|number|no|value|text|address|string|type|list))*";

/** The first rule that fits wins. It is matched against the words of a name, in lower case: "customer first name". */
const RULES: readonly (readonly [words: string, proposals: Proposals])[] = [
  ["e ?mail|electronic mail|mailto", email],
  ["url|uri|href|link|website|web site|homepage|home page|src|endpoint", (i) => [webAddress(i, `page-${i + 1}`)]],
  ["namespace", (index) => [`urn:example:namespace-${index + 1}`]],
  ["host|hostname|domain|server", (index) => rotated(DOMAINS, index)],
  ["ip ?v ?6", (index) => [`2001:db8::${(index + 1).toString(16)}`]],
  ["ip|ip ?v ?4", (index) => [`192.0.2.${(index % 254) + 1}`]],
  ["port", oneOf("8080|443|5432")],
  ["phone|telephone|tel|mobile|fax|telefax", telephone],
  ["uuid|guid", uuid],
  ["(first|given|fore|middle) ?name", (index) => rotated(GIVEN_NAMES, index)],
  ["(last|family|sur) ?name", (index) => rotated(FAMILY_NAMES, index)],
  ["user ?name|login", (index) => [`${nth(GIVEN_NAMES, index)[0]}${nth(FAMILY_NAMES, index)}`.toLowerCase()]],
  [`(${PERSON}|full) name$|(author|creator|composer)$`, (i) => [`${nth(GIVEN_NAMES, i)} ${nth(FAMILY_NAMES, i)}`]],
  [`(${FIRM}) name$|(company|organi[sz]ation|publisher|vendor)$`, oneOf("Example Ltd|Sample & Sons|Specimen Inc.")],
  ["street( name)?$|address( line)?$", oneOf("12 Main Street|48 Station Road|7 Park Avenue")],
  ["city|town|locality", oneOf("Springfield|Bristol|Hamburg|Lyon")],
  ["zip|zipcode|postcode|post code|postal( zone)?", oneOf("12345|54321|20095|69001")],
  ["country( name)?$", oneOf("United States|United Kingdom|Germany|France", "US|GB|DE|FR", "USA|GBR|DEU|FRA")],
  ["country", oneOf("US|GB|DE|FR", "USA|GBR|DEU|FRA")],
  ["currency|ccy", oneOf("EUR")],
  ["lang|language|hreflang", oneOf("en|de|fr", "eng|deu|fra")],
  ["locale", oneOf("en-US|de-DE|fr-FR", "en_US|de_DE|fr_FR")],
  ["time ?zone", oneOf("Europe/London|America/New_York|UTC")],
  ["mime|(media|content) type", oneOf("text/plain|application/pdf|image/png")],
  ["encoding|charset|character set", oneOf("UTF-8")],
  ["colou?r", oneOf("#336699|#CC3300|#228B22", "336699|CC3300|228B22", "blue|red|green")],
  ["font( family)?$", oneOf("Helvetica|Georgia|Courier")],
  ["file|filename", (index) => [`file-${index + 1}.txt`]],
  ["path|directory|dir|folder", (index) => [`data/folder-${index + 1}`]],
  ["version", oneOf("1.0|1.1|2.0", "1.0.0|1.1.0|2.0.0")],
  ["(birth ?(date|day)|date of birth|born|dob)$", oneOf("1985-04-23|1992-11-08|1978-07-30")],
  ["(date ?time|timestamp)$", oneOf("2024-03-15T09:30:00Z|2024-04-02T14:00:00Z")],
  ["(end|due|expiry|expiration) date$", oneOf("2025-03-15|2025-04-02|2025-05-21")],
  ["date$", oneOf("2024-03-15|2024-04-02|2024-05-21", "20240315|20240402|20240521")],
  ["year$", oneOf("2024|2023|2022")],
  ["month$", oneOf("3|7|11")],
  ["day$", oneOf("15|2|21")],
  ["age$", oneOf("34|27|58")],
  ["(min|max)?(lat|latitude)( degrees)?( measure)?$", oneOf("51.4779|48.8584|40.6892")],
  ["(min|max)?(lon|lng|longitude)( degrees)?( measure)?$", oneOf("-0.0015|2.2945|-74.0445")],
  ["(price|amount|total|cost|fee|balance|salary)$", oneOf("19.99|250.00|7.50|1200.00", "20|250|8")],
  ["(percent|percentage|rate)$", oneOf("20|7.5|50", "0.2|0.5")],
  ["(quantity|qty|count|size)$", oneOf("2|5|10|1")],
  ["(width|height|length|weight|depth)$", oneOf("120|80|45|12")],
  ["(max|maximum|upper)( \\w+)?$", oneOf("100|200|500", "10|9")],
  ["(desc|description|summary|comment|remarks?)$", (index) => rotated(SENTENCES, index)],
  ["(sku|code)$", (index) => [`A-${1001 + index}`, `A${1001 + index}`]],
  ["(number|no)$", (index) => [String(index + 1)]],
];

const TESTS = RULES.map(([words, proposals]) => ({ test: new RegExp(`(^| )(${words})${FILLER}$`), proposals }));

/** These names take their meaning from the parent's: the `name` of an `author`, the `code` of a `country`. */
const NEEDS_PARENT = /^(name|value|number|address|(identification )?code)$/;

/** What the name of an element or attribute says about its value. */
export interface ValueName {
  /** The words from which a text is made up where no rule fits. */
  readonly words: readonly string[];
  readonly isIdentifier?: boolean;
  readonly proposals?: Proposals;
}

/** @param parent the local name of the element that has the attribute or child `local` */
export function valueName(local: string, parent = ""): ValueName {
  const [own, outer] = [local, parent].map(wordsOfName);
  const proposalsFor = (words: readonly string[]) => TESTS.find(({ test }) => test.test(words.join(" ")))?.proposals;
  const proposals = proposalsFor(NEEDS_PARENT.test(own.join(" ")) ? [...outer, ...own] : own);
  const isIdentifier = /^(id|identifier|key|ref)$/.test(own.at(-1) ?? "");
  // Some names mean little without their parent's: the `id` of a `customer` is "customer-1".
  const words = own.length > 1 ? own : isIdentifier ? outer : own[0] === "name" ? [...outer, ...own] : own;
  return { words: words.length > 0 ? words : ["value"], isIdentifier, proposals };
}
