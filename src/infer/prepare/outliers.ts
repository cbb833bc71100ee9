// Finds what the samples do almost never, and can take it out of the profile for `--tolerate`.
//
// If 1,999 totals are decimals and one is "12,50", the schema must say xs:string to accept them all. That one value is
// an outlier. So is a child that is missing, repeated or out of order almost never, and a rare misspelling of a name.
// Each context is judged by itself. The tests for children are in odd-children.ts.
import { quote, startLocationOf } from "../../support/diagnostic.js";
import { sortedEntries, sum } from "../collections.js";
import { builtinForKinds, DATATYPES } from "../learn/datatype.js";
import { isStringByName, localOf, meaningOf } from "../learn/names.js";
import { KIND, kindOfText } from "../profile/lexical-kinds.js";
import { earlier } from "../profile/merge.js";
import {
  type ContextUsage,
  dropUnreachable,
  type KindSummary,
  nameOfContext,
  type SeenValues,
} from "../profile/profile.js";
import { outOf } from "../report/figures.js";
import type { ProfileDraft } from "./draft.js";
import { oddChildren, oddNames } from "./odd-children.js";
import type { Finding, Outlier } from "./outlier.js";

/** Without `--tolerate`, "almost never" is at most this share of the cases. */
const RARE = 0.01;

/**
 * The outliers, the rarest first. With `tolerate`, a percentage, those that are at most that frequent are also taken out
 * of the draft.
 */
export function findOutliers(draft: ProfileDraft, datatypes: boolean, tolerate = 0): Outlier[] {
  const most = Math.max(RARE, tolerate / 100);
  const outliers: Outlier[] = [];
  for (const { key, path, usage } of draft.elements()) {
    const findings = [
      ...(datatypes ? oddValuesIn(usage, nameOfContext(key), path, most) : []),
      ...oddNames(usage, path, most),
      ...oddChildren(usage, path, most),
    ];
    for (const { remove, ...outlier } of findings) {
      // A name that is misspelled is also missing, which needs no note of its own.
      const isEcho = ({ meant, count }: Finding): boolean => meant === outlier.path && count === outlier.count;
      if (outlier.kind === "missing" && findings.some(isEcho)) continue;
      const tolerated = outlier.count * 100 <= tolerate * outlier.of;
      if (tolerated) remove(draft.edit(key));
      outliers.push({ ...outlier, tolerated });
    }
  }
  if (tolerate > 0) dropUnreachable(draft);
  // A wrong value or name is the likeliest to be a mistake.
  const rank = ({ kind }: Outlier): number => (kind === "value" || kind === "misspelled" ? 0 : 1);
  return outliers.sort((a, b) => rank(a) - rank(b) || a.count / a.of - b.count / b.of);
}

function* oddValuesIn(usage: ContextUsage, name: string, path: string, most: number): Generator<Finding> {
  if (usage.children.size === 0) yield* oddValues(usage, ({ text }) => text, name, path, most);
  for (const [key] of sortedEntries(usage.attributes)) {
    yield* oddValues(usage, ({ attributes }) => attributes.get(key)?.values, key, `${path}/@${localOf(key)}`, most);
  }
}

/** The values that keep the others from having a datatype. `pick` finds the values in the context, or in its copy. */
function* oddValues(
  usage: ContextUsage,
  pick: (usage: ContextUsage) => SeenValues | undefined,
  name: string,
  path: string,
  most: number,
): Generator<Finding> {
  const { byKind, kinds } = pick(usage) as SeenValues;
  const meaning = meaningOf(name);
  if (!byKind || byKind.size < 2 || isStringByName(meaning)) return;
  if (builtinForKinds(kinds) !== "string" && (kinds & KIND.empty) === 0) return;
  const countOf = (mask: number): number => sum(byKind, ([kind, { count }]) => (kind & mask ? count : 0));
  const { accepts, noun } = DATATYPES.reduce((best, each) =>
    countOf(each.accepts) > countOf(best.accepts) ? each : best,
  );
  const [count, of] = [countOf(~accepts), countOf(~0)];
  if (count === 0 || count > most * of) return;
  const odd = [...byKind].filter(([kind]) => (kind & accepts) === 0).sort(([a], [b]) => a - b);
  const first = odd.reduce<KindSummary["first"]>((known, [, summary]) => earlier(known, summary.first), undefined);
  const value = first?.value ?? odd[0][1].least;
  const message = `${outOf(count, of)} values of ${path} ${count === 1 ? "is" : "are"} not ${noun}: ${quote(value)}`;
  const at = first && startLocationOf(first);
  yield { kind: "value", path, count, of, message, at, remove: (copy) => keepKinds(pick(copy), accepts) };
}

function keepKinds(values: SeenValues | undefined, kept: number): void {
  if (!values) return;
  values.kinds &= kept | KIND.padded;
  for (const kind of values.byKind?.keys() ?? []) if ((kind & kept) === 0) values.byKind?.delete(kind);
  for (const value of values.distinct?.keys() ?? [])
    if ((kindOfText(value) & kept) === 0) values.distinct?.delete(value);
}
