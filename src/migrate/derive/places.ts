// The elements that both schemas have, each with its pair of types, and the paths that tell them apart.

import { type MemberPairs, memberTableOf, type Pairing } from "../../pairing/index.js";
import { intendedXsiTypesFor } from "../../schema/index.js";
import { append, Keys } from "../../support/memo.js";

/** Elements of one old name and one pair of types, wherever they stand. The document itself has no name. */
export interface Place {
  readonly local: string;
  /** The type that `xsi:type` names, if it does. */
  readonly stated: string | undefined;
  readonly pair: MemberPairs;
  /** The first is on a shortest way from the root. */
  readonly parents: Set<Place>;
}

/** Ancestors that a path may name, and paths that a step may have. */
const LONGEST = 8;
const MOST = 24;

/** The document first, then breadth first. */
export function placesOf(pairing: Pairing): Place[] {
  const { from } = pairing;
  const keys = new Keys();
  const document: Place = {
    local: "",
    stated: undefined,
    pair: pairing.roots(),
    parents: new Set(),
  };
  const places = new Map([["", document]]);
  for (const parent of places.values()) {
    for (const member of parent.pair.old.members) {
      const match = parent.pair.matches.get(member);
      if (!member.declaration || match?.to?.kind !== "element") continue;
      for (const old of [member.type, ...intendedXsiTypesFor(from, member.declaration)]) {
        const name = old === member.type ? undefined : old.name;
        const next = name ? pairing.types().get(old)?.to : match.to.type;
        if (!next) continue;
        const key = keys.of([member.local, name?.local, old, next]);
        const place = places.get(key) ?? {
          local: member.local,
          stated: name?.local,
          pair: pairing.members(memberTableOf(old), memberTableOf(next)),
          parents: new Set(),
        };
        places.set(key, place);
        place.parents.add(parent);
      }
    }
  }
  return [...places.values()];
}

export class PathFinder {
  private readonly namesakes = new Map<string, Place[]>();

  constructor(places: readonly Place[]) {
    for (const place of places) append(this.namesakes, place.local, place);
  }

  /**
   * The paths that select a place wherever it stands, and no place of which `isRival` holds: from the root if there
   * is one way to it, else as short as will do. Nothing where there are none.
   */
  pathsTo(place: Place, isRival: (other: Place) => boolean): string[] | undefined {
    const rivals = (this.namesakes.get(place.local) ?? []).filter((other) => other !== place && isRival(other));
    const needsType = place.stated !== undefined && rivals.some(({ stated }) => stated !== place.stated);
    const name = needsType ? `${place.local}[@xsi:type='${place.stated}']` : place.local;
    const open = [
      {
        path: name,
        head: place,
        rivals: rivals.filter(({ stated }) => !needsType || stated === place.stated),
        length: 1,
      },
    ];
    const paths = new Set<string>();
    for (const { path, head, rivals, length } of open) {
      if (head.local === "" && rivals.length > 0) return undefined;
      if (rivals.length === 0 && !hasOneWay(head)) paths.add(path);
      else if (head.local === "") paths.add(path);
      else if ((rivals.length > 0 && length > LONGEST) || paths.size > MOST || open.length > MOST * MOST)
        return undefined;
      else {
        for (const parent of head.parents) {
          const others = new Set(
            rivals.flatMap((rival) => [...rival.parents]).filter(({ local }) => local === parent.local),
          );
          open.push({ path: `${parent.local}/${path}`, head: parent, rivals: [...others], length: length + 1 });
        }
      }
    }
    return [...paths];
  }
}

function hasOneWay(place: Place): boolean {
  let at: Place | undefined = place;
  for (let length = 0; at && length <= LONGEST; length++) {
    if (at.parents.size !== 1) return at.parents.size === 0;
    [at] = at.parents;
  }
  return false;
}

export function shortestPathTo(place: Place): string {
  let path = "";
  for (let at: Place | undefined = place; at?.local; [at] = at.parents) path = `/${at.local}${path}`;
  return path;
}
