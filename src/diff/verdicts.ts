// Sums the changes up into the verdicts and the version bump, leaving out the changes that the user ignores.
import type { Both } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { type Location, warningAt } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { append } from "../support/memo.js";
import { compareText } from "../support/order.js";
import { didYouMean } from "../support/suggest.js";
import { findCauses } from "./causes.js";
import { type PendingChange, toChange } from "./changes.js";
import type { DocumentsChecked } from "./documents/index.js";
import type {
  Bump,
  Change,
  DiffResult,
  Direction,
  DocumentsSummary,
  ModelVerdict,
  NamespacePair,
  Verdict,
} from "./report.js";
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

interface Findings {
  readonly pending: readonly PendingChange[];
  readonly schemas: Both<Schema>;
  readonly namespaces: readonly NamespacePair[];
  readonly documents: DocumentsChecked | undefined;
}

export function sumUp(findings: Findings, isIgnored: (change: Change) => boolean): DiffResult {
  const finished = finishChanges(findings);
  const countOf = ({ documents }: Change): number => documents?.count ?? 0;
  const all = [...finished.values()].sort((a, b) => countOf(b) - countOf(a) || compareText(a.path, b.path));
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
  const counted = new Set([...finished].flatMap(([pending, change]) => (isIgnored(change) ? [] : pending)));
  const documents = findings.documents && { documents: summaryOf(findings.documents, counted) };
  const { namespaces } = findings;
  return { backward, forward, model, bump, namespaces, ...documents, changes, ignored: all.filter(isIgnored) };
}

function finishChanges({ pending, schemas, documents }: Findings): Map<PendingChange, Change> {
  const causes = findCauses(pending);
  const places = new Map<PendingChange, Location[]>();
  for (const { breaks } of documents?.checked ?? []) for (const [change, at] of breaks) append(places, change, at);
  return new Map(
    pending.map((change) => {
      const [cause, found = []] = [causes.get(change), places.get(change)];
      const more = {
        ...(cause && { cause: { id: cause.id, path: cause.places[0] } }),
        ...(documents && { documents: { count: found.length, ...(found.length > 0 && { first: found[0] }) } }),
      };
      return [change, toChange(change, schemas, more)];
    }),
  );
}

function summaryOf({ checked, skipped }: DocumentsChecked, counted: ReadonlySet<PendingChange>): DocumentsSummary {
  const others = checked.filter(({ breaks }) => ![...breaks.keys()].some((change) => counted.has(change)));
  const unexplained = others
    .flatMap(({ unexplained }) => unexplained ?? [])
    .map((error) =>
      warningAt(error, "unexplained-break", `refused by the new schema, for no one change: ${error.message}`),
    );
  const broken = checked.length - others.length + unexplained.length;
  return { checked: checked.length, broken, warnings: [...skipped, ...unexplained] };
}
