// Turns the values of ../../datatypes into atomic values (XDM §3.3.1).
import type { Duration } from "../../datatypes/duration.js";
import { type MomentName, parseMoment } from "../../datatypes/moment.js";
import type { AtomicValue, Value } from "../../datatypes/value.js";
import type { Atomic, TypedValue } from "../data-model.js";
import { type Exact, exact, fromDecimal } from "./exact.js";
import { decimalItem, durationItem, qnameItem, stringItem, untypedItem, uriItem } from "./items.js";

/** A list gives one item for each of its own. Throws XPathError for a number with too many digits. */
export function itemsOf(value: Value): TypedValue {
  return value.kind === "list" ? value.items.map(atomicOf) : atomicOf(value);
}

export function atomicOf(atom: AtomicValue): Atomic {
  const { type, text } = atom;
  switch (atom.kind) {
    case "string":
      if (type.primitive === "string") return stringItem(text, type);
      return type.primitive === "anyURI" ? uriItem(text, type) : untypedItem(text);
    case "boolean":
      return { kind: "boolean", type, value: atom.value };
    case "decimal":
      return decimalItem(fromDecimal(atom.value), type);
    case "floating":
      return { kind: type.primitive === "float" ? "float" : "double", type, value: atom.value };
    case "duration":
      return durationItem(
        exact(atom.value.negative ? -atom.value.months : atom.value.months),
        secondsOf(atom.value),
        type,
      );
    case "moment": {
      // XSD 1.0 has no year 0, and so puts the years before it elsewhere on the time line.
      const isEarly = type.xsdVersion === "1.0" && text.startsWith("-");
      const value = (isEarly && parseMoment(type.primitive as MomentName, text, "1.1")) || atom.value;
      return { kind: "moment", type, value, zone: value.zoned ? zoneOf(text) : undefined };
    }
    case "binary":
      return { kind: "binary", type, value: atom.value };
    case "qname":
      return qnameItem({ ...atom.value, prefix: text.slice(0, Math.max(text.indexOf(":"), 0)) }, type);
  }
}

function secondsOf({ negative, seconds, fraction }: Duration): Exact {
  return fromDecimal({ negative, whole: String(seconds), fraction });
}

/** The minutes of the "Z" or "+05:30" that a literal ends in. */
function zoneOf(text: string): number {
  if (text.endsWith("Z")) return 0;
  const minutes = Number(text.slice(-5, -3)) * 60 + Number(text.slice(-2));
  return text.at(-6) === "-" ? 0 - minutes : minutes;
}
