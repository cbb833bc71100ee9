// Sums the changes up into the verdicts and the version bump, leaving out the changes that the user ignores.
import { UsageError } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import type { Bump, Change, DiffResult, Direction, ModelVerdict, NamespacePair, Verdict } from "./report.js";
import { RULES, ruleFor } from "./rules.js";

/** Turns `ID` or `ID:PATH` into a test of changes. Throws UsageError for an id that no rule has. */
export function ignoreTest(pattern: string): (change: Change) => boolean {
  const [id, ...rest] = pattern.split(":");
  if (!Object.hasOwn(RULES, id)) {
    throw new UsageError(
      `no change has the id ${JSON.stringify(id)}`,
      didYouMean(id, Object.keys(RULES)) ?? "docs/diff.md lists the ids",
    );
  }
  const path = rest.join(":").replace(/\/$/, "");
  const isUnder = (place: string): boolean =>
    place === path || place.startsWith(`${path}/`) || place.startsWith(`${path}[`);
  return (change) => change.id === id && (path === "" || change.path === path || change.places.every(isUnder));
}

export function sumUp(
  all: readonly Change[],
  namespaces: readonly NamespacePair[],
  isIgnored: (change: Change) => boolean,
): DiffResult {
  const changes = all.filter((change) => !isIgnored(change));
  const verdict = (direction: Direction): Verdict => {
    if (changes.some(({ breaks }) => breaks.includes(direction))) return "breaking";
    return changes.some(({ unknown }) => unknown?.[direction]) ? "unknown" : "compatible";
  };
  const [backward, forward] = [verdict("backward"), verdict("forward")];
  const effects = new Set(changes.map(({ model }) => model?.effect));
  const model: ModelVerdict = effects.has("breaking") ? "breaking" : effects.has("additive") ? "additive" : "same";
  let bump: Bump = changes.length > 0 ? "patch" : "none";
  if (forward !== "compatible" || model === "additive" || changes.some(({ id }) => ruleFor(id).leastBump))
    bump = "minor";
  if (backward !== "compatible" || model === "breaking") bump = "major";
  return { backward, forward, model, bump, namespaces, changes, ignored: all.filter(isIgnored) };
}
