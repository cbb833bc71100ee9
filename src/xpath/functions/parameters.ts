// The parameter types of the library. Each converts an argument as XPath §3.1.5 says: nodes give their values, an
// untyped value is cast to the type asked for, and numbers and URIs are promoted.
import { describeType } from "../../datatypes/parse-value.js";
import type { SimpleType } from "../../datatypes/simple-type.js";
import { quote } from "../../support/diagnostic.js";
import type {
  Atomic,
  DecimalItem,
  DurationItem,
  Item,
  MomentItem,
  NumericItem,
  QNameItem,
  Sequence,
  TextItem,
  XPathNode,
} from "../data-model.js";
import { fail } from "../errors.js";
import { atomize, atomizeOne } from "../values/atomize.js";
import { describeItem } from "../values/canonical-text.js";
import { cast, promote, untypedAsDouble } from "../values/cast.js";
import { toNumber } from "../values/exact.js";
import { isNumeric, isText } from "../values/items.js";
import { asNode, atMostOne, type SequenceOf, toArray } from "../values/sequence.js";
import * as types from "../values/types.js";
import type { NodeUse, Parameter } from "./definition.js";
import { resolveReference } from "./uri-references.js";

export const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

function wrongType(expected: string, found: Item | undefined): never {
  return fail("XPTY0004", `expected ${expected}, but found ${found ? describeItem(found) : "nothing"}`);
}

function asType<T extends Atomic>(item: Atomic, type: SimpleType): T {
  if (item.kind === "untyped") return cast(item, type) as T;
  return types.derivesFrom(item.type, type) ? (item as T) : wrongType(`an ${describeType(type)}`, item);
}

function asText(item: Atomic): TextItem {
  return isText(item) ? item : wrongType("an xs:string", item);
}

function asNumber(item: Atomic): NumericItem {
  const number = untypedAsDouble(item);
  return isNumeric(number) ? number : wrongType("a number", item);
}

const asInteger = (item: Atomic) => toNumber(asType<DecimalItem>(item, types.INTEGER).value);

/** One value, or none. */
function maybe<T>(read: (item: Atomic) => T): Parameter<T | undefined> {
  return {
    nodeUse: "value",
    convert(argument, run) {
      const item = atomizeOne(argument, run);
      return item && read(item);
    },
  };
}

function one<T>(expected: string, read: (item: Atomic) => T): Parameter<T> {
  return {
    nodeUse: "value",
    convert: (argument, run) => read(atomizeOne(argument, run) ?? wrongType(expected, undefined)),
  };
}

function many<T>(read: (item: Atomic) => T): Parameter<T[]> {
  return {
    nodeUse: "value",
    convert(argument, run) {
      const items = toArray(atomize(argument, run), run);
      for (const item of items) run.spendOn(item);
      return items.map(read);
    },
  };
}

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return { ...parameter, omitted: "undefined" };
}

/** An argument that defaults to the context item. */
export function orContext<T>(parameter: Parameter<T>): Parameter<T> {
  return { ...parameter, omitted: "context" };
}

export function items(nodeUse: NodeUse): Parameter<Sequence> {
  return { nodeUse, convert: (argument) => argument };
}

export function maybeItem(nodeUse: NodeUse): Parameter<Item | undefined> {
  return { nodeUse, convert: (argument) => atMostOne<Item>(argument) };
}

export function maybeNode(nodeUse: NodeUse): Parameter<XPathNode | undefined> {
  return {
    nodeUse,
    convert(argument) {
      const item = atMostOne<Item>(argument);
      return item && asNode(item);
    },
  };
}

export function oneNode(nodeUse: NodeUse): Parameter<XPathNode> {
  return { nodeUse, convert: (argument) => asNode(atMostOne<Item>(argument) ?? wrongType("a node", undefined)) };
}

export function maybeMoment(name: "dateTime" | "date" | "time"): Parameter<MomentItem | undefined> {
  const type = types.xs(name);
  return maybe((item) => asType<MomentItem>(item, type));
}

export function maybeDuration(type: SimpleType): Parameter<DurationItem | undefined> {
  return maybe((item) => asType<DurationItem>(item, type));
}

export const ELEMENT: Parameter<XPathNode> = {
  nodeUse: "identity",
  convert(argument) {
    const item = atMostOne<Item>(argument);
    return item?.kind === "element" ? item : wrongType("an element", item);
  },
};

export const ATOMICS: Parameter<SequenceOf<Atomic>> = { nodeUse: "value", convert: atomize };
export const MAYBE_ATOMIC = maybe((item) => item);
export const ATOMIC = one("a value", (item) => item);
export const MAYBE_STRING = maybe((item) => asText(item).value);
export const STRING = one("an xs:string", (item) => asText(item).value);
export const STRINGS = many((item) => asText(item).value);
export const MAYBE_NUMBER = maybe(asNumber);
export const DOUBLE = one("a number", (item) => promote(asNumber(item), "double"));
export const INTEGER = one("an xs:integer", asInteger);
export const INTEGERS = many(asInteger);
export const MAYBE_QNAME = maybe((item) => asType<QNameItem>(item, types.QNAME).value);

/** An `xs:string?` where the empty sequence counts as "", as it does for most functions on strings. */
export const TEXT: Parameter<string> = {
  nodeUse: "value",
  convert: (argument, run) => MAYBE_STRING.convert(argument, run) ?? "",
};

/** F&O §7.3.1 requires only the collation by code point, and no other is supported. */
export const COLLATION: Parameter<void> = {
  nodeUse: "value",
  omitted: "undefined",
  convert(argument, run, context) {
    const uri = STRING.convert(argument, run);
    if (resolveReference(uri, context?.baseUri ?? "") === CODEPOINT_COLLATION) return;
    fail("FOCH0002", `the collation ${quote(uri, 200)} is not supported`);
  },
};
