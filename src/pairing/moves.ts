// Signs that an attribute or child moved to another element. It is then not taken as renamed, even if a new name fits.
import { contentOf, type ElementDeclaration, type Schema, type TypeDefinition, usesOf } from "../schema/index.js";
import { append, lazy, memoized, remember } from "../support/memo.js";
import type { MatchCandidate } from "./candidates.js";
import { type MemberTable, memberTableOf, type TypeMember } from "./member-table.js";
import type { MemberPairs } from "./members.js";

/** The attributes and children of a type's children, by local name. */
const grandchildrenOf = memoized((table: MemberTable) => {
  const found = new Map<string, Required<MatchCandidate>[]>();
  for (const parent of table.members)
    for (const member of memberTableOf(parent.type).members) append(found, member.local, { parent, member });
  return found;
});

/** The children of the new type that have gained an attribute or child with the old member's name. */
export function movesIntoChildren({ new: next, origins }: MemberPairs, { local }: TypeMember): MatchCandidate[] {
  return (grandchildrenOf(next).get(local) ?? []).filter(({ parent }) => {
    const origin = origins.get(parent);
    return !origin || !memberTableOf(origin.type).has(local);
  });
}

/**
 * Gives a test of whether an old member's name is new in the parent, or in a sibling, of the element that held it.
 * If `order/customer/note` is gone and `order/note` is new, the note may have moved up.
 */
export function nearbyMoveTest(from: Schema, to: Schema): (member: TypeMember) => boolean {
  const nestings = lazy(() => [nestingOf(from), nestingOf(to)] as const);
  const newParents = new Map<string, string[]>();
  return ({ owner, local }) => {
    const [before, after] = nestings();
    const gainers = remember(newParents, local, () =>
      [...(after.parentNames.get(local) ?? [])].filter((name) => !before.parentNames.get(local)?.has(name)),
    );
    return [...(before.parentTypes.get(owner.type) ?? [])].some((outer) =>
      gainers.some(
        (name) => before.elementNames.get(outer)?.has(name) || memberTableOf(outer).named("element", name).length > 0,
      ),
    );
  };
}

/** Which elements stand in which, by local names. */
interface ElementNesting {
  /** For the name of a child or attribute, the names of the elements that may have it. */
  readonly parentNames: Map<string, Set<string>>;
  /** For a type, the types that have a child of that type. */
  readonly parentTypes: Map<TypeDefinition, Set<TypeDefinition>>;
  /** For a type, the names of the elements that are declared with it. */
  readonly elementNames: Map<TypeDefinition, Set<string>>;
}

function nestingOf(schema: Schema): ElementNesting {
  const nesting: ElementNesting = { parentNames: new Map(), parentTypes: new Map(), elementNames: new Map() };
  const elements = new Set([...schema.elements.values()].filter(({ abstract }) => !abstract));
  for (const { name, type } of elements) {
    const names = remember(nesting.elementNames, type, () => new Set());
    if (names.has(name.local)) continue;
    names.add(name.local);
    const children = childrenOf(type);
    const attributes = [...usesOf(type).values()].map(({ declaration }) => declaration);
    for (const each of [...children, ...attributes])
      remember(nesting.parentNames, each.name.local, () => new Set()).add(name.local);
    for (const child of children) {
      remember(nesting.parentTypes, child.type, () => new Set()).add(type);
      elements.add(child);
    }
  }
  return nesting;
}

function childrenOf(type: TypeDefinition): ElementDeclaration[] {
  return [...contentOf(type).declared.values()].flatMap(([{ declaration }]) =>
    declaration.abstract ? [] : declaration,
  );
}
