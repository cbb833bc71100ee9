// Simple values in JSON, which has no bigint and no NaN. What a JSON number cannot hold is a string in XML's spelling:
// "9007199254740993", "NaN", "INF", "-INF" or "-0". The type tells such a string from a real one.
import { atomicTypesIn, nativeKind, parseValue, type SimpleType, toNative } from "../../datatypes/index.js";
import { memoized } from "../../support/memo.js";
import { isSafeNumber, type NativeForm, SPELLINGS, spellValue } from "../native-values.js";

/** The JavaScript types that the values of a type, or their items, can have. */
const kindsOf = memoized((type: SimpleType) => new Set(atomicTypesIn(type).map(nativeKind)));

export function valueToJson(form: NativeForm, value: unknown): unknown {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (Array.isArray(value)) return value.map((item) => valueToJson(form, item));
  if (typeof value === "number") {
    if (form.primitive === "string") return spellValue(value, SPELLINGS - 1, String);
    return Number.isFinite(value) && !Object.is(value, -0) ? value : spellValue(value, 0, String);
  }
  if (typeof value !== "bigint") return value && { ...value };
  // In a union that has numbers too, only a string can say that 5n is not 5.
  if (isSafeNumber(Number(value)) && !kindsOf(form.type).has("number")) return Number(value);
  return [`${value}`, `+${value}`].find((text) => form.primitive || read(form.type, text) === value) ?? `${value}`;
}

/** A value that does not fit the type comes back as it is, for the serializer to refuse. */
export function valueFromJson(form: NativeForm, json: unknown): unknown {
  const { type, primitive, asText } = form;
  if (Array.isArray(json)) return json.map((item) => (Array.isArray(item) ? item : valueFromJson(form, item)));
  if (typeof json === "string") {
    if (primitive === "string" || asText) return json;
    const native = read(type, json);
    const isNumeric = typeof native === "number" && (!Number.isFinite(native) || Object.is(native, -0));
    return typeof native === "bigint" || isNumeric ? native : json;
  }
  if (!isSafeNumber(json) || kindsOf(type).has("number")) return json;
  if (Number.isInteger(json) && kindsOf(type).has("bigint")) return BigInt(json);
  const isDecimal = atomicTypesIn(type).some(
    (atomic) => atomic.primitive === "decimal" && nativeKind(atomic) === "string",
  );
  return isDecimal ? spellValue(json, SPELLINGS - 1, String) : json;
}

/** One atomic value of the type: the whole of its value, or an item where it is a list. */
function read(type: SimpleType, text: string): unknown {
  const result = parseValue(type.itemType ?? type, text);
  if (result.ok) return [toNative(result.value)].flat()[0];
  // In a union of lists, a list of this one item may be too short to be valid.
  const items = type.memberTypes.map((member) => read(member, text));
  return items.find((item) => item !== undefined);
}
