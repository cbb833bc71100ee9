// The errors about an element's attributes, which read the same in every schema language.
import { listOf } from "../support/diagnostic.js";
import type { QName } from "../support/qname.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { Violation } from "./reporter.js";
import { SHOWN, spellName, wrongNamespace } from "./wording.js";

/** For an attribute of the current element. `rule` follows the refusal, as in ", which takes a and b". */
export function strayAttribute({ written }: AttributeView, cursor: XmlCursor, rule = ""): Violation {
  return {
    code: "cvc-complex-type.3.2.2",
    message: `attribute ${written} is not allowed on <${cursor.written}>${rule}`,
  };
}

/** For an attribute that is a slip for `meant`, in its spelling or in its namespace. */
export function mistakenAttribute(attribute: AttributeView, meant: QName, cursor: XmlCursor): Violation {
  const stray = strayAttribute(attribute, cursor);
  if (meant.local !== attribute.name.local) {
    return { ...stray, hint: `did you mean ${spellName(meant, cursor, "attribute")}?` };
  }
  const hint = meant.namespace === "" ? "remove its prefix" : "an attribute needs a prefix to be in a namespace";
  return { ...stray, message: wrongNamespace(`attribute ${attribute.written}`, attribute.name, meant), hint };
}

export function missingAttribute(name: string, cursor: XmlCursor): Violation {
  return { code: "cvc-complex-type.4", message: `<${cursor.written}> lacks the required attribute ${name}` };
}

interface AllowedAttributes {
  /** At least the first few, as the document would write them. */
  readonly names: readonly string[];
  readonly count?: number;
  /** The namespaces of each wildcard, in words. */
  readonly wildcards?: readonly string[];
}

/** Such as "a, b and attributes in any namespace". "" if there are none. */
export function listAttributes(
  { names, count = names.length, wildcards = [] }: AllowedAttributes,
  conjunction = "and",
): string {
  const more = count > SHOWN ? [`${count - SHOWN} more`] : [];
  const open = wildcards.map((namespaces) => `attributes in ${namespaces}`);
  return listOf([...names.slice(0, SHOWN), ...more, ...open], conjunction, Infinity);
}
