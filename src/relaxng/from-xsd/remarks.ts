// Finds the comments of a schema document, and the documentation for which the grammar has no pattern.
import { XSD_NAMESPACE } from "../../support/qname.js";
import { childElements, descendants, findAttribute, textContent, type XmlNode } from "../../xml/tree.js";
import type { Define } from "../grammar/model.js";
import { documentationIn, trimComment } from "../grammar/notes.js";
import { grammarNodes } from "../grammar/walk.js";

/** The documentation that some definitions and their patterns already carry. */
export function documentationOf(defines: readonly Define[]): Set<string | undefined> {
  const texts = new Set<string | undefined>();
  for (const define of defines) {
    texts.add(documentationIn(define));
    for (const node of grammarNodes(define.pattern)) if ("notes" in node) texts.add(documentationIn(node));
  }
  return texts;
}

/** The comments and documentation at any depth in a child of `xs:schema`, less what is `carried` already. */
export function remarksIn(top: XmlNode, carried: ReadonlySet<string | undefined>): string[] {
  return [...(top.kind === "element" ? descendants(top) : [top])].flatMap((node) => {
    if (node.kind === "comment") return trimComment(node.value);
    if (node.kind !== "element" || node.local !== "annotation" || node.namespace !== XSD_NAMESPACE) return [];
    const text = childElements(node)
      .filter(({ local }) => local === "documentation")
      .map((child) => textContent(child).trim())
      .filter(Boolean)
      .join("\n\n");
    if (text === "" || carried.has(text)) return [];
    const subject = node.parent && (findAttribute(node.parent, "ref") ?? findAttribute(node.parent, "name"));
    return trimComment(subject ? `${subject.value}: ${text}` : text);
  });
}
