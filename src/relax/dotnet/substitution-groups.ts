// Mono's xsd gives an abstract head of a substitution group one field, and its members none, so that the classes skip
// them. A choice of the members says the same, and gets a field that reads them all.
import { type ComplexType, type ElementDeclaration, leavesOf } from "../../schema/index.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import { insertElement, removeElement, setAttribute, setName } from "../../xml/edit/index.js";
import { attributeValue, childElements, type XmlElement } from "../../xml/tree.js";
import { schemaAround } from "../group-copy.js";
import { setReference } from "../references.js";
import { type EditableElement, type SourceFix, xsdElement } from "../schema-editor.js";

export function spellOutSubstitutes(types: readonly ComplexType[], edit: EditableElement): SourceFix[] {
  const heads = new Map<XmlElement, ElementDeclaration>();
  for (const { term, source } of types.flatMap(({ ownParticle }) => (ownParticle ? leavesOf(ownParticle) : []))) {
    if (source && term.kind === "element" && term.substitutes.length > 0) heads.set(source, term);
  }
  return [...heads].flatMap(([source, head]) => {
    const reference = edit(source);
    if (!reference?.parent || !source.parent) return [];
    // An xs:all cannot hold a choice, and Mono fails on a head in one. XmlSerializer reads a sequence in any order.
    if (reference.parent.local === "all") setName(reference.parent, { namespace: XSD_NAMESPACE, local: "sequence" });
    const visible = namespacesVisibleIn(schemaAround(source));
    if (!head.abstract || !head.substitutes.every(({ name }) => visible.has(name.namespace))) return [];
    const choice = xsdElement("choice", reference.parent);
    for (const bound of ["minOccurs", "maxOccurs"]) {
      const value = attributeValue(source, bound);
      if (value !== undefined) setAttribute(choice, bound, value);
    }
    insertElement(choice, reference.parent, reference);
    for (const { name } of head.substitutes) {
      const member = xsdElement("element", choice);
      setReference(member, "ref", name, source.parent);
      insertElement(member, choice);
    }
    removeElement(reference);
    return {
      source,
      problem: `the classes would skip the substitutes of <${head.name.local}>`,
      remedy: "it is a choice of them",
    };
  });
}

/** A schema document may refer to its own namespace, and to those that it imports. */
function namespacesVisibleIn(root: XmlElement): Set<string> {
  const imported = childElements(root).filter(({ local }) => local === "import");
  const stated = [
    attributeValue(root, "targetNamespace"),
    ...imported.map((each) => attributeValue(each, "namespace")),
  ];
  return new Set(stated.map((namespace) => namespace?.trim() ?? ""));
}
