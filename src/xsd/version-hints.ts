// Tells the user which errors in a schema come only from reading it as XSD 1.0.
import { byPosition, type Diagnostic } from "../support/diagnostic.js";
import { append } from "../support/memo.js";
import { childElements, type XmlElement } from "../xml/tree.js";
import type { LoadedDocument } from "./documents/loaded-document.js";
import { failedCondition } from "./syntax/conditions.js";

const HINT = "XSD 1.1 allows this: use --xsd-version 1.1";

/**
 * Adds the hint to each error of `under10` whose top-level definition has no error in `under11`. One mistake can be
 * reported at different places by the two versions, so the places alone cannot be compared.
 */
export function withVersionHints(
  under10: readonly Diagnostic[],
  under11: readonly Diagnostic[],
  files: readonly LoadedDocument[],
): Diagnostic[] {
  const topElements = new Map<string, XmlElement[]>();
  for (const { xml, root } of files) {
    for (const element of [root.source, ...childElements(root.source)]) append(topElements, xml.file, element);
  }
  const definitionOf = (diagnostic: Diagnostic): XmlElement | undefined =>
    topElements.get(diagnostic.file)?.findLast((element) => byPosition(element, diagnostic) <= 0);
  const faulty = new Set(under11.filter(({ severity }) => severity === "error").map(definitionOf));
  const isLegal = (definition: XmlElement | undefined): boolean =>
    definition !== undefined && !faulty.has(definition) && !isSkippedIn11(definition);
  return under10.map((diagnostic) => {
    const { severity, code, hint } = diagnostic;
    if (severity !== "error" || (code !== "needs-xsd-1.1" && !isLegal(definitionOf(diagnostic)))) return diagnostic;
    return { ...diagnostic, hint: hint ? `${HINT}. Otherwise, ${hint}` : HINT };
  });
}

function isSkippedIn11(definition: XmlElement): boolean {
  return [definition, definition.parent].some((element) => element && failedCondition(element, "1.1"));
}
