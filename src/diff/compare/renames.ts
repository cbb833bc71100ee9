// The matches of src/pairing, in the terms of the comparison. The comparison sees the old schema with its namespaces
// moved, while the pairing works on the schemas as they were loaded, exactly as it does for `migrate`.
import {
  type Both,
  both,
  type MatchCandidate,
  type MemberKind,
  type MemberPairs,
  memberTableOf,
  type Pairing,
  type Side,
} from "../../pairing/index.js";
import type { TypeDefinition } from "../../schema/index.js";
import { type QName, sameName } from "../../support/qname.js";
import type { MovedSchema } from "../move-schema.js";

/** What a removed element or attribute has become. */
export interface Successors {
  /** True where an attribute became a child of the same name, or the reverse. There is then one candidate. */
  readonly isCertain: boolean;
  readonly candidates: readonly MatchCandidate[];
}

/** What became of the attributes, the children or the roots that the old side had. */
export interface MemberChanges {
  /** The old and the new name of each member whose local name or namespace changed. */
  readonly renames: readonly Both<QName>[];
  readonly successorsOf: (name: QName) => Successors | undefined;
}

export const NO_MEMBER_CHANGES: MemberChanges = { renames: [], successorsOf: () => undefined };

export class Renames {
  /** The paired types whose names differ, or of which one is anonymous. */
  readonly types: readonly Both<TypeDefinition>[];

  constructor(
    private readonly pairing: Pairing,
    private readonly moved: MovedSchema,
  ) {
    this.types = [...pairing.types()].flatMap(([original, { to }]): Both<TypeDefinition>[] => {
      const old = moved.copyOf(original);
      return old.name && to.name && sameName(old.name, to.name) ? [] : [[old, to]];
    });
  }

  ofRoots(): MemberChanges {
    return this.changesIn(this.pairing.roots(), "element");
  }

  ofMembers([old, next]: Both<TypeDefinition>, kind: MemberKind): MemberChanges {
    return this.changesIn(this.pairing.members(memberTableOf(this.moved.originalOf(old)), memberTableOf(next)), kind);
  }

  /** The renames of elements include every abstract one of the schema; callers skip the names that they lack. */
  private changesIn({ old, matches }: MemberPairs, kind: MemberKind): MemberChanges {
    const moved = ({ namespace, local }: QName): QName => ({ namespace: this.moved.move(namespace), local });
    const abstract = kind === "element" ? this.pairing.renamedAbstractElements() : [];
    const names = [
      ...[...matches].flatMap(([member, { to }]) => (member.kind === kind && to?.kind === kind ? [[member, to]] : [])),
      ...abstract.map((declarations) => both((side) => declarations[side].name)),
    ];
    return {
      renames: names.map(([was, is]): Both<QName> => [moved(was), is]).filter((pair) => !sameName(...pair)),
      successorsOf: (name) => {
        const origins = this.moved.originsOf(name.namespace);
        const member = origins.map((namespace) => old.find(kind, { namespace, local: name.local })).find(Boolean);
        const match = member && matches.get(member);
        if (!match?.to) return match && { isCertain: false, candidates: match.candidates() };
        return { isCertain: true, candidates: [{ member: match.to }] };
      },
    };
  }
}

/** Looks up both names of each rename with `find`, returns the pairs, and deletes them from the `unshared` sets. */
export function takeRenamed<T>(
  { renames }: MemberChanges,
  find: (side: Side, name: QName) => T | undefined,
  unshared: Both<Set<T>>,
): Both<T>[] {
  return renames.flatMap((names): Both<T>[] => {
    const [old, next] = both((side) => find(side, names[side]));
    if (!old || !next) return [];
    unshared[0].delete(old);
    unshared[1].delete(next);
    return [[old, next]];
  });
}
