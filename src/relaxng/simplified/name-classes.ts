// Name classes as plain sets of names.
import { namespaceComplement, namespaceIntersection, namespaceUnion } from "../../content/namespaces.js";
import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import { type QName, sameName } from "../../support/qname.js";
import type { NameClass } from "../grammar/model.js";
import type { MatchedNames, SpelledName } from "./model.js";

/** RELAX NG §6.1: the names in a name class. `inherited` is the namespace of those that have none of their own. */
export function matchedNames(nameClass: NameClass, inherited: string): MatchedNames {
  if (nameClass.kind === "name") {
    const { namespace = inherited, local, prefix } = nameClass;
    return { names: [{ namespace, local, prefix }], excluded: [] };
  }
  if (nameClass.kind === "choice") {
    const members = nameClass.members.map((member) => matchedNames(member, inherited));
    const wild = members.filter(({ wildcard }) => wildcard);
    const excluded = wild
      .flatMap((member) => member.excluded)
      .filter((excludedName) => !members.some((member) => matchesName(member, excludedName)));
    const wildcard =
      wild.length > 0 ? wild.flatMap((member) => member.wildcard ?? []).reduce(namespaceUnion) : undefined;
    return { names: members.flatMap(({ names }) => names), wildcard, excluded };
  }
  const whole: NamespaceConstraint =
    nameClass.kind === "anyName"
      ? { variety: "not", namespaces: [] }
      : { variety: "only", namespaces: [nameClass.namespace ?? inherited] };
  const except = nameClass.except ? matchedNames(nameClass.except, inherited) : { names: [], excluded: [] };
  const wildcard = except.wildcard ? namespaceIntersection(whole, namespaceComplement(except.wildcard)) : whole;
  const names = except.excluded.filter(({ namespace }) => allowsNamespace(whole, namespace));
  const excluded = except.names.filter(({ namespace }) => allowsNamespace(wildcard, namespace));
  return wildcard.variety === "only" && wildcard.namespaces.length === 0
    ? { names, excluded: [] }
    : { names, wildcard, excluded };
}

export function matchesName({ names, wildcard, excluded }: MatchedNames, name: QName): boolean {
  const matches = (other: QName): boolean => sameName(other, name);
  if (names.some(matches)) return true;
  return wildcard !== undefined && allowsNamespace(wildcard, name.namespace) && !excluded.some(matches);
}

/** A name as the source wrote it, for a message. */
export function spellingOf({ prefix, local }: SpelledName): string {
  return prefix ? `${prefix}:${local}` : local;
}
