// All the matches between two versions of a schema. Each match is worked out when it is first asked for.
//
// Every match says how sure it is:
//
//   certain  The name stayed, apart from its namespace, its case and its separators.
//   likely   The name changed, but only one new thing fits where the old one stood.
//   unsure   Nothing fits, several things do, or the one that fits has a name that says something else. The match
//            lists candidates, and a person has to choose.
//
// A similar name never makes an element or attribute more than a candidate, because `migrate` rewrites data on a match.
import type { ElementDeclaration, Schema, TypeDefinition } from "../schema/index.js";
import { lazy, remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { type MemberTable, rootTableOf, type TypeMember } from "./member-table.js";
import { type MemberPairs, pairMembers } from "./members.js";
import { nearbyMoveTest } from "./moves.js";
import { type NamespaceMatch, pairNamespaces } from "./namespaces.js";
import { pairByOutline } from "./outlines.js";
import { type Both, unsharedValues } from "./sides.js";
import { pairTypes, type TypeMatch } from "./types.js";

export class Pairing {
  /** The changed namespaces: first those that the caller stated, then those that the schemas suggest. */
  readonly namespaceMatches: readonly NamespaceMatch[];
  /** The new namespace for each old one that changed, stated or not. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** Whether the name of an old member has turned up near its old place in the new schema. */
  readonly mayHaveMoved: (member: TypeMember) => boolean;
  private readonly memberPairs = new Map<MemberTable, Map<MemberTable, MemberPairs>>();

  /** `statedNamespaces` maps old namespaces to new ones, and overrides what the schemas suggest. */
  constructor(
    readonly from: Schema,
    readonly to: Schema,
    statedNamespaces: Iterable<readonly [string, string]> = [],
  ) {
    const stated = new Map(statedNamespaces);
    this.namespaceMatches = pairNamespaces(from, to, stated);
    this.namespaces = new Map([...this.namespaceMatches.map((match) => [match.old, match.new] as const), ...stated]);
    this.mayHaveMoved = nearbyMoveTest(from, to);
  }

  /** The matches between the attributes and children of an old type and those of a new type. */
  members(old: MemberTable, next: MemberTable): MemberPairs {
    const byNewTable = remember(this.memberPairs, old, () => new Map());
    return remember(byNewTable, next, () => pairMembers(this, old, next));
  }

  /** The matches between the global elements that can be the root of a document. */
  roots(): MemberPairs {
    return this.members(rootTableOf(this.from), rootTableOf(this.to));
  }

  /** The match of each old type that has one. Two anonymous types are never listed. */
  readonly types = lazy((): ReadonlyMap<TypeDefinition, TypeMatch> => pairTypes(this));

  /** The abstract elements whose qualified name changed. No document holds one, so no member table lists them. */
  readonly renamedAbstractElements = lazy((): Both<ElementDeclaration>[] => {
    const unshared = unsharedValues([this.from.elements, this.to.elements]);
    const [gone, come] = unshared.map((side) => [...side].filter((each) => each.abstract));
    const moved = gone.flatMap((old): Both<ElementDeclaration>[] => {
      const next = this.findInNew(this.to.elements, old.name);
      return next?.abstract ? [[old, next]] : [];
    });
    const taken = new Set(moved.flat());
    const [olds, news] = [gone, come].map((side) => side.filter((each) => !taken.has(each)));
    return [...moved, ...pairByOutline(olds, news)];
  });

  /** Looks up an old name in a table of the new schema: in the paired namespace first, and then as it is. */
  findInNew<T>(table: ReadonlyMap<string, T>, name: QName): T | undefined {
    const namespace = this.namespaces.get(name.namespace);
    const moved = namespace === undefined ? undefined : table.get(nameKey({ namespace, local: name.local }));
    return moved ?? table.get(nameKey(name));
  }
}
