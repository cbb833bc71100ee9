// Which namespace of the old schema became which of the new.
import type { Schema } from "../../schema/index.js";
import { parseNameKey, XML_NAMESPACE } from "../../support/qname.js";
import { remember } from "../memo.js";
import type { NamespacePair } from "../report.js";

/** Digits with what joins and marks them, as in 1.4, v2, 2009-05 and 4.1.0-rc-6. */
const VERSION = /(?:(?<![a-z])v(?:er(?:sion)?)?[-_.]?)?\d+(?:[-_./]?(?:\d+|(?:alpha|beta|rc|draft|dev)(?![a-z])))*/g;

export interface PairingOptions {
  /** Also pairs namespaces whose names have nothing in common, and no namespace, by what they declare. */
  readonly byContent?: boolean;
}

/**
 * Pairs target namespaces that only one side has. They must be the same but for a version, or else end in the same
 * word and declare mostly the same names, as where a standard moves to another host.
 */
export function pairNamespaces(before: Schema, after: Schema, { byContent }: PairingOptions = {}): NamespacePair[] {
  const [olds, news] = [namesByNamespace(before), namesByNamespace(after)];
  const candidates: (NamespacePair & { readonly score: number })[] = [];
  const arrivals = [...news].filter(([namespace]) => !olds.has(namespace));
  for (const [old, ours] of olds) {
    if (news.has(old)) continue;
    for (const [namespace, theirs] of arrivals) {
      const [a, b] = [wordsOf(old), wordsOf(namespace)];
      const isVersion = a.length > 0 && a.join(" ") === b.join(" ");
      if (!isVersion && !byContent && (a.length === 0 || a.at(-1) !== b.at(-1))) continue;
      const shared =
        [...ours].filter((name) => theirs.has(name)).length / Math.max(1, Math.min(ours.size, theirs.size));
      if (isVersion || shared >= 0.5) candidates.push({ old, new: namespace, score: shared + Number(isVersion) });
    }
  }
  const taken = new Set<string>();
  const pairs: NamespacePair[] = [];
  for (const { score: _, ...pair } of candidates.sort((a, b) => b.score - a.score)) {
    if (taken.has(pair.old) || taken.has(pair.new)) continue;
    taken.add(pair.old).add(pair.new);
    pairs.push(pair);
  }
  return pairs;
}

/** Exchanges the two namespaces of each pair, so that one function moves a name either way and no two names meet. */
export function namespaceSwap(pairs: readonly NamespacePair[]): (namespace: string) => string {
  const other = new Map(pairs.flatMap((pair) => [[pair.old, pair.new] as const, [pair.new, pair.old] as const]));
  return (namespace) => other.get(namespace) ?? namespace;
}

function namesByNamespace({ elements, attributes, types }: Schema): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const key of [...elements.keys(), ...attributes.keys(), ...types.keys()]) {
    const { namespace, local } = parseNameKey(key);
    if (namespace !== XML_NAMESPACE) remember(names, namespace, () => new Set()).add(local);
  }
  return names;
}

function wordsOf(namespace: string): string[] {
  return (
    namespace
      .toLowerCase()
      .replace(VERSION, " ")
      .match(/\p{L}+/gu) ?? []
  );
}
