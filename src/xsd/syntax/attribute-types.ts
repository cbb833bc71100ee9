// The types of the attributes that a schema document may have, such as `minOccurs` and `form`.
import { type BuiltinName, builtin, parseValue, splitQName } from "../../datatypes/index.js";
import { listOf } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import { tokensOf } from "./node.js";

export interface ValueSyntax {
  /** Completes the message "…; expected …". */
  readonly expected: string;
  readonly accepts: (value: string) => boolean;
  /** The candidates for a "did you mean" after a wrong value. */
  readonly keywords?: readonly string[];
  /** Whether white space in the value is kept. Otherwise it is collapsed. */
  readonly verbatim?: boolean;
  /** Whether the value holds QNames, whose prefixes must be declared. */
  readonly qualified?: boolean;
}

export function oneOf(...keywords: string[]): ValueSyntax {
  return { expected: listOf(keywords), accepts: (value) => keywords.includes(value), keywords };
}

/** The type of `block` and `final`: `#all`, or a list of some of the keywords. */
export function allOrSome(...keywords: string[]): ValueSyntax {
  return {
    expected: `#all, or a list out of ${listOf(keywords, "and")}`,
    accepts: (value) => value === "#all" || tokensOf(value).every((token) => keywords.includes(token)),
    keywords: ["#all", ...keywords],
  };
}

function ofType(name: BuiltinName, expected: string): ValueSyntax {
  return { expected, accepts: (value) => parseValue(builtin(name), value).ok };
}

/** The regular expression is a shortcut for ASCII names, of which a large schema has tens of thousands. */
function isQName(value: string): boolean {
  return /^[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?$/.test(value) || splitQName(value) !== undefined;
}

const isCount = (value: string): boolean => value === "0" || value === "1" || /^(\+?\d+|-0+)$/.test(value);

export const TEXT: ValueSyntax = { expected: "text", accepts: () => true, verbatim: true };
export const TOKEN: ValueSyntax = { expected: "text", accepts: () => true };
export const URI = ofType("anyURI", "a URI");
export const LANGUAGE = ofType("language", "a language code, such as en");
/** RFC 2396, which xs:anyURI follows, has no URI that is a scheme alone. RFC 3986 has, and WebDAV's `DAV:` is one. */
const isNamespace = (value: string): boolean => /^[a-z][a-z\d+.-]*:$/i.test(value) || URI.accepts(value);
export const NAMESPACE: ValueSyntax = {
  expected: "a URI that is not empty; for no namespace, leave the attribute out",
  accepts: (value) => value !== "" && isNamespace(value),
};
export const NAME: ValueSyntax = { expected: "a name without a colon", accepts: isNCName };
export const QNAME: ValueSyntax = { expected: "a name, with or without a prefix", accepts: isQName, qualified: true };
export const QNAMES: ValueSyntax = {
  expected: "names separated by spaces",
  accepts: (value) => tokensOf(value).every(isQName),
  qualified: true,
};
export const BOOLEAN = oneOf("true", "false", "1", "0");
export const FORM = oneOf("qualified", "unqualified");
export const COUNT: ValueSyntax = { expected: "a whole number from 0", accepts: isCount };
export const COUNT_OR_UNBOUNDED: ValueSyntax = {
  expected: "a whole number from 0, or unbounded",
  accepts: (value) => value === "unbounded" || isCount(value),
  keywords: ["unbounded"],
};

const LISTED_NAMESPACES = ["##targetNamespace", "##local"];
const isListedNamespace = (token: string): boolean =>
  LISTED_NAMESPACES.includes(token) || (!token.startsWith("##") && isNamespace(token));
export const NAMESPACES: ValueSyntax = {
  expected: "##any, ##other, or a list of URIs, ##targetNamespace and ##local",
  accepts: (value) => value === "##any" || value === "##other" || tokensOf(value).every(isListedNamespace),
  keywords: ["##any", "##other", ...LISTED_NAMESPACES],
};

/** The type of `notNamespace`. */
export const NAMESPACE_LIST: ValueSyntax = {
  expected: "one or more of URIs, ##targetNamespace and ##local",
  accepts: (value) => value !== "" && tokensOf(value).every(isListedNamespace),
  keywords: LISTED_NAMESPACES,
};

const XPATH_NAMESPACES = ["##defaultNamespace", ...LISTED_NAMESPACES];
export const XPATH_NAMESPACE: ValueSyntax = {
  expected: `a URI, ${listOf(XPATH_NAMESPACES)}`,
  accepts: (value) => XPATH_NAMESPACES.includes(value) || !value.startsWith("##"),
  keywords: XPATH_NAMESPACES,
};

/** The type of `notQName`: a list of names and keywords. */
export function namesOr(...keywords: string[]): ValueSyntax {
  return {
    expected: `a list out of ${listOf(["names", ...keywords], "and")}`,
    accepts: (value) => tokensOf(value).every((token) => keywords.includes(token) || isQName(token)),
    keywords,
    qualified: true,
  };
}
