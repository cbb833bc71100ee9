import fc from "fast-check";
import { problemsOf } from "./build.js";

const NUMBERS = ["0", "1", "-1", "5", "9", "10", "99", "100", "127", "128", "255", "-128", "1000", "+7", "007", "-0"];
const FRACTIONS = ["0.5", "1.0", "1.50", "-0.01", "9.99", ".5", "5.", "0.001", "100.000001", "12345678901234567890.5"];
const WORDS = [
  "",
  "a",
  "b",
  "ab",
  "abc",
  "A1",
  "a b",
  " a",
  "a  b",
  "a\tb",
  "x:y",
  "p:a",
  "en-GB",
  "é",
  "𝒳",
  "_",
  "1 2",
];

/** Literals, by the built-in types that they suit. */
const FAMILIES = [
  {
    types: ["string", "normalizedString", "token", "NMTOKEN", "Name", "NCName", "language", "NMTOKENS", "QName"],
    literals: WORDS,
  },
  {
    types: ["anyURI"],
    literals: ["a", "a:b", "http://a/b?c#d", "%20", "//a", "http://[::1]:80/", "a/b:c", "#", "a b"],
  },
  { types: ["integer", "int", "byte", "unsignedByte", "positiveInteger", "long"], literals: NUMBERS },
  { types: ["decimal"], literals: [...NUMBERS, ...FRACTIONS] },
  { types: ["float", "double"], literals: [...NUMBERS, ...FRACTIONS, "1e2", "1E-2", "INF", "-INF", "NaN", "0.1"] },
  { types: ["boolean"], literals: ["true", "false", "1", "0"] },
  {
    types: ["date"],
    literals: [
      "2000-02-29",
      "1900-02-28",
      "2001-01-01Z",
      "2001-01-01+14:00",
      "2001-01-02",
      "-0004-02-29",
      "12000-02-29",
    ],
  },
  {
    types: ["dateTime"],
    literals: ["2001-01-01T00:00:00", "2000-12-31T24:00:00", "2001-01-01T12:30:59.5Z", "2001-01-03T01:00:00-05:00"],
  },
  { types: ["time"], literals: ["00:00:00", "12:00:00Z", "23:59:59.999", "13:00:00+01:00"] },
  { types: ["gYear"], literals: ["2001", "1999Z", "-0001", "10000"] },
  {
    types: ["gYearMonth", "gMonthDay", "gDay", "gMonth"],
    literals: ["2001-12", "1999-01Z", "--02-29", "--11-30", "---31", "---01Z", "--12", "--02"],
  },
  {
    types: ["duration"],
    literals: ["P1Y", "P12M", "P365D", "P1M", "P30D", "PT24H", "P1D", "-P1D", "PT0.5S", "P1Y2M3DT4H5M6S"],
  },
  { types: ["hexBinary", "base64Binary"], literals: ["", "0a", "0A", "abcd", "YQ==", "YWI=", "Y Q = =", "00ff00ff"] },
];
const PATTERNS = ["[a-c]+", "\\d{1,3}", ".{2}", "[^ ]*", "a.*|1.*", ".*Z", "\\c+", "[0-9.]+", "a b|1 2", ".*[05]"];

function restrictions(base, literals) {
  const literal = fc.constantFrom(...literals);
  const facet = fc.oneof(
    fc.tuple(fc.constantFrom("length", "minLength", "maxLength", "totalDigits", "fractionDigits"), fc.nat(4)),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom("minInclusive", "minExclusive", "maxInclusive", "maxExclusive"), literal),
    },
    fc.tuple(fc.constant("enumeration"), fc.array(literal, { minLength: 1, maxLength: 3 })),
    fc.tuple(fc.constant("pattern"), fc.constantFrom(...PATTERNS)),
  );
  const restrict = (form, [name, value]) =>
    problemsOf([form, { [name]: value }]).length > 0 ? form : [form, { [name]: value }];
  return fc.tuple(base, fc.array(facet, { maxLength: 4 })).map(([form, facets]) => facets.reduce(restrict, form));
}

function typesOf({ types, literals }) {
  const atomic = restrictions(fc.constantFrom(...types), literals);
  const union = fc.tuple(atomic, fc.oneof(atomic, anyAtomic)).map((members) => ({ union: members }));
  const list = fc
    .oneof(atomic, union)
    .map((item) => ({ list: item }))
    .filter((form) => problemsOf(form).length === 0);
  return fc.oneof({ weight: 4, arbitrary: atomic }, restrictions(union, literals), restrictions(list, literals));
}

const anyAtomic = fc.oneof(...FAMILIES.map(({ types, literals }) => restrictions(fc.constantFrom(...types), literals)));

/** The short forms of legal types. */
export const anyType = fc.oneof(...FAMILIES.map(typesOf));

/** Mostly of one family, so that inclusion is common. */
export const typePair = fc.oneof(
  fc.tuple(anyType, anyType),
  fc.tuple(anyType, anyType),
  ...FAMILIES.map((family) => fc.tuple(typesOf(family), typesOf(family))),
);

const LITERALS = [...new Set(FAMILIES.flatMap(({ literals }) => literals))];
const mutant = fc
  .tuple(fc.constantFrom(...LITERALS), fc.nat(24), fc.nat(1), fc.constantFrom("", ..."01239 -+.:=%#[/TZEa\n"))
  .map(([text, at, cut, char]) => [...text].toSpliced(at % (text.length + 1), cut, char).join(""));

/** Every literal, alone, padded and doubled, and then `count` with one character changed. */
export function probes(count, seed = 1) {
  return [
    ...new Set([
      ...LITERALS.flatMap((text) => [text, ` ${text}\n`, `${text} ${text}`]),
      ...fc.sample(mutant, { numRuns: count, seed }),
    ]),
  ];
}
