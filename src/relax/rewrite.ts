// Makes the plan's changes in the text of the schema documents.
import type { Schema } from "../schema/index.js";
import { SourceEditor } from "../xml/edit.js";
import { attributeValue, childElements, findAttribute, type XmlElement } from "../xml/tree.js";
import { type Change, enclosingDefinition, type Relaxation, type Revision } from "../xsd/relaxation/index.js";
import { FreshNames, makeCopyDistinct, withLocalName } from "./group-copy.js";

/** An editor for each of the user's files, by its name. */
export function rewrite(schema: Schema, { changes, revisions }: Relaxation): Map<string, SourceEditor> {
  const editors = new Map<string, SourceEditor>();
  for (const { xml, builtIn } of schema.documents) if (!builtIn) editors.set(xml.file, new SourceEditor(xml));
  const names = new FreshNames(schema);
  const copies = revisions.filter(({ isCopy }) => isCopy);
  const copyNames = new Map(copies.map((copy) => [copy, names.after(nameOf(copy.definition))]));

  // The types of a chameleon come once for each namespace, with the same changes.
  const byDefinition = new Map<XmlElement, Map<string, Change>>();
  for (const change of changes) {
    const definition = enclosingDefinition(change.source);
    const known = byDefinition.get(definition) ?? new Map<string, Change>();
    byDefinition.set(definition, known.set(`${change.source.start} ${change.kind}`, change));
  }

  for (const [{ file }, inTypes] of byDefinition) apply(editors.get(file), inTypes.values(), copyNames);
  for (const revision of revisions) {
    const { definition } = revision;
    const editor = editors.get(definition.file);
    const name = copyNames.get(revision);
    if (!editor || name === undefined) {
      apply(editor, revision.changes, copyNames);
      continue;
    }
    const copy = new SourceEditor(editor.document);
    apply(copy, [...revision.changes, ...(byDefinition.get(definition)?.values() ?? [])], copyNames);
    makeCopyDistinct(copy, definition, name, names);
    editor.insertAfter(
      definition.parent?.local === "redefine" ? lastComposition(editor) : definition,
      copy.toText(definition),
    );
  }
  return editors;
}

function nameOf(definition: XmlElement): string {
  return attributeValue(definition, "name")?.trim() ?? "";
}

/** Definitions come after every include, import and redefine. */
function lastComposition({ document: { root } }: SourceEditor): XmlElement {
  return childElements(root).findLast(({ local }) => ["include", "import", "redefine"].includes(local)) ?? root;
}

function apply(
  editor: SourceEditor | undefined,
  changes: Iterable<Change>,
  copies: ReadonlyMap<Revision, string>,
): void {
  if (!editor) return;
  for (const change of changes) {
    const { source } = change;
    switch (change.kind) {
      case "bounds":
        setBound(editor, source, "minOccurs", change.min);
        setBound(editor, source, "maxOccurs", change.max);
        break;
      case "sequence":
        if (change.nested && isBare(source)) editor.unwrap(source);
        else if (source.local !== "sequence") editor.rename(source, withLocalName(source.written, "sequence"));
        break;
      case "drop":
        editor.remove(source);
        break;
      case "refer": {
        const name = copies.get(change.revision);
        if (name) editor.setAttribute(source, "ref", withLocalName(attributeValue(source, "ref") ?? "", name));
        break;
      }
    }
  }
}

function setBound(editor: SourceEditor, source: XmlElement, name: string, bound: number): void {
  const attribute = findAttribute(source, name);
  const stated = attribute?.value.trim() ?? "1";
  if ((stated === "unbounded" ? Infinity : Number(stated)) === bound) return;
  const isGroup = source.local !== "element" && source.local !== "any";
  if (isGroup && attribute && !attribute.defaulted) editor.removeAttribute(attribute);
  else editor.setAttribute(source, name, bound === Infinity ? "unbounded" : String(bound), "maxOccurs");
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
