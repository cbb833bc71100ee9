// Reads the annotations and comments of RELAX NG's XML syntax.
import type { QName } from "../../support/qname.js";
import type { XmlElement, XmlNode } from "../../xml/tree.js";
import type { Foreign, ForeignAttribute, GrammarName } from "../grammar/model.js";
import { trimComment } from "../grammar/notes.js";
import type { GrammarSources } from "../sources.js";

function nameOf({ namespace, local, written }: QName & { readonly written: string }): GrammarName & QName {
  return { namespace, local, prefix: written.includes(":") ? written.split(":")[0] : undefined };
}

/** The attributes of a RELAX NG element that are annotations: those in a namespace, other than xml:base. */
export function foreignAttributes(element: XmlElement): ForeignAttribute[] {
  return element.attributes
    .filter(({ namespace, written }) => namespace !== "" && written !== "xml:base")
    .map((entry) => ({ name: nameOf(entry), value: entry.value }));
}

/** A comment or an element as an annotation. Gives nothing for any other node. */
export function readForeign(node: XmlNode, sources: GrammarSources): Foreign | undefined {
  if (node.kind === "comment") return { kind: "comment", text: trimComment(node.value) };
  if (node.kind !== "element") return undefined;
  // White space between elements alone is only the layout of the file.
  const hasText = node.children.some((child) => child.kind === "text" && !child.blank);
  const keepsText = hasText || node.children.every((child) => child.kind === "text");
  const children = sources.nested(node, () =>
    node.children.flatMap((child): (Foreign | string)[] => {
      const read = child.kind === "text" && keepsText ? child.value : readForeign(child, sources);
      return read === undefined ? [] : [read];
    }),
  );
  const attributes = node.attributes.map((entry) => ({ name: nameOf(entry), value: entry.value }));
  return { kind: "foreign", name: nameOf(node), attributes, children };
}
