import type { Location, SourceRange } from "../support/diagnostic.js";
import { type QName, XML_NAMESPACE } from "../support/qname.js";

/** A whole document in memory, with every node placed in its source text. */
export interface XmlDocument {
  readonly file: string;
  /** The decoded source, without its BOM and with its own line ends. Every offset indexes this. */
  readonly text: string;
  /** The encoding's label in lower case, such as "utf-8", "utf-16le" or "shift_jis". */
  readonly encoding: string;
  readonly bom: boolean;
  readonly root: XmlElement;
  /** The root, with the comments and processing instructions around it. */
  readonly children: readonly XmlNode[];
  readonly unparsedEntities: ReadonlySet<string>;
}

/** A node that an entity gave has the span of the reference, and one that the DTD gave has an empty span. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type XmlNode = XmlElement | XmlText | XmlComment | XmlInstruction;

export interface XmlElement extends QName, Span, Required<SourceRange> {
  readonly kind: "element";
  /** The name as written, with its prefix. */
  readonly written: string;
  readonly attributes: readonly XmlAttribute[];
  /** The `xmlns` attributes: `local` is the prefix ("" for the default namespace) and `value` the namespace. */
  readonly declarations: readonly XmlAttribute[];
  readonly children: readonly XmlNode[];
  readonly parent: XmlElement | undefined;
  /** Just after the start tag, and at the end tag. Both equal `end` for an empty-element tag. */
  readonly contentStart: number;
  readonly contentEnd: number;
  /** Whether an entity gave it, so that it has no markup of its own to edit. */
  readonly fromEntity: boolean;
}

/** The span runs from the name to just after the closing quote. */
export interface XmlAttribute extends QName, Span, Required<SourceRange> {
  readonly written: string;
  readonly value: string;
  /** Just after the opening quote. */
  readonly valueStart: number;
  /** Whether it came from a default in the DTD. */
  readonly defaulted: boolean;
}

/** A whole run of character data, with its references and CDATA sections resolved. */
export interface XmlText extends Span {
  readonly kind: "text";
  readonly value: string;
  readonly blank: boolean;
}

export interface XmlComment extends Span {
  readonly kind: "comment";
  readonly value: string;
}

export interface XmlInstruction extends Span {
  readonly kind: "instruction";
  readonly target: string;
  readonly value: string;
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child.kind === "element");
}

export function findAttribute({ attributes }: XmlElement, local: string, namespace = ""): XmlAttribute | undefined {
  for (let i = 0; i < attributes.length; i++) {
    if (attributes[i].local === local && attributes[i].namespace === namespace) return attributes[i];
  }
  return undefined;
}

export function attributeValue(element: XmlElement, local: string, namespace = ""): string | undefined {
  return findAttribute(element, local, namespace)?.value;
}

/** The element and everything in it, in document order. */
export function* descendants(element: XmlElement): Generator<XmlNode> {
  const pending: XmlNode[] = [element];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (node.kind === "element") for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
}

/** All the text inside an element, at any depth. */
export function textContent(element: XmlElement): string {
  let text = "";
  for (const node of descendants(element)) if (node.kind === "text") text += node.value;
  return text;
}

/** An element with more declarations than this gets an index of them. */
const FEW_DECLARATIONS = 32;
const indexes = new WeakMap<readonly XmlAttribute[], ReadonlyMap<string, string>>();

function declaredOn({ declarations }: XmlElement, prefix: string): string | undefined {
  if (declarations.length > FEW_DECLARATIONS) {
    const index = indexes.get(declarations) ?? new Map(declarations.map(({ local, value }) => [local, value]));
    indexes.set(declarations, index);
    return index.get(prefix);
  }
  for (let i = 0; i < declarations.length; i++) if (declarations[i].local === prefix) return declarations[i].value;
  return undefined;
}

/** The namespace of a prefix; "" asks for the default one, which is "" if there is none. */
export function resolvePrefix(element: XmlElement, prefix: string): string | undefined {
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const namespace = declaredOn(scope, prefix);
    if (namespace !== undefined) return namespace;
  }
  return prefix === "" ? "" : prefix === "xml" ? XML_NAMESPACE : undefined;
}

/** Every binding in scope, by prefix, without `xml`. */
export function namespacesInScope(element: XmlElement): Map<string, string> {
  const bindings = new Map<string, string>();
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    for (const { local, value } of scope.declarations) if (!bindings.has(local)) bindings.set(local, value);
  }
  return bindings;
}

/** The range of an attribute or of an element's start tag, as plain data that keeps no tree alive. */
export function locationOf({
  file,
  line,
  column,
  endLine = line,
  endColumn = column,
}: SourceRange): Required<SourceRange> {
  return { file, line, column, endLine, endColumn };
}

/** Only where a node starts, for reports whose JSON gives no end. */
export function startLocationOf({ file, line, column }: Location): Location {
  return { file, line, column };
}
