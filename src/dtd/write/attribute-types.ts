// XML 1.0 §3.3.1: finds the tightest attribute type of a DTD that accepts all the values of a pattern.
import { applyWhiteSpace } from "../../datatypes/white-space.js";
import { DTD_LIBRARY, XSD_LIBRARY } from "../../relaxng/grammar/model.js";
import { atomsOf, resolved, type Simplified } from "../../relaxng/simplified/model.js";
import { type IdType, isDatatype } from "../../relaxng/simplified/traits.js";
import { isName, isNmtoken } from "../../xml/characters.js";

export interface AttributeType {
  /** A keyword, or the values of an enumeration. */
  readonly type: string | readonly string[];
  /** The one value that is allowed, if there is only one. */
  readonly fixed?: string;
  /** Whether the type accepts nothing that the pattern refuses. */
  readonly isExact: boolean;
  /** Whether a value can be the default. */
  accepts(value: string): boolean;
}

/** The types whose values are compared as text. */
const TEXTUAL = /^(string|normalizedString|token|language|Name|NCName|NMTOKEN|ID|IDREF|ENTITY)$/;
/** The types whose every literal is one name token. A number or a date may hold a "+". */
const TOKENS = /^(language|Name|NCName|NMTOKEN|ID|IDREF|ENTITY|QName|NOTATION|boolean)$/;

/** The name of a datatype from a known library, or "". */
const typeOf = (atom: Simplified): string =>
  "library" in atom && ["", XSD_LIBRARY, DTD_LIBRARY].includes(atom.library) ? atom.type : "";
/** Whether a pattern is a whole datatype, with no parameter or exception. */
const isPlain = (atom: Simplified): boolean => atom.kind === "data" && atom.parameters.length === 0 && !atom.except;

export function takesAnyString(pattern: Simplified): boolean {
  return atomsOf(pattern).some(
    (atom) => atom.kind === "text" || (isPlain(atom) && /^(string|normalizedString|token)$/.test(typeOf(atom))),
  );
}

/** The name tokens that a value or a boolean can be written as, if an enumeration can list them. */
function wordsOf(atom: Simplified): string[] | undefined {
  if (typeOf(atom) === "boolean")
    return atom.kind !== "value"
      ? ["true", "false", "1", "0"]
      : /true|1/.test(atom.value)
        ? ["true", "1"]
        : ["false", "0"];
  const word = atom.kind === "value" && TEXTUAL.test(typeOf(atom)) ? applyWhiteSpace("collapse", atom.value) : "";
  return isNmtoken(word) ? [word] : undefined;
}

export function attributeType(pattern: Simplified, idType: IdType | undefined): AttributeType {
  const atoms = atomsOf(pattern);
  const [first] = atoms;
  const all = (test: (word: string) => boolean) => (value: string) => value.split(" ").every(test);
  if (idType)
    return {
      type: idType,
      isExact: atoms.every(isPlain),
      accepts: (value) => idType !== "ID" && (idType === "IDREF" ? isName : all(isName))(value),
    };
  const fixed =
    atoms.length === 1 && isDatatype(pattern) && first.kind === "value" && typeOf(first) === "string"
      ? first.value
      : undefined;
  const text = { type: "CDATA", fixed, isExact: takesAnyString(pattern), accepts: () => true };
  if (!isDatatype(pattern)) return text;
  const words = atoms.map(wordsOf);
  if (words.every((own) => own !== undefined)) {
    const values = [...new Set(words.flat())];
    return { type: values, isExact: true, accepts: (value) => values.includes(value) };
  }
  const only = atoms.length === 1 && isPlain(first) ? typeOf(first) : "";
  if (only === "ENTITY" || only === "ENTITIES") return { type: only, isExact: true, accepts: () => false };
  const isToken = (atom: Simplified): boolean => TOKENS.test(typeOf(atom)) || wordsOf(atom) !== undefined;
  if (atoms.every(isToken)) return { type: "NMTOKEN", isExact: only === "NMTOKEN", accepts: isNmtoken };
  const isTokens = (atom: Simplified): boolean => {
    const items = atom.kind === "list" ? resolved(atom.content) : undefined;
    if (items)
      return items.kind === "repeat" && items.min > 0 && isDatatype(items.content) && atomsOf(items).every(isToken);
    return isToken(atom) || /^(NMTOKENS|IDREFS|ENTITIES)$/.test(typeOf(atom));
  };
  return atoms.every(isTokens) ? { type: "NMTOKENS", isExact: only === "NMTOKENS", accepts: all(isNmtoken) } : text;
}

/** An attribute's default in single quotes, so that it can stand inside the double quotes of an entity's value. */
export function defaultLiteral(value: string): string {
  return `'${value.replace(/[<&%"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)}'`;
}
