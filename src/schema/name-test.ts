// The name tests in the selectors and fields of identity constraints, such as `item`, `p:*` and `*`.
import type { QName } from "../support/qname.js";
import type { NameTest } from "./components.js";

/** §3.11.6: whether a name passes one step of a selector or field. */
export function passes({ namespace, local }: NameTest, name: QName): boolean {
  return (local === undefined || local === name.local) && (namespace === undefined || namespace === name.namespace);
}
