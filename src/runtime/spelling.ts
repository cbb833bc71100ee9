// Keeps the spelling of a value where a test of XSD 1.1 can see it.
//
// `serialize` writes the boolean that was read from "1" as "true", and the test `@gift = '1'` would then select another
// type. So such a text is kept in `$text`: for each attribute that an alternative can see, and for each value under an
// assertion that asks for text.
import { splitQName } from "../datatypes/index.js";
import type { TypeDefinition } from "../schema/index.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import type { XmlCursor } from "../xml/events.js";
import type { BoundType } from "./bound-type.js";
import { printed } from "./fields.js";
import { type NativeForm, spellValue } from "./native-values.js";
import { fieldsOf, type PartialValue } from "./partial-value.js";
import type { Meta } from "./types.js";

/** What the assertions of an element and its ancestors can see of the values in it. */
export type Visibility = "nothing" | "values" | "spellings";

export function visibilityIn(type: BoundType, outer: Visibility = "nothing"): Visibility {
  if (outer === "spellings" || type.assertionsSee === "spellings") return "spellings";
  if (outer === "nothing") return type.assertionsSee;
  // The typed value of mixed content is all the text in it, that of its children included.
  return type.body?.kind === "mixed" ? "spellings" : "values";
}

export function visibilityOf(definition: TypeDefinition | undefined): Visibility {
  const assertions = (definition?.kind === "complex" && definition.assertions) || [];
  if (assertions.length === 0) return "nothing";
  return assertions.some(({ test }) => test.compiled.reach.spelling) ? "spellings" : "values";
}

/** In a union the spelling also decides the type of a value, as "1E0" is an xs:double where "1" is an xs:int. */
export function isSpellingSeen({ visibility }: PartialValue, { type }: NativeForm): boolean {
  return visibility === "spellings" || (visibility === "values" && (type.itemType ?? type).variety === "union");
}

/** A test may resolve the text of an attribute as a QName, so the bindings of such prefixes go to `$namespaces`. */
export function keepAttributePrefixes(partial: PartialValue, cursor: XmlCursor): void {
  for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
    if (attribute.name.namespace !== XSI_NAMESPACE) keepPrefix(partial, attribute.value(), cursor);
  }
}

/** Keeps the binding of the prefix in a text, if that looks like a QName. */
export function keepPrefix(partial: PartialValue, text: string, cursor: XmlCursor): void {
  const prefix = splitQName(text.trim())?.prefix;
  const namespace = prefix && prefix !== "xml" && cursor.resolvePrefix(prefix);
  if (!prefix || !namespace) return;
  const meta: Meta = fieldsOf(partial);
  meta.$namespaces = [...new Map(meta.$namespaces).set(prefix, namespace)];
}

/** The text that `serialize` writes for a value, as long as nothing stands in the way of its spelling or prefix. */
export function usualSpelling(value: unknown): string {
  return spellValue(value, 0, ({ prefix, local }) => (prefix ? `${printed(prefix)}:` : "") + printed(local));
}
