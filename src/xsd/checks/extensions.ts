// Part 1 §3.4.6, cos-ct-extends.1.5: an extension may not bring back, as something else, what a restriction removed.
// Xerces and libxml2 accept such schemas, and validation under them is well defined, so this is a warning.
import { type ComplexType, isDerivedFrom, type Particle, type TypeDefinition, typeLabel } from "../../schema/index.js";
import type { Location } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import type { Assembly } from "../components/scope.js";
import { isModelGroup } from "./particle-shapes.js";

interface Member {
  readonly label: string;
  readonly type: TypeDefinition;
  readonly source?: Location;
}

export function checkExtensions({ complexTypes, damaged, problems }: Assembly): void {
  const known = new Map<ComplexType, ReadonlyMap<string, Member>>();
  function membersOf(type: ComplexType): ReadonlyMap<string, Member> {
    const members = known.get(type) ?? findMembers(type);
    known.set(type, members);
    return members;
  }

  for (const type of complexTypes) {
    const { base, derivation } = type;
    if (derivation !== "extension" || base?.kind !== "complex" || damaged.has(type)) continue;
    for (const ancestor of restrictedAncestors(base)) {
      for (const [key, { label, type: now, source }] of membersOf(type)) {
        const removed = membersOf(base).has(key) ? undefined : membersOf(ancestor).get(key);
        if (!removed || !source || isDerivedFrom(now, removed.type)) continue;
        const message = `${typeLabel(type)} brings back ${label}, which a restriction of ${typeLabel(ancestor)} removed, with another type`;
        problems.warning(source, "cos-ct-extends.1.5", message, `rename it, or give it ${typeLabel(removed.type)}`);
      }
    }
  }
}

/** Every type restricts anyType, which has no member to remove. */
function* restrictedAncestors(type: ComplexType): Generator<ComplexType> {
  for (let at = type; at.base?.kind === "complex" && at.base.source; at = at.base) {
    if (at.derivation === "restriction") yield at.base;
  }
}

function findMembers({ attributeUses, content }: ComplexType): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const [key, { declaration, source }] of attributeUses) {
    members.set(`@${key}`, { label: `@${declaration.name.local}`, type: declaration.type, source });
  }
  const seen = new Set<Particle["term"]>();
  const pending = "particle" in content ? [content.particle] : [];
  for (const { term, source } of pending) {
    if (seen.has(term)) continue;
    seen.add(term);
    if (isModelGroup(term)) for (const member of term.particles) pending.push(member);
    else if (term.kind === "element") {
      members.set(nameKey(term.name), { label: `<${term.name.local}>`, type: term.type, source });
    }
  }
  return members;
}
