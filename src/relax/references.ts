// Writes a reference to a component, such as `base="tns:Remark"`, declaring a prefix for it where there is none.
import { type QName, XSD_NAMESPACE } from "../support/qname.js";
import { declarePrefix, setAttribute } from "../xml/edit/index.js";
import { childElements, namespacesInScope, type XmlElement } from "../xml/tree.js";

/** @param scope the element of the source whose prefixes `element` has */
export function setReference(
  element: XmlElement,
  attribute: string,
  { namespace, local }: QName,
  scope: XmlElement,
): void {
  const prefixes = namespacesInScope(scope);
  let prefix =
    (prefixes.get("") ?? "") === namespace ? "" : [...prefixes].find(([, bound]) => bound === namespace)?.[0];
  if (prefix === undefined && namespace === "") {
    // Only the default namespace can stand for none, so XSD's own elements need a prefix from here down.
    const xsd = unusedPrefix("xs", prefixes);
    declarePrefix(element, xsd, XSD_NAMESPACE);
    declarePrefix(element, "", "");
    for (const child of childElements(element)) {
      if (!child.declarations.some((own) => own.local === "")) declarePrefix(child, "", prefixes.get("") ?? "");
    }
    element.prefix = xsd;
    prefix = "";
  } else if (prefix === undefined) {
    prefix = unusedPrefix("tns", prefixes);
    declarePrefix(element, prefix, namespace);
  }
  setAttribute(element, attribute, prefix === "" ? local : `${prefix}:${local}`);
}

/** A prefix for `namespace`, which is declared on `element` if `scope` has none. It is never the empty one. */
export function prefixFor(element: XmlElement, namespace: string, wanted: string, scope: XmlElement): string {
  const prefixes = namespacesInScope(scope);
  const known = [...prefixes].find(([prefix, bound]) => prefix !== "" && bound === namespace)?.[0];
  const prefix = known ?? unusedPrefix(wanted, prefixes);
  if (known === undefined) declarePrefix(element, prefix, namespace);
  return prefix;
}

function unusedPrefix(wanted: string, prefixes: ReadonlyMap<string, string>): string {
  let prefix = wanted;
  for (let number = 2; prefixes.has(prefix); number++) prefix = `${wanted}${number}`;
  return prefix;
}
