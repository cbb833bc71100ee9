// xsd.exe reads the types of a group's elements while it is still in the group. If one of them uses the group again, as
// XHTML's `div` does with `block`, it reports a "circular group reference", although the schema is legal.
//
// So each type gets the members of such a group written out, in place of the reference.
import {
  type ComplexType,
  contentOf,
  isModelGroup,
  leavesOf,
  type ModelGroup,
  type Particle,
  particlesIn,
  substitutionGroupOf,
} from "../../schema/index.js";
import { append, memoized } from "../../support/memo.js";
import { copyTree, declarePrefix, insertElement, removeElement, setAttribute } from "../../xml/edit/index.js";
import { attributeValue, descendants, findAttribute, type XmlElement } from "../../xml/tree.js";
import { schemaAround } from "../group-copy.js";
import type { EditableElement, SourceFix } from "../schema-editor.js";

export function inlineRecursiveGroups(types: readonly ComplexType[], edit: EditableElement): SourceFix[] {
  const subtypes = new Map<unknown, ComplexType[]>();
  for (const type of types) append(subtypes, type.base, type);
  const groupsIn = memoized(
    (type: ComplexType) => new Set(particlesIn(contentOf(type).particle).map(({ term }) => term)),
  );
  const childTypesOf = (particle: Particle): ComplexType[] =>
    leavesOf(particle)
      .flatMap(({ term }) => (term.kind === "element" ? substitutionGroupOf(term) : []))
      .flatMap(({ type }) => (type.kind === "complex" && type.source ? type : []));
  const nextTypes = memoized((type: ComplexType) => [
    ...childTypesOf(contentOf(type).particle),
    ...(subtypes.get(type) ?? []),
  ]);
  const isRecursive = memoized((group: ModelGroup): boolean => {
    const reached = new Set(childTypesOf({ min: 1, max: 1, term: group }));
    for (const type of reached) {
      if (groupsIn(type).has(group)) return true;
      for (const next of nextTypes(type)) reached.add(next);
    }
    return false;
  });
  const inlined = new Map<XmlElement, string>();

  /** @param copyOf gives the element that stands for a part of the source at this place of the edited type */
  function inline({ term, source }: Particle, copyOf: EditableElement): void {
    if (!isModelGroup(term) || !source || !term.source) return;
    let inner = copyOf;
    if (source.local === "group") {
      const reference = term.name && isRecursive(term) && canCopy(term.source, source) ? copyOf(source) : undefined;
      if (!reference?.parent || !term.name) return;
      const copies = copyTree(term.source);
      replaceReference(reference, reference.parent, copies.get(term.source) as XmlElement, term.source);
      inlined.set(term.source, term.name.local);
      inner = (element) => copies.get(element);
    }
    for (const member of term.particles) inline(member, inner);
  }

  // A file that is included into several namespaces gives several types, with one text.
  for (const { ownParticle } of new Map(types.map((type) => [type.source, type])).values())
    if (ownParticle) inline(ownParticle, edit);
  return [...inlined].map(([source, name]) => ({
    source,
    problem: `xsd.exe would take the group ${name} for circular, since its elements use it again`,
    remedy: "each type has its members written out",
  }));
}

/** In another document the names could mean something else, and a second copy may repeat no definition or id. */
function canCopy(body: XmlElement, reference: XmlElement): boolean {
  if (schemaAround(body) !== schemaAround(reference)) return false;
  return [...descendants(body)].every(
    (node) =>
      node.kind !== "element" ||
      (!node.fromEntity &&
        !["complexType", "key", "keyref", "unique"].includes(node.local) &&
        !findAttribute(node, "id")),
  );
}

function replaceReference(reference: XmlElement, parent: XmlElement, copy: XmlElement, body: XmlElement): void {
  for (const bound of ["minOccurs", "maxOccurs"]) {
    const value = attributeValue(reference, bound);
    if (value !== undefined) setAttribute(copy, bound, value);
  }
  for (const { local, value } of body.parent?.declarations ?? []) {
    if (!body.declarations.some((own) => own.local === local)) declarePrefix(copy, local, value);
  }
  insertElement(copy, parent, reference);
  removeElement(reference);
}
