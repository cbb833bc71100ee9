// Says which members of a group become the same list.
import type { ContentLeaf } from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";

/** Members with the same key become one list: elements of one name, or wildcards of the same namespaces. */
export function memberKey({ term }: ContentLeaf): string {
  if (term.kind === "element") return nameKey(term.name);
  return `*${term.constraint.variety} ${JSON.stringify(term.constraint.namespaces.toSorted())}`;
}
