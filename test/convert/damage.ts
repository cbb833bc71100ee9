import type { Random } from "../../scripts/fuzz/random.js";
import { descendants, parseDocument } from "../../src/xml/index.js";

/** A well-formed copy of a document, with one element or attribute removed, repeated, moved, added or changed. */
export function damage(random: Random, text: string): string {
  const { root } = parseDocument(text);
  const elements = [...descendants(root)].filter((node) => node.kind === "element");
  const splice = (start, end, inserted = "") => text.slice(0, start) + inserted + text.slice(end);
  const element = random.pick(elements.length > 1 ? elements.slice(1) : elements);
  const other = random.pick(elements);
  const attribute = element.attributes.length > 0 ? random.pick(element.attributes) : undefined;
  const roll = element === root ? 4 + random.below(3) : random.below(8);
  if (roll === 0) return splice(element.start, element.end);
  if (roll === 1) return splice(element.end, element.end, text.slice(element.start, element.end));
  if (roll === 2) return splice(element.start, element.start, "stray");
  if (roll === 3 && other.parent === element.parent)
    return splice(element.start, element.start, text.slice(other.start, other.end));
  if (roll === 4 && attribute) return splice(attribute.start, attribute.end);
  if (roll === 5 && attribute) return splice(attribute.valueStart, attribute.end - 1, "? !");
  const afterName = element.start + 1 + element.written.length;
  if (roll === 6 || element === root) return splice(afterName, afterName, ' stray="1"');
  const next = element.parent.children.find((node) => node.kind === "element" && node.start > element.start);
  if (!next) return splice(element.start, element.end);
  return splice(element.start, next.end, text.slice(next.start, next.end) + text.slice(element.start, element.end));
}
