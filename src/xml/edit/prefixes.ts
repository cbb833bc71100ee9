// Edits move names without regard to the namespace declarations around them. This pass then gives every name and every
// known QName value a prefix that is bound to its namespace, with as few changes as will do.
import { XML_NAMESPACE } from "../../support/qname.js";
import { writtenName } from "../tags.js";
import { descendants, type ValueTokens, type XmlAttribute, type XmlDocument, type XmlElement } from "../tree.js";
import { declarePrefix, setAttributeValue, undeclarePrefix } from "./attributes.js";
import { touch, UnreadContent } from "./layout.js";
import { setText } from "./text.js";

/** @param document the document that the tree was parsed from, if there is one */
export function bindPrefixes(root: XmlElement, document?: XmlDocument): void {
  const binder = new PrefixBinder(root, document);
  for (let element: XmlElement | undefined = root; element; ) {
    binder.enter(element);
    let next: XmlElement | undefined = element.first;
    for (let at: XmlElement | undefined = element; !next && at && at !== root; at = at.parent) {
      binder.leave(at);
      next = at.next;
    }
    element = next;
  }
}

class PrefixBinder {
  /** The namespace of each prefix at the current element. */
  private readonly bindings = new Map<string, string | undefined>([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]);
  /** The outer bindings that the open elements hide, to be restored at their end tags. */
  private readonly hidden: { element: XmlElement; prefix: string; namespace: string | undefined }[] = [];
  /** Whether the current element must have no default namespace. */
  private needsNoDefault = false;
  /** Every prefix that is declared anywhere. It is gathered only when a new prefix is needed. */
  private declared: Set<string> | undefined;

  constructor(
    private readonly root: XmlElement,
    private readonly document: XmlDocument | undefined,
  ) {}

  enter(element: XmlElement): void {
    for (const { local, value } of element.declarations) this.bind(element, local, value);
    // A QName in no namespace can be written only where there is no default namespace.
    this.needsNoDefault = hasBareName(element.tokens);
    for (const { tokens } of element.attributes) this.needsNoDefault ||= hasBareName(tokens);
    if (this.needsNoDefault) this.setDefault(element, "");
    if (this.bindings.get(element.prefix) !== element.namespace) this.prefixName(element, element);
    for (const attribute of element.attributes) {
      const { prefix, namespace, tokens } = attribute;
      const isBound = prefix === "" ? namespace === "" : this.bindings.get(prefix) === namespace;
      if (!isBound) this.prefixName(attribute, element);
      if (tokens) this.prefixTokens(attribute, element, tokens);
    }
    if (element.tokens) this.prefixTokens(element, element, element.tokens);
  }

  leave(element: XmlElement): void {
    const { hidden } = this;
    while (hidden.length > 0 && hidden[hidden.length - 1].element === element) {
      const { prefix, namespace } = hidden[hidden.length - 1];
      this.bindings.set(prefix, namespace);
      hidden.pop();
    }
  }

  private bind(element: XmlElement, prefix: string, namespace: string): void {
    this.hidden.push({ element, prefix, namespace: this.bindings.get(prefix) });
    this.bindings.set(prefix, namespace);
  }

  private setDefault(element: XmlElement, namespace: string): void {
    if (this.bindings.get("") === namespace) return;
    // Another default namespace would change the meaning of the names in unread content.
    if (this.document?.hasUnreadContent) throw new UnreadContent();
    if (this.outerDefault(element) === namespace) undeclarePrefix(element, "");
    else declarePrefix(element, "", namespace);
    this.bind(element, "", namespace);
  }

  /** The default namespace at the element's parent. */
  private outerDefault(element: XmlElement): string | undefined {
    let outer = this.bindings.get("");
    for (let i = this.hidden.length - 1; i >= 0 && this.hidden[i].element === element; i--) {
      if (this.hidden[i].prefix === "") outer = this.hidden[i].namespace;
    }
    return outer;
  }

  /** Gives a node of the current element a prefix that is already bound, or the default namespace, or a new prefix. */
  private prefixName(node: XmlElement | XmlAttribute, element: XmlElement): void {
    const { namespace } = node;
    let prefix = namespace === "" ? "" : this.boundTo(namespace, node === element);
    if (node === element && (namespace === "" || (prefix === undefined && this.suitsDefault(element)))) {
      this.setDefault(element, namespace);
      prefix = "";
    }
    node.prefix = prefix ?? this.newPrefix(element, node.prefix, namespace);
    touch(element);
  }

  /**
   * Whether the element's namespace should become the default: not if a child in no namespace must undo that at once.
   */
  private suitsDefault(element: XmlElement): boolean {
    if (this.needsNoDefault) return false;
    return (
      this.outerDefault(element) === element.namespace || (element.prefix === "" && element.first?.namespace !== "")
    );
  }

  private prefixTokens(node: XmlElement | XmlAttribute, element: XmlElement, given: ValueTokens): void {
    const tokens = given.map((token) => {
      if (typeof token === "string" || this.bindings.get(token.prefix) === token.namespace) return token;
      const prefix = this.boundTo(token.namespace, true) ?? this.newPrefix(element, token.prefix, token.namespace);
      return { ...token, prefix };
    });
    if (tokens.every((token, i) => token === given[i])) return;
    const value = tokens.map((token) => (typeof token === "string" ? token : writtenName(token))).join(" ");
    if (node.kind === "element") setText(node, { value, tokens });
    else setAttributeValue(node, { value, tokens });
  }

  private boundTo(namespace: string, mayBeDefault: boolean): string | undefined {
    for (const [prefix, bound] of this.bindings) {
      if (bound === namespace && (mayBeDefault || prefix !== "")) return prefix;
    }
    return undefined;
  }

  /**
   * Declares a prefix that is free at the element. If the document has it nowhere, it is declared once, on the root.
   */
  private newPrefix(element: XmlElement, preferred: string, namespace: string): string {
    const stem = preferred || "ns";
    let prefix = stem;
    for (let suffix = 2; this.bindings.get(prefix) !== undefined; suffix++) prefix = `${stem}${suffix}`;
    this.declared ??= prefixesDeclaredIn(this.document?.root ?? this.root);
    if (this.declared.has(prefix)) {
      declarePrefix(element, prefix, namespace);
      this.bind(element, prefix, namespace);
    } else {
      declarePrefix(this.root, prefix, namespace);
      this.declared.add(prefix);
      this.bindings.set(prefix, namespace);
    }
    return prefix;
  }
}

function prefixesDeclaredIn(root: XmlElement): Set<string> {
  const prefixes = new Set<string>();
  for (const node of descendants(root)) {
    if (node.kind !== "element") continue;
    for (const { prefix, local } of node.declarations.concat(node.sourceAttributes)) {
      if (prefix === "xmlns") prefixes.add(local);
    }
  }
  return prefixes;
}

function hasBareName(tokens: ValueTokens | undefined): boolean {
  return tokens?.some((token) => typeof token !== "string" && token.namespace === "") === true;
}
