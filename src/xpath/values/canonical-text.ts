// Atomic values as text: what a cast to xs:string gives (F&O §17.1.2), and how messages show an item.
import { MOMENT_LAYOUTS } from "../../datatypes/moment.js";
import { describeType } from "../../datatypes/parse-value.js";
import { clipped, quote } from "../../support/diagnostic.js";
import type { Atomic, DurationItem, FloatingItem, Item, MomentItem, PrefixedName } from "../data-model.js";
import { fieldsOf, momentName } from "./calendar.js";
import { formatExact, fromExponential, toDecimal } from "./exact.js";
import { durationUnit, isNode, isText } from "./items.js";

export function canonicalText(item: Atomic): string {
  switch (item.kind) {
    case "boolean":
      return String(item.value);
    case "decimal":
      return formatExact(item.value);
    case "float":
    case "double":
      return floatingText(item);
    case "duration":
      return durationText(item);
    case "moment":
      return momentText(item);
    case "qname":
      return prefixedText(item.value);
    default:
      return item.value;
  }
}

/** As `canonicalText`, but a finite float or double is written as a decimal. */
export function withoutExponent(item: Atomic): string {
  const hasDigits = (item.kind === "float" || item.kind === "double") && Number.isFinite(item.value);
  return hasDigits ? formatExact(fromExponential(shortestExponential(item))) : canonicalText(item);
}

/** What `string()` gives for an item. */
export function stringOf(item: Item): string {
  return isNode(item) ? item.stringValue() : canonicalText(item);
}

export function prefixedText({ prefix, local }: PrefixedName): string {
  return prefix === "" ? local : `${prefix}:${local}`;
}

/** A value for a message. Only text is quoted. */
export function showValue(item: Atomic): string {
  return isText(item) ? quote(item.value) : clipped(canonicalText(item), 60);
}

/** Such as `the xs:string "a"` or `the element <a>`. */
export function describeItem(item: Item): string {
  if (!isNode(item)) return `the ${describeType(item.type)} ${showValue(item)}`;
  if (item.kind === "element" && item.name) return `the element <${prefixedText(item.name)}>`;
  if (item.kind === "attribute" && item.name) return `the attribute ${prefixedText(item.name)}`;
  return item.kind === "instruction" ? "a processing instruction" : `a ${item.kind} node`;
}

/** A finite number in exponential notation, with the fewest digits that tell it from every other of its type. */
export function shortestExponential({ kind, value }: FloatingItem): string {
  if (kind === "float") {
    for (let digits = 0; digits < 9; digits++) {
      const text = value.toExponential(digits);
      if (Math.fround(Number(text)) === value) return text;
    }
  }
  return value.toExponential();
}

function floatingText(item: FloatingItem): string {
  const { value } = item;
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const text = shortestExponential(item);
  const [mantissa, exponent] = text.split("e");
  if (Number(exponent) >= -6 && Number(exponent) < 6) return String(Number(text));
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

function durationText(item: DurationItem): string {
  const monthsAsWritten = toDecimal(item.value.months);
  const { negative, whole, fraction } = toDecimal(item.value.seconds);
  const [months, seconds] = [BigInt(monthsAsWritten.whole), BigInt(whole)];
  const part = (amount: bigint, letter: string) => (amount === 0n ? "" : `${amount}${letter}`);
  const date = part(months / 12n, "Y") + part(months % 12n, "M") + part(seconds / 86400n, "D");
  const second = fraction ? `${seconds % 60n}.${fraction}S` : part(seconds % 60n, "S");
  const time = part((seconds / 3600n) % 24n, "H") + part((seconds / 60n) % 60n, "M") + second;
  if (date === "" && time === "") return durationUnit(item) === "months" ? "P0M" : "PT0S";
  return `${negative || monthsAsWritten.negative ? "-" : ""}P${date}${time && "T"}${time}`;
}

const twoDigits = (value: number) => String(value).padStart(2, "0");

function momentText(item: MomentItem): string {
  const { year, month, day, hour, minute, second, fraction, zone } = fieldsOf(item);
  const written: Record<string, string> = {
    Y: `${year < 0n ? "-" : ""}${String(year < 0n ? -year : year).padStart(4, "0")}`,
    M: twoDigits(month),
    D: twoDigits(day),
    t: "T",
    T: `${[hour, minute, second].map(twoDigits).join(":")}${fraction && "."}${fraction}`,
  };
  return MOMENT_LAYOUTS[momentName(item)].replace(/\w/g, (field) => written[field]) + zoneText(zone);
}

function zoneText(zone: number | undefined): string {
  if (!zone) return zone === 0 ? "Z" : "";
  const minutes = Math.abs(zone);
  return `${zone < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}
