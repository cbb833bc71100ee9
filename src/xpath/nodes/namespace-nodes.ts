// The namespace nodes of an element. They are made on demand, since only the namespace axis shows them.
import { memoized } from "../../support/memo.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import { NOTHING } from "../../xml/tree.js";
import type { XPathNode } from "../data-model.js";
import { stringItem } from "../values/items.js";

/** The bindings of an element, with `xml`, and without a default namespace that is undeclared. */
export function bindingsOf(element: XPathNode): Map<string, string> {
  const declared = [...element.namespaces()].filter(([, namespace]) => namespace !== "");
  return new Map([["xml", XML_NAMESPACE], ...declared]);
}

export const namespaceNodesOf = memoized((element: XPathNode) =>
  [...bindingsOf(element)].map(
    ([prefix, namespace], index): XPathNode => ({
      kind: "namespace",
      name: prefix === "" ? undefined : { namespace: "", local: prefix, prefix: "" },
      parent: element,
      index,
      children: NOTHING,
      attributes: NOTHING,
      type: undefined,
      nilled: false,
      namespaces: () => new Map(),
      stringValue: () => namespace,
      typedValue: () => stringItem(namespace),
    }),
  ),
);
