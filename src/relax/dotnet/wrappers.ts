// xsd.exe makes an array, and no class, of a type that only wraps one repeated element: `row = cell*` is `string[]`.
// That goes wrong in two places. Where `row` repeats, the field is a jagged `string[][]` with the wrong item type. Where
// `row` is one of a choice, the field gets the type of another member. XmlSerializer can load neither class.
//
// A type with an attribute always gets a class, so such a wrapper is given an optional one.
import {
  type ComplexType,
  isModelGroup,
  type Particle,
  substitutionGroupOf,
  type TypeDefinition,
} from "../../schema/index.js";
import { insertElement, setAttribute } from "../../xml/edit/index.js";
import { type EditableElement, type SourceFix, xsdElement } from "../schema-editor.js";

const UNUSED_ATTRIBUTE = "unused";

export function keepWrapperClasses(types: readonly ComplexType[], edit: EditableElement): SourceFix[] {
  /** Each wrapper that needs a class, with the name of an element that has it. */
  const wrappers = new Map<ComplexType, string>();
  function visit({ term, max }: Particle, sharesField: boolean): void {
    if (isModelGroup(term)) {
      for (const member of term.particles) visit(member, sharesField || max > 1 || term.kind === "choice");
    } else if (term.kind === "element" && (sharesField || max > 1 || term.substitutes.length > 0)) {
      for (const { type, name } of substitutionGroupOf(term))
        if (isWrapper(type) && !wrappers.has(type)) wrappers.set(type, name.local);
    }
  }
  for (const { ownParticle, content } of types) if (ownParticle) visit(ownParticle, content.variety === "mixed");

  const edited = new Set<unknown>();
  return [...wrappers].flatMap(([{ source }, name]) => {
    const type = source && !edited.has(source) ? edit(source) : undefined;
    if (!source || !type) return [];
    edited.add(source);
    const attribute = xsdElement("attribute", type);
    setAttribute(attribute, "name", UNUSED_ATTRIBUTE);
    insertElement(attribute, type);
    const problem = `<${name}> would be an array inside an array or a choice, which XmlSerializer cannot load`;
    return { source, problem, remedy: `its type has the optional attribute ${UNUSED_ATTRIBUTE}, and so a class` };
  });
}

/** A type with no base and no attribute, whose content is a repeated choice or a single repeated element. */
function isWrapper(type: TypeDefinition): type is ComplexType {
  if (type.kind !== "complex" || type.content.variety !== "element-only") return false;
  if (type.attributeUses.size > 0 || type.attributeWildcard) return false;
  const { term, max, source } = type.content.particle;
  if (!isModelGroup(term) || source?.parent !== type.source) return false;
  if (term.kind === "choice") return max > 1;
  const [only, second] = term.particles;
  return only?.term.kind === "element" && only.max > 1 && !second;
}
