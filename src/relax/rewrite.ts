// Makes the changes of a relaxation plan in the schema documents.
import {
  enclosingDefinition,
  type GroupVariant,
  type RelaxationPlan,
  type SourceChange,
} from "../model/relaxation/index.js";
import type { Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import {
  detachAttribute,
  insertLinesAfter,
  removeLines,
  removeTags,
  setAttribute,
  setName,
} from "../xml/edit/index.js";
import { attributeValue, childElements, findAttribute, type XmlElement } from "../xml/tree.js";
import { addAssertion, dissolveGroup, moveToXsd11, removeAbsentGroups } from "./all-markup.js";
import {
  FreshNames,
  lastComposition,
  makeCopyDistinct,
  nameOf,
  replacesAnother,
  schemaAround,
  withLocalName,
} from "./group-copy.js";
import { editorsFor, SchemaEditor } from "./schema-editor.js";

/** Gives an editor for each of the user's files, by the file's name, with the changes made. */
export function rewrite(schema: Schema, { changes, groupVariants }: RelaxationPlan): Map<string, SchemaEditor> {
  const editors = editorsFor(schema);
  const names = new FreshNames(schema);
  const copies = groupVariants.filter(({ isCopy }) => isCopy);
  const copyNames = new Map(copies.map((copy) => [copy, names.basedOn(nameOf(copy.definition))]));

  // A document with no target namespace is compiled once for each namespace that includes it, with the same changes.
  const byDefinition = new Map<XmlElement, Map<string, SourceChange>>();
  for (const change of changes) {
    const known = remember(byDefinition, enclosingDefinition(change.source), () => new Map());
    known.set(`${change.source.start} ${change.kind}`, change);
  }
  for (const [{ file }, own] of byDefinition) apply(editors.get(file), own.values(), copyNames);

  const insertions: [copy: XmlElement, anchor: XmlElement][] = [];
  for (const variant of groupVariants) {
    const { definition } = variant;
    const editor = editors.get(definition.file);
    const name = copyNames.get(variant);
    if (!editor || name === undefined) {
      apply(editor, variant.changes, copyNames);
      continue;
    }
    const copy = new SchemaEditor(editor.document, definition);
    apply(copy, [...variant.changes, ...(byDefinition.get(definition)?.values() ?? [])], copyNames);
    makeCopyDistinct(copy, definition, name, names);
    const anchor = replacesAnother(definition) ? lastComposition(schemaAround(definition)) : definition;
    insertions.push([copy.edit(definition), editor.edit(anchor)]);
  }
  // Each copy goes directly after its anchor, so going backwards leaves the copies of one group in order.
  for (const [copy, anchor] of insertions.reverse()) insertLinesAfter(copy, anchor);
  const needingXsd11 = [...changes, ...groupVariants.flatMap((variant) => variant.changes)]
    .filter(({ kind }) => kind === "all" || kind === "assert")
    .map(({ source }) => schemaAround(source));
  if (needingXsd11.length > 0) moveToXsd11(schema, editors, needingXsd11);
  return editors;
}

function apply(
  editor: SchemaEditor | undefined,
  changes: Iterable<SourceChange>,
  copyNames: ReadonlyMap<GroupVariant, string>,
): void {
  if (!editor) return;
  for (const change of changes) {
    const { source } = change;
    switch (change.kind) {
      case "bounds":
        setBound(editor.edit(source), "minOccurs", change.min);
        setBound(editor.edit(source), "maxOccurs", change.max);
        break;
      case "sequence":
        if (change.nested && isBare(source)) removeTags(editor.edit(source));
        else if (source.local !== "sequence")
          setName(editor.edit(source), { namespace: source.namespace, local: "sequence" });
        break;
      case "all":
        removeAbsentGroups(editor, source);
        if (change.nested) dissolveGroup(editor, source);
        else setName(editor.edit(source), { namespace: source.namespace, local: "all" });
        break;
      case "assert":
        addAssertion(editor, source, change.assertion);
        break;
      case "drop":
        removeLines(editor.edit(source));
        break;
      case "refer": {
        const name = copyNames.get(change.variant);
        if (name) setAttribute(editor.edit(source), "ref", withLocalName(attributeValue(source, "ref") ?? "", name));
        break;
      }
    }
  }
}

/** The bounds of a group only ever change to 1, which needs no attribute unless a DTD gives another default. */
function setBound(particle: XmlElement, name: string, bound: number): void {
  const attribute = findAttribute(particle, name);
  const stated = attribute?.value.trim() ?? "1";
  if ((stated === "unbounded" ? Infinity : Number(stated)) === bound) return;
  const isGroup = particle.local !== "element" && particle.local !== "any";
  if (isGroup && attribute && !attribute.defaulted) detachAttribute(attribute);
  else setAttribute(particle, name, bound === Infinity ? "unbounded" : String(bound), "maxOccurs");
}

/** Whether a group says nothing but its bounds, so that nothing is lost with its tags. */
function isBare(group: XmlElement): boolean {
  const members = childElements(group);
  return (
    group.declarations.length === 0 &&
    group.attributes.every(({ written }) => written === "minOccurs" || written === "maxOccurs") &&
    members.some((member) => Number(attributeValue(member, "maxOccurs")) !== 0) &&
    members.every(({ local }) => local !== "annotation")
  );
}
