import { listOf, quote } from "../../support/diagnostic.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { attributeValue, findAttribute, textContent, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import { MOST_NESTING, type Problems, refuseNesting } from "../problems.js";
import { entryOf, GRAMMAR, type Rule, type Slot } from "./grammar.js";
import { placeOf, type XsdNode } from "./node.js";
import { readAttributes } from "./read-attributes.js";
import { failedCondition, isNewElement, refuseNewConstruct } from "./versioning.js";

export interface SchemaSyntax {
  readonly xml: XmlDocument;
  readonly root: XsdNode;
  /** The names on top-level elements that were refused: a reference to one is no second error. */
  readonly refusedNames: ReadonlySet<string>;
}

interface Draft extends XsdNode {
  attributes: XsdNode["attributes"];
  children: readonly Draft[];
  documentation: string | undefined;
  faulty: boolean;
  readonly parent: Draft | undefined;
  readonly rule: Rule;
  /** Levels below the nearest element declaration. */
  readonly depth: number;
}

const NO_CHILDREN: readonly Draft[] = [];
const NO_ATTRIBUTES: XsdNode["attributes"] = {};
const isContent = ({ tag }: Draft): boolean => tag !== "annotation";

/** Checks a document against the schema for schemas. Gives nothing where it is no schema at all. */
export function readSyntax(xml: XmlDocument, problems: Problems): SchemaSyntax | undefined {
  if (!hasSchemaRoot(xml.root, problems)) return undefined;
  const root = draft(xml.root, GRAMMAR.schema, undefined);
  const refusedNames = new Set<string>();
  if (failedCondition(xml.root)) {
    const targetNamespace = attributeValue(xml.root, "targetNamespace");
    return { xml, root: { ...root, attributes: { targetNamespace } }, refusedNames };
  }
  const ids = new Map<string, XsdNode>();
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const faults = problems.faults;
    node.attributes = readAttributes(node, node.rule, problems);
    checkId(node, ids, problems);
    const children = node.rule.slots ? readChildren(node, node.rule.slots, problems) : NO_CHILDREN;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
    if (children.length > 0) node.children = children.every(isContent) ? children : children.filter(isContent);
    if (node.tag === "documentation") document(node.parent?.parent, node.source);
    if (problems.faults > faults) for (let n: Draft | undefined = node; n && !n.faulty; n = n.parent) n.faulty = true;
  }
  if (root.faulty) noteRefusedNames(root, refusedNames);
  return { xml, root, refusedNames };
}

function hasSchemaRoot(root: XmlElement, problems: Problems): boolean {
  if (root.local === "schema" && root.namespace === XSD_NAMESPACE) return true;
  const where = root.namespace === "" ? "no namespace" : `the namespace ${quote(root.namespace, 200)}`;
  const message = `this is not an XML Schema: its root is <${root.written}> in ${where}`;
  problems.error(root, "s4s-elt-schema-ns", message, `the root must be <schema> in the namespace "${XSD_NAMESPACE}"`);
  return false;
}

function draft(source: XmlElement, rule: Rule, parent: Draft | undefined): Draft {
  return {
    tag: source.local,
    source,
    bindings: parent && source.declarations.length === 0 ? parent.bindings : source,
    attributes: NO_ATTRIBUTES,
    children: NO_CHILDREN,
    documentation: undefined,
    faulty: false,
    parent,
    rule: rule.withRef && findAttribute(source, "ref") ? GRAMMAR[rule.withRef] : rule,
    depth: !parent || source.local === "element" ? 0 : parent.depth + 1,
  };
}

function checkId(node: XsdNode, ids: Map<string, XsdNode>, problems: Problems): void {
  const { id } = node.attributes;
  if (id === undefined) return;
  const first = ids.get(id);
  if (!first) ids.set(id, node);
  else
    problems.error(placeOf(node, "id"), "cvc-id.2", `the id ${quote(id)} is already used on line ${first.source.line}`);
}

function document(owner: Draft | undefined, documentation: XmlElement): void {
  const text = textContent(documentation).trim();
  if (owner && text !== "") owner.documentation = owner.documentation ? `${owner.documentation}\n\n${text}` : text;
}

/** The children that are allowed where they stand, annotations included. */
function readChildren(node: Draft, slots: readonly Slot[], problems: Problems): readonly Draft[] {
  const { source } = node;
  const found: Draft[] = [];
  const faults = problems.faults;
  /** The first slot that can still be filled, and a bit for each one that has been. */
  let open = 0;
  let filled = 0;
  for (let i = 0; i < source.children.length; i++) {
    const child = source.children[i];
    if (child.kind === "text" && !child.blank) {
      const message = `<${source.written}> cannot hold the text ${quote(child.value.trim())}`;
      problems.error(source, "s4s-elt-character", message, "put remarks in a comment, or in <xs:documentation>");
    }
    if (child.kind !== "element" || failedCondition(child)) continue;
    const index = child.namespace === XSD_NAMESPACE ? slotOf(child, slots, open) : -1;
    if (index < 0) {
      refuseChild(child, node, slots, open, problems);
    } else if (node.depth >= MOST_NESTING) {
      refuseNesting(problems, child, "the definition nests too deeply");
    } else {
      const { rules, repeats, closes } = slots[index];
      open = closes ? slots.length : repeats ? index : index + 1;
      filled |= 1 << index;
      found.push(draft(child, GRAMMAR[rules[child.local]], node));
    }
  }
  const missing = firstMissing(slots, filled);
  if (missing && problems.faults === faults) {
    problems.error(source, "s4s-elt-must-match.2", `<${source.written}> needs ${tagList(source, tagsOf([missing]))}`);
  }
  // The copy has no room to spare, and a schema keeps thousands of these.
  return found.length > 0 ? found.slice() : NO_CHILDREN;
}

function firstMissing(slots: readonly Slot[], filled: number): Slot | undefined {
  for (let i = 0; i < slots.length; i++) if (slots[i].required && !(filled & (1 << i))) return slots[i];
  return undefined;
}

function slotOf({ local }: XmlElement, slots: readonly Slot[], from: number): number {
  for (let index = from; index < slots.length; index++) if (entryOf(slots[index].rules, local)) return index;
  return -1;
}

function refuseChild(child: XmlElement, node: Draft, slots: readonly Slot[], open: number, problems: Problems): void {
  const { source, rule } = node;
  const inSchemaNamespace = child.namespace === XSD_NAMESPACE;
  if (inSchemaNamespace && isNewElement(child)) {
    refuseNewConstruct(problems, child, `<${child.written}> in <${source.written}>`);
    return;
  }
  const expected = tagsOf(slots.slice(open));
  const rest = expected.length > 0 ? `expected ${tagList(source, expected)}` : "nothing more is expected";
  const owner = rule.code ? `a ${rule.role} <${source.written}>` : `<${source.written}>`;
  const message = `<${child.written}> is not allowed here in ${owner}; ${rest}`;
  problems.error(child, rule.code ?? "s4s-elt-invalid-content.1", message, childHint(child, source, slots, problems));
}

function childHint(
  child: XmlElement,
  parent: XmlElement,
  slots: readonly Slot[],
  problems: Problems,
): string | undefined {
  const slot: Slot | undefined = slots[slotOf(child, slots, 0)];
  if (child.namespace !== XSD_NAMESPACE) {
    return slot ? `it must be in the namespace "${XSD_NAMESPACE}"` : "other vocabularies belong in <xs:appinfo>";
  }
  if (slot) return `it must come earlier${slot.repeats ? "" : ", and only once"}`;
  const meant = problems.nearest(child.local, () => tagsOf(slots));
  return meant && `did you mean ${tagList(parent, [meant])}?`;
}

function tagsOf(slots: readonly Slot[]): string[] {
  return [...new Set(slots.flatMap(({ rules }) => Object.keys(rules)))];
}

/** With the prefix that the document itself uses. */
function tagList({ written, local }: XmlElement, tags: readonly string[]): string {
  return listOf(tags.map((tag) => `<${written.slice(0, -local.length)}${tag}>`));
}

function noteRefusedNames(root: XsdNode, names: Set<string>): void {
  const sound = new Set(root.children.filter(({ attributes }) => attributes.name).map(({ source }) => source));
  for (const child of root.source.children) {
    if (child.kind !== "element" || sound.has(child)) continue;
    for (const { value } of child.attributes) names.add(value);
  }
}
