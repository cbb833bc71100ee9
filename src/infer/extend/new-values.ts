// Describes values that a schema has not met: by a built-in type, or by a pattern.
import type { BuiltinName } from "../../datatypes/index.js";
import { listOf, quote } from "../../support/diagnostic.js";
import { takesPadding } from "../collect/xsi-attributes.js";
import { builtinForKinds } from "../learn/datatype.js";
import { isStringByName, meaningOf } from "../learn/names.js";
import { kindOfText } from "../profile/lexical-kinds.js";

/** The built-in type for some values. `name` is that of their attribute, where it should have a say. */
export function builtinForValues(values: readonly string[], name = ""): BuiltinName {
  const meaning = meaningOf(name);
  if (values.some((value) => value.trim() === "") || isStringByName(meaning)) return "string";
  const type = builtinForKinds(values.reduce((kinds, value) => kinds | kindOfText(value.trim()), 0)) ?? "string";
  const isPadded = values.some((value) => value !== value.trim());
  if (type === "anyURI" || (isPadded && !takesPadding(type))) return "string";
  return type === "integer" && meaning === "amount" ? "decimal" : type;
}

/** A pattern for values of the same shape: "AB-12" gives `[A-Z]{2}-\d+`. */
export function patternFor(value: string): string {
  return value.replace(/(\d+)|([A-Z]+)|([a-z]+)|[\\|.?*+(){}[\]^]|([\t\n\r])/g, (run, digits, upper, lower, space) => {
    if (digits) return "\\d+";
    if (space) return "\\s";
    if (!upper && !lower) return `\\${run}`;
    return `${upper ? "[A-Z]" : "[a-z]"}${run.length > 1 ? `{${run.length}}` : ""}`;
  });
}

export function listValues(values: readonly string[]): string {
  return listOf(
    values.map((value) => quote(value)),
    "or",
    5,
  );
}
