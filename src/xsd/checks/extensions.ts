// Warns of an extension that brings back, with another type, an element or attribute that a restriction had removed
// (Part 1 §3.4.6, cos-ct-extends.1.5). The spec makes this an error. Here it is a warning, because Xerces and libxml2
// accept such schemas and validation under them is well defined.
import { type ComplexType, contentOf, isDerivedFrom, type TypeDefinition, typeLabel } from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import type { Compilation } from "../components/context.js";

interface ChildOrAttribute {
  /** `<name>` or `@name`. */
  readonly label: string;
  readonly type: TypeDefinition;
  readonly source?: SourceRange;
}

export function checkExtensions({ complexTypes, erroneous, problems }: Compilation): void {
  const partsOf = memoized(childrenAndAttributes);
  for (const type of complexTypes) {
    const { base, derivation } = type;
    if (derivation !== "extension" || base?.kind !== "complex" || erroneous.has(type)) continue;
    for (const ancestor of restrictedAncestors(base)) {
      for (const [key, { label, type: now, source }] of partsOf(type)) {
        const removed = partsOf(base).has(key) ? undefined : partsOf(ancestor).get(key);
        if (!removed || !source || isDerivedFrom(now, removed.type)) continue;
        const message = `${typeLabel(type)} brings back ${label}, which a restriction of ${typeLabel(ancestor)} removed, with another type`;
        problems.warning(source, "cos-ct-extends.1.5", message, `rename it, or give it ${typeLabel(removed.type)}`);
      }
    }
  }
}

/**
 * The ancestors that are restricted on the way down to `type`. xs:anyType is left out: it declares nothing to remove.
 */
function* restrictedAncestors(type: ComplexType): Generator<ComplexType> {
  for (let at = type; at.base?.kind === "complex" && at.base.source; at = at.base) {
    if (at.derivation === "restriction") yield at.base;
  }
}

function childrenAndAttributes(type: ComplexType): Map<string, ChildOrAttribute> {
  const parts = new Map<string, ChildOrAttribute>();
  for (const [key, { declaration, source }] of type.attributeUses) {
    parts.set(`@${key}`, { label: `@${declaration.name.local}`, type: declaration.type, source });
  }
  for (const { term, source } of contentOf(type).leaves) {
    if (term.kind !== "element") continue;
    parts.set(nameKey(term.name), { label: `<${term.name.local}>`, type: term.type, source });
  }
  return parts;
}
