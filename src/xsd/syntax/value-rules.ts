// The types of the attributes in the schema for schemas.
import { builtin, parseValue } from "../../datatypes/index.js";
import type { BuiltinName } from "../../datatypes/simple-type.js";
import { listOf } from "../../support/diagnostic.js";
import { isNCName } from "../../xml/characters.js";
import { tokensOf } from "./node.js";

export interface ValueRule {
  /** Completes "expected …". */
  readonly expected: string;
  readonly accepts: (value: string) => boolean;
  /** The keywords that a wrong value may be a slip for. */
  readonly keywords?: readonly string[];
  /** Whether its white space is kept. */
  readonly verbatim?: boolean;
  /** Whether it holds QNames, whose prefixes must be declared. */
  readonly qualified?: boolean;
}

export function oneOf(...keywords: string[]): ValueRule {
  return { expected: listOf(keywords), accepts: (value) => keywords.includes(value), keywords };
}

export function allOrSome(...keywords: string[]): ValueRule {
  return {
    expected: `#all, or a list out of ${listOf(keywords, "and")}`,
    accepts: (value) => value === "#all" || tokensOf(value).every((token) => keywords.includes(token)),
    keywords: ["#all", ...keywords],
  };
}

function ofType(name: BuiltinName, expected: string): ValueRule {
  return { expected, accepts: (value) => parseValue(builtin(name), value).ok };
}

function isQName(value: string): boolean {
  if (/^[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?$/.test(value)) return true;
  const colon = value.indexOf(":");
  return isNCName(value.slice(colon + 1)) && (colon < 0 || isNCName(value.slice(0, colon)));
}

const isCount = (value: string): boolean => value === "0" || value === "1" || /^(\+?\d+|-0+)$/.test(value);

export const TEXT: ValueRule = { expected: "text", accepts: () => true, verbatim: true };
export const TOKEN: ValueRule = { expected: "text", accepts: () => true };
export const URI = ofType("anyURI", "a URI");
export const LANGUAGE = ofType("language", "a language code, such as en");
export const NAMESPACE: ValueRule = {
  expected: "a URI that is not empty; for no namespace, leave the attribute out",
  accepts: (value) => value !== "" && URI.accepts(value),
};
export const NAME: ValueRule = { expected: "a name without a colon", accepts: isNCName };
export const QNAME: ValueRule = { expected: "a name, with or without a prefix", accepts: isQName, qualified: true };
export const QNAMES: ValueRule = {
  expected: "names separated by spaces",
  accepts: (value) => tokensOf(value).every(isQName),
  qualified: true,
};
export const BOOLEAN = oneOf("true", "false", "1", "0");
export const FORM = oneOf("qualified", "unqualified");
export const COUNT: ValueRule = { expected: "a whole number from 0", accepts: isCount };
export const COUNT_OR_UNBOUNDED: ValueRule = {
  expected: "a whole number from 0, or unbounded",
  accepts: (value) => value === "unbounded" || isCount(value),
  keywords: ["unbounded"],
};

const LISTED_NAMESPACES = ["##targetNamespace", "##local"];
export const NAMESPACES: ValueRule = {
  expected: "##any, ##other, or a list of URIs, ##targetNamespace and ##local",
  accepts: (value) =>
    value === "##any" ||
    value === "##other" ||
    tokensOf(value).every(
      (token) => LISTED_NAMESPACES.includes(token) || (!token.startsWith("##") && URI.accepts(token)),
    ),
  keywords: ["##any", "##other", ...LISTED_NAMESPACES],
};
