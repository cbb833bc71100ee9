// How the validator's messages spell names and namespaces, and how they guess at a misspelled name.
import type { NamespaceConstraint } from "../content/index.js";
import { quote } from "../support/diagnostic.js";
import { nameKey, type QName, sameName, withoutPrefix, XML_NAMESPACE } from "../support/qname.js";
import { nearest } from "../support/suggest.js";
import type { XmlCursor } from "../xml/events.js";

/** The most names that one error looks through, so that its cost does not grow with the schema. */
export const CANDIDATES = 500;
/** The most names that a message lists. */
export const SHOWN = 12;

export function inNamespace(namespace: string): string {
  return namespace === "" ? "in no namespace" : `in namespace ${quote(namespace, 200)}`;
}

/** A name as the document would write it here, or as `{namespace}local` if no prefix is bound to its namespace. */
export function spellName(name: QName, cursor: XmlCursor, kind: "element" | "attribute" = "element"): string {
  const { namespace, local } = name;
  if (namespace === (kind === "element" ? cursor.resolvePrefix("") : "")) return local;
  if (namespace === XML_NAMESPACE) return `xml:${local}`;
  for (const [prefix, bound] of cursor.namespacesInScope())
    if (prefix !== "" && bound === namespace) return `${prefix}:${local}`;
  return nameKey(name);
}

/** The candidate that was most likely meant: the same name in another namespace or with another prefix, or else a near spelling. */
export function likelyMeant<T extends { readonly name: QName }>(found: QName, candidates: readonly T[]): T | undefined {
  // The names of a DTD keep their prefixes in `local`.
  const bare = withoutPrefix(found.local);
  const namesake = candidates.find(({ name }) => withoutPrefix(name.local) === bare && !sameName(name, found));
  if (namesake) return namesake;
  const local = nearest(
    found.local,
    candidates.map(({ name }) => name.local),
  );
  const near = candidates.filter(({ name }) => name.local === local);
  return near.find(({ name }) => name.namespace === found.namespace) ?? near[0];
}

export function firstOf<T>(items: Iterable<T>, most = CANDIDATES): T[] {
  const first: T[] = [];
  for (const item of items) if (first.push(item) === most) break;
  return first;
}

export function wrongNamespace(subject: string, found: QName, expected: QName): string {
  return `${subject} is ${inNamespace(found.namespace)}, but the schema expects it ${inNamespace(expected.namespace)}`;
}

/** Why an XSD 1.1 wildcard refuses a name, though it allows the name's namespace. */
export function exclusionHint({ notNames, notDefined }: NamespaceConstraint, name: QName): string {
  const isAmong = (names: readonly QName[] | undefined) => names?.some((each) => sameName(each, name));
  if (isAmong(notNames)) return "the wildcard excludes this name in its notQName";
  return isAmong(notDefined)
    ? "the wildcard excludes names that have a global declaration (##defined)"
    : "the wildcard excludes names that its content model declares (##definedSibling)";
}

/** A hint on how to move an element into the namespace of `expected`. */
export function namespaceHint(expected: QName, cursor: XmlCursor): string {
  const spelled = spellName(expected, cursor);
  if (expected.namespace !== "" && !spelled.startsWith("{")) return `write it as <${spelled}>`;
  if (expected.namespace === "" && cursor.resolvePrefix("") === "") return `write it as <${spelled}>, with no prefix`;
  return `write it as <${expected.local} xmlns=${quote(expected.namespace, 200)}>`;
}
