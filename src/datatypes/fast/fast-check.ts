import { isSpace } from "../../xml/characters.js";
import { BOUND_FACETS } from "../facets.js";
import { formOf } from "../forms.js";
import { isIntegerType } from "../lexical.js";
import { isValid } from "../read-value.js";
import type { SimpleType } from "../simple-type.js";
import { atomicTypesIn } from "../value.js";
import { ALWAYS, both, type FastCheck, NEVER, trimmed } from "./check.js";
import { literalSet } from "./literal-set.js";
import { momentCheck } from "./moments.js";
import { decimalCheck, floatingCheck } from "./numbers.js";
import {
  base64Check,
  isCollapsed,
  isReplaced,
  lengthCheck,
  lengthRange,
  nameCheck,
  patternCheck,
  uriCheck,
} from "./strings.js";

const checks = new WeakMap<SimpleType, FastCheck>();

/**
 * A check on the raw bytes of a literal that allocates nothing. It never passes a value whose validity depends on its
 * place (QName, NOTATION, ENTITY). It does pass IDs and IDREFs: ask `mayHoldIds` whether they must be collected.
 */
export function fastCheck(asked: SimpleType): FastCheck {
  let type = asked;
  // A restriction that adds nothing shares the check of its base.
  while (type.derivation === "restriction" && type.base?.facets === type.facets && type.base.builtin === type.builtin) {
    type = type.base;
  }
  let check = checks.get(type);
  if (!check) {
    check = type.facets.whiteSpace.value === "collapse" ? trimmed(build(type)) : build(type);
    checks.set(type, check);
  }
  return check;
}

/** Whether every text is valid, so that a validator need not even gather it. */
export function acceptsAnyText(type: SimpleType): boolean {
  return fastCheck(type) === ALWAYS;
}

export function dependsOnContext({ primitive, builtin }: SimpleType): boolean {
  return primitive === "QName" || primitive === "NOTATION" || builtin === "ENTITY";
}

function build(type: SimpleType): FastCheck {
  const { enumeration, patterns, whiteSpace } = type.facets;
  if (enumeration) {
    if (atomicTypesIn(type).some(dependsOnContext)) return NEVER;
    return literalSet([...enumeration.values()].map(({ value }) => value.text).filter((text) => isValid(type, text)));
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
  // These facets see the normalized text, so the bytes must be that already.
  if (whiteSpace.value === "collapse" || type.variety === "union") check = both(check, isCollapsed);
  else if (whiteSpace.value === "replace") check = both(check, isReplaced);
  return both(check, lexical);
}

function atomCheck(type: SimpleType): FastCheck {
  const { primitive, builtin, facets } = type;
  const byForm = () => {
    const form = formOf(builtin);
    return form ? patternCheck(form) : ALWAYS;
  };
  const isBounded = BOUND_FACETS.some((name) => facets[name]);
  const [min, max] = lengthRange(facets);
  switch (primitive) {
    case undefined:
      return ALWAYS;
    case "QName":
    case "NOTATION":
      return NEVER;
    case "string":
      if (builtin === "ENTITY") return NEVER;
      if (builtin === "NMTOKEN" || builtin === "Name") return nameCheck(builtin === "NMTOKEN", true, byForm);
      return builtin === "NCName" || builtin === "ID" || builtin === "IDREF"
        ? nameCheck(false, false, byForm)
        : byForm();
    case "anyURI":
      return uriCheck;
    case "boolean":
      return literalSet(["true", "false", "1", "0"]);
    case "decimal":
      return decimalCheck(facets, isIntegerType(type));
    case "float":
    case "double":
      return floatingCheck(facets);
    case "hexBinary":
      return both(byForm(), lengthCheck(min * 2, max * 2));
    case "base64Binary":
      return base64Check(min, max);
    case "duration":
      return isBounded ? NEVER : byForm();
    default:
      return isBounded ? NEVER : momentCheck(primitive);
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

/** Which member takes a value does not matter to whether one does. */
function unionCheck(type: SimpleType): FastCheck {
  const reached = new Set(type.memberTypes);
  const members: FastCheck[] = [];
  for (const member of reached) {
    const { enumeration, patterns } = member.facets;
    if (member.variety !== "union" || enumeration) members.push(fastCheck(member));
    else if (patterns.length === 0) for (const inner of member.memberTypes) reached.add(inner);
  }
  if (members.includes(ALWAYS)) return ALWAYS;
  return (bytes, start, end) => {
    for (let i = 0; i < members.length; i++) if (members[i](bytes, start, end)) return true;
    return false;
  };
}
