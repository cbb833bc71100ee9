// Readies a parsed document for migration, by noting on each node what the old schema said of it.
import { builtin, holdsQNames, parseValue, type SimpleType, type ValueContext } from "../../datatypes/index.js";
import { memberTableOf } from "../../pairing/index.js";
import { ANY_TYPE, type TypeDefinition } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import type { ElementAssessment } from "../../validate/index.js";
import { createElement } from "../../xml/edit/index.js";
import { following, resolvePrefix, textContent, type ValueTokens, type XmlDocument } from "../../xml/tree.js";
import { link } from "../../xml/tree-nodes.js";
import type { MigratingDocument, MigratingElement } from "./items.js";

const QNAME = builtin("QName");

/**
 * @param assessments what the old schema said of each element of the tree, in document order
 * @param unread for each of those elements, whether the parser passed over its content
 */
export function annotate(
  document: XmlDocument,
  assessments: readonly Pick<ElementAssessment, "declaration" | "type" | "particle">[],
  unread: readonly boolean[] = [],
): MigratingDocument {
  const top = createElement({ namespace: "", local: "" }) as MigratingElement;
  link(document.root, top, undefined);
  for (let element = top.first, index = 0; element; element = following(element, top), index++) {
    const { declaration, type, particle } = assessments[index];
    // Every node gets every field, in one order, so that the JavaScript engine still sees one shape.
    element.oldType = type;
    element.oldDeclaration = declaration;
    element.foreign = index > 0 && particle?.term.kind !== "element";
    element.unread = unread[index] === true;
    element.spaceIsData = spaceIsDataIn(type);
    element.newType = element.history = element.tokens = undefined;
    for (const attribute of element.attributes) attribute.history = attribute.raw = attribute.tokens = undefined;
    resolveQNames(element);
  }
  return Object.assign(document, { top });
}

/** Whether white space between the children is data. Undefined where the type does not say, as for anyType. */
function spaceIsDataIn(type: TypeDefinition | undefined): boolean | undefined {
  if (type?.kind !== "complex" || type === ANY_TYPE || type.content.variety === "simple") return undefined;
  return type.content.variety === "mixed";
}

/** A QName must mean the same wherever it ends up, so it is resolved where it was written. */
function resolveQNames(element: MigratingElement): void {
  const members = element.oldType && memberTableOf(element.oldType);
  for (const attribute of element.attributes) {
    const isType = attribute.namespace === XSI_NAMESPACE && attribute.local === "type";
    const type = isType ? QNAME : members?.hasQNames ? members.find("attribute", attribute)?.type : undefined;
    if (type?.kind === "simple") attribute.tokens = tokensOf(type, attribute.value, valueContextOf(element));
  }
  if (members?.hasQNames && members.text)
    element.tokens = tokensOf(members.text, textContent(element), valueContextOf(element));
}

/** Resolves the prefixes in a value of the element, or of one of its attributes. */
export function valueContextOf(element: MigratingElement): ValueContext {
  return { resolvePrefix: (prefix) => resolvePrefix(element, prefix) };
}

/** The items of a value with its QNames resolved, or undefined if the value is invalid or holds no QName. */
export function tokensOf(type: SimpleType, text: string, context: ValueContext | undefined): ValueTokens | undefined {
  const parsed = holdsQNames(type) ? parseValue(type, text, context) : undefined;
  if (!parsed?.ok) return undefined;
  const tokens = (parsed.value.kind === "list" ? parsed.value.items : [parsed.value]).map((item) =>
    item.kind === "qname"
      ? { ...item.value, prefix: item.text.slice(0, Math.max(0, item.text.indexOf(":"))) }
      : item.text,
  );
  return tokens.some((token) => typeof token !== "string") ? tokens : undefined;
}
