// How a page writes names: with the prefix that the schema's files use most for each namespace.
import type { Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { type QName, XML_NAMESPACE, XSD_NAMESPACE } from "../support/qname.js";
import type { NamespaceData } from "./page-data.js";

export interface Names {
  readonly namespaces: readonly NamespaceData[];
  /** A position in `namespaces`. */
  namespaceOf(name: QName): number;
  write(name: QName): string;
}

/** Prefixes are part of addresses, so none depends on the order of the files. The main namespace has none. */
export function namesFor(schema: Schema, main: string, used: Iterable<string>): Names {
  const prefixes = new Map([
    [XSD_NAMESPACE, "xs"],
    [XML_NAMESPACE, "xml"],
    ["", ""],
  ]);
  if (!prefixes.has(main)) prefixes.set(main, "");
  const taken = new Set(prefixes.values());
  const declared = declaredPrefixes(schema);
  for (const uri of [...new Set(used)].sort(compareText)) {
    if (prefixes.has(uri)) continue;
    const byUse = [...(declared.get(uri) ?? [])].sort(([a, m], [b, n]) => n - m || compareText(a, b));
    const wanted = byUse.map(([prefix]) => prefix);
    let prefix = wanted.find((each) => !taken.has(each));
    for (let n = 2; prefix === undefined || taken.has(prefix); n++) prefix = `${wanted[0] ?? "ns"}${n}`;
    prefixes.set(uri, prefix);
    taken.add(prefix);
  }

  const namespaces: NamespaceData[] = [];
  const positions = new Map<string, number>();
  return {
    namespaces,
    namespaceOf: ({ namespace: uri }) =>
      remember(positions, uri, () => namespaces.push({ uri, prefix: prefixes.get(uri) ?? "" }) - 1),
    write({ namespace, local }) {
      const prefix = prefixes.get(namespace);
      return prefix ? `${prefix}:${local}` : local;
    },
  };
}

/** For each namespace, how many files declare each prefix for it. */
function declaredPrefixes({ documents }: Schema): Map<string, Map<string, number>> {
  const declared = new Map<string, Map<string, number>>();
  for (const { local: prefix, value } of documents.flatMap(({ root }) => root.declarations)) {
    const counts = remember(declared, value, () => new Map());
    if (prefix !== "") counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  return declared;
}
