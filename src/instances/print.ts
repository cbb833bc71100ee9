// Gets a built document ready for the XML printer: its xsi attributes, texts, namespace prefixes and DOCTYPE.
import { sampleNamespaces } from "../datatypes/compare/index.js";
import { holdsQNames, type SimpleType } from "../datatypes/index.js";
import { typesIn } from "../datatypes/simple-type.js";
import { mayHold, type Schema } from "../schema/index.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from "../support/qname.js";
import {
  bindPrefixes,
  createAttribute,
  declarePrefix,
  detachElement,
  insertElement,
  layOut,
  type NodeValue,
  setAttributeValue,
  setText,
  writeXml,
} from "../xml/edit/index.js";
import { escapeAttribute } from "../xml/escape.js";
import { commentMarkup, writtenName } from "../xml/tags.js";
import { type ContentPieces, childElements } from "../xml/tree.js";
import { type BuiltElement, type BuiltValue, elementsIn } from "./built-element.js";

export interface InstanceStyle {
  /** The prefix to prefer for each namespace. */
  readonly prefixes?: ReadonlyMap<string, string>;
  /** Types, besides those of the values, whose enumerated QNames a text uses. Their prefixes are declared too. */
  readonly qnameTypes?: readonly SimpleType[];
  /** Gives the name that is written for a namespace. */
  readonly renameNamespace?: (namespace: string) => string;
  /** The markup in front of the DOCTYPE or the root, such as the XML declaration. */
  readonly prolog?: string;
  /**
   * Whether QName values get `prefixes` too, which must then all differ. The default namespace is then given up only
   * for an enumerated name that has no namespace.
   */
  readonly prefixesValues?: boolean;
  /** A start tag that would pass this column gets a line for each attribute. */
  readonly width?: number;
}

/** The prefixes that a schema's own files use, by namespace. */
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

/** The ways in which a user may write the name of a global element: `local`, `{namespace}local` and `prefix:local`. */
export function spellingsOf({ namespace, local }: QName, prefixes: ReadonlyMap<string, string>): string[] {
  return [local, `{${namespace}}${local}`, `${prefixes.get(namespace) ?? ""}:${local}`];
}

/** The text of a document, with every namespace declared on its root. It may be printed again after a change. */
export function printInstance(root: BuiltElement, style: InstanceStyle = {}): string {
  const { prefixes, qnameTypes = [], renameNamespace, prolog = "", width } = style;
  const elements = [...elementsIn(root)];
  const values = elements.flatMap(({ attributeValues, text }) => [
    ...attributeValues.values(),
    ...(text ? [text] : []),
  ]);
  const valueTypes = [...new Set([...qnameTypes, ...values.map(({ type }) => type)])];
  const hasQNames = valueTypes.some(holdsQNames);

  // Under a default namespace, a name in no namespace cannot be written, and an unprefixed QName changes its meaning.
  const hasBareValues = style.prefixesValues ? values.some(isEnumeratedBareName) : hasQNames;
  const hasBareNames =
    hasBareValues || elements.some((each) => each.namespace === "" || xsiTypeName(each)?.namespace === "");
  const defaultNamespace = hasBareNames || root.namespace === XML_NAMESPACE ? "" : root.namespace;
  root.declarations = [];
  if (defaultNamespace !== "") declarePrefix(root, "", defaultNamespace);
  /** For each prefix of `sampleNamespaces`, the one that is written. */
  const valuePrefixes = new Map<string, string>();
  for (const [prefix, namespace] of hasQNames ? sampleNamespaces(...valueTypes) : []) {
    const written = (style.prefixesValues && prefixes?.get(namespace)) || prefix;
    declarePrefix(root, written, namespace);
    if (written !== prefix) valuePrefixes.set(prefix, written);
  }
  const markupOf = ({ type, value }: BuiltValue): string | undefined =>
    valuePrefixes.size > 0 && holdsQNames(type)
      ? escapeAttribute(value.replace(/[^\s:]+(?=:)/g, (prefix) => valuePrefixes.get(prefix) ?? prefix))
      : undefined;

  const prefixFor = ({ namespace }: QName, unprefixed: string): string =>
    namespace === unprefixed ? "" : (prefixes?.get(namespace) ?? "ns");
  for (const element of elements) {
    element.prefix = prefixFor(element, defaultNamespace);
    const type = xsiTypeName(element);
    writeAttributes(element, type && { ...type, prefix: prefixFor(type, defaultNamespace) });
    for (const attribute of element.attributes) attribute.prefix = prefixFor(attribute, "");
    for (const attribute of element.attributeValues.values()) attribute.raw = markupOf(attribute);
    if (element.text) writeText(element, { value: element.text.value, raw: markupOf(element.text) });
    writeComments(element);
  }
  bindPrefixes(root);
  if (renameNamespace) for (const each of root.declarations) each.value = renameNamespace(each.value);
  return prolog + doctypeFor(root, values) + writeXml(root, { declaration: false, width });
}

function isEnumeratedBareName({ type, value }: BuiltValue): boolean {
  const isEnumerated = (): boolean => typesIn(type).some(({ facets }) => facets.enumeration);
  return holdsQNames(type) && isEnumerated() && value.split(" ").some((item) => !item.includes(":"));
}

/** The name that goes into `xsi:type`, if the element needs that attribute. */
function xsiTypeName({ type, declaration, statesType }: BuiltElement): QName | undefined {
  const { typeTable } = declaration;
  const isImplied =
    type === (typeTable?.defaultType ?? declaration.type) || typeTable?.alternatives.some((each) => each.type === type);
  return statesType || !isImplied ? type.name : undefined;
}

/** Puts `xsi:type` and `xsi:nil` in front of the element's own attributes. */
function writeAttributes(element: BuiltElement, type: (QName & { prefix: string }) | undefined): void {
  const xsi = (local: string) => createAttribute(element, { namespace: XSI_NAMESPACE, local });
  element.attributes = [];
  if (type) setAttributeValue(xsi("type"), { value: writtenName(type), tokens: [type] });
  if (element.nil !== undefined) setAttributeValue(xsi("nil"), { value: String(element.nil) });
  element.attributes = [...element.attributes, ...element.attributeValues.values()];
}

/** `setText` puts a text after the children. It reads better in front of them, so they are inserted again. */
function writeText(element: BuiltElement, text: NodeValue): void {
  const children = childElements(element);
  for (const child of children) detachElement(child);
  setText(element, text);
  for (const child of children) insertElement(child, element);
}

/** Replaces the comments that an earlier printing has left. */
function writeComments(element: BuiltElement): void {
  const replaced = (pieces: ContentPieces, text: string | undefined): ContentPieces => {
    const others = pieces.filter(({ kind }) => kind !== "note");
    if (text === undefined) return others;
    return [...others, { kind: "note", raw: commentMarkup(` ${text} `), value: text, placed: true }];
  };
  const { margin, layout, commentBefore, commentInside } = element;
  if (margin) margin.lead = replaced(margin.lead, commentBefore);
  if (layout || commentInside !== undefined) layOut(element).tail = replaced(layOut(element).tail, commentInside);
}

/** Part 2 §3.3.11: a value of type ENTITY must name an unparsed entity that the document declares. */
function doctypeFor(root: BuiltElement, values: readonly BuiltValue[]): string {
  const names = new Set(values.flatMap(({ type, value }) => (mayHold(type, "ENTITY") && value.match(/\S+/g)) || []));
  if (names.size === 0) return "";
  const entities = [...names].map((name) => `  <!ENTITY ${name} SYSTEM "entity" NDATA data>\n`);
  return `<!DOCTYPE ${writtenName(root)} [\n  <!NOTATION data SYSTEM "data">\n${entities.join("")}]>\n`;
}
