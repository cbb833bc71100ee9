// Judges a result by the assertions of a QT3 case, as the suite's catalog-schema.xsd defines them. It is stricter than
// the suite in one way: an error must have the expected code.
import { readFileSync } from "node:fs";
import { nameKey } from "../../../src/support/qname.js";
import { attributeValue, childElements, parseDocument, textContent, type XmlElement } from "../../../src/xml/index.js";
import {
  effectiveBooleanValue,
  type Item,
  isNode,
  stringOf,
  viewDocument,
  XPathError,
  type XPathNode,
} from "../../../src/xpath/index.js";
import { type Environment, fileOf, type Result } from "./environment.js";

/** What is wrong with a result, or undefined if it is right. */
export function judgeResult(expectation: XmlElement, result: Result, environment: Environment): string | undefined {
  if (holds(expectation, result, environment)) return undefined;
  const expected = expectation.sourceDocument?.text.slice(expectation.contentStart, expectation.contentEnd) ?? "";
  const found = result instanceof XPathError ? `${result.code} ${result.message}` : `(${result.map(stringOf)})`;
  return `${expected.replace(/\s+/g, " ").trim().slice(0, 300)}\n  but the result is ${found.slice(0, 300)}`;
}

function holds(assertion: XmlElement, result: Result, environment: Environment): boolean {
  const parts = childElements(assertion);
  const partHolds = (part: XmlElement) => holds(part, result, environment);
  switch (assertion.local) {
    case "result":
    case "all-of":
      return parts.every(partHolds);
    case "any-of":
      return parts.some(partHolds);
    case "not":
      return !(result instanceof XPathError) && !parts.every(partHolds);
    case "error":
      return result instanceof XPathError && hasCode(result, attributeValue(assertion, "code") ?? "");
    default:
      return !(result instanceof XPathError) && holdsOfValue(assertion, result, environment);
  }
}

function hasCode({ code }: XPathError, expected: string): boolean {
  return expected === "*" || code === expected.replace(/^Q\{/, "{");
}

function holdsOfValue(assertion: XmlElement, items: readonly Item[], environment: Environment): boolean {
  const text = textContent(assertion);
  const isTrue = (source: string) => {
    const verdict = environment.attempt(source, items);
    return !(verdict instanceof XPathError) && effectiveBooleanValue(verdict);
  };
  const [first] = items;
  switch (assertion.local) {
    case "assert":
      return isTrue(text);
    case "assert-true":
    case "assert-false":
      return items.length === 1 && first.kind === "boolean" && first.value === (assertion.local === "assert-true");
    case "assert-empty":
      return items.length === 0;
    case "assert-count":
      return items.length === Number(text);
    case "assert-type":
      return isTrue(`$result instance of ${text}`);
    case "assert-eq":
      return items.length === 1 && !isNode(first) && isTrue(`deep-equal($result, (${text}))`);
    case "assert-deep-eq":
      return isTrue(`deep-equal($result, (${text}))`);
    case "assert-permutation": {
      const occurrences = (sequence: string) => `count(${sequence}[deep-equal(., $item)])`;
      const sameItems = `every $item in $result satisfies ${occurrences("$result")} eq ${occurrences(`(${text})`)}`;
      return isTrue(`count($result) eq count((${text})) and (${sameItems})`);
    }
    case "assert-string-value": {
      const normalizes = ["true", "1"].includes(attributeValue(assertion, "normalize-space") ?? "");
      const normalized = (value: string) => (normalizes ? value.replace(/[ \t\n\r]+/g, " ").trim() : value);
      return normalized(items.map(stringOf).join(" ")) === normalized(text);
    }
    case "assert-xml":
      return isSameXml(assertion, items);
    default:
      throw new Error(`the runner cannot judge ${assertion.local}`);
  }
}

/** Compares the result, as it would be serialized, with a fragment of XML. */
function isSameXml(assertion: XmlElement, items: readonly Item[]): boolean {
  const xml = attributeValue(assertion, "file") ? readFileSync(fileOf(assertion), "utf8") : textContent(assertion);
  const [wrapper] = viewDocument(parseDocument(`<wrapper>${xml.replace(/^<\?xml .*?\?>/, "")}</wrapper>`)).children;
  const keepsPrefixes = attributeValue(assertion, "ignore-prefixes") !== "true";
  const write = (node: XPathNode): string => {
    if (node.kind === "text") return escaped(node.stringValue());
    const content = node.children.map(write).join("");
    if (node.kind === "document") return content;
    const name = node.name ? `${keepsPrefixes ? node.name.prefix : ""}:${nameKey(node.name)}` : "";
    if (node.kind !== "element") return `<${node.kind} ${name} ${escaped(node.stringValue())}/>`;
    return `<${name} ${node.attributes.map(write).sort().join("")}>${content}</>`;
  };
  const written = items.map((item, i) => {
    return isNode(item) ? write(item) : (i > 0 && !isNode(items[i - 1]) ? " " : "") + escaped(stringOf(item));
  });
  return written.join("") === wrapper.children.map(write).join("");
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
