// Finds what a path such as /order/item/@sku or item/@sku names in a profile.
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { parseNameKey } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";
import { sortedEntries } from "../collections.js";
import { localOf } from "../learn/names.js";
import type { ProfileDraft } from "../prepare/draft.js";
import { contextsOfChild, DOCUMENT } from "../profile/profile.js";

/** A child or an attribute of a context. */
export interface PathMatch {
  readonly parent: string;
  readonly side: "children" | "attributes";
  readonly name: string;
  /** For a child, its own contexts. */
  readonly contexts: readonly string[];
}

const PATH = /^\/{0,2}([^/@\s[\]]+\/)*@?[^/@\s[\]]+$/;

/** Throws UsageError if the path is malformed or matches nothing. `option` is how the message names its origin. */
export function matchPath(draft: ProfileDraft, path: string, option: string): PathMatch[] {
  if (!PATH.test(path)) {
    throw new UsageError(
      `${option}: ${quote(path, 200)} is not a path`,
      "write /order/item/@sku, or item/@sku for any depth",
    );
  }
  const steps = path.replace(/^\/+/, "").split("/");
  const isAbsolute = /^\/[^/]/.test(path);
  let parents = isAbsolute ? [DOCUMENT] : [...draft.contexts.keys()].sort();
  let matches: PathMatch[] = [];
  for (const [index, step] of steps.entries()) {
    const members = parents.flatMap((parent) => membersOf(draft, parent));
    matches = members.filter((member) => matchesStep(member, step, draft.prefixes));
    if (matches.length === 0) {
      const before = path.slice(0, path.length - steps.slice(index).join("/").length - 1);
      const cause = index > 0 ? `${before} has no ${step}` : `no sample has ${isAbsolute ? "the root " : ""}${step}`;
      throw new UsageError(`${option} ${path} matches nothing: ${cause}`, didYouMean(step, members.map(stepOf)));
    }
    parents = [...new Set(matches.flatMap(({ contexts }) => contexts))];
  }
  return matches;
}

function membersOf(draft: ProfileDraft, parent: string): PathMatch[] {
  const { children, attributes } = draft.usage(parent);
  return [
    ...sortedEntries(children).map(
      ([name, child]): PathMatch => ({
        parent,
        side: "children",
        name,
        contexts: contextsOfChild(parent, name, child),
      }),
    ),
    ...sortedEntries(attributes).map(([name]): PathMatch => ({ parent, side: "attributes", name, contexts: [] })),
  ];
}

function stepOf({ side, name }: PathMatch): string {
  return side === "attributes" ? `@${localOf(name)}` : localOf(name);
}

/** A step without a prefix matches in any namespace. So does one with a prefix that the profile has not kept. */
function matchesStep({ side, name }: PathMatch, step: string, prefixes: ReadonlyMap<string, string>): boolean {
  const [, at, prefix, wanted] = /^(@?)(?:([^:]*):)?(.*)$/.exec(step) as RegExpExecArray;
  const { namespace, local } = parseNameKey(name);
  if ((at === "@") !== (side === "attributes") || (wanted !== "*" && wanted !== local)) return false;
  if (prefix === undefined || prefixes.get(namespace) === prefix) return true;
  return namespace !== "" && ![...prefixes.values()].includes(prefix);
}
