// How the printer writes what is new: the line end, the indentation and the quotes. A parsed document supplies its own.
import { lazy } from "../../support/memo.js";
import { XMLNS_NAMESPACE } from "../../support/qname.js";
import { referenceUnencodable } from "../encode.js";
import { escapeControls } from "../escape.js";
import { declaresXml11 } from "../line-ends.js";
import { descendants, type XmlDocument, type XmlElement } from "../tree.js";
import { indentationAt, lineEndOf } from "./source-lines.js";

export interface PrintStyle {
  /** The text that the spans of parsed nodes index. */
  readonly source: string;
  readonly encoding: string;
  readonly xml11: boolean;
  readonly lineEnd: string;
  /** New indentation stops growing at this many characters. */
  readonly widestIndent: number;
  /** The start tag of a built element that would pass this column gets a line for each attribute. */
  readonly width?: number;
  /** A function, because many edits add nothing that needs the document to be searched for its conventions. */
  readonly conventions: () => PrintConventions;
}

interface PrintConventions {
  /** One level of indentation. It is absent for a document that is not indented. */
  readonly unit: string | undefined;
  readonly quote: string;
}

/** Deeper levels of a new document share one indentation, so that the output stays linear in the depth. */
const MOST_LEVELS = 64;

export function newStyle(indent: number): PrintStyle {
  const conventions = lazy(() => ({ unit: " ".repeat(indent), quote: '"' }));
  return {
    source: "",
    encoding: "utf-8",
    xml11: false,
    lineEnd: "\n",
    widestIndent: indent * MOST_LEVELS,
    conventions,
  };
}

export function styleOf({ text, encoding, root }: XmlDocument): PrintStyle {
  const conventions = lazy(() => conventionsIn(root, text));
  return {
    source: text,
    encoding,
    xml11: declaresXml11(text),
    lineEnd: lineEndOf(text),
    widestIndent: Infinity,
    conventions,
  };
}

/** How many nodes of a document are searched for its indentation and its quotes. */
const SAMPLED_NODES = 200;

function conventionsIn(root: XmlElement, text: string): PrintConventions {
  let unit: string | undefined;
  let quote: string | undefined;
  let seen = 0;
  for (const node of descendants(root)) {
    if ((unit && quote) || seen++ > SAMPLED_NODES) break;
    if (node.kind !== "element" || node.fromEntity) continue;
    const stated = node.sourceAttributes.filter(({ defaulted }) => !defaulted);
    const attribute = stated.find(({ sourceName }) => sourceName.namespace !== XMLNS_NAMESPACE) ?? stated.at(0);
    quote ??= attribute && text[attribute.end - 1];
    const outer = node.sourceParent && (indentationAt(text, node.sourceParent.start) ?? "");
    const own = indentationAt(text, node.start);
    if (!unit && outer !== undefined && own?.startsWith(outer)) unit = own.slice(outer.length);
  }
  return { unit, quote: quote ?? '"' };
}

/** Escaped text or an attribute value, with a reference for each character that cannot stand as itself. */
export function encodable(markup: string, { encoding, xml11 }: PrintStyle): string {
  const escaped = escapeControls(markup, xml11);
  return encoding.startsWith("utf") ? escaped : referenceUnencodable(escaped, encoding);
}
