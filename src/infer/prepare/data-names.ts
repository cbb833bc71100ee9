// Finds the elements whose children are named by data, as in <users><u1001/><u1002/></users>. The next document will
// have other names, so such an element gets a wildcard.
import { type Diagnostic, listOf, noteAt, startOf } from "../../support/diagnostic.js";
import { groupBy, largestFirst, sortedEntries, sum } from "../collections.js";
import { localOf } from "../learn/names.js";
import {
  type ChildUsage,
  type ContextUsage,
  childContext,
  dropUnreachable,
  MOST_CHILD_NAMES,
  makeOpen,
} from "../profile/profile.js";
import { figure } from "../report/figures.js";
import type { ProfileDraft } from "./draft.js";

/** How many names that differ only in their numbers it takes. Short numbers need more, since h1 to h6 are no data. */
const LEAST_NUMBERED = { long: 4, short: 30 };
/** How many other names it takes, if their elements are all alike. Elements with only text are alike by default. */
const LEAST_ALIKE = { structured: 30, plain: 200 };
/** With this many parents, it shows whether names come back. */
const ENOUGH_PARENTS = 5;

/** Makes those contexts open. Each gets a note, as does each that had too many names while the samples were read. */
export function openDataNames(draft: ProfileDraft): Diagnostic[] {
  const notes: Diagnostic[] = [];
  for (const { key, path, usage } of draft.elements()) {
    if (!usage.open && !areNamedByData(draft, key)) continue;
    const examples = sortedEntries(usage.children).map(([name]) => `<${localOf(name)}>`);
    const names = usage.open ? `over ${figure(MOST_CHILD_NAMES)} names` : listOf(examples, "and", 3);
    const message = `the children of ${path} seem to be named by data (${names}), so a wildcard stands for them`;
    notes.push({ ...noteAt(usage.at ?? startOf(""), "names-are-data", message), path });
    makeOpen(draft.edit(key));
    dropUnreachable(draft);
  }
  return notes;
}

function areNamedByData(draft: ProfileDraft, key: string): boolean {
  const { children, count: parents } = draft.usage(key);
  if (children.size < LEAST_NUMBERED.long) return false;
  // A name that most parents have is a column of a table, whatever it looks like.
  const rare = [...children].filter(([, child]) => parents === 1 || child.count <= Math.max(1, parents / 2));
  if (rare.length <= children.size / 2) return false;
  for (const family of groupBy(rare, ([name]) => patternOf(name)).values()) {
    const areLong = family.every(([name]) => /\d{4}|[\da-f]{8}|\d\d-\d\d/i.test(localOf(name)));
    if (family.length >= LEAST_NUMBERED[areLong ? "long" : "short"] && family.length > children.size / 2) return true;
  }
  const shapes = groupBy(rare, ([name]) => shapeOf(draft.contexts.get(childContext(key, name))));
  const [[shape, alike]] = largestFirst(shapes);
  if (alike.length < 0.9 * children.size || !areMostlyNew([...children.values()])) return false;
  return alike.length >= LEAST_ALIKE[shape === "" && parents < ENOUGH_PARENTS ? "plain" : "structured"];
}

/** The name with its numbers, decimal or hexadecimal, left out. */
function patternOf(name: string): string {
  return localOf(name).replace(/[\da-f-]{8,}|\d+/gi, "#");
}

function shapeOf(usage: ContextUsage | undefined): string {
  return [...(usage?.children.keys() ?? []), ...(usage?.attributes.keys() ?? [])].sort().join(" ");
}

/** Whether most uses were of a name that no other parent has. The next name is then likely to be new too. */
function areMostlyNew(children: readonly ChildUsage[]): boolean {
  return children.filter(({ count }) => count === 1).length > sum(children, ({ count }) => count) / 2;
}
