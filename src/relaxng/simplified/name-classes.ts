import { namespaceIntersection, namespaceUnion } from "../../content/namespaces.js";
import { allowsNamespace, type NamespaceConstraint } from "../../content/particle.js";
import { type QName, sameName } from "../../support/qname.js";
import type { NameClass } from "../grammar/model.js";
import type { FlatName, Names } from "./model.js";

/** RELAX NG §6.1. */
export function namesIn(nameClass: NameClass, inherited: string): Names {
  if (nameClass.kind === "name") {
    const { namespace = inherited, local, prefix } = nameClass;
    return { names: [{ namespace, local, prefix }], holes: [] };
  }
  if (nameClass.kind === "choice") {
    const members = nameClass.members.map((member) => namesIn(member, inherited));
    const wild = members.filter(({ wildcard }) => wildcard);
    const holes = wild
      .flatMap((member) => member.holes)
      .filter((hole) => !members.some((member) => contains(member, hole)));
    const wildcard =
      wild.length > 0 ? wild.flatMap((member) => member.wildcard ?? []).reduce(namespaceUnion) : undefined;
    return { names: members.flatMap(({ names }) => names), wildcard, holes };
  }
  const whole: NamespaceConstraint =
    nameClass.kind === "anyName"
      ? { variety: "not", namespaces: [] }
      : { variety: "only", namespaces: [nameClass.namespace ?? inherited] };
  const except = nameClass.except ? namesIn(nameClass.except, inherited) : { names: [], holes: [] };
  const rest =
    except.wildcard && ({ ...except.wildcard, variety: except.wildcard.variety === "not" ? "only" : "not" } as const);
  const wildcard = rest ? namespaceIntersection(whole, rest) : whole;
  const names = except.holes.filter(({ namespace }) => allowsNamespace(whole, namespace));
  const holes = except.names.filter(({ namespace }) => allowsNamespace(wildcard, namespace));
  return wildcard.variety === "only" && wildcard.namespaces.length === 0
    ? { names, holes: [] }
    : { names, wildcard, holes };
}

export function contains({ names, wildcard, holes }: Names, name: QName): boolean {
  const matches = (other: QName): boolean => sameName(other, name);
  return (
    names.some(matches) || (wildcard !== undefined && allowsNamespace(wildcard, name.namespace) && !holes.some(matches))
  );
}

/** As a message shows it. */
export function label({ prefix, local }: FlatName): string {
  return prefix ? `${prefix}:${local}` : local;
}
