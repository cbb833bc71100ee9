// Functions on QNames and namespaces (F&O §11).
import { splitQName } from "../../datatypes/lexical.js";
import { quote } from "../../support/diagnostic.js";
import type { XPathNode } from "../data-model.js";
import { fail } from "../errors.js";
import type { Evaluation } from "../evaluation.js";
import { bindingsOf } from "../nodes/namespace-nodes.js";
import { qnameItem, stringItem, uriItem } from "../values/items.js";
import { xs } from "../values/types.js";
import { define, type FunctionDefinition } from "./definition.js";
import { ELEMENT, MAYBE_QNAME, MAYBE_STRING, STRING, TEXT } from "./parameters.js";

const ncName = (text: string) => stringItem(text, xs("NCName"));

function split(text: string): { prefix: string; local: string } {
  return splitQName(text) ?? fail("FOCA0002", `${quote(text)} is not a valid QName`);
}

function bindings(element: XPathNode, run: Evaluation): ReadonlyMap<string, string> {
  const inScope = bindingsOf(element);
  run.holdItems(inScope.size);
  return inScope;
}

export const NAME_FUNCTIONS: readonly FunctionDefinition[] = [
  define("QName", [TEXT, STRING], (_run, namespace, text) => {
    const name = split(text);
    if (name.prefix !== "" && namespace === "") fail("FOCA0002", `${quote(text)} has a prefix, but no namespace`);
    return qnameItem({ namespace, ...name });
  }),
  define("resolve-QName", [MAYBE_STRING, ELEMENT], (run, text, element) => {
    if (text === undefined) return undefined;
    const name = split(text);
    const namespace = bindings(element, run).get(name.prefix) ?? "";
    if (name.prefix !== "" && namespace === "") fail("FONS0004", `the prefix ${name.prefix} is not declared`);
    return qnameItem({ namespace, ...name });
  }),
  define("prefix-from-QName", [MAYBE_QNAME], (_run, name) => (name?.prefix ? ncName(name.prefix) : undefined)),
  define("local-name-from-QName", [MAYBE_QNAME], (_run, name) => name && ncName(name.local)),
  define("namespace-uri-from-QName", [MAYBE_QNAME], (_run, name) => name && uriItem(name.namespace)),
  define("namespace-uri-for-prefix", [TEXT, ELEMENT], (run, prefix, element) => {
    const namespace = bindings(element, run).get(prefix);
    return namespace === undefined ? undefined : uriItem(namespace);
  }),
  define("in-scope-prefixes", [ELEMENT], (run, element) =>
    [...bindings(element, run).keys()].map((prefix) => stringItem(prefix)),
  ),
];
