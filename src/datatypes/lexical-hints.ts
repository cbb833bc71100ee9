// The hint for a literal that is not in the lexical space of its type, such as "2024-02-30" for a date.
import { isIntegerType, splitQName } from "./lexical.js";
import { isMomentName, momentFields } from "./moment.js";
import type { BuiltinName, SimpleType } from "./simple-type.js";

const NAME = "a name starts with a letter or _, and has no space or colon";
const FLOATING = "write a number such as 1.5 or 1.5E3, or INF, -INF or NaN";
const QUALIFIED = "write name or prefix:name";

const HINTS: Partial<Record<BuiltinName, string>> = {
  boolean: "write true, false, 1 or 0",
  decimal: "write digits with an optional sign and point, such as -1234.5",
  float: FLOATING,
  double: FLOATING,
  duration: "write PnYnMnDTnHnMnS, such as P1Y2M or PT1H30M",
  yearMonthDuration: "write PnYnM, such as P1Y2M",
  dayTimeDuration: "write PnDTnHnMnS, such as P2D or PT1H30M",
  dateTimeStamp: "write YYYY-MM-DDThh:mm:ss and a zone, such as 2024-03-31T14:30:00Z",
  dateTime: "write YYYY-MM-DDThh:mm:ss with an optional zone, such as 2024-03-31T14:30:00Z",
  date: "write YYYY-MM-DD, such as 2024-03-31",
  time: "write hh:mm:ss with an optional zone, such as 14:30:00 or 14:30:00+01:00",
  gYearMonth: "write YYYY-MM, such as 2024-03",
  gYear: "write YYYY, such as 2024",
  gMonthDay: "write --MM-DD, such as --03-31",
  gDay: "write ---DD, such as ---31",
  gMonth: "write --MM, such as --03",
  hexBinary: "write two hexadecimal digits for each byte",
  base64Binary: "write groups of four of A-Z, a-z, 0-9, + and /, with the last padded by =",
  anyURI: "write %, [, ], a second # and a colon that follows no scheme as %25, %5B, %5D, %23 and %3A",
  QName: QUALIFIED,
  NOTATION: QUALIFIED,
  language: "write a language tag, such as en or en-GB",
  NMTOKEN: "a name token has only letters, digits and . - _ :",
  Name: "a name starts with a letter, _ or a colon, and has no space",
  NCName: NAME,
  ID: NAME,
  IDREF: NAME,
  ENTITY: NAME,
};

/** How to mend the literal: its exact mistake where that is a common one, and otherwise the syntax of the type. */
export function lexicalHint(type: SimpleType, text: string): string | undefined {
  const { primitive } = type;
  if (isMomentName(primitive)) {
    if (type.xsdVersion === "1.0" && /^-?0000/.test(text)) return "there is no year 0000";
    const fields = momentFields(primitive, text);
    if (fields) return fields.hour === "24" ? "the hour 24 has only 24:00:00" : `that month has no day ${fields.day}`;
    if (momentFields(primitive, text.replace(" ", "T"))) return "write a T between the date and the time";
  }
  const prefix = (primitive === "QName" || primitive === "NOTATION") && splitQName(text)?.prefix;
  if (prefix) return `the prefix ${prefix} is not declared; add xmlns:${prefix}="…"`;
  return isIntegerType(type) ? "write a whole number: digits with an optional sign" : HINTS[type.builtin];
}
