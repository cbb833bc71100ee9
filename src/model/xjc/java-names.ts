// Turns XML names into Java names as xjc does. The rules are those of the JAXB specification, Appendix D.
//
// A name is split into words at punctuation, and wherever the kind of character changes. So `order-lineID2` has the
// words Order, Line, ID and 2, and gives the class `OrderLineID2` and the field `orderLineID2`.

const CASED_OR_DIGITS = String.raw`\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Nd}+`;
const SYMBOLS = String.raw`[^\p{L}\p{Nd}\-.:_\u00b7\u0387\u06dd\u06de]+`;
const WORD = new RegExp(String.raw`${CASED_OR_DIGITS}|[\p{Lt}\p{Lm}\p{Lo}]+|${SYMBOLS}`, "gu");
const WORD_OR_UNDERSCORE = new RegExp(String.raw`${CASED_OR_DIGITS}|[\p{Lt}\p{Lm}\p{Lo}_]+|${SYMBOLS}`, "gu");

const IDENTIFIER_START = /^[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
const NO_IDENTIFIER_PART = /[^\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]/gu;

const KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

export function isJavaIdentifier(name: string): boolean {
  return IDENTIFIER_START.test(name) && name.search(NO_IDENTIFIER_PART) < 0 && !KEYWORDS.has(name) && name !== "_";
}

export class JavaNames {
  /** @param keepsUnderscores for the global binding `underscoreBinding="asCharInWord"` */
  constructor(private readonly keepsUnderscores = false) {}

  className(xmlName: string): string {
    return this.words(xmlName).join("");
  }

  /** What follows `get`. Every object has a `getClass` already. */
  propertyName(xmlName: string): string {
    const name = this.className(xmlName);
    return name === "Class" ? "Clazz" : name;
  }

  /** The whole first word is lowered, so the properties `Url` and `URL` have the same field. */
  fieldName(property: string): string {
    const [first = "", ...rest] = this.words(property);
    const name = first.toLowerCase() + rest.join("");
    return isJavaIdentifier(name) ? name : `_${name}`;
  }

  /** The result may be no identifier, as for the values `1.0` and `+`. */
  constantName(value: string): string {
    return this.words(value.replace(NO_IDENTIFIER_PART, "_")).join("_").toUpperCase();
  }

  private words(name: string): string[] {
    const escaped = (character: string): string => `_${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
    return (name.match(this.keepsUnderscores ? WORD_OR_UNDERSCORE : WORD) ?? []).map((word) =>
      word.replace(/^\p{Ll}/u, (initial) => initial.toUpperCase()).replace(NO_IDENTIFIER_PART, escaped),
    );
  }
}

/** Appendix D.5: `http://www.example.com/shop/1.0` gives `com.example.shop._1`. */
export function packageName(namespace: string): string {
  const steps = namespace
    .replace(/^(http|urn):/i, "")
    .split(/[/: ]/)
    .filter(Boolean);
  if (steps.length === 0) return "generated";
  const [domain, ...path] = steps;
  if (path.length > 0) path[path.length - 1] = path[path.length - 1].replace(/(?<=.)\.[^.]*$/, "");
  const labels = domain.split(namespace.startsWith("urn:") ? /[.-]/ : ".").filter(Boolean);
  if (labels[0]?.toLowerCase() === "www") labels.shift();
  const parts = [...labels.reverse(), ...path].map((part) => {
    const legal = part.replace(NO_IDENTIFIER_PART, "_").toLowerCase();
    return IDENTIFIER_START.test(part) && !KEYWORDS.has(legal) ? legal : `_${legal}`;
  });
  return parts.join(".") || "generated";
}
