// The lexical space of each built-in type as an automaton. Even the dates are a regular language: whether a year is a
// leap year shows in its last four digits.

import type { TimezoneRule } from "../facets.js";
import { isIntegerType } from "../lexical.js";
import { knownPattern, lexicalPatternOf, NCNAME } from "../lexical-patterns.js";
import { isMomentName, type MomentName } from "../moment.js";
import type { SimpleType } from "../simple-type.js";
import { allOf, EVERYTHING, type Language, matching, NOTHING, not } from "./language.js";

/** Where no exact automaton is at hand, "upper" asks for one that accepts too much, and "lower" too little. */
export type Approximation = "upper" | "lower";

export const DECIMAL = "[+\\-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)";

const YEAR = "-?([1-9][0-9]{3,}|0[0-9]{3})";
/** The multiples of four from 04 to 96. */
const FOURS = "(0[48]|[2468][048]|[13579][26])";
const LEAP_YEAR = `-?(([1-9][0-9]*)?([0-9]{2}${FOURS}|${FOURS}00)|([1-9][0-9]*)?0000)`;
const MONTH = "(0[1-9]|1[0-2])";
const MONTH_DAY = `(${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`;
const DATE = `(${YEAR}-${MONTH_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = "(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)";
const ZONE = "(Z|[+\\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))";
const ZONES: Readonly<Record<TimezoneRule, string>> = { required: ZONE, optional: `${ZONE}?`, prohibited: "" };
const MOMENTS: Readonly<Record<MomentName, string>> = {
  dateTime: `${DATE}T${TIME}`,
  date: DATE,
  time: TIME,
  gYearMonth: `${YEAR}-${MONTH}`,
  gYear: YEAR,
  gMonthDay: `--(${MONTH_DAY}|02-29)`,
  gDay: "---(0[1-9]|[12][0-9]|3[01])",
  gMonth: `--${MONTH}`,
};

const B64 = "([A-Za-z0-9+/] ?)";
const BASE64 = `(${B64}{4})*(${B64}{2}[AEIMQUYcgkosw048] ?=|${B64}[AQgw] ?= ?=)?`;

const uriChar = (but = "") => `([^%#${but}]|%[0-9a-fA-F]{2})`;
const SCHEME = "[a-zA-Z][a-zA-Z0-9+.\\-]*:";
const PATH = `/${uriChar("?\\[\\]")}*`;
const QUERY = `(\\?${uriChar()}*)?`;
const ABSOLUTE = `${SCHEME}(${uriChar("/")}${uriChar()}*|${PATH}${QUERY})`;
/** The URI references without an IPv6 host. */
const URI = `(${ABSOLUTE}|${uriChar(":/?\\[\\]")}*(${PATH})?${QUERY})(#${uriChar()}*)?`;
const IPV6_URI = `(${SCHEME})?//${uriChar("/?")}*\\[[0-9a-fA-F:.]+\\]${uriChar()}*(#${uriChar()}*)?`;

/** The strings that one of our own patterns matches. */
export const fromSource = (source: string): Language => matching(knownPattern(source));

/** The normalized literals of an atomic type's built-in ancestor. Of the facets, only explicitTimezone is applied. */
export function lexicalSpace(type: SimpleType, side: Approximation): Language {
  const { primitive, builtin, facets } = type;
  const is11 = type.xsdVersion === "1.1";
  if (builtin === "ENTITY" && side === "lower") return NOTHING;
  if (isMomentName(primitive)) {
    const moments = fromSource(MOMENTS[primitive] + ZONES[facets.explicitTimezone?.value ?? "optional"]);
    return is11 ? moments : allOf([moments, not(fromSource("-?0000.*"))]);
  }
  switch (primitive) {
    case "decimal":
      return fromSource(isIntegerType(type) ? "[+\\-]?[0-9]+" : DECIMAL);
    case "float":
    case "double":
      return fromSource(`${DECIMAL}([eE][+\\-]?[0-9]+)?|${is11 ? "[+\\-]" : "-"}?INF|NaN`);
    case "base64Binary":
      return fromSource(BASE64);
    case "anyURI":
      if (is11) return EVERYTHING;
      return allOf([fromSource(side === "upper" ? `${URI}|${IPV6_URI}` : URI), not(fromSource(`(${SCHEME})?//`))]);
    case "QName":
    case "NOTATION":
      return fromSource(side === "upper" ? `(${NCNAME}:)?${NCNAME}` : NCNAME);
    default: {
      const form = lexicalPatternOf(builtin);
      return form ? matching(form) : EVERYTHING;
    }
  }
}
