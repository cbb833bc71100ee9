// Works out which elements may stand in the place of each global element (Part 1 §3.3.6, cos-equiv-class).
import { baseOf, type ElementDeclaration, headsAbove, isDerivedFrom, type TypeDefinition } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";

/** Fills in the `substitutes` of each head, in the order of `elements`. */
export function gatherSubstitutes(elements: Iterable<ElementDeclaration>): void {
  const groups = new Map<Mutable<ElementDeclaration>, ElementDeclaration[]>();
  for (const member of elements) {
    if (member.abstract) continue;
    for (const head of headsAbove(member)) {
      if (maySubstitute(member, head)) append(groups, head, member);
    }
  }
  for (const [head, members] of groups) head.substitutes = members;
}

/** cos-equiv-derived-ok-rec: the `block` of the head, of its type and of each type in between all count. */
function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.has("substitution")) return false;
  if (member.type === head.type || member.unresolved || head.unresolved) return true;
  const blocked = new Set<string>(head.block);
  for (let type: TypeDefinition | undefined = baseOf(member.type); type; type = baseOf(type)) {
    if (type.kind === "complex") for (const method of type.block) blocked.add(method);
    if (type === head.type) break;
  }
  return isDerivedFrom(member.type, head.type, blocked);
}
