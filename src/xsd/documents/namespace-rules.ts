// Part 1 §4.2: the rules on the namespaces of includes and imports. Each check returns whether its rule holds.
import { namespaceLabel } from "../../support/diagnostic.js";
import type { Problems } from "../problems.js";
import { attributeRange, type XsdNode } from "../syntax/node.js";
import type { SchemaSyntax } from "../syntax/read-syntax.js";
import type { LoadedDocument } from "./loaded-document.js";

/** Part 1 §4.2.3, src-import.1: an import is for another namespace. */
export function checkImport(node: XsdNode, { root }: LoadedDocument, problems: Problems): boolean {
  const { namespace } = node.attributes;
  if (namespace !== root.attributes.targetNamespace) return true;
  const code = namespace === undefined ? "src-import.1.2" : "src-import.1.1";
  const message = `this schema has ${namespaceLabel(namespace ?? "")} itself, so it cannot import it`;
  problems.error(attributeRange(node, "namespace"), code, message, "use <xs:include> for a file of the same namespace");
  return false;
}

/** src-include.2, src-redefine.3, src-override.2 and src-import.3: the document has the namespace that its reference expects. */
export function checkTargetNamespace(
  node: XsdNode,
  expected: string,
  found: SchemaSyntax,
  problems: Problems,
): boolean {
  const actual = found.root.attributes.targetNamespace ?? "";
  if (actual === expected || (actual === "" && node.tag !== "import")) return true;
  const at = attributeRange(node, "schemaLocation");
  const message = `${found.xml.file} has ${namespaceLabel(actual)}, but this ${node.tag} is for ${namespaceLabel(expected)}`;
  if (node.tag === "import") {
    const hint = actual === "" ? "use <xs:include> to give it this schema's namespace" : `write namespace="${actual}"`;
    problems.error(at, expected === "" ? "src-import.3.2" : "src-import.3.1", message, hint);
  } else {
    const code = node.tag === "redefine" ? "src-redefine.3.1" : `src-${node.tag}.2.1`;
    problems.error(at, code, message, `use <xs:import namespace="${actual}"> for a file of another namespace`);
  }
  return false;
}
