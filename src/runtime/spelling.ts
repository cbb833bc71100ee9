// Keeps the spelling of a value where a test of XSD 1.1 can see it.
//
// `serialize` writes the boolean that was read from "1" as "true", and the test `@gift = '1'` would then select another
// type. So such a text is kept in `$text`: for each attribute that an alternative can see, and for each value under an
// assertion that asks for text.
import { splitQName } from "../datatypes/index.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import type { XmlCursor } from "../xml/events.js";
import { printed } from "./fields.js";
import { spellValue } from "./native-values.js";
import { fieldsOf, type PartialValue } from "./partial-value.js";

/** An assertion sees typed values, unless it calls one of these, or compares the text of its own element. */
const READS_TEXT = /\b(?:string|string-length|normalize-space|text|resolve-QName)\s*\(|(?<![\w.)\]])\.(?![\w./])/;

export function readsSpelling(test: string): boolean {
  return READS_TEXT.test(test);
}

/** A test may resolve the text of an attribute as a QName, so the bindings of such prefixes go to `$namespaces`. */
export function keepPrefixes(partial: PartialValue, cursor: XmlCursor): void {
  const bindings = new Map<string, string>();
  for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
    const prefix = attribute.name.namespace !== XSI_NAMESPACE && splitQName(attribute.value().trim())?.prefix;
    const namespace = prefix && prefix !== "xml" && cursor.resolvePrefix(prefix);
    if (prefix && namespace) bindings.set(prefix, namespace);
  }
  if (bindings.size > 0) fieldsOf(partial).$namespaces = [...bindings];
}

/** The text that `serialize` writes for a value, as long as nothing stands in the way of its spelling or prefix. */
export function usualSpelling(value: unknown): string {
  return spellValue(value, 0, ({ prefix, local }) => (prefix ? `${printed(prefix)}:` : "") + printed(local));
}
