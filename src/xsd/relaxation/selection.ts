// The options that name types and members.
import type { Particle, Schema } from "../../schema/index.js";
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { nameKey } from "../../support/qname.js";
import { nearest } from "../../support/suggest.js";
import { namespacesInScope } from "../../xml/tree.js";
import { isModelGroup } from "../checks/particle-shapes.js";
import { type Owner, ownerLabel } from "./owners.js";
import { type Leaf, type Place, particlesIn, type Reason } from "./places.js";

/** A name is `local`, `prefix:local` or `{namespace}local`. An anonymous type goes by its element, or `order/lines`. */
export interface RelaxationOptions {
  /** Members that become `maxOccurs="1"`: `NAME`, or `TYPE/NAME`. */
  readonly single?: readonly string[];
  /** Rewrite these types and no others. */
  readonly only?: readonly string[];
  /** Leave these types as they are. */
  readonly keep?: readonly string[];
  /** Also rewrite members that repeat together, such as `(key, val?)+`. */
  readonly flatten?: boolean;
  /** Also rewrite a choice with a member that is named like an attribute of its type. */
  readonly allowClashes?: boolean;
}

export interface Selection {
  exclusion(owner: Owner): Reason | undefined;
  isSingle(owner: Owner, member: Leaf): boolean;
}

/** Throws UsageError for a name that matches nothing. */
export function select(
  schema: Schema,
  owners: readonly Owner[],
  places: readonly Place[],
  { single = [], only = [], keep = [], flatten }: RelaxationOptions,
): Selection {
  const main = schema.documents.at(0)?.xml.root;
  const prefixes = main ? [...namespacesInScope(main)].filter(([prefix]) => prefix !== "") : [];
  const spellings = (namespace: string, local: string): string[] => [
    local,
    nameKey({ namespace, local }),
    ...prefixes.filter(([, bound]) => bound === namespace).map(([prefix]) => `${prefix}:${local}`),
  ];
  const typeNames = ({ namespace, path }: Owner): string[] =>
    path().flatMap((_, start, names) => spellings(namespace, names.slice(start).join("/")));
  const memberNames = (owner: Owner, { term }: Leaf): string[] => {
    const names = term.kind === "element" ? spellings(term.name.namespace, term.name.local) : [];
    return [...names, ...typeNames(owner).flatMap((type) => names.map((name) => `${type}/${name}`))];
  };
  /** What an earlier run has made single still matches, so that the same command can be run again. */
  const settled = (owner: Owner): Leaf[] =>
    (owner.own ? particlesIn(owner.own) : [])
      .flatMap(membersIfRelaxed)
      .filter(({ min, max }) => max === 1 && (min === 0 || flatten));

  requireMatches("--only", only, "complex type", () => owners.flatMap(typeNames));
  requireMatches("--keep", keep, "complex type", () => owners.flatMap(typeNames));
  requireMatches("--single", single, "member of a repeated choice", () => [
    ...places.flatMap(({ owner, members }) => members.flatMap((member) => memberNames(owner, member))),
    ...owners.flatMap((owner) => settled(owner).flatMap((member) => memberNames(owner, member))),
  ]);

  const [singles, chosen, kept] = [single, only, keep].map((names) => new Set(names));
  const isAmong = (names: ReadonlySet<string>, owner: Owner): boolean =>
    names.size > 0 && typeNames(owner).some((name) => names.has(name));
  return {
    exclusion(owner) {
      if (isAmong(kept, owner)) return { code: "not-selected", message: `--keep names ${ownerLabel(owner)}` };
      if (chosen.size === 0 || isAmong(chosen, owner)) return undefined;
      return { code: "not-selected", message: `--only does not name ${ownerLabel(owner)}` };
    },
    isSingle: (owner, member) => singles.size > 0 && memberNames(owner, member).some((name) => singles.has(name)),
  };
}

/** The elements of a group that an earlier run could have written: a single sequence of no choice or repeated group. */
function membersIfRelaxed({ term, max }: Particle): Leaf[] {
  if (term.kind !== "sequence" || max > 1) return [];
  const isFlat = term.particles.every(
    (member) => !isModelGroup(member.term) || (member.term.kind === "sequence" && member.max === 1),
  );
  return isFlat ? term.particles.filter((member): member is Leaf => !isModelGroup(member.term)) : [];
}

function requireMatches(option: string, names: readonly string[], what: string, candidates: () => string[]): void {
  if (names.length === 0) return;
  const known = new Set(candidates());
  const unknown = names.find((name) => !known.has(name));
  if (unknown === undefined) return;
  const meant = nearest(unknown, known);
  throw new UsageError(`${option} ${quote(unknown, 200)} matches no ${what}`, meant && `did you mean ${meant}?`);
}
