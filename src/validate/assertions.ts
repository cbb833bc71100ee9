// Checks the assertions of complex types as the document streams by (XSD 1.1 Part 1 §3.13.4.1).
//
// An element whose type has assertions gets a tree, which is dropped at its end tag. The tree holds only what the tests
// can read: for `sum(line) eq @total`, one attribute and the values of the <line> children. For `count(line)`, one node stands
// for all those children. An element may be in the trees of several ancestors, and has a node in each.
//
// The top of a tree has no parent, and has the type xs:anyType, since it is not yet known to be valid. All below it has
// the type that validation gave it. Comments and processing instructions are left out, and so is the white space
// between the children of element-only content.
import { failsAssertion, type Value } from "../datatypes/index.js";
import { ANY_TYPE, type XPathLibrary } from "../schema/index.js";
import { locationOf } from "../support/diagnostic.js";
import { DocumentError } from "../support/errors.js";
import { DEFAULT_LIMITS, limitExceeded } from "../support/limits.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import { decodeUtf8 } from "../xml/utf8.js";
import type { PlainNode, Reach, Sequence } from "../xpath/index.js";
import { addAttributes } from "./attribute-nodes.js";
import type { CompiledAssertions } from "./compiled-schema.js";
import type { IdentityChecker } from "./identity.js";
import { NodeNames } from "./node-names.js";
import type { OpenElement, OpenElements } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";
import { asUnchecked, outcomeOf } from "./xpath-tests.js";

/** What the assertions of one open element are evaluated on. */
interface AssertionTree {
  readonly assertions: CompiledAssertions;
  /** The element at the top. */
  readonly element: OpenElement;
  /** In nodes. */
  size: number;
  /** Whether something in the tree has been reported as invalid, so that a failed test would only repeat that. */
  faulty: boolean;
  /** The count of errors in content models at the start tag. */
  readonly contentErrors: number;
}

/** An open element's node in one tree. */
interface OpenNode {
  readonly tree: AssertionTree;
  readonly node: PlainNode;
  readonly reach: Reach;
  /** The element's node in another tree. */
  readonly next: OpenNode | undefined;
  /** The one node for each name of the children that are only counted. */
  counted: Map<XmlName, PlainNode> | undefined;
}

/** An open element that is in at least one tree. */
interface KeptElement {
  readonly element: OpenElement;
  readonly nodes: OpenNode;
  readonly outer: KeptElement | undefined;
}

/** A text counts as one node for every so many characters, which take about as much memory. */
const CHARACTERS_PER_NODE = 128;
const NO_VALUE: Sequence = [];

export class AssertionChecker {
  private innermost: KeptElement | undefined;
  /** The size of all open trees. */
  private size = 0;
  private lastNamespaces: ReadonlyMap<string, string> | undefined;
  private limits = DEFAULT_LIMITS;
  private readonly names = new NodeNames();

  constructor(
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
    private readonly identity: Pick<IdentityChecker, "contentErrors">,
  ) {}

  /** Whether the current element is in a tree, so that its text may be needed. */
  get keepsElement(): boolean {
    return this.innermost?.element === this.stack.top;
  }

  /** Takes an element whose attributes have been checked. Gives true if its value is needed. */
  startElement(element: OpenElement, cursor: XmlCursor): boolean {
    const { innermost } = this;
    const parent = innermost?.element.depth === element.depth - 1 ? innermost : undefined;
    const assertions = element.type?.assertions;
    if (!parent && !assertions) return false;
    this.limits = cursor.limits ?? DEFAULT_LIMITS;
    let nodes: OpenNode | undefined;
    let needsValue = assertions !== undefined;
    for (let above = parent?.nodes; above; above = above.next) {
      const reach = above.reach.child(element.name);
      if (!reach) continue;
      const counted = above.counted?.get(element.name);
      if (counted) {
        counted.occurrences++;
        continue;
      }
      nodes = this.open(above.tree, reach, nodes, cursor);
      above.node.append(nodes.node);
      if (reach.onlyCounted) above.counted = (above.counted ?? new Map()).set(element.name, nodes.node);
      needsValue ||= reach.value;
    }
    if (assertions) {
      const tree = { assertions, element, size: 0, faulty: false, contentErrors: this.identity.contentErrors };
      nodes = this.open(tree, assertions.reach, nodes, cursor);
    }
    if (nodes) this.innermost = { element, nodes, outer: innermost };
    return needsValue;
  }

  /** Takes a piece of the text in mixed or skipped content. */
  text(bytes: Uint8Array, start: number, end: number): void {
    if (!this.keepsElement) return;
    let text: string | undefined;
    for (let open = this.innermost?.nodes; open; open = open.next) {
      if (!open.reach.value) continue;
      text ??= decodeUtf8(bytes, start, end);
      this.addText(open, text);
    }
  }

  /** @param value that of simple content, if `startElement` asked for it and it is valid */
  endElement(element: OpenElement, value: Value | undefined): void {
    const kept = this.innermost;
    if (kept?.element !== element) return;
    this.innermost = kept.outer;
    for (let open: OpenNode | undefined = kept.nodes; open; open = open.next) {
      const { tree, node, reach } = open;
      const isTop = tree.element === element;
      if (isTop || reach.value) this.addContent(open, element, value);
      if (isTop) {
        this.check(tree, node.annotate(ANY_TYPE), value);
        this.size -= tree.size;
      } else annotate(node, element, value);
    }
  }

  private open(tree: AssertionTree, reach: Reach, next: OpenNode | undefined, cursor: XmlCursor): OpenNode {
    const { name, written, type, file } = this.stack.top;
    const namespaces = cursor.namespacesInScope();
    const node = tree.assertions.library.PlainNode.element(this.names.of(name, written), namespaces);
    if (tree.size === 0) node.baseUri = file;
    if (!addAttributes(node, reach, type, this.names, cursor)) tree.faulty = true;
    // Elements share their map of namespaces until one of them changes a binding.
    let size = namespaces === this.lastNamespaces ? 1 : 1 + (namespaces.size >> 2);
    this.lastNamespaces = namespaces;
    for (const attribute of node.attributes) size += sizeOf(attribute.stringValue());
    this.grow(tree, size);
    return { tree, node, reach, next, counted: undefined };
  }

  /** Adds the text that is known only at the end tag: simple content, or the default of empty mixed content. */
  private addContent(open: OpenNode, { content, declared }: OpenElement, value: Value | undefined): void {
    const constraint = declared.declaration?.valueConstraint;
    if (value) this.addText(open, value.text);
    else if (content === "simple") open.tree.faulty = true;
    else if (content === "mixed" && constraint && open.node.children.length === 0)
      this.addText(open, constraint.lexical);
  }

  private addText({ tree, node }: OpenNode, text: string): void {
    node.addText(text);
    this.grow(tree, sizeOf(text));
  }

  private grow(tree: AssertionTree, nodes: number): void {
    tree.size += nodes;
    this.size += nodes;
    if (this.size <= this.limits.assertionNodes) return;
    const { element } = tree;
    const what = `<${element.written}> could not be checked, since its assertions read too much of it`;
    const error = limitExceeded(locationOf(element), "assertionNodes", this.limits, what);
    throw new DocumentError([{ ...error, path: this.stack.pathOf(element) }]);
  }

  private check(
    { assertions, element, faulty, contentErrors }: AssertionTree,
    node: PlainNode,
    value: Value | undefined,
  ): void {
    const { all, reach, library } = assertions;
    if (faulty || element.muted || (contentErrors < this.identity.contentErrors && !reach.onlyAttributes)) return;
    const context = { limits: this.limits, variables: [this.itemsOf(value, library)] };
    for (const { test, message: hint, source } of all) {
      const outcome = outcomeOf(test, node, context, this.stack);
      if (outcome === true) continue;
      const why = outcome ? outcome.message : library.describeOperands(test.compiled.explain(node, context));
      const message = `<${element.written}> ${failsAssertion(test.text, why)}`;
      this.reporter.atElement(element, { code: "cvc-assertion", message, hint, source });
    }
  }

  /** The variable `$value`. A number may have more digits than XPath computes with. */
  private itemsOf(value: Value | undefined, library: XPathLibrary): Sequence {
    try {
      return value ? library.itemsOf(value) : NO_VALUE;
    } catch (error) {
      throw asUnchecked(error, this.stack);
    }
  }
}

function sizeOf(text: string): number {
  return 1 + Math.floor(text.length / CHARACTERS_PER_NODE);
}

function annotate(node: PlainNode, { type, content }: OpenElement, value: Value | undefined): void {
  node.nilled = content === "nil";
  node.annotate(type?.definition ?? ANY_TYPE, content === "element-only" || content === "empty" ? content : value);
}
