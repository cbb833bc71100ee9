// RELAX NG §3 and §4: the attributes of the XML syntax, and what an element inherits from its ancestors.
import { applyWhiteSpace } from "../../datatypes/index.js";
import { quote } from "../../support/diagnostic.js";
import { didYouMean } from "../../support/suggest.js";
import { isNCName } from "../../xml/characters.js";
import { attributeValue, resolvePrefix, type XmlElement } from "../../xml/tree.js";
import { checkLibraryName } from "../datatypes.js";
import { type GrammarName, type GrammarNamespace, RNG_NAMESPACE } from "../grammar/model.js";
import { schemaError } from "../problems.js";

/** The attributes that any element may have. */
const INHERITED = ["ns", "datatypeLibrary"];

/** The other attributes of each element. */
const ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map([
  ["element", ["name"]],
  ["attribute", ["name"]],
  ["ref", ["name"]],
  ["parentRef", ["name"]],
  ["param", ["name"]],
  ["value", ["type"]],
  ["data", ["type"]],
  ["externalRef", ["href"]],
  ["include", ["href"]],
  ["define", ["name", "combine"]],
  ["start", ["combine"]],
]);

export function syntaxError(at: XmlElement, message: string, hint?: string): Error {
  return schemaError(at, "rng-syntax", message, hint);
}

export function unexpectedElement(element: XmlElement, what: string, candidates: readonly string[]): Error {
  const message = `<${element.written}> is not allowed here; expected ${what}`;
  return syntaxError(
    element,
    message,
    didYouMean(element.local, candidates, (name) => `<${name}>`),
  );
}

export function checkAttributes(element: XmlElement): void {
  for (const entry of element.attributes) {
    const { namespace, local } = entry;
    if (namespace !== "" && namespace !== RNG_NAMESPACE) continue;
    const own = ATTRIBUTES.get(element.local) ?? [];
    if (namespace !== "" || !(own.includes(local) || INHERITED.includes(local))) {
      const hint =
        namespace === "" ? didYouMean(local, [...own, ...INHERITED]) : "the attributes of RELAX NG have no prefix";
      throw schemaError(entry, "rng-syntax", `<${element.written}> cannot have the attribute ${entry.written}`, hint);
    }
    if (local === "datatypeLibrary") checkLibraryName(entry.value, entry, "rng-syntax");
  }
}

/** §4.2: only XML's white space is dropped, where `trim` would also take a no-break space. */
export function trimmed(text: string): string {
  return applyWhiteSpace("collapse", text);
}

export function required(element: XmlElement, name: string): string {
  const value = attributeValue(element, name);
  if (value === undefined) throw syntaxError(element, `<${element.written}> needs the attribute ${name}`);
  return value;
}

/** The value of a required attribute that must be a name without a colon. */
export function ncName(element: XmlElement, name: string): string {
  const value = trimmed(required(element, name));
  if (!isNCName(value)) throw syntaxError(element, `${quote(value)} is not a name without a colon`);
  return value;
}

/** §4.3, §4.9: the value on the element or on its nearest ancestor that has one. */
export function inherited(element: XmlElement, name: "ns" | "datatypeLibrary"): string | undefined {
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const value = attributeValue(scope, name);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** §4.10: expands a name as written. A name without a prefix is in the namespace `unprefixed`. */
export function qualifiedName(written: string, element: XmlElement, unprefixed: GrammarNamespace): GrammarName {
  if (isNCName(written)) return { namespace: unprefixed, local: written };
  const parts = trimmed(written).split(":");
  if (parts.length > 2 || !parts.every(isNCName)) throw syntaxError(element, `${quote(written)} is not a name`);
  if (parts.length === 1) return { namespace: unprefixed, local: parts[0] };
  const [prefix, local] = parts;
  const namespace = resolvePrefix(element, prefix);
  if (namespace === undefined) throw syntaxError(element, `the prefix ${prefix} is not declared`);
  return { namespace, local, prefix };
}
