// Gives every name and QName value a prefix that is bound to its namespace, with as few changes as will do.
import { XML_NAMESPACE } from "../../support/qname.js";
import {
  type Draft,
  type DraftElement,
  type Item,
  type Literal,
  type NamedItem,
  touch,
  UnreadContent,
  writtenName,
} from "./draft.js";
import { declare, undeclare } from "./structure.js";
import { holderOf, setValue } from "./values.js";

export function settlePrefixes(draft: Draft): void {
  const scope = new Scope(draft);
  let element = draft.top.first;
  while (element) {
    scope.enter(element);
    let next = element.first;
    for (let at: DraftElement | undefined = element; !next && at && at !== draft.top; at = at.parent) {
      scope.leave(at);
      next = at.next;
    }
    element = next;
  }
}

class Scope {
  private readonly bindings = new Map<string, string | undefined>([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]);
  /** The bindings that the open elements hide. */
  private readonly hidden: { element: DraftElement; prefix: string; namespace: string | undefined }[] = [];
  /** Whether the current element must have no default namespace. */
  private needsNoDefault = false;

  constructor(private readonly draft: Draft) {}

  enter(element: DraftElement): void {
    for (const { local, value } of element.declarations) this.bind(element, local, value);
    // A QName in no namespace can be written only where there is no default one.
    this.needsNoDefault = hasBareName(element.tokens);
    for (const { literal } of element.attributes) this.needsNoDefault ||= hasBareName(literal?.tokens);
    if (this.needsNoDefault) this.setDefault(element, "");
    if (this.bindings.get(element.prefix) !== element.namespace) this.settleName(element);
    for (const attribute of element.attributes) {
      const { prefix, namespace, literal } = attribute;
      if (prefix === "" ? namespace !== "" : this.bindings.get(prefix) !== namespace) this.settleName(attribute);
      if (literal?.tokens) this.settleValue(attribute, literal.tokens);
    }
    if (element.tokens) this.settleValue(element, element.tokens);
  }

  leave(element: DraftElement): void {
    const { hidden } = this;
    while (hidden.length > 0 && hidden[hidden.length - 1].element === element) {
      const { prefix, namespace } = hidden[hidden.length - 1];
      this.bindings.set(prefix, namespace);
      hidden.pop();
    }
  }

  private bind(element: DraftElement, prefix: string, namespace: string): void {
    this.hidden.push({ element, prefix, namespace: this.bindings.get(prefix) });
    this.bindings.set(prefix, namespace);
  }

  private setDefault(element: DraftElement, namespace: string): void {
    if (this.bindings.get("") === namespace) return;
    if (this.draft.isSparse) throw new UnreadContent();
    const outer = this.outerDefault(element);
    if (outer === namespace) undeclare(element, "");
    else declare(element, "", namespace);
    this.bind(element, "", namespace);
  }

  private outerDefault(element: DraftElement): string | undefined {
    let outer = this.bindings.get("");
    for (let i = this.hidden.length - 1; i >= 0 && this.hidden[i].element === element; i--) {
      if (this.hidden[i].prefix === "") outer = this.hidden[i].namespace;
    }
    return outer;
  }

  private settleName(item: NamedItem): void {
    const { namespace } = item;
    const element = holderOf(item);
    let prefix = namespace === "" ? "" : this.boundTo(namespace, item.kind === "element");
    if (item.kind === "element" && (namespace === "" || (prefix === undefined && this.suitsDefault(item)))) {
      this.setDefault(item, namespace);
      prefix = "";
    }
    item.prefix = prefix ?? this.newPrefix(element, item.prefix, namespace);
    touch(element);
  }

  private suitsDefault(element: DraftElement): boolean {
    if (this.needsNoDefault) return false;
    return (
      this.outerDefault(element) === element.namespace || (element.prefix === "" && element.first?.namespace !== "")
    );
  }

  private settleValue(item: Item, tokens: NonNullable<Literal["tokens"]>): void {
    const settled = tokens.map((token) => {
      if (typeof token === "string" || this.bindings.get(token.prefix) === token.namespace) return token;
      const prefix =
        this.boundTo(token.namespace, true) ?? this.newPrefix(holderOf(item), token.prefix, token.namespace);
      return { ...token, prefix };
    });
    if (settled.every((token, i) => token === tokens[i])) return;
    const value = settled.map((token) => (typeof token === "string" ? token : writtenName(token))).join(" ");
    setValue(this.draft, item, { value, tokens: settled });
  }

  private boundTo(namespace: string, mayBeDefault: boolean): string | undefined {
    for (const [prefix, bound] of this.bindings)
      if (bound === namespace && (mayBeDefault || prefix !== "")) return prefix;
    return undefined;
  }

  /** One that the document has nowhere is declared once, on the root. */
  private newPrefix(element: DraftElement, wish: string, namespace: string): string {
    const { prefixes, top } = this.draft;
    const stem = wish || "ns";
    let prefix = stem;
    for (let suffix = 2; this.bindings.get(prefix) !== undefined; suffix++) prefix = `${stem}${suffix}`;
    if (prefixes.has(prefix)) {
      declare(element, prefix, namespace);
      this.bind(element, prefix, namespace);
    } else {
      declare(top.first ?? element, prefix, namespace);
      prefixes.add(prefix);
      this.bindings.set(prefix, namespace);
    }
    return prefix;
  }
}

function hasBareName(tokens: Literal["tokens"]): boolean {
  return tokens?.some((token) => typeof token !== "string" && token.namespace === "") === true;
}
