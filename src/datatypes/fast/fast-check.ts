// Builds the fast check of a simple type, from the checks for its primitive type and for each of its facets.
//
// A fast check may fail a valid literal, which then takes the exact and slower way through `parseValue`. It may never
// pass an invalid one, and a property test holds it to that. So each check covers only the common spellings: the one
// for dates leaves out years before 1 and after 9999.

import { remember } from "../../support/memo.js";
import { isSpace } from "../../xml/characters.js";
import { boundsOf, enumeratedValues, lengthRange } from "../facets.js";
import { isIntegerType } from "../lexical.js";
import { lexicalPatternOf } from "../lexical-patterns.js";
import { isValid } from "../read-value.js";
import { atomicTypesIn, dependsOnContext, type SimpleType } from "../simple-type.js";
import { ALWAYS, both, type FastCheck, NEVER, trimmed } from "./check.js";
import { literalSet } from "./literal-set.js";
import { momentCheck } from "./moments.js";
import { decimalCheck, floatingCheck } from "./numbers.js";
import { base64Check, isCollapsed, isReplaced, lengthCheck, nameCheck, patternCheck, uriCheck } from "./strings.js";

const checks = new WeakMap<SimpleType, FastCheck>();

/**
 * The fast check of a type, built once. It never passes a QName, NOTATION or ENTITY, whose validity depends on its
 * context. It does pass IDs and IDREFs, so a caller that collects those must also ask `mayHoldIds`.
 */
export function fastCheck(asked: SimpleType): FastCheck {
  let type = asked;
  // A restriction that adds nothing shares the check of its base.
  while (type.derivation === "restriction" && type.base?.facets === type.facets && type.base.builtin === type.builtin) {
    type = type.base;
  }
  return remember(checks, type, () =>
    type.facets.whiteSpace.value === "collapse" ? trimmed(build(type)) : build(type),
  );
}

/** Whether every text is valid, so that a validator need not even gather the text. */
export function acceptsAnyText(type: SimpleType): boolean {
  return fastCheck(type) === ALWAYS;
}

function build(type: SimpleType): FastCheck {
  const { enumeration, patterns, whiteSpace, assertions } = type.facets;
  if (assertions) return NEVER;
  if (enumeration) {
    if (atomicTypesIn(type).some(dependsOnContext)) return NEVER;
    return literalSet(
      enumeratedValues(type.facets)
        .map(({ text }) => text)
        .filter((text) => isValid(type, text)),
    );
  }
  let check = type.itemType
    ? listCheck(type, type.itemType)
    : type.variety === "union"
      ? unionCheck(type)
      : atomCheck(type);
  const [min, max] = lengthRange(type.facets);
  let lexical = type.primitive === "string" || type.primitive === "anyURI" ? lengthCheck(min, max) : ALWAYS;
  for (const { tree } of patterns) lexical = both(lexical, patternCheck(tree));
  if (lexical === ALWAYS) return check;
  // Lengths and patterns apply to the normalized text, so the bytes pass only if they are normalized already.
  if (whiteSpace.value === "collapse" || type.variety === "union") check = both(check, isCollapsed);
  else if (whiteSpace.value === "replace") check = both(check, isReplaced);
  return both(check, lexical);
}

function atomCheck(type: SimpleType): FastCheck {
  const { primitive, builtin, facets } = type;
  const byPattern = () => {
    const pattern = lexicalPatternOf(builtin);
    return pattern ? patternCheck(pattern) : ALWAYS;
  };
  const isBounded = boundsOf(facets).length > 0;
  const [min, max] = lengthRange(facets);
  switch (primitive) {
    case undefined:
      return ALWAYS;
    case "QName":
    case "NOTATION":
      return NEVER;
    case "string":
      if (builtin === "ENTITY") return NEVER;
      if (builtin === "NMTOKEN" || builtin === "Name") return nameCheck(builtin === "NMTOKEN", true, byPattern);
      return builtin === "NCName" || builtin === "ID" || builtin === "IDREF"
        ? nameCheck(false, false, byPattern)
        : byPattern();
    case "anyURI":
      return type.xsdVersion === "1.1" ? ALWAYS : uriCheck;
    case "boolean":
      return literalSet(["true", "false", "1", "0"]);
    case "decimal":
      return decimalCheck(facets, isIntegerType(type));
    case "float":
    case "double":
      return floatingCheck(facets);
    case "hexBinary":
      return both(byPattern(), lengthCheck(min * 2, max * 2));
    case "base64Binary":
      return base64Check(min, max);
    case "duration":
      return isBounded ? NEVER : byPattern();
    default:
      return isBounded ? NEVER : momentCheck(primitive, facets.explicitTimezone?.value);
  }
}

function listCheck(type: SimpleType, itemType: SimpleType): FastCheck {
  const item = fastCheck(itemType);
  const [min, max] = lengthRange(type.facets);
  return (bytes, start, end) => {
    let count = 0;
    for (let at = start; at < end; count++) {
      const first = at;
      while (at < end && !isSpace(bytes[at])) at++;
      if (!item(bytes, first, at)) return false;
      while (at < end && isSpace(bytes[at])) at++;
    }
    return count >= min && count <= max;
  };
}

/** Passes what any member passes. Nested unions are flattened, except that one with a pattern is left out. */
function unionCheck(type: SimpleType): FastCheck {
  const reached = new Set(type.memberTypes);
  const members: FastCheck[] = [];
  for (const member of reached) {
    const { enumeration, patterns, assertions } = member.facets;
    if (member.variety !== "union" || enumeration || assertions) members.push(fastCheck(member));
    else if (patterns.length === 0) for (const inner of member.memberTypes) reached.add(inner);
  }
  if (members.includes(ALWAYS)) return ALWAYS;
  return (bytes, start, end) => {
    for (let i = 0; i < members.length; i++) if (members[i](bytes, start, end)) return true;
    return false;
  };
}
