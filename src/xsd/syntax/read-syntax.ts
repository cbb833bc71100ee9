// Checks a schema document against the schema for schemas, and gives a tree of XsdNodes that holds only the valid
// parts. The code that builds components can then trust what it reads.
import { listOf, namespaceLabel, quote } from "../../support/diagnostic.js";
import type { Mutable } from "../../support/mutable.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, findAttribute, textContent, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import { NESTING_LIMIT, type Problems, refuseNesting } from "../problems.js";
import { checkConditions, failedCondition } from "./conditions.js";
import { attributeRange, type XsdNode } from "./node.js";
import { readAttributes } from "./read-attributes.js";
import { type ChildSlot, entryOf, type SyntaxRule, type SyntaxRules } from "./schema-for-schemas.js";
import { syntaxRulesOf } from "./schema-for-schemas-1.1.js";
import { isNewElement, refuseNewConstruct } from "./versioning.js";

export interface SchemaSyntax {
  readonly xml: XmlDocument;
  /** The `xs:schema` element. For a WSDL file it is the file's root, whose children are its imports. */
  readonly root: XsdNode;
  /** The names of top-level definitions that were dropped for an error. A reference to one gets no second error. */
  readonly refusedNames: ReadonlySet<string>;
}

/** A node while it is being read. */
interface MutableNode extends Mutable<XsdNode> {
  children: readonly MutableNode[];
  readonly parent: MutableNode | undefined;
  readonly rule: SyntaxRule;
  /** The depth below the nearest `xs:element`. Builders recurse this deep, but never through an element. */
  readonly depth: number;
}

const NO_CHILDREN: readonly MutableNode[] = [];
const NO_ATTRIBUTES: XsdNode["attributes"] = {};
const isContent = ({ tag }: MutableNode): boolean => tag !== "annotation";

/** Reads the root of `xml`, or another `element` in it. Gives nothing if that is not `xs:schema`. */
export function readSyntax(xml: XmlDocument, problems: Problems, element = xml.root): SchemaSyntax | undefined {
  if (!hasSchemaRoot(element, problems)) return undefined;
  const { version } = problems;
  const root = startNode(element, syntaxRulesOf(version), "schema", undefined);
  if (version === "1.1") checkConditions(element, problems);
  const refusedNames = new Set<string>();
  if (failedCondition(element, version)) {
    const targetNamespace = attributeValue(element, "targetNamespace");
    return { xml, root: { ...root, attributes: { targetNamespace } }, refusedNames };
  }
  const ids = new Map<string, XsdNode>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const errorsBefore = problems.errorCount;
    node.attributes = readAttributes(node, node.rule, problems);
    checkId(node, ids, problems);
    const children = node.rule.slots ? readChildren(node, node.rule.slots, problems) : NO_CHILDREN;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    if (children.length > 0) node.children = children.every(isContent) ? children : children.filter(isContent);
    if (node.tag === "documentation") addDocumentation(node.parent?.parent, node.source);
    if (problems.errorCount > errorsBefore)
      for (let n: MutableNode | undefined = node; n && !n.hasErrors; n = n.parent) n.hasErrors = true;
  }
  if (root.hasErrors) noteRefusedNames(root, refusedNames);
  return { xml, root, refusedNames };
}

function hasSchemaRoot(root: XmlElement, problems: Problems): boolean {
  if (root.local === "schema" && root.namespace === XSD_NAMESPACE) return true;
  const message = `this is not an XML Schema: its root is <${root.written}> in ${namespaceLabel(root.namespace)}`;
  problems.error(root, "s4s-elt-schema-ns", message, `the root must be <schema> in the namespace "${XSD_NAMESPACE}"`);
  return false;
}

function startNode(source: XmlElement, rules: SyntaxRules, name: string, parent: MutableNode | undefined): MutableNode {
  const rule = rules[name];
  return {
    tag: source.local,
    source,
    bindings: parent && source.declarations.length === 0 ? parent.bindings : source,
    attributes: NO_ATTRIBUTES,
    children: NO_CHILDREN,
    documentation: undefined,
    hasErrors: false,
    parent,
    rule: rule.withRef && findAttribute(source, "ref") ? rules[rule.withRef] : rule,
    depth: !parent || source.local === "element" ? 0 : parent.depth + 1,
  };
}

function checkId(node: XsdNode, ids: Map<string, XsdNode>, problems: Problems): void {
  const { id } = node.attributes;
  if (id === undefined) return;
  const first = ids.get(id);
  if (!first) ids.set(id, node);
  else {
    const message = `the id ${quote(id)} is already used on line ${first.source.line}`;
    problems.error(attributeRange(node, "id"), "cvc-id.2", message);
  }
}

function addDocumentation(node: MutableNode | undefined, documentation: XmlElement): void {
  const text = textContent(documentation).trim();
  if (node && text !== "") node.documentation = node.documentation ? `${node.documentation}\n\n${text}` : text;
}

/** Gives the children that are allowed where they stand, annotations included, and reports the others. */
function readChildren(node: MutableNode, slots: readonly ChildSlot[], problems: Problems): readonly MutableNode[] {
  const { source } = node;
  const { version } = problems;
  const found: MutableNode[] = [];
  const errorsBefore = problems.errorCount;
  // `open` is the first slot that can still be filled. `filled` has a bit for each slot that has a child.
  let open = 0;
  let filled = 0;
  for (let i = 0; i < source.children.length; i++) {
    const child = source.children[i];
    if (child.kind === "text" && !child.blank) {
      const message = `<${source.written}> cannot hold the text ${quote(child.value.trim())}`;
      problems.error(source, "s4s-elt-character", message, "put remarks in a comment, or in <xs:documentation>");
    }
    if (child.kind !== "element") continue;
    if (version === "1.1") checkConditions(child, problems);
    if (failedCondition(child, version)) continue;
    const index = child.namespace === XSD_NAMESPACE ? slotOf(child, slots, open) : -1;
    if (index < 0) {
      refuseChild(child, node, slots.slice(open), problems);
    } else if (node.depth >= NESTING_LIMIT) {
      refuseNesting(problems, child, "the definition nests too deeply");
    } else {
      const { rules, repeats, closes } = slots[index];
      open = closes ? slots.length : repeats ? index : index + 1;
      filled |= 1 << index;
      found.push(startNode(child, syntaxRulesOf(version), rules[child.local], node));
    }
  }
  const missing = firstMissing(slots, filled);
  if (missing && problems.errorCount === errorsBefore) {
    problems.error(source, "s4s-elt-must-match.2", `<${source.written}> needs ${tagList(source, tagsOf([missing]))}`);
  }
  // An array that has grown by `push` keeps spare capacity. The copy has none, which adds up over thousands of nodes.
  return found.length > 0 ? found.slice() : NO_CHILDREN;
}

function firstMissing(slots: readonly ChildSlot[], filled: number): ChildSlot | undefined {
  for (let i = 0; i < slots.length; i++) if (slots[i].required && !(filled & (1 << i))) return slots[i];
  return undefined;
}

function slotOf({ local }: XmlElement, slots: readonly ChildSlot[], from: number): number {
  for (let index = from; index < slots.length; index++) if (entryOf(slots[index].rules, local)) return index;
  return -1;
}

/** @param open the slots that could still be filled */
function refuseChild(child: XmlElement, node: MutableNode, open: readonly ChildSlot[], problems: Problems): void {
  const { source, rule } = node;
  const inSchemaNamespace = child.namespace === XSD_NAMESPACE;
  if (problems.version === "1.0" && inSchemaNamespace && isNewElement(child)) {
    refuseNewConstruct(problems, child, `<${child.written}> in <${source.written}>`);
    return;
  }
  const expected = tagsOf(open);
  const rest = expected.length > 0 ? `expected ${tagList(source, expected)}` : "nothing more is expected";
  const subject = rule.code ? `a ${rule.role} <${source.written}>` : `<${source.written}>`;
  const message = `<${child.written}> is not allowed here in ${subject}; ${rest}`;
  problems.error(child, rule.code ?? "s4s-elt-invalid-content.1", message, childHint(child, node, problems));
}

function childHint(child: XmlElement, parent: MutableNode, problems: Problems): string | undefined {
  const { slots = [] } = parent.rule;
  const slot: ChildSlot | undefined = slots[slotOf(child, slots, 0)];
  if (child.namespace !== XSD_NAMESPACE) {
    return slot ? `it must be in the namespace "${XSD_NAMESPACE}"` : "other vocabularies belong in <xs:appinfo>";
  }
  if (slot) return `it must come earlier${slot.repeats ? "" : ", and only once"}`;
  const meant = problems.nearest(child.local, () => tagsOf(slots));
  return meant && `did you mean ${tagList(parent.source, [meant])}?`;
}

function tagsOf(slots: readonly ChildSlot[]): string[] {
  return [...new Set(slots.flatMap(({ rules }) => Object.keys(rules)))];
}

/** Lists element names for a message, with the prefix that the document itself uses for XSD. */
function tagList({ written, local }: XmlElement, tags: readonly string[]): string {
  return listOf(tags.map((tag) => `<${written.slice(0, -local.length)}${tag}>`));
}

/** The attribute `name` may be the one that is misspelled, so every attribute value of a dropped definition counts. */
function noteRefusedNames(root: XsdNode, names: Set<string>): void {
  const accepted = new Set(root.children.filter(({ attributes }) => attributes.name).map(({ source }) => source));
  for (const child of root.source.children) {
    if (child.kind !== "element" || accepted.has(child)) continue;
    for (const { value } of child.attributes) names.add(value);
  }
}
