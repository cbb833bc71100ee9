// Parses node tests and sequence types. The numbers in brackets are those of the productions in XPath §A.1.
import { applyWhiteSpace } from "../../datatypes/white-space.js";
import { quote } from "../../support/diagnostic.js";
import { interned } from "../../support/qname.js";
import { isNCName } from "../../xml/characters.js";
import type { Scope } from "./scope.js";
import { type Tokens, unquote } from "./tokens.js";
import type { ItemType, NodeTest, SequenceType } from "./tree.js";

const KIND_TESTS: ReadonlyMap<string, NodeTest["kind"]> = new Map([
  ["node", "node"],
  ["text", "text"],
  ["comment", "comment"],
  ["processing-instruction", "instruction"],
  ["document-node", "document"],
  ["element", "element"],
  ["schema-element", "element"],
  ["attribute", "attribute"],
  ["schema-attribute", "attribute"],
]);

export class TypeParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly scope: Scope,
  ) {}

  /** The kind of node that the kind test at the cursor asks for, if one stands there. */
  kindAhead(): NodeTest["kind"] | undefined {
    return this.tokens.peek(1).text === "(" ? KIND_TESTS.get(this.tokens.peek().text) : undefined;
  }

  /** [35] to [37]. `kind` is the principal node kind of the axis, which a name or a wildcard selects. */
  nodeTest(kind: "element" | "attribute" | "namespace"): NodeTest {
    const { tokens, scope } = this;
    if (this.kindAhead()) return this.kindTest();
    if (tokens.take("*")) return { kind };
    if (tokens.peek().kind !== "wildcard") return { kind, ...this.nodeName(kind) };
    const token = tokens.next();
    const [prefix, local] = token.text.split(":");
    return prefix === "*" ? { kind, local } : { kind, namespace: scope.namespace(prefix, token) };
  }

  /** [50] and [51]. A "+" or "*" after a type always belongs to it (§A.1.2). */
  sequenceType(): SequenceType {
    const { tokens } = this;
    if (tokens.take("empty-sequence", "(", ")")) return { item: { kind: "item" }, min: 0, max: 0 };
    const item = this.itemType();
    if (tokens.take("?")) return { item, min: 0, max: 1 };
    if (tokens.take("*")) return { item, min: 0, max: Infinity };
    return { item, min: 1, max: tokens.take("+") ? Infinity : 1 };
  }

  /** [52] */
  private itemType(): ItemType {
    if (this.tokens.take("item", "(", ")")) return { kind: "item" };
    if (this.kindAhead()) return this.kindTest();
    return { kind: "atomic", type: this.scope.atomicType(this.tokens.expectName("a type")) };
  }

  /** [54] to [70] */
  private kindTest(): NodeTest {
    const { tokens } = this;
    const kind = this.kindAhead() ?? "node";
    const isDeclared = tokens.next().text.startsWith("schema-");
    tokens.expect("(");
    let test: NodeTest = { kind };
    if (kind === "element" || kind === "attribute") {
      if (isDeclared) test = { kind, ...this.scope.declaration(kind, tokens.expectName("a name")) };
      else if (!tokens.sees(")")) test = this.nameAndType(kind);
    } else if (kind === "document" && this.kindAhead() === "element") test = { kind, root: this.kindTest() };
    else if (kind === "instruction" && !tokens.sees(")")) test = { kind, local: this.target() };
    tokens.expect(")");
    return test;
  }

  private nameAndType(kind: "element" | "attribute"): NodeTest {
    const { tokens } = this;
    const name = tokens.take("*") ? {} : this.nodeName(kind);
    if (!tokens.take(",")) return { kind, ...name };
    const type = this.scope.schemaType(tokens.expectName("a type"));
    return { kind, ...name, type, nillable: kind === "element" && tokens.take("?") };
  }

  /** The name is interned, since it is compared with that of every node on the axis. */
  private nodeName(kind: NodeTest["kind"]): Omit<NodeTest, "kind"> {
    const token = this.tokens.expectName("a name");
    const { namespace, local } = this.scope.name(token, kind === "element" ? undefined : "");
    const matches = this.scope.context.matchesUnprefixed;
    if (matches && kind !== "namespace" && token.text === local) return { local: interned(local), matches };
    return { namespace: interned(namespace), local: interned(local) };
  }

  private target(): string {
    const token = this.tokens.peek();
    if (token.kind !== "string")
      return isNCName(token.text) ? this.tokens.next().text : this.tokens.unexpected("a name");
    const target = applyWhiteSpace("collapse", unquote(this.tokens.next()));
    if (!isNCName(target))
      this.scope.report("XPTY0004", `${quote(target)} cannot name a processing instruction`, token);
    return target;
  }
}
