// Whether a name has turned up near its old place, so that its item may have moved rather than been renamed.
import { lazy, remember } from "../../diff/memo.js";
import type { Schema } from "../../schema/index.js";
import { type Member, rootsOf, type Shape, shapeOf } from "./shape.js";

interface Family {
  /** For each local name, those of the elements that may hold it. */
  readonly parents: ReadonlyMap<string, ReadonlySet<string>>;
  /** The types in which an element of each type stands, and the names that it has. */
  readonly holders: ReadonlyMap<Shape, ReadonlySet<Shape>>;
  readonly names: ReadonlyMap<Shape, ReadonlySet<string>>;
}

/** Gives the test of whether the parent or a sibling of a member's owner has gained the member's name. */
export function gainedNearby(from: Schema, to: Schema): (member: Member) => boolean {
  const families = lazy(() => [familyOf(from), familyOf(to)] as const);
  const gainers = new Map<string, string[]>();
  return ({ owner, local }) => {
    const [before, after] = families();
    const gained = remember(gainers, local, () =>
      [...(after.parents.get(local) ?? [])].filter((name) => !before.parents.get(local)?.has(name)),
    );
    return [...(before.holders.get(owner) ?? [])].some((holder) =>
      gained.some((name) => before.names.get(holder)?.has(name) || holder.named("element", name).length > 0),
    );
  };
}

function familyOf(schema: Schema): Family {
  const parents = new Map<string, Set<string>>();
  const holders = new Map<Shape, Set<Shape>>();
  const names = new Map<Shape, Set<string>>();
  const roots = rootsOf(schema);
  const found = new Set([roots]);
  for (const holder of found) {
    for (const { kind, local, type } of holder.members) {
      if (kind !== "element") continue;
      const shape = shapeOf(type);
      found.add(shape);
      if (!names.get(shape)?.has(local))
        for (const member of shape.members) remember(parents, member.local, () => new Set()).add(local);
      remember(names, shape, () => new Set()).add(local);
      if (holder !== roots) remember(holders, shape, () => new Set()).add(holder);
    }
  }
  return { parents, holders, names };
}
