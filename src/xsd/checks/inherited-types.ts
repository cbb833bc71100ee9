// Checks that a derived type does not bring back, with another type, an element or attribute that a restriction had
// removed. XSD 1.1 makes that an error (Part 1 §3.4.6, cos-ct-extends.1.6 and derivation-ok-restriction.4). So does
// XSD 1.0 for an extension (cos-ct-extends.1.5), but there it is a warning here, because Xerces and libxml2 accept such
// schemas and validation under them is well defined.
import { type ComplexType, contentOf, isDerivedFrom, type TypeDefinition, typeLabel } from "../../schema/index.js";
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import { memoized } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import type { Compilation } from "../components/context.js";

interface ChildOrAttribute {
  /** `<name>` or `@name`. */
  readonly label: string;
  readonly type: TypeDefinition;
  readonly source?: SourceRange;
}

const NO_EXTENSION: ReadonlySet<string> = new Set(["extension"]);

/** @param refused the restrictions that already have an error */
export function checkInheritedTypes(
  { complexTypes, erroneous, problems, version }: Compilation,
  refused: ReadonlySet<ComplexType>,
): void {
  const partsOf = memoized(childrenAndAttributes);
  for (const type of complexTypes) {
    const { base, derivation } = type;
    const isExtension = derivation === "extension";
    if (version === "1.0" && !isExtension) continue;
    if (base?.kind !== "complex" || erroneous.has(type) || refused.has(type)) continue;
    // XSD 1.1 compares a name only with the nearest ancestor that has it.
    const compared = new Set<string>();
    for (const ancestor of restrictedAncestors(base)) {
      for (const [key, { label, type: now, source }] of partsOf(type)) {
        const removed = partsOf(base).has(key) || compared.has(key) ? undefined : partsOf(ancestor).get(key);
        if (removed && version === "1.1") compared.add(key);
        if (!removed || !source || isDerivedFrom(now, removed.type, isExtension ? undefined : NO_EXTENSION)) continue;
        const message = `${typeLabel(type)} brings back ${label}, which a restriction of ${typeLabel(ancestor)} removed, with another type`;
        const hint = `rename it, or give it ${typeLabel(removed.type)}`;
        const code = isExtension ? "cos-ct-extends.1.6" : "derivation-ok-restriction.4";
        if (version === "1.0") problems.warning(source, "cos-ct-extends.1.5", message, hint);
        else problems.tolerate("restriction", errorAt(source, code, message, hint));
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
