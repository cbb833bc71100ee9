// Gives an element in the tree of an assertion its typed attributes, with the defaults of those that it leaves out.
import { readValue } from "../datatypes/read-value.js";
import type { SimpleType, ValueContext } from "../datatypes/simple-type.js";
import { sameName } from "../support/qname.js";
import type { XmlCursor } from "../xml/events.js";
import type { PlainNode, PrefixedName, Reach } from "../xpath/index.js";
import type { CompiledType } from "./compiled-schema.js";
import type { NodeNames } from "./node-names.js";
import { contextOf } from "./values.js";
import { spellName } from "./wording.js";
import { findAttribute } from "./xsi.js";

/**
 * Adds those attributes of the current start tag that a test can read. Gives false if one of them is invalid, or is
 * required and missing.
 * @param type undefined for a skipped element, whose attributes stay untyped
 */
export function addAttributes(
  node: PlainNode,
  reach: Reach,
  type: CompiledType | undefined,
  names: NodeNames,
  cursor: XmlCursor,
): boolean {
  let isSound = true;
  let required = 0;
  for (let i = 0; i < cursor.attributeCount; i++) {
    const attribute = cursor.attributes[i];
    const compiled = type?.attributes[attribute.name.id];
    required += compiled?.required ?? 0;
    if (!reach.attribute(attribute.name)) continue;
    const name = names.of(attribute.name, attribute.written);
    if (!compiled) node.addAttribute(name, attribute.value());
    else if (!addTyped(node, name, compiled.value.type, attribute.value(), cursor)) isSound = false;
  }
  if (!type) return true;
  for (const { name, value, constraint } of type.defaults) {
    if (!reach.attribute(name) || findAttribute(cursor, name)) continue;
    const prefixed = names.of(name, spellName(name, cursor, "attribute"));
    addTyped(node, prefixed, value.type, constraint.lexical, contextOf(constraint, cursor));
  }
  return isSound && (required === type.required.length || !lacksRequired(node, reach, type));
}

function addTyped(node: PlainNode, name: PrefixedName, type: SimpleType, text: string, context: ValueContext): boolean {
  const value = readValue(type, text, context);
  if (value.kind !== "fault") node.addAttribute(name, value.text).annotate(type, value);
  return value.kind !== "fault";
}

function lacksRequired({ attributes }: PlainNode, reach: Reach, { required }: CompiledType): boolean {
  return required.some(
    ({ declaration: { name } }) =>
      reach.attribute(name) && !attributes.some((each) => each.name && sameName(each.name, name)),
  );
}
