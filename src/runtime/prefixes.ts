// Finds the namespace prefixes that a piece of untyped text may rely on.
import { holdsQNames } from "../datatypes/index.js";
import { ANY_TYPE } from "../schema/index.js";
import { XML_NAMESPACE } from "../support/qname.js";
import type { BoundType } from "./bound-type.js";
import { type Fields, isObject } from "./fields.js";

/** A name, with a second part if it has a colon. */
const WORD = /([\p{L}_][\p{L}\p{N}._-]*)(:[\p{L}\p{N}._-]*)?/gu;

const NONE: ReadonlySet<string> = new Set();

/**
 * Where the schema does not give a text's type, any word in it could be a QName, whose namespace must then be kept.
 * Gives the prefixes of such words in one element's attributes and text. "" stands for the default namespace.
 */
export function prefixesInUntypedText(
  declared: BoundType,
  actual: BoundType,
  fields: Fields,
  value: unknown,
): ReadonlySet<string> {
  const { anyAttributes, body } = actual;
  const mayHoldQNames = declared.simple && body?.form && !body.form.primitive && holdsQNames(body.form.type);
  if (!anyAttributes && !mayHoldQNames) return NONE;
  // The serializer has not checked the attributes yet.
  const attributes = [anyAttributes && fields[anyAttributes.name]].flat().filter(isObject);
  let texts: unknown[] = attributes.map((each) => each.namespace !== XML_NAMESPACE && each.value);
  if (actual.definition === ANY_TYPE) texts = texts.concat(fields.content);
  if (mayHoldQNames) texts.push(value);
  const prefixes = new Set<string>();
  for (const text of texts) {
    if (typeof text === "string") for (const [, word, rest] of text.matchAll(WORD)) prefixes.add(rest ? word : "");
  }
  prefixes.delete("xml");
  return prefixes;
}
