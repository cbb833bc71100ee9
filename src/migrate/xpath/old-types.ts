// Gives XPath the types, values and defaults that the old schema gave the nodes of a document.
import { parseValue, type SimpleType } from "../../datatypes/index.js";
import { memberTableOf } from "../../pairing/index.js";
import { attributeSlot, type Schema, xsiAttributeType } from "../../schema/index.js";
import { XSI_NAMESPACE } from "../../support/qname.js";
import { textContent } from "../../xml/tree.js";
import type { Annotations } from "../../xpath/index.js";
import {
  defaultAttribute,
  defaultOf,
  isNil,
  type MigratingAttribute,
  type MigratingElement,
  type NamedItem,
  omittedDefaults,
  valueContextOf,
} from "../document/index.js";

type Annotation = ReturnType<Annotations["of"]>;

export function oldTypes(schema: Schema, onRead: (item: NamedItem) => void): Annotations {
  return {
    of: (node: NamedItem) => (node.kind === "element" ? ofElement(node) : ofAttribute(node, schema)),
    defaultAttributes: (element: MigratingElement) =>
      omittedDefaults(element).flatMap((member) => defaultAttribute(element, member) ?? []),
    onRead,
  };
}

function ofElement(element: MigratingElement): Annotation {
  const type = element.oldType;
  if (!type) return undefined;
  if (isNil(element)) return { type, content: "nil" };
  const { text, variety } = memberTableOf(type);
  const defaultText = defaultOf(element);
  if (text) return { type, defaultText, content: valueIn(element, text, defaultText ?? textContent(element)) };
  return { type, defaultText, content: variety === "element-only" || variety === "empty" ? variety : undefined };
}

function ofAttribute(attribute: MigratingAttribute, schema: Schema): Annotation {
  const { parent, namespace, local, value } = attribute;
  const type =
    namespace === XSI_NAMESPACE
      ? xsiAttributeType(local, schema.xsdVersion)
      : parent.oldType && attributeSlot(schema, parent.oldType, attribute)?.type;
  return type && { type, content: valueIn(parent, type, value) };
}

function valueIn(element: MigratingElement, type: SimpleType, text: string) {
  const parsed = parseValue(type, text, valueContextOf(element));
  return parsed.ok ? parsed.value : undefined;
}
