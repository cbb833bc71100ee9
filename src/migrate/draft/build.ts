// From a document's tree, and what the old schema said of each element, to a draft.
import { parseValue, type SimpleType, type ValueContext } from "../../datatypes/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import type { ElementAssessment } from "../../validate/index.js";
import { resolvePrefix, textContent, type XmlAttribute, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import { mayHoldQNames, QNAME, shapeOf } from "../pairing/shape.js";
import { type Draft, DraftAttribute, DraftElement, type Literal, NOTHING } from "./draft.js";

export type Assessment = Pick<ElementAssessment, "declaration" | "type" | "particle">;

/** @param assessments one for each element, in document order */
export function buildDraft(
  document: XmlDocument,
  assessments: readonly Assessment[],
  unread: readonly boolean[] = [],
): Draft {
  const top = new DraftElement("", "", "", undefined);
  const prefixes = new Set<string>();
  const sources = [document.root];
  const parents = [top];
  for (let index = 0; sources.length > 0; index++) {
    const source = sources.pop() as XmlElement;
    const parent = parents.pop() as DraftElement;
    const element = new DraftElement(source.namespace, source.local, prefixOf(source), source);
    const { declaration, type, particle } = assessments[index];
    element.unread = unread[index] === true;
    element.oldType = type;
    element.oldDeclaration = declaration;
    element.foreign = parent !== top && particle?.term.kind !== "element";
    element.parent = parent;
    element.previous = parent.last;
    if (parent.last) parent.last.next = element;
    else parent.first = element;
    parent.last = element;
    element.attributes = draftAttributes(source.attributes, element);
    element.declarations = draftAttributes(source.declarations, element);
    for (const { local } of source.declarations) prefixes.add(local);
    findQNames(element, source);
    for (let i = source.children.length - 1; i >= 0; i--) {
      const child = source.children[i];
      if (child.kind !== "element") continue;
      sources.push(child);
      parents.push(element);
    }
  }
  return { document, top, prefixes, isSparse: unread.includes(true) };
}

function prefixOf({ written, local }: XmlElement | XmlAttribute): string {
  return written.length === local.length || local === "" ? "" : written.slice(0, -local.length - 1);
}

function draftAttributes(sources: readonly XmlAttribute[], element: DraftElement): readonly DraftAttribute[] {
  if (sources.length === 0) return NOTHING;
  return sources.map((source) => new DraftAttribute(source.namespace, source.local, prefixOf(source), element, source));
}

/** A QName must mean the same wherever it ends up, so it is resolved where it was written. */
function findQNames(element: DraftElement, source: XmlElement): void {
  const shape = element.oldType && shapeOf(element.oldType);
  for (const attribute of element.attributes) {
    const isType = attribute.namespace === XSI_NAMESPACE && attribute.local === "type";
    const type = isType ? QNAME : shape?.hasQNames ? shape.find("attribute", attribute)?.type : undefined;
    const tokens = type?.kind === "simple" ? tokensOf(type, attribute.value, contextOf(source)) : undefined;
    if (tokens) attribute.literal = { value: attribute.value, tokens };
  }
  if (shape?.hasQNames && shape.text) element.tokens = tokensOf(shape.text, textContent(source), contextOf(source));
}

function contextOf(source: XmlElement): ValueContext {
  return { resolvePrefix: (prefix) => resolvePrefix(source, prefix) };
}

export function tokensOf(type: SimpleType, text: string, context: ValueContext | undefined): Literal["tokens"] {
  const parsed = mayHoldQNames(type) ? parseValue(type, text, context) : undefined;
  if (!parsed?.ok) return undefined;
  const tokens = (parsed.value.kind === "list" ? parsed.value.items : [parsed.value]).map((item) =>
    item.kind === "qname"
      ? { ...item.value, prefix: item.text.slice(0, Math.max(0, item.text.indexOf(":"))) }
      : item.text,
  );
  return tokens.some((token) => typeof token !== "string") ? tokens : undefined;
}
