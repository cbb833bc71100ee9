// Which target namespace of the old schema became which of the new.
import type { Schema } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { parseNameKey, XML_NAMESPACE } from "../support/qname.js";

export interface NamespaceMatch {
  readonly old: string;
  readonly new: string;
  /**
   * A match is certain where the two differ only in a version, or where they end in the same word and declare mostly
   * the same names, as when a standard moves to another host. Whatever their spelling, it is also certain where they
   * declare many names and nearly all the same, as Java EE and Jakarta EE do. It is likely where fewer names agree.
   */
  readonly certainty: "certain" | "likely";
}

/** A version inside a namespace, such as 1.4, v2, 2009-05 or 4.1.0-rc-6. */
const VERSION = /(?:(?<![a-z])v(?:er(?:sion)?)?[-_.]?)?\d+(?:[-_./]?(?:\d+|(?:alpha|beta|rc|draft|dev)(?![a-z])))*/g;

/** So many shared names, and this share of those in the larger namespace, are no coincidence. */
const MANY_NAMES = 8;
const NEARLY_ALL = 0.8;

/** Pairs the namespaces that only one schema has, one to one and the best fit first. `""` is no namespace. */
export function pairNamespaces(from: Schema, to: Schema): NamespaceMatch[] {
  const [olds, news] = [namesByNamespace(from), namesByNamespace(to)];
  const added = [...news].filter(([namespace]) => !olds.has(namespace));
  const candidates: (NamespaceMatch & { readonly score: number })[] = [];
  for (const [old, oldNames] of olds) {
    if (news.has(old)) continue;
    for (const [next, newNames] of added) {
      const [oldWords, newWords] = [wordsOf(old), wordsOf(next)];
      const endsAlike = oldWords.length > 0 && oldWords.at(-1) === newWords.at(-1);
      const isVersion = endsAlike && oldWords.join(" ") === newWords.join(" ");
      const common = [...oldNames].filter((name) => newNames.has(name));
      const share = common.length / Math.min(oldNames.size, newNames.size);
      if (!isVersion && share < 0.5) continue;
      const declaresTheSame =
        common.length >= Math.max(MANY_NAMES, NEARLY_ALL * Math.max(oldNames.size, newNames.size));
      candidates.push({
        old,
        new: next,
        certainty: endsAlike || declaresTheSame ? "certain" : "likely",
        score: share + Number(isVersion) + Number(declaresTheSame) / 2,
      });
    }
  }
  const taken = new Set<string>();
  const matches: NamespaceMatch[] = [];
  for (const { score: _, ...match } of candidates.sort((a, b) => b.score - a.score)) {
    if (taken.has(match.old) || taken.has(match.new)) continue;
    taken.add(match.old).add(match.new);
    matches.push(match);
  }
  return matches;
}

/** The local names of the global elements, attributes and types in each namespace. */
function namesByNamespace({ elements, attributes, types }: Schema): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const key of [...elements.keys(), ...attributes.keys(), ...types.keys()]) {
    const { namespace, local } = parseNameKey(key);
    if (namespace !== XML_NAMESPACE) remember(names, namespace, () => new Set()).add(local);
  }
  return names;
}

/** The words of a namespace without its versions: `urn:shop:order:v2` gives urn, shop and order. */
function wordsOf(namespace: string): string[] {
  const unversioned = namespace.toLowerCase().replace(VERSION, " ");
  return unversioned.match(/\p{L}+/gu) ?? [];
}
