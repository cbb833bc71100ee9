// A node that simply holds its data, and the methods that build a tree of them.
//
//   const order = PlainNode.element(name, namespaces);
//   order.addAttribute(totalName, "0.4").annotate(decimalType, value);
//   order.append(line);
//
// An element may be appended once it is complete. Until then it has no parent, which is how an assertion must see it.
import type { Value } from "../../datatypes/value.js";
import { NOTHING } from "../../xml/tree.js";
import type { NodeKind, PrefixedName, SchemaType, TypedValue, XPathNode } from "../data-model.js";
import { itemsOf } from "../values/from-datatypes.js";
import { textWithin, unannotatedValue } from "./node-values.js";

const NO_NAMESPACES: ReadonlyMap<string, string> = new Map();

export class PlainNode implements XPathNode {
  parent: PlainNode | undefined = undefined;
  index = 0;
  type: SchemaType | undefined = undefined;
  nilled = false;
  occurrences = 1;
  baseUri: string | undefined = undefined;
  // Most nodes are leaves, so the lists are made by the first addition.
  private childList: PlainNode[] | undefined = undefined;
  private attributeList: PlainNode[] | undefined = undefined;
  private content: Value | "element-only" | undefined = undefined;
  private atomics: TypedValue | undefined = undefined;

  private constructor(
    readonly kind: NodeKind,
    readonly name: PrefixedName | undefined,
    private text: string,
    private readonly bindings = NO_NAMESPACES,
  ) {}

  static document(): PlainNode {
    return new PlainNode("document", undefined, "");
  }

  /** @param namespaces all the bindings in scope. Elements may share one map. */
  static element(name: PrefixedName, namespaces?: ReadonlyMap<string, string>): PlainNode {
    return new PlainNode("element", name, "", namespaces);
  }

  static comment(text: string): PlainNode {
    return new PlainNode("comment", undefined, text);
  }

  static instruction(target: string, text: string): PlainNode {
    return new PlainNode("instruction", { namespace: "", local: target, prefix: "" }, text);
  }

  get children(): readonly PlainNode[] {
    return this.childList ?? NOTHING;
  }

  get attributes(): readonly PlainNode[] {
    return this.attributeList ?? NOTHING;
  }

  /** Makes a node without a parent the last child of this one, and returns it. */
  append(child: PlainNode): PlainNode {
    child.parent = this;
    if (this.childList) child.index = this.childList.push(child) - 1;
    else this.childList = [child];
    return child;
  }

  /** Returns the new attribute. */
  addAttribute(name: PrefixedName, text: string): PlainNode {
    const attribute = new PlainNode("attribute", name, text);
    attribute.parent = this;
    if (this.attributeList) attribute.index = this.attributeList.push(attribute) - 1;
    else this.attributeList = [attribute];
    return attribute;
  }

  /** Text that follows text joins it. */
  addText(text: string): void {
    const last = this.childList?.at(-1);
    if (last?.kind === "text") last.text += text;
    else if (text !== "") this.append(new PlainNode("text", undefined, text));
  }

  /**
   * Gives an element or attribute its type. It may be called again.
   * @param content the value of simple content, or else the kind of content. Without it, the typed value is the text
   * as an xs:untypedAtomic, as for mixed content.
   */
  annotate(type: SchemaType | undefined, content?: Value | "element-only" | "empty"): this {
    this.type = type;
    this.content = content === "empty" ? undefined : content;
    this.atomics = content === "empty" ? NOTHING : undefined;
    return this;
  }

  namespaces(): ReadonlyMap<string, string> {
    return this.bindings;
  }

  stringValue(): string {
    return this.kind === "element" || this.kind === "document" ? textWithin(this) : this.text;
  }

  typedValue(): TypedValue | undefined {
    if (this.nilled) return NOTHING;
    if (this.content === "element-only") return undefined;
    if (this.content) this.atomics ??= itemsOf(this.content);
    return this.atomics ?? unannotatedValue(this);
  }
}
