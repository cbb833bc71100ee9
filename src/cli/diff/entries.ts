// Arranges the changes for a reader: the worst first, and those with one cause folded into one entry.
import type { Change, Rarity } from "../../diff/index.js";
import { append } from "../../support/memo.js";
import type { Tone } from "./summary.js";

/** The change that does the most harm, and the others with the same cause. */
export interface Entry {
  readonly change: Change;
  readonly folded: readonly Change[];
}

export interface Section {
  readonly title: string;
  readonly tone: Tone;
  readonly entries: readonly Entry[];
}

const needing = (rarity: Rarity | undefined) => (change: Change) =>
  change.breaks.includes("backward") && change.needs === rarity;

const SECTIONS: readonly (readonly [string, Tone, (change: Change) => boolean])[] = [
  ["Breaks your documents", "bad", ({ documents }) => (documents?.count ?? 0) > 0],
  ["Old documents must be moved", "bad", ({ id }) => id === "namespace-changed"],
  ["Breaks old documents", "bad", needing(undefined)],
  ["Breaks only documents that use xsi:type", "doubtful", needing("xsi:type")],
  ["Breaks only documents that use a wildcard", "doubtful", needing("wildcard")],
  ["Breaks only documents with an unusual root", "doubtful", needing("root")],
  ["May break old documents", "doubtful", ({ unknown }) => unknown?.backward !== undefined],
  ["Breaks code written against the model", "bad", ({ breaks }) => breaks.includes("model")],
  ["Allows documents that the old schema refuses", "neutral", ({ breaks, unknown }) => breaks.length > 0 || !!unknown],
  ["Breaks nothing", "good", () => true],
];

function rankOf(change: Change): number {
  return SECTIONS.findIndex(([, , fits]) => fits(change));
}

/** Each entry stands under the worst thing that it does. Without `folds`, each change is an entry of its own. */
export function sectionsOf(changes: readonly Change[], folds = true): Section[] {
  const sections = SECTIONS.map(([title, tone]) => ({ title, tone, entries: [] as Entry[] }));
  const entries = folds ? fold(changes) : changes.map((change) => ({ change, folded: [] }));
  for (const entry of entries) sections[rankOf(entry.change)].entries.push(entry);
  return sections.filter((section) => section.entries.length > 0);
}

/** A change is folded with those that follow from it, and with the same edit in other places. */
function fold(changes: readonly Change[]): Entry[] {
  const byPlace = new Map(changes.map((change) => [`${change.id} ${change.path}`, change]));
  const groups = new Map<unknown, Change[]>();
  for (const change of changes) {
    const { cause } = change;
    const origin = (cause && byPlace.get(`${cause.id} ${cause.path}`)) ?? change;
    // A change that breaks the user's documents keeps its own count and place.
    const counted = [change, origin].find(({ documents }) => documents?.count);
    append(groups, counted ?? `${rankOf(origin)} ${editOf(origin)}`, change);
  }
  return [...groups.values()].map((group) => {
    const isEffect = ({ cause }: Change): number => Number(cause !== undefined);
    const [change, ...folded] = group.toSorted((a, b) => rankOf(a) - rankOf(b) || isEffect(a) - isEffect(b));
    return { change, folded };
  });
}

/** The same for changes that are one edit, made in several places. */
function editOf({ id, message, old, new: now }: Change): string {
  if (id === "documentation-changed") return id;
  // These messages do not name the type that changed, so it takes the same source to make them one.
  return /^(content-kind|wildcard)/.test(id) ? JSON.stringify([message, old, now]) : `${id} ${message}`;
}

/** Every place of the entry's edit but the first, and the other changes that come with it. */
export function restOf({ change, folded }: Entry): { places: string[]; others: string[] } {
  const isSame = ({ id, message }: Change) =>
    id === change.id && (message === change.message || id === "documentation-changed");
  const places = new Set(
    [change, ...folded.filter(isSame)].flatMap((each) =>
      each.id === "documentation-changed" ? each.path : each.places,
    ),
  );
  places.delete(change.path);
  return { places: [...places], others: [...new Set(folded.flatMap((each) => (isSame(each) ? [] : each.message)))] };
}

export function countChanges(entries: readonly Entry[]): number {
  return entries.reduce((sum, { folded }) => sum + 1 + folded.length, 0);
}
