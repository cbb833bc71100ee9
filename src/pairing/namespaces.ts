// Which target namespace of the old schema became which of the new.
import type { Schema } from "../schema/index.js";
import { listOf, namespaceLabel, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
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

/** Two namespaces declare the same if they share this many names, and this fraction of the larger one's names. */
const MANY_NAMES = 8;
const NEARLY_ALL = 0.8;

/** The new namespace for each of some old ones, as the user states it. `""` is no namespace. */
export type StatedNamespaces = Readonly<Record<string, string>>;

/** The global names of each namespace. */
type NameTables = ReadonlyMap<string, ReadonlySet<string>>;

/** The stated matches, then those that pair two namespaces one to one, then those that merge one into another. */
export function pairNamespaces(
  from: Schema,
  to: Schema,
  stated: ReadonlyMap<string, string> = new Map(),
): NamespaceMatch[] {
  const [olds, news] = [from, to].map((schema) => namesByNamespace(schema, (local) => local));
  const matches: NamespaceMatch[] = [...stated].map(([old, next]) => ({ old, new: next, certainty: "certain" }));
  addOneToOne(matches, olds, news);
  const symbols = [from, to].map((schema) => namesByNamespace(schema, (local, kind) => `${kind} ${local}`));
  addMerges(matches, symbols[0], symbols[1]);
  return matches.filter((match) => match.old !== match.new);
}

/** Throws UsageError unless each stated pair leads from a namespace of one version to one of the next. */
export function checkStatedNamespaces(stated: StatedNamespaces, versions: readonly Schema[]): void {
  const [olds, news] = [versions.slice(0, -1), versions.slice(1)];
  for (const pair of Object.entries(stated)) {
    if (news.some((to, i) => leadsBetween(pair, olds[i], to))) continue;
    const hasOldNamespace = olds.some((schema) => hasNamespace(schema, pair[0]));
    const [which, namespace, schemas] = hasOldNamespace ? ["new", pair[1], news] : ["old", pair[0], olds];
    const known = [...new Set(schemas.flatMap(({ documents }) => documents.map((each) => each.targetNamespace)))];
    const quoted = known.map((each) => quote(each, 200));
    throw new UsageError(
      `the ${which} schema declares nothing in ${namespaceLabel(namespace)}`,
      `it has ${listOf(quoted, "and", 6)}`,
    );
  }
}

/** Whether a stated pair applies to two versions. A namespace paired with itself need not be in the new one. */
export function leadsBetween([old, next]: readonly [string, string], from: Schema, to: Schema): boolean {
  return hasNamespace(from, old) && (old === next || hasNamespace(to, next));
}

function hasNamespace({ documents }: Schema, namespace: string): boolean {
  return documents.some(({ targetNamespace }) => targetNamespace === namespace);
}

/** Pairs the namespaces that only one schema has, the best fit first. */
function addOneToOne(matches: NamespaceMatch[], olds: NameTables, news: NameTables): void {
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
  const taken = new Set(matches.flatMap((match) => [match.old, match.new]));
  for (const { score: _, ...match } of candidates.sort((a, b) => b.score - a.score)) {
    if (taken.has(match.old) || taken.has(match.new)) continue;
    taken.add(match.old).add(match.new);
    matches.push(match);
  }
}

/**
 * A namespace that is gone has been merged into another if most of its names have turned up there, and did not come
 * from any other old namespace. OME's five namespaces of 2015 became one in this way.
 */
function addMerges(matches: NamespaceMatch[], olds: NameTables, news: NameTables): void {
  for (const [old, names] of olds) {
    if (news.has(old) || matches.some((match) => match.old === old)) continue;
    let best = { namespace: "", share: 0 };
    for (const [namespace, declared] of news) {
      const found = [...names].filter((name) => declared.has(name));
      const fromElsewhere = found.length > 0 ? namesGoingTo(namespace, matches, olds) : undefined;
      const share = found.filter((name) => !fromElsewhere?.has(name)).length / names.size;
      if (share > best.share) best = { namespace, share };
    }
    if (best.share > 0.5) matches.push({ old, new: best.namespace, certainty: "certain" });
  }
}

/** The old names that end up in a new namespace. */
function namesGoingTo(namespace: string, matches: readonly NamespaceMatch[], olds: NameTables): Set<string> {
  const targets = new Map(matches.map((match) => [match.old, match.new]));
  const sources = [...olds].filter(([old]) => (targets.get(old) ?? old) === namespace);
  return new Set(sources.flatMap(([, names]) => [...names]));
}

/** The global elements, attributes and types in each namespace, as `spell` writes them. */
function namesByNamespace(
  { elements, attributes, types }: Schema,
  spell: (local: string, kind: string) => string,
): NameTables {
  const names = new Map<string, Set<string>>();
  for (const [kind, table] of Object.entries({ elements, attributes, types })) {
    for (const key of table.keys()) {
      const { namespace, local } = parseNameKey(key);
      if (namespace !== XML_NAMESPACE) remember(names, namespace, () => new Set()).add(spell(local, kind));
    }
  }
  return names;
}

/** The words of a namespace without its versions: `urn:shop:order:v2` gives urn, shop and order. */
function wordsOf(namespace: string): string[] {
  const unversioned = namespace.toLowerCase().replace(VERSION, " ");
  return unversioned.match(/\p{L}+/gu) ?? [];
}
