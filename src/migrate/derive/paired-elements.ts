// The elements that both schemas have, each with its old and new type, and the paths by which a plan can select them.
import { type MemberPairs, memberTableOf, type Pairing } from "../../pairing/index.js";
import { intendedXsiTypesFor, type TypeDefinition } from "../../schema/index.js";
import { append, Keys, remember } from "../../support/memo.js";

/** All the elements that have one old name and one pair of types, wherever they stand. */
export interface PairedElement {
  /** The old local name. It is empty for the document itself, whose children are the roots. */
  readonly local: string;
  /** The old name in `xsi:type`, for elements that have a derived type. */
  readonly xsiType: string | undefined;
  readonly pair: MemberPairs;
  /** The first parent lies on a shortest path from the root. */
  readonly parents: Set<PairedElement>;
}

/** The most ancestors that a path may name, and the most paths that one step may be written with. */
const MOST_ANCESTORS = 8;
const MOST_PATHS = 24;

/** The document comes first, and the elements follow breadth first. */
export function pairedElementsOf(pairing: Pairing): PairedElement[] {
  const keys = new Keys();
  const document: PairedElement = { local: "", xsiType: undefined, pair: pairing.roots(), parents: new Set() };
  const elements = new Map([["", document]]);
  for (const parent of elements.values()) {
    for (const member of parent.pair.old.members) {
      const { local, declaration } = member;
      const to = parent.pair.matches.get(member)?.to;
      if (!declaration || to?.kind !== "element") continue;
      const add = (old: TypeDefinition, next: TypeDefinition, xsiType?: string): void => {
        const element = remember(elements, keys.of([local, xsiType, old, next]), () => {
          const pair = pairing.members(memberTableOf(old), memberTableOf(next));
          return { local, xsiType, pair, parents: new Set<PairedElement>() };
        });
        element.parents.add(parent);
      };
      add(member.type, to.type);
      for (const old of intendedXsiTypesFor(pairing.from, declaration)) {
        const match = pairing.types().get(old);
        // Documents hardly ever name a type for an element of a simple type, so a rename there is not worth a question.
        if (match?.certainty === "likely" && member.type.kind === "simple") continue;
        if (match?.to.name) add(old, match.to, old.name.local);
      }
    }
  }
  return [...elements.values()];
}

/**
 * Finds paths that tell an element from others of its name. If only the `name` in a `customer` changes, and the `name`
 * in a `product` does not, the path grows by one ancestor at a time until no product is left: `customer/name`.
 */
export class PathFinder {
  private readonly namesakes = new Map<string, PairedElement[]>();

  constructor(elements: readonly PairedElement[]) {
    for (const element of elements) append(this.namesakes, element.local, element);
  }

  /**
   * Paths that select the element wherever it stands, and no element of which `isRival` holds. A path starts at the
   * root if only one way leads there, and is otherwise as short as will do. Undefined where no paths can do that.
   */
  pathsTo(element: PairedElement, isRival: (other: PairedElement) => boolean): string[] | undefined {
    const { local, xsiType } = element;
    const allRivals = (this.namesakes.get(local) ?? []).filter((other) => other !== element && isRival(other));
    const needsType = xsiType !== undefined && allRivals.some((rival) => rival.xsiType !== xsiType);
    // In each unfinished path, `first` is the element that it starts at, and `rivals` are those that it also matches.
    const unfinished = [
      {
        path: needsType ? `${local}[@xsi:type='${xsiType}']` : local,
        first: element,
        rivals: allRivals.filter((rival) => !needsType || rival.xsiType === xsiType),
        length: 1,
      },
    ];
    const paths = new Set<string>();
    for (const { path, first, rivals, length } of unfinished) {
      const isAbsolute = first.local === "";
      if (rivals.length === 0 && (isAbsolute || !hasOneWayFromRoot(first))) {
        paths.add(path);
        continue;
      }
      if (rivals.length > 0 && (isAbsolute || length > MOST_ANCESTORS)) return undefined;
      if (paths.size > MOST_PATHS || unfinished.length > MOST_PATHS * MOST_PATHS) return undefined;
      for (const parent of first.parents) {
        const others = new Set(
          rivals.flatMap((rival) => [...rival.parents]).filter((each) => each.local === parent.local),
        );
        unfinished.push({ path: `${parent.local}/${path}`, first: parent, rivals: [...others], length: length + 1 });
      }
    }
    return [...paths];
  }
}

function hasOneWayFromRoot(element: PairedElement): boolean {
  let at: PairedElement | undefined = element;
  for (let length = 0; at && length <= MOST_ANCESTORS; length++) {
    if (at.parents.size !== 1) return at.parents.size === 0;
    [at] = at.parents;
  }
  return false;
}

export function shortestPathTo(element: PairedElement): string {
  let path = "";
  for (let at: PairedElement | undefined = element; at?.local; [at] = at.parents) path = `/${at.local}${path}`;
  return path;
}
