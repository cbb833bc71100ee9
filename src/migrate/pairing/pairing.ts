// What became of each attribute and child of an old type. Both `diff --plan` and a migration without a plan ask here.
import { compareSimpleTypes } from "../../datatypes/compare/index.js";
import { append, remember } from "../../diff/memo.js";
import type { Schema } from "../../schema/index.js";
import { gainedNearby } from "./relatives.js";
import { type Member, type Shape, shapeOf } from "./shape.js";

export type Fate =
  /** The same local name and kind, in whatever namespace. */
  | { readonly kind: "kept"; readonly to: Member }
  /** An attribute that became a child of the same name, or the reverse. */
  | { readonly kind: "converted"; readonly to: Member }
  | { readonly kind: "renamed"; readonly to: Member }
  /** `fitting` are the new members that it might have been renamed to. */
  | { readonly kind: "open"; readonly fitting: readonly Member[] };

export interface TypePair {
  readonly old: Shape;
  readonly new: Shape;
  readonly fates: ReadonlyMap<Member, Fate>;
  /** The old member of each new one that has one. */
  readonly origins: ReadonlyMap<Member, Member>;
}

/** Past this many pairs of names in one type, none is taken for a rename. */
const MOST_PAIRS = 250_000;

export class Pairing {
  private readonly pairs = new Map<Shape, Map<Shape, TypePair>>();
  private readonly mayHaveMoved: (member: Member) => boolean;

  constructor(
    readonly from: Schema,
    readonly to: Schema,
    /** Old namespace to new. */
    readonly namespaces: ReadonlyMap<string, string>,
  ) {
    this.mayHaveMoved = gainedNearby(from, to);
  }

  pair(old: Shape, next: Shape): TypePair {
    return remember(
      remember(this.pairs, old, () => new Map<Shape, TypePair>()),
      next,
      () => this.match(old, next),
    );
  }

  private match(old: Shape, next: Shape): TypePair {
    const fates = new Map<Member, Fate>();
    const origins = new Map<Member, Member>();
    /** Settles those that have one candidate, which no other has. */
    const settle = (
      kind: "kept" | "converted" | "renamed",
      find: (member: Member) => readonly Member[],
      isFree = (_: Member) => true,
    ): void => {
      const open = old.members.filter((member) => !fates.has(member));
      const found = open.map((member) => find(member).filter((each) => !origins.has(each)));
      const claims = new Map<Member, Member[]>();
      for (const [i, candidates] of found.entries()) for (const each of candidates) append(claims, each, open[i]);
      for (const [i, fitting] of found.entries()) {
        const [to] = fitting;
        if (fitting.length === 1 && claims.get(to)?.length === 1 && isFree(open[i])) {
          fates.set(open[i], { kind, to });
          origins.set(to, open[i]);
        } else if (kind === "renamed") fates.set(open[i], { kind: "open", fitting });
      }
    };
    settle("kept", (member) =>
      next.named(member.kind, member.local).filter(({ namespace }) => namespace === this.namespaceOf(member)),
    );
    settle("kept", (member) => next.named(member.kind, member.local));
    settle("converted", (member) =>
      next
        .named(member.kind === "element" ? "attribute" : "element", member.local)
        .filter(({ slot }) => slot && member.slot),
    );

    const arrivals = next.members.filter((member) => !origins.has(member));
    const isTooMany = arrivals.length * (old.members.length - fates.size) > MOST_PAIRS;
    const before = placesIn(old, (member) => (fates.get(member)?.kind === "kept" ? member : undefined));
    const after = placesIn(next, (member) =>
      origins.get(member)?.kind === "element" ? origins.get(member) : undefined,
    );
    const fitsInPlace = (a: Member, b: Member): boolean =>
      (a.loose && b.loose) || [0, 1].some((side) => before.get(a)?.[side] === after.get(b)?.[side]);
    const pair = { old, new: next, fates, origins };
    settle(
      "renamed",
      (member) =>
        isTooMany
          ? []
          : arrivals.filter(
              (each) => fitsInNumber(member, each) && fitsInPlace(member, each) && fitsInType(member, each),
            ),
      (member) => movesOf(pair, member).length === 0 && !this.mayHaveMoved(member),
    );
    return pair;
  }

  private namespaceOf({ kind, namespace }: Member): string {
    return kind === "attribute" && namespace === "" ? "" : (this.namespaces.get(namespace) ?? namespace);
  }
}

/** For each child that did not stay, the two that stayed around it, as old members. */
function placesIn(shape: Shape, stayed: (member: Member) => Member | undefined): Map<Member, (Member | undefined)[]> {
  const places = new Map<Member, (Member | undefined)[]>();
  let gap: (Member | undefined)[] = [undefined, undefined];
  for (const member of shape.members) {
    if (member.kind !== "element") continue;
    const anchor = stayed(member);
    if (anchor) {
      gap[1] = anchor;
      gap = [anchor, undefined];
    } else places.set(member, gap);
  }
  return places;
}

function fitsInNumber(old: Member, next: Member): boolean {
  return old.kind === next.kind && next.min <= old.min && next.max >= old.max;
}

/** Whether the new one is the same kind of thing, and has room for all that the old one held. */
function fitsInType(old: Member, next: Member): boolean {
  const [a, b] = [shapeOf(old.type), shapeOf(next.type)];
  if (old.slot?.constraint?.lexical !== next.slot?.constraint?.lexical || a.variety !== b.variety) return false;
  if (
    a.text &&
    b.text &&
    (a.text.primitive !== b.text.primitive || compareSimpleTypes(a.text, b.text).kind !== "included")
  )
    return false;
  if (a.type.name && a.type.name.local === b.type.name?.local) return true;
  const holdsAll = a.members.every(
    ({ local }) => b.named("element", local).length + b.named("attribute", local).length > 0,
  );
  return holdsAll && (a.members.length > 0 || b.members.length === 0);
}

/** The new children that have gained a member of this one's name: it may have moved there. */
export function movesOf({ new: next, origins }: TypePair, { local }: Member): [Member, Member][] {
  const within = (holder: Member): Member[] => {
    const shape = shapeOf(holder.type);
    return [...shape.named("element", local), ...shape.named("attribute", local)];
  };
  return next.members.flatMap((holder) => {
    const origin = origins.get(holder);
    return origin && within(origin).length > 0 ? [] : within(holder).map((each): [Member, Member] => [holder, each]);
  });
}
