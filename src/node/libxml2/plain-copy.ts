// Writes the copy of a document that libxml2 is given to read.
import { escapeText } from "../../xml/escape.js";
import { endTag, startTag } from "../../xml/tags.js";
import { namespacesInScope, type XmlAttribute, type XmlElement, type XmlNode } from "../../xml/tree.js";

export interface PlainCopy {
  readonly text: string;
  /** In document order. The start tag of `elements[n]` ends on line n + 1 of the text. */
  readonly elements: readonly XmlElement[];
}

/**
 * The elements, attributes and text of a tree, with no DTD or entity left.
 * libxmljs2 places an error by its line alone, so each start tag gets a line of its own.
 * @param locations new values for the `schemaLocation` attribute of some elements; `undefined` drops it
 */
export function plainCopy(root: XmlElement, locations?: ReadonlyMap<XmlElement, string | undefined>): PlainCopy {
  const elements: XmlElement[] = [];
  const pending: (XmlNode | string)[] = [root];
  let text = "";
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === "string") text += node;
    else if (node.kind === "text") text += escapeText(node.value).replaceAll("\n", "&#10;");
    else if (node.kind === "element") {
      // libxml2 reads only XML 1.0, which cannot undeclare a prefix.
      const declarations = (node === root ? declarationsInScope(root) : node.declarations).filter(
        ({ local, value }) => local === "" || value !== "",
      );
      const attributes = [...declarations, ...node.attributes].map(({ written, value }) => {
        const isMoved = written === "schemaLocation" && locations?.has(node);
        return [written, isMoved ? undefined : value] as const;
      });
      attributes.push(["schemaLocation", locations?.get(node)]);
      text += startTag(node.written, attributes, node === root ? ">" : "\n>");
      elements.push(node);
      pending.push(endTag(node.written));
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }
  return { text, elements };
}

/** A schema inside a WSDL file inherits prefixes, which its copy must declare. */
function declarationsInScope(root: XmlElement): Pick<XmlAttribute, "local" | "written" | "value">[] {
  return [...namespacesInScope(root)].map(([local, value]) => ({
    local,
    written: local ? `xmlns:${local}` : "xmlns",
    value,
  }));
}
