// Compares declarations that a lenient load left without a definition. What such a declaration allows is not known.
import type { Both } from "../../pairing/index.js";
import type { AttributeDeclaration, ElementDeclaration } from "../../schema/index.js";
import type { Difference } from "./pairs.js";

/** A difference without a verdict, unless both sides lack nothing or both lack the same. */
export function compareUnresolved(
  declarations: Both<ElementDeclaration | AttributeDeclaration>,
  subject: string,
  label?: string,
): Difference[] {
  const [a, b] = declarations;
  if (a.unresolved?.label === b.unresolved?.label) return [];
  const detail = b.unresolved
    ? `to one that lacks ${b.unresolved.label}`
    : `from one that lacks ${a.unresolved?.label}`;
  const unknown = { probes: [], reason: `${(b.unresolved ?? a.unresolved)?.label} is not defined` };
  const sources = [a.source, b.source] as const;
  return [
    { id: "type-changed", key: [a, b, "unresolved"], subject, detail, label, sources, against: [unknown, unknown] },
  ];
}
