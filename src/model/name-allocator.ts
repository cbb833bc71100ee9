// Hands out distinct identifiers where several XML names want the same one.
//
// An element `id` and an attribute `id` both want `id`. The element gets it, and the attribute gets `id_attribute`.
// The winner and the suffixes depend only on the clashing names, never on their order in the schema. So an edit to the
// schema renames nothing, unless it adds or removes a clash for that very name.
import { compareText } from "../support/order.js";
import { camelCase, namespaceWord, shortHash } from "./identifiers.js";

/** What a name is for. Where several want the same name, the earliest role in this list gets it. */
const ROLES = ["content", "element", "type", "attribute", "group"] as const;

export interface NameRequest {
  readonly wanted: string;
  readonly role: (typeof ROLES)[number];
  /** The local part of the XML name. */
  readonly local: string;
  /** Absent for the main namespace, so that a new version of a schema with a new namespace renames nothing. */
  readonly namespace?: string;
}

export class NameAllocator {
  private readonly holders = new Map<string, NameRequest>();
  /** The last number that was added to each name. */
  private readonly repeats = new Map<string, number>();

  /** Marks a name as taken, such as that of an inherited property. */
  reserve(name: string, request: NameRequest): void {
    this.holders.set(name, request);
  }

  /** Gives a name for each request. Only requests that are equal in every field get numbers: `a`, then `a_2`. */
  allocate(requests: readonly NameRequest[]): string[] {
    const names: string[] = [];
    for (const [index, request] of [...requests.entries()].sort(([, a], [, b]) => precedence(a, b))) {
      names[index] = this.nameFor(request);
      this.holders.set(names[index], request);
    }
    return names;
  }

  private nameFor(request: NameRequest): string {
    let name = request.wanted;
    let holder = this.holders.get(name);
    if (holder && precedence(holder, request) !== 0) {
      name = `${request.wanted}_${difference(request, holder)}`;
      holder = this.holders.get(name);
      if (holder && precedence(holder, request) !== 0) name = `${request.wanted}_${fingerprint(request)}`;
    }
    if (!this.holders.has(name)) return name;
    let count = this.repeats.get(name) ?? 1;
    while (this.holders.has(`${name}_${++count}`));
    this.repeats.set(name, count);
    return `${name}_${count}`;
  }
}

/** Sorts by role. Then the main namespace comes first, and then a name that needed no respelling. */
function precedence(a: NameRequest, b: NameRequest): number {
  return (
    ROLES.indexOf(a.role) - ROLES.indexOf(b.role) ||
    Number(a.namespace !== undefined) - Number(b.namespace !== undefined) ||
    Number(b.wanted.endsWith(b.local)) - Number(a.wanted.endsWith(a.local)) ||
    compareText(a.local, b.local) ||
    compareText(a.namespace ?? "", b.namespace ?? "")
  );
}

/** A suffix that says how a request differs from the holder. It starts in lower case, unlike a nested type's name. */
function difference(request: NameRequest, holder: NameRequest): string {
  if (request.role !== holder.role) return request.role;
  const foreign = request.namespace !== undefined && request.namespace !== holder.namespace;
  return foreign ? camelCase(namespaceWord(request.namespace)) : fingerprint(request);
}

/** A suffix for a request that no word tells apart from the holder, such as `x3f09c2`. */
function fingerprint({ role, local, namespace }: NameRequest): string {
  return `x${shortHash(`${role} ${local} ${namespace ?? "-"}`)}`;
}
