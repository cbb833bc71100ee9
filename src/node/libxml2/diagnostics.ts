// Turns libxml2's errors into diagnostics, with the spec's code, a column and a path.
import { type Diagnostic, errorAt } from "../../support/diagnostic.js";
import { nameKey } from "../../support/qname.js";
import { childElements, type XmlElement } from "../../xml/tree.js";
import type { Libxml2Error } from "./binding.js";

/** The spec's constraint names for libxml2's error numbers. Each list starts at its key, and counts up. */
const CODE_RUNS: Readonly<Record<number, readonly string[]>> = {
  1824: ["datatype-valid.1.2.1", "datatype-valid.1.2.2", "datatype-valid.1.2.3", "type.3.1.1", "type.3.1.2"],
  1829: ["facet-valid", "length-valid", "minLength-valid", "maxLength-valid", "minInclusive-valid"],
  1834: ["maxInclusive-valid", "minExclusive-valid", "maxExclusive-valid", "totalDigits-valid"],
  1838: ["fractionDigits-valid", "pattern-valid", "enumeration-valid"],
  1841: ["complex-type.2.1", "complex-type.2.2", "complex-type.2.3", "complex-type.2.4"],
  1845: ["elt.1", "elt.2", "elt.3.1", "elt.3.2.1", "elt.3.2.2", "elt.4.1", "elt.4.2", "elt.4.3"],
  1856: ["elt.5.2.2.1", "elt.5.2.2.2.1", "elt.5.2.2.2.2"],
  1866: ["complex-type.3.2.1", "complex-type.3.2.2", "complex-type.4", "complex-type.5.1", "complex-type.5.2"],
  1871: ["complex-type.2.4"],
  1874: ["au", "type.1", "type.2", "identity-constraint", "wildcard"],
};

const CODES = new Map(
  Object.entries(CODE_RUNS).flatMap(([first, names]) => names.map((name, n) => [Number(first) + n, `cvc-${name}`])),
);

/** How libxml2 starts a message about a node. */
const SUBJECT = /^Element '([^']*)'(?:, attribute '([^']*)')?/;

/** libxml2 stores lines in 16 bits, and past that takes the line of a node nearby. */
const LAST_EXACT_LINE = 65_534;
const NEARBY = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5];

/** @param elements the elements of the plain copy that libxml2 read, one for each line */
export function toDiagnostics(errors: readonly Libxml2Error[], elements: readonly XmlElement[]): Diagnostic[] {
  const steps = new Map<XmlElement, string>();
  return errors.map(({ code, level, message, line }) => {
    const [, elementName, attributeName] = SUBJECT.exec(message) ?? [];
    const candidates = (line > LAST_EXACT_LINE ? NEARBY : [0]).map((shift) => elements[line - 1 + shift]);
    const element = candidates.find((near) => near && nameKey(near) === elementName) ?? candidates[0] ?? elements[0];
    const attribute = element.attributes.find((candidate) => nameKey(candidate) === attributeName);
    return {
      ...errorAt(attribute ?? element, CODES.get(code) ?? `libxml2-${code}`, message.trim()),
      severity: level === 1 ? "warning" : "error",
      path: `${pathOf(element, steps)}${attribute ? `/@${attribute.written}` : ""}`,
    };
  });
}

/** `steps` keeps each element's step, worked out for all its siblings at once. */
function pathOf(element: XmlElement, steps: Map<XmlElement, string>): string {
  let path = "";
  for (let node: XmlElement | undefined = element; node; node = node.parent) {
    const seen = new Map<string, number>();
    for (const sibling of steps.has(node) ? [] : node.parent ? childElements(node.parent) : [node]) {
      const position = (seen.get(nameKey(sibling)) ?? 0) + 1;
      seen.set(nameKey(sibling), position);
      steps.set(sibling, position > 1 ? `${sibling.written}[${position}]` : sibling.written);
    }
    path = `/${steps.get(node)}${path}`;
  }
  return path;
}
