// The types that XPath names (XDM §2.6): the built-in ones of XSD 1.1, and the two that stand for "not validated".
import { builtin, builtinType } from "../../datatypes/builtins.js";
import { defineType } from "../../datatypes/derive.js";
import type { BuiltinName, SimpleType } from "../../datatypes/simple-type.js";
import { type QName, sameName, XSD_NAMESPACE } from "../../support/qname.js";
import type { SchemaType } from "../data-model.js";

export function xs(local: BuiltinName): SimpleType {
  return builtin(local, "1.1");
}

const xsName = (local: string): QName => ({ namespace: XSD_NAMESPACE, local });

export const ANY_ATOMIC = xs("anyAtomicType");
export const STRING = xs("string");
export const ANY_URI = xs("anyURI");
export const BOOLEAN = xs("boolean");
export const DECIMAL = xs("decimal");
export const INTEGER = xs("integer");
export const FLOAT = xs("float");
export const DOUBLE = xs("double");
export const YEAR_MONTH_DURATION = xs("yearMonthDuration");
export const DAY_TIME_DURATION = xs("dayTimeDuration");
export const QNAME = xs("QName");

export const UNTYPED_ATOMIC = defineType({ name: xsName("untypedAtomic") }, { ...ANY_ATOMIC, base: ANY_ATOMIC });
const ANY_TYPE: SchemaType = { kind: "complex", name: xsName("anyType") };
export const UNTYPED: SchemaType = { kind: "complex", name: xsName("untyped"), base: ANY_TYPE };

export function findBuiltinType(name: QName): SchemaType | undefined {
  if (name.namespace !== XSD_NAMESPACE) return undefined;
  const own = [UNTYPED_ATOMIC, UNTYPED, ANY_TYPE].find((type) => type.name?.local === name.local);
  return own ?? builtinType(name.local, "1.1");
}

export function isAtomicType(type: SchemaType): type is SimpleType {
  return type.kind === "simple" && (type.variety === "atomic" || type === ANY_ATOMIC || type === UNTYPED_ATOMIC);
}

/** XPath §2.5.4. Named types are compared by name, since a node's type may come from another load of the schema. */
export function derivesFrom(type: SchemaType, ancestor: SchemaType): boolean {
  if (ancestor === ANY_TYPE) return true;
  if (ancestor === ANY_ATOMIC) return isAtomicType(type);
  for (let at: SchemaType | undefined = type; at; at = at.base) {
    if (at === ancestor || (at.name && ancestor.name && sameName(at.name, ancestor.name))) return true;
  }
  return false;
}
