// The accessors (F&O §2), and the functions on nodes (§14) and on their IDs (§15.5).
import { applyWhiteSpace } from "../../datatypes/white-space.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import type { XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { AXES } from "../nodes/axes.js";
import { inDocumentOrder, rootOf } from "../nodes/document-order.js";
import { atomize, readString } from "../values/atomize.js";
import { prefixedText } from "../values/canonical-text.js";
import { booleanItem, qnameItem, stringItem, uriItem } from "../values/items.js";
import { toArray } from "../values/sequence.js";
import { define, type FunctionDefinition } from "./definition.js";
import { items, maybeItem, maybeNode, oneNode, orContext, STRINGS, TEXT } from "./parameters.js";
import { resolveReference } from "./uri-references.js";

const NODE = maybeNode("identity");
const IN_TREE = orContext(oneNode("tree"));

/** The values of `xml:lang` or `xml:base` on a node and its ancestors, nearest first. */
function inherited(node: XPathNode, local: string, run: Evaluation): string[] {
  const values: string[] = [];
  for (let at: XPathNode | undefined = node; at; at = at.parent) {
    run.spend(1 + at.attributes.length);
    const attribute = at.attributes.find((each) => isXmlAttribute(each, local));
    if (attribute) values.push(readString(attribute, run));
  }
  return values;
}

function isXmlAttribute({ kind, name }: XPathNode, local: string): boolean {
  return kind === "attribute" && name?.local === local && name.namespace === XML_NAMESPACE;
}

function baseUriOf(node: XPathNode, run: Evaluation): string | undefined {
  if (node.kind === "namespace") return undefined;
  let base = rootOf(node, run).baseUri;
  for (const reference of inherited(node, "base", run).reverse()) {
    base = base === undefined ? reference : resolveReference(reference, base);
    run.spendOnText(base.length);
  }
  return base;
}

/** The IDs or IDREFs in the value of an element or attribute. */
function identifiersIn(node: XPathNode, type: "ID" | "IDREF", run: Evaluation): string[] {
  if (type === "ID" && isXmlAttribute(node, "id")) return [applyWhiteSpace("collapse", readString(node, run))];
  const value = node.type && !node.children.some(({ kind }) => kind === "element") && node.typedValue();
  return toArray(value || [], run).flatMap((item) =>
    item.kind === "string" && item.type.builtin === type ? [item.value] : [],
  );
}

/** Visits each ID or IDREF in the document of a node, in document order. */
function scanDocument(
  start: XPathNode,
  type: "ID" | "IDREF",
  run: Evaluation,
  visit: (identifier: string, holder: XPathNode) => void,
): void {
  const root = rootOf(start, run);
  if (root.kind !== "document") fail("FODC0001", "IDs can be looked up only in a tree that has a document node");
  AXES.descendant(root, (node) => {
    run.spend(1 + node.attributes.length);
    for (const holder of [node, ...node.attributes]) {
      for (const identifier of identifiersIn(holder, type, run)) visit(identifier, holder);
    }
    return true;
  });
}

/** @param ownerOf the element that an ID stands for, given the element or attribute that holds it */
function idFunction(name: string, ownerOf: (holder: XPathNode) => XPathNode | undefined): FunctionDefinition {
  return define(name, [STRINGS, IN_TREE], (run, lists, start) => {
    const sought = new Set(lists.flatMap((list) => list.split(/[ \t\n\r]+/)).filter(isNCName));
    const found: XPathNode[] = [];
    scanDocument(start, "ID", run, (identifier, holder) => {
      const owner = ownerOf(holder);
      if (owner?.kind === "element" && sought.delete(identifier)) found.push(owner);
    });
    return inDocumentOrder(found, run);
  });
}

export const NODE_FUNCTIONS: readonly FunctionDefinition[] = [
  define("node-name", [NODE], (_run, node) => node?.name && qnameItem(node.name)),
  define("nilled", [NODE], (_run, node) => (node?.kind === "element" ? booleanItem(node.nilled) : undefined)),
  define("string", [orContext(maybeItem("value"))], (run, item) => stringItem(item ? readString(item, run) : "")),
  define("data", [items("value")], (run, sequence) => atomize(sequence, run)),
  define("base-uri", [orContext(maybeNode("tree"))], (run, node) => {
    const uri = node && baseUriOf(node, run);
    return uri === undefined ? undefined : uriItem(uri);
  }),
  define("document-uri", [NODE], (_run, node) =>
    node?.kind === "document" && node.baseUri !== undefined ? uriItem(node.baseUri) : undefined,
  ),
  define("name", [orContext(NODE)], (_run, node) => stringItem(node?.name ? prefixedText(node.name) : "")),
  define("local-name", [orContext(NODE)], (_run, node) => stringItem(node?.name?.local ?? "")),
  define("namespace-uri", [orContext(NODE)], (_run, node) => uriItem(node?.name?.namespace ?? "")),
  define("lang", [TEXT, IN_TREE], (run, sought, node) => {
    const [language] = inherited(node, "lang", run);
    return booleanItem(language !== undefined && `${language}-`.toLowerCase().startsWith(`${sought}-`.toLowerCase()));
  }),
  define("root", [orContext(maybeNode("tree"))], (run, node) => node && rootOf(node, run)),
  idFunction("id", (holder) => (holder.kind === "element" ? holder : holder.parent)),
  idFunction("element-with-id", (holder) => holder.parent),
  define("idref", [STRINGS, IN_TREE], (run, identifiers, start) => {
    const sought = new Set(identifiers.map((identifier) => applyWhiteSpace("collapse", identifier)));
    const found = new Set<XPathNode>();
    scanDocument(start, "IDREF", run, (identifier, holder) => {
      if (sought.has(identifier)) found.add(holder);
    });
    return [...found];
  }),
];
