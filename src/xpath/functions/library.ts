// All the functions of F&O, by name. This file also has the few that concern the evaluation itself (§3, §4 and §16).
import type { Item } from "../data-model.js";
import { fail } from "../errors.js";
import { type Evaluation, STEPS } from "../evaluation.js";
import { integerItem, stringItem } from "../values/items.js";
import { toArray } from "../values/sequence.js";
import { DATE_FUNCTIONS } from "./dates.js";
import { costing, define, type FunctionDefinition } from "./definition.js";
import { NAME_FUNCTIONS } from "./names.js";
import { NODE_FUNCTIONS } from "./nodes.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { CODEPOINT_COLLATION, items, MAYBE_QNAME, optional, STRING } from "./parameters.js";
import { REGEX_FUNCTIONS } from "./regex.js";
import { SEQUENCE_FUNCTIONS } from "./sequences.js";
import { STRING_FUNCTIONS } from "./strings.js";
import { URI_FUNCTIONS } from "./uris.js";

export const FUNCTION_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
const ERROR_NAMESPACE = "http://www.w3.org/2005/xqt-errors";

function focusFunction(name: string, read: (run: Evaluation) => number): FunctionDefinition {
  return define(name, [], (run) => run.contextItem() && integerItem(read(run)));
}

const EVALUATION_FUNCTIONS: readonly FunctionDefinition[] = [
  focusFunction("position", (run) => run.position),
  focusFunction("last", (run) => run.size),
  define("default-collation", [], () => stringItem(CODEPOINT_COLLATION)),
  define("error", [optional(items("value")), optional(STRING), optional(items("identity"))], (run, first, message) => {
    const name = first && MAYBE_QNAME.convert(first, run);
    if (first && !name && message === undefined) fail("XPTY0004", "expected an xs:QName, but found nothing");
    // Any other code is written {namespace}local, even in no namespace, so that it cannot pass for one of ours.
    const isStandard = name?.namespace === ERROR_NAMESPACE && /^[A-Z]{4}\d{4}$/.test(name.local);
    const code = !name ? "FOER0000" : isStandard ? name.local : `{${name.namespace}}${name.local}`;
    return fail(code, message ?? "the expression called error()");
  }),
  define("trace", [items("returned"), STRING], (run, sequence, label) => {
    run.context.trace?.(label, toArray<Item>(sequence, run));
    return sequence;
  }),
];

export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  [
    ...EVALUATION_FUNCTIONS,
    ...STRING_FUNCTIONS,
    ...REGEX_FUNCTIONS,
    ...costing(STEPS.uri, URI_FUNCTIONS),
    ...NUMBER_FUNCTIONS,
    ...costing(STEPS.formatting, DATE_FUNCTIONS),
    ...NAME_FUNCTIONS,
    ...NODE_FUNCTIONS,
    ...SEQUENCE_FUNCTIONS,
  ].map((definition) => [definition.name, definition]),
);
