// Maps a literal to its value, for each primitive type of Part 2 §3.2. Facets are left to read-value.ts.
import { isName, isNCName, isNmtoken } from "../xml/characters.js";
import { isAnyUri } from "./any-uri.js";
import { parseDecimal } from "./decimal.js";
import { parseDuration } from "./duration.js";
import { parseDouble, parseSingle } from "./floating-point.js";
import { parseMoment } from "./moment.js";
import type { BuiltinName, SimpleType, ValueContext } from "./simple-type.js";
import type { AtomicValue } from "./value.js";

/** The built-in types that are derived from xs:string and have a syntax of their own. */
const STRING_SYNTAX: Partial<Record<BuiltinName, (text: string) => boolean>> = {
  language: (text) => text.split("-").every((part, i) => (i ? /^[a-z\d]{1,8}$/i : /^[a-z]{1,8}$/i).test(part)),
  NMTOKEN: isNmtoken,
  Name: isName,
  NCName: isNCName,
  ID: isNCName,
  IDREF: isNCName,
  ENTITY: isNCName,
};

/** The fields that the two subtypes of xs:duration may have (1.1 Part 2 §3.4.26 and §3.4.27). */
const DURATION_SYNTAX: Partial<Record<BuiltinName, RegExp>> = {
  yearMonthDuration: /^[^DT]*$/,
  dayTimeDuration: /^[^YMT]*(?:T|$)/,
};

export function isIntegerType({ primitive, builtin }: SimpleType): boolean {
  return primitive === "decimal" && builtin !== "decimal";
}

/**
 * The value of a literal whose white space is already normalized. Returns undefined if the literal does not have the
 * syntax of the type's built-in ancestor.
 */
export function readAtom(type: SimpleType, text: string, context?: ValueContext): AtomicValue | undefined {
  const { primitive, xsdVersion } = type;
  switch (primitive) {
    case undefined:
    case "string":
      return STRING_SYNTAX[type.builtin]?.(text) === false ? undefined : { kind: "string", value: text, type, text };
    case "anyURI":
      // XSD 1.1 gave up checking URIs (1.1 Part 2 §3.3.17.2).
      return xsdVersion === "1.1" || isAnyUri(text) ? { kind: "string", value: text, type, text } : undefined;
    case "boolean": {
      const value = text === "true" || text === "1";
      return value || text === "false" || text === "0" ? { kind: "boolean", value, type, text } : undefined;
    }
    case "decimal": {
      const value = isIntegerType(type) && text.includes(".") ? undefined : parseDecimal(text);
      return value && { kind: "decimal", value, type, text };
    }
    case "float":
    case "double": {
      const value = primitive === "float" ? parseSingle(text, xsdVersion) : parseDouble(text, xsdVersion);
      return value === undefined ? undefined : { kind: "floating", value, type, text };
    }
    case "duration": {
      const value = DURATION_SYNTAX[type.builtin]?.test(text) === false ? undefined : parseDuration(text);
      return value && { kind: "duration", value, type, text };
    }
    case "hexBinary":
      if (text.length % 2 !== 0 || /[^\da-fA-F]/.test(text)) return undefined;
      return { kind: "binary", value: text.toUpperCase(), octets: text.length / 2, type, text };
    case "base64Binary": {
      // §3.2.16: the bits left over before the padding must be zero. Apart from spaces, each value has one literal.
      const value = text.replaceAll(" ", "");
      const digits = value.length - (/[AQgw]==$/.test(value) ? 2 : /[AEIMQUYcgkosw048]=$/.test(value) ? 1 : 0);
      if (value.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(value.slice(0, digits))) return undefined;
      return { kind: "binary", value, octets: Math.floor((digits * 3) / 4), type, text };
    }
    case "QName":
    case "NOTATION": {
      const name = splitQName(text);
      if (!name) return undefined;
      const namespace = context?.resolvePrefix(name.prefix) ?? (name.prefix ? undefined : "");
      return namespace === undefined
        ? undefined
        : { kind: "qname", value: { namespace, local: name.local }, type, text };
    }
    default: {
      const value = parseMoment(primitive, text, xsdVersion);
      return value && { kind: "moment", value, type, text };
    }
  }
}

/** The parts of `prefix:local` or `local`, where the prefix is then "". Returns undefined for any other text. */
export function splitQName(text: string): { prefix: string; local: string } | undefined {
  const colon = text.indexOf(":");
  const prefix = text.slice(0, Math.max(colon, 0));
  const local = text.slice(colon + 1);
  return isNCName(local) && (colon < 0 || isNCName(prefix)) ? { prefix, local } : undefined;
}
