// Works out which elements may stand in the place of each global element (Part 1 §3.3.6, cos-equiv-class).
import type { LeafNames } from "../../content/index.js";
import {
  baseOf,
  type ElementDeclaration,
  headsAbove,
  isDerivedFrom,
  type LeafTerm,
  leafNames,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import { append, memoized } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";
import type { QName } from "../../support/qname.js";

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

/** As `leafNames`. In XSD 1.1 the abstract members of a group belong to it too, though no document can use them. */
export function claimedNamesIn({ xsdVersion, elements }: Schema): LeafNames<LeafTerm> {
  if (xsdVersion !== "1.1") return leafNames;
  const abstractMembers = new Map<LeafTerm, QName[]>();
  for (const member of elements.values()) {
    for (const head of member.abstract ? headsAbove(member) : []) {
      if (maySubstitute(member, head)) append(abstractMembers, head, member.name);
    }
  }
  return memoized((term: LeafTerm) => {
    const more = abstractMembers.get(term);
    return more && term.kind === "element"
      ? [term, ...term.substitutes].map(({ name }) => name).concat(more)
      : leafNames(term);
  });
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
