// Tells the user which errors in a schema come only from reading it as XSD 1.0.
import type { Diagnostic } from "../support/diagnostic.js";
import type { XmlElement } from "../xml/tree.js";
import { childElements } from "../xml/tree.js";
import type { LoadedDocument } from "./documents/loaded-document.js";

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
  const definitions = new Map(files.map(({ xml }): [string, XmlElement[]] => [xml.file, []]));
  for (const { xml, root } of files)
    definitions.set(xml.file, [...(definitions.get(xml.file) ?? []), root.source, ...childElements(root.source)]);
  const definitionOf = ({ file, line, column }: Diagnostic): XmlElement | string =>
    definitions.get(file)?.findLast((each) => each.line < line || (each.line === line && each.column <= column)) ??
    file;
  const faulty = new Set(under11.filter(({ severity }) => severity === "error").map(definitionOf));
  return under10.map((diagnostic) => {
    const { severity, code, hint } = diagnostic;
    if (severity !== "error" || (code !== "needs-xsd-1.1" && faulty.has(definitionOf(diagnostic)))) return diagnostic;
    return { ...diagnostic, hint: hint ? `${HINT}. Otherwise, ${hint}` : HINT };
  });
}
