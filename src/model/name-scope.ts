import { compareText } from "../support/order.js";
import { camelCase, namespaceWord, shortHash } from "./identifiers.js";

/** In the order in which they get a name that several want. */
const ROLES = ["content", "element", "type", "attribute", "group"] as const;

export interface Claim {
  readonly wanted: string;
  readonly role: (typeof ROLES)[number];
  /** The XML name. Its namespace is absent where it is the main one, so that a new version renames nothing. */
  readonly local: string;
  readonly namespace?: string;
}

/**
 * Hands out distinct names. Who keeps a contested name, and what the others get, follows from the rivals alone, never
 * from their order or from a counter, so a name can only change when a rival for that very name appears.
 */
export class NameScope {
  private readonly holders = new Map<string, Claim>();
  private readonly repeats = new Map<string, number>();

  /** Takes a name as given, such as an inherited one. */
  reserve(name: string, claim: Claim): void {
    this.holders.set(name, claim);
  }

  /** Gives the names in the order of the claims. Equal claims are numbered in that order. */
  settle(claims: readonly Claim[]): string[] {
    const names: string[] = [];
    for (const [index, claim] of [...claims.entries()].sort(([, a], [, b]) => precedence(a, b))) {
      names[index] = this.nameFor(claim);
      this.holders.set(names[index], claim);
    }
    return names;
  }

  private nameFor(claim: Claim): string {
    let name = claim.wanted;
    let holder = this.holders.get(name);
    if (holder && precedence(holder, claim) !== 0) {
      name = `${claim.wanted}_${difference(claim, holder)}`;
      holder = this.holders.get(name);
      if (holder && precedence(holder, claim) !== 0) name = `${claim.wanted}_${fingerprint(claim)}`;
    }
    if (!this.holders.has(name)) return name;
    let count = this.repeats.get(name) ?? 1;
    while (this.holders.has(`${name}_${++count}`));
    this.repeats.set(name, count);
    return `${name}_${count}`;
  }
}

function precedence(a: Claim, b: Claim): number {
  return (
    ROLES.indexOf(a.role) - ROLES.indexOf(b.role) ||
    Number(a.namespace !== undefined) - Number(b.namespace !== undefined) ||
    Number(b.wanted.endsWith(b.local)) - Number(a.wanted.endsWith(a.local)) ||
    compareText(a.local, b.local) ||
    compareText(a.namespace ?? "", b.namespace ?? "")
  );
}

/** A suffix starts in lower case, which no part of a type's name does. */
function difference(claim: Claim, holder: Claim): string {
  if (claim.role !== holder.role) return claim.role;
  const foreign = claim.namespace !== undefined && claim.namespace !== holder.namespace;
  return foreign ? camelCase(namespaceWord(claim.namespace)) : fingerprint(claim);
}

function fingerprint({ role, local, namespace }: Claim): string {
  return `x${shortHash(`${role} ${local} ${namespace ?? "-"}`)}`;
}
