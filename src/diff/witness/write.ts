// A draft as text.
import { sampleNamespaces } from "../../datatypes/compare/index.js";
import { atomicTypesIn, type SimpleType } from "../../datatypes/index.js";
import type { Schema } from "../../schema/index.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../../support/qname.js";
import { type Markup, markup, writeXml } from "../../xml/writer.js";
import { holds } from "../view/view.js";
import { cellsOf, type DraftElement, elementsIn } from "./draft.js";

/** The prefixes that the schema's own files use, by namespace. */
export function prefixesOf({ documents }: Schema): Map<string, string> {
  const prefixes = new Map([
    [XSI_NAMESPACE, "xsi"],
    [XSD_NAMESPACE, "xs"],
  ]);
  for (const { local, value } of documents.flatMap(({ xml }) => xml.root.declarations)) {
    if (local !== "" && !prefixes.has(value)) prefixes.set(value, local);
  }
  return prefixes;
}

export interface Style {
  readonly prefixes: ReadonlyMap<string, string>;
  /** Gives each namespace as it is to be written. */
  readonly move: (namespace: string) => string;
  /** Further types whose enumerated QNames stand in it. */
  readonly types?: readonly SimpleType[];
}

export function writeDraft(root: DraftElement, { prefixes, move, types = [] }: Style): string {
  const elements = [...elementsIn(root)];
  const cells = elements.flatMap(cellsOf);
  const valueTypes = [...new Set([...types, ...cells.map(({ type }) => type)])];
  const hasQNames = valueTypes.some((type) =>
    atomicTypesIn(type).some(({ primitive }) => primitive === "QName" || primitive === "NOTATION"),
  );
  const typeNameOf = ({ type, declaration }: DraftElement) => (type === declaration.type ? undefined : type.name);
  const needsNone =
    hasQNames || elements.some((each) => each.name.namespace === "" || typeNameOf(each)?.namespace === "");
  const standard = needsNone || root.name.namespace === XML_NAMESPACE ? "" : root.name.namespace;

  const bindings = hasQNames ? sampleNamespaces(...valueTypes) : new Map<string, string>();
  const chosen = new Map([[XML_NAMESPACE, "xml"]]);
  const spell = ({ namespace, local }: QName, unprefixed: string): string => {
    if (namespace === unprefixed) return local;
    let prefix = chosen.get(namespace);
    if (prefix === undefined) {
      prefix = prefixes.get(namespace) ?? "ns";
      for (let suffix = 2; bindings.has(prefix); suffix++) prefix = `ns${suffix}`;
      chosen.set(namespace, prefix);
      bindings.set(prefix, namespace);
    }
    return `${prefix}:${local}`;
  };

  const written = new Map<DraftElement, Markup>();
  let name = "";
  for (const element of elements.reverse()) {
    const attributes: [string, string][] = [];
    const typeName = typeNameOf(element);
    if (typeName) attributes.push([spell({ namespace: XSI_NAMESPACE, local: "type" }, ""), spell(typeName, standard)]);
    if (element.nil !== undefined)
      attributes.push([spell({ namespace: XSI_NAMESPACE, local: "nil" }, ""), String(element.nil)]);
    for (const { attribute, text } of element.attributes.values())
      if (attribute) attributes.push([spell(attribute, ""), text]);
    name = spell(element.name, standard);
    if (element === root) {
      const declarations = [...bindings].map(([prefix, namespace]): [string, string] => [
        `xmlns:${prefix}`,
        move(namespace),
      ]);
      attributes.unshift(...(standard === "" ? [] : [["xmlns", move(standard)] as [string, string]]), ...declarations);
    }
    const children = (element.children ?? []).map((child) => written.get(child));
    written.set(element, markup(name, attributes, [element.text?.text, ...children]));
  }
  const entities = new Set(
    cells.flatMap(({ type, text }) => (holds(type, "ENTITY") ? (text.match(/\S+/g) ?? []) : [])),
  );
  return doctypeFor(name, entities) + writeXml(written.get(root) ?? [], { declaration: false });
}

/** A value of type ENTITY must name an unparsed entity, which nothing reads. */
function doctypeFor(root: string, entities: ReadonlySet<string>): string {
  if (entities.size === 0) return "";
  const declarations = [...entities].map((name) => `  <!ENTITY ${name} SYSTEM "entity" NDATA data>\n`);
  return `<!DOCTYPE ${root} [\n  <!NOTATION data SYSTEM "data">\n${declarations.join("")}]>\n`;
}
