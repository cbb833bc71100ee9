import { baseOf, type ElementDeclaration, isDerivedFrom, type TypeDefinition } from "../../schema/index.js";
import type { Draft } from "./definitions.js";

/** Part 1 §3.3.6, cos-equiv-class: fills in `substitutes`, in the order of `elements`. */
export function gatherSubstitutes(elements: Iterable<ElementDeclaration>): void {
  const groups = new Map<Draft<ElementDeclaration>, ElementDeclaration[]>();
  for (const member of elements) {
    if (member.abstract) continue;
    for (let head = member.substitutionHead; head; head = head.substitutionHead) {
      if (!maySubstitute(member, head)) continue;
      const group = groups.get(head);
      if (group) group.push(member);
      else groups.set(head, [member]);
    }
  }
  for (const [head, members] of groups) head.substitutes = members;
}

/** cos-equiv-derived-ok-rec: the head, its type and each type in between may block a way of deriving. */
function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (head.block.has("substitution")) return false;
  if (member.type === head.type) return true;
  const blocked = new Set<string>(head.block);
  for (let type: TypeDefinition | undefined = baseOf(member.type); type; type = baseOf(type)) {
    if (type.kind === "complex") for (const method of type.block) blocked.add(method);
    if (type === head.type) break;
  }
  return isDerivedFrom(member.type, head.type, blocked);
}
