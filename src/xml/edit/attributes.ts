// Edits to a start tag: the names of elements and attributes, attribute values, and namespace declarations.
import { type QName, XMLNS_NAMESPACE } from "../../support/qname.js";
import { declarationName, writtenName } from "../tags.js";
import { findAttribute, type ValueTokens, type XmlAttribute, type XmlElement } from "../tree.js";
import { newAttribute } from "../tree-nodes.js";
import { touch } from "./layout.js";

/** The value of an attribute, or the text of an element. */
export interface NodeValue {
  readonly value: string;
  /** The spelling to print, with its references. Without it, the printer escapes `value`. */
  readonly raw?: string;
  readonly tokens?: ValueTokens;
}

/** Renames a node. `prefix` is the one to prefer if the namespace changes. */
export function setName(node: XmlElement | XmlAttribute, { namespace, local }: QName, prefix = node.prefix): void {
  if (local === node.local && namespace === node.namespace) return;
  if (namespace !== node.namespace) node.prefix = prefix;
  node.namespace = namespace;
  node.local = local;
  touch(node.kind === "element" ? node : node.parent);
}

/** Adds an attribute with an empty value: in front of `before`, or else last. */
export function createAttribute(element: XmlElement, name: QName, prefix = "", before?: XmlAttribute): XmlAttribute {
  const attribute = newAttribute(name, prefix, writtenName({ prefix, local: name.local }), element);
  attachAttribute(attribute, element, before);
  return attribute;
}

/** Gives an element an attribute that is new, or that `detachAttribute` has taken from another. */
export function attachAttribute(attribute: XmlAttribute, element: XmlElement, before?: XmlAttribute): void {
  const { attributes } = element;
  attribute.parent = element;
  element.attributes = attributes.toSpliced(before ? attributes.indexOf(before) : attributes.length, 0, attribute);
  touch(element);
}

export function detachAttribute(attribute: XmlAttribute): void {
  const { parent } = attribute;
  parent.attributes = parent.attributes.filter((each) => each !== attribute);
  touch(parent);
}

export function setAttributeValue(attribute: XmlAttribute, { value, raw, tokens }: NodeValue): void {
  attribute.value = value;
  attribute.raw = raw;
  attribute.tokens = tokens;
  touch(attribute.parent);
}

/** Sets an attribute in no namespace. A new one goes in front of the attribute that `before` names, or else last. */
export function setAttribute(element: XmlElement, local: string, value: string, before?: string): void {
  const next = before === undefined ? undefined : findAttribute(element, before);
  const attribute = findAttribute(element, local) ?? createAttribute(element, { namespace: "", local }, "", next);
  setAttributeValue(attribute, { value });
}

/** Binds a prefix on an element. The prefix "" stands for the default namespace. */
export function declarePrefix(element: XmlElement, prefix: string, namespace: string): void {
  let declaration = element.declarations.find(({ local }) => local === prefix);
  if (!declaration) {
    const name = { namespace: XMLNS_NAMESPACE, local: prefix };
    declaration = newAttribute(name, prefix && "xmlns", declarationName(prefix), element);
    element.declarations = [...element.declarations, declaration];
  }
  setAttributeValue(declaration, { value: namespace });
}

export function undeclarePrefix(element: XmlElement, prefix: string): void {
  element.declarations = element.declarations.filter(({ local }) => local !== prefix);
  touch(element);
}
