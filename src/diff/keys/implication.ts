// Decides whether the documents of one side obey an identity constraint of the other side (Part 1 §3.11.4).
//
// They do if the constraint selects nothing in them, or if it follows from a constraint that they are known to obey.
// Otherwise the answer is a suspicion, with probes for the places where the proof failed.
import { SKIPPED } from "../../instances/index.js";
import { both, opposite, type Side } from "../../pairing/index.js";
import type { IdentityConstraint, IdentityXPath } from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import type { IdentityProbe, SchemaComparison, Suspicion } from "../compare/pairs.js";
import { type ConstraintReach, changeAt, equalityOf, type FieldSite, reachOf } from "./fields.js";
import { exactName, type SelectedElement } from "./selection.js";

const NO_WITNESS = "no document was found that breaks the constraint, but none is ruled out";
/** Probes are made for this many of the sites where a proof failed. */
const MOST_SITES = 3;

const KEY_PROBES = ["two", "bare", "one", "two-bare", "respelled", "two-apart", "two-kinds"] as const;
const KEYREF_PROBES = ["one", "bare", "reference", "respelled", "respelled-key"] as const;

/** A question: do the documents of `from` obey `wanted`, a constraint that the other side has on `scope`? */
export interface ConstraintQuestion {
  readonly comparison: SchemaComparison;
  readonly scope: SelectedElement;
  readonly wanted: IdentityConstraint;
  readonly from: Side;
}

/** The places where a proof failed. Undefined stands for a proof, and an empty list for a failure with no place. */
type Doubts = readonly FieldSite[] | undefined;

/** `held` are the constraints of `from` with the same selector. `reach` is that of the wanted constraint. */
export function suspectConstraint(
  question: ConstraintQuestion,
  held: readonly IdentityConstraint[],
  reach: ConstraintReach,
): Suspicion | undefined {
  const { wanted, from } = question;
  const to = opposite(from);
  const filled = reach.sites.filter((site) => isFilled(site, from));
  const selectsNothing =
    wanted.category === "key"
      ? reach.targets.every(({ declarations }) => declarations[to] === SKIPPED)
      : filled.length === 0;
  if (selectsNothing) return undefined;
  const isKeyref = wanted.category === "keyref";
  const comparable = held.filter(({ category }) => (category === "keyref") === isKeyref);
  const doubts = comparable.map((each) => (isKeyref ? keyrefDoubts : keyDoubts)(question, each, reach));
  if (doubts.includes(undefined)) return undefined;
  const doubted = doubts.flatMap((each) => each ?? []);
  // Each element is tried with one of its types.
  const candidates = doubted.length > 0 ? doubted : filled;
  const sites = candidates.filter(({ element }, i) => element !== candidates[i - 1]?.element).slice(0, MOST_SITES);
  // A reference is built to satisfy the keyref of its own side, where there is one.
  const constraint = isKeyref ? (comparable.find((each) => haveSameFields(each, wanted)) ?? wanted) : wanted;
  const ways: readonly IdentityProbe["targets"][] = isKeyref ? KEYREF_PROBES : KEY_PROBES;
  const probes = [undefined, ...sites].flatMap((site) =>
    ways.map((targets) => ({ identity: { constraint, targets, site } })),
  );
  return { probes, reason: NO_WITNESS };
}

/** Whether the other side can find something at a site, in a document of `from`. */
function isFilled({ values }: FieldSite, from: Side): boolean {
  const [ours, theirs] = [values[from], values[opposite(from)]];
  if (theirs.kind === "refused" || theirs.kind === "skipped") return false;
  return ours.kind !== "refused" || (theirs.kind === "typed" && theirs.supplied !== undefined);
}

/** For a key or unique constraint. Elements that differ in some fields also differ in a larger set of fields. */
function keyDoubts({ wanted, from }: ConstraintQuestion, held: IdentityConstraint, reach: ConstraintReach): Doubts {
  const to = opposite(from);
  const [heldFields, wantedFields] = [held, wanted].map((each) => each.fields.map(pathsOf));
  if (!heldFields.every((field) => wantedFields.includes(field))) return [];
  const isKey = wanted.category === "key";
  // A target that this side skips is not held to any constraint.
  const isNew = ({ declarations }: SelectedElement) => declarations[from] === SKIPPED && declarations[to] !== SKIPPED;
  if (reach.targets.some(isNew)) return reach.sites.filter(({ target }) => isNew(target));
  const doubts: FieldSite[] = [];
  for (const [index, field] of wanted.fields.entries()) {
    const sites = reach.sites.filter((site) => site.field === index && site.target.declarations[to] !== SKIPPED);
    const isHeld = heldFields.includes(wantedFields[index]);
    // `held` says nothing of a field that it lacks, and only a key says that a field is present.
    const mustBeProved = !isHeld || (isKey && held.category !== "key");
    if (mustBeProved && !isOwnAttribute(field)) return [];
    const equalities = new Set(
      sites.flatMap(({ values }) => (values[from].kind === "typed" ? equalityOf(values[from].type) : [])),
    );
    for (const site of sites) {
      const [ours, theirs] = [site.values[from], site.values[to]];
      const change = isHeld ? changeAt(site, from) : theirs.kind === "untyped" ? "other" : "same";
      const isAlwaysPresent =
        (ours.kind === "typed" && ours.isRequired) ||
        (theirs.kind === "typed" && (theirs.isRequired || theirs.supplied));
      const isNewlyNillable = ours.kind === "typed" && !ours.isNillable && theirs.kind === "typed" && theirs.isNillable;
      const breaksKey = isKey && (change === "lost" || isNewlyNillable || (mustBeProved && !isAlwaysPresent));
      // An int and a boolean that are both written "1" differ, until both are strings.
      if (change === "other" || (change === "finer" && equalities.size > 1) || breaksKey) doubts.push(site);
    }
  }
  return doubts.length > 0 ? doubts : undefined;
}

/** For a keyref: the references must have the same values, and so must the keys of every element that has them. */
function keyrefDoubts(question: ConstraintQuestion, held: IdentityConstraint, reach: ConstraintReach): Doubts {
  const { comparison, scope, wanted, from } = question;
  const [ours, theirs] = [held.referencedKey, wanted.referencedKey];
  if (!ours || !theirs || !haveSameFields(held, wanted)) return [];
  if (pathsOf(ours.selector) !== pathsOf(theirs.selector) || !haveSameFields(ours, theirs)) return [];
  const doubts = reach.sites.filter((site) => !["same", "lost"].includes(changeAt(site, from)));
  // Part 1 §3.11.5: a keyref sees the keys of its own element and of those below it.
  const owners = both((side) => comparison.selection.ownersOf(scope, side, side === from ? ours : theirs));
  for (const owner of new Set(owners.flat())) {
    const { sites } = reachOf(comparison, owner, theirs);
    if (!owners.every((each) => each.includes(owner))) return sites;
    doubts.push(...sites.filter((site) => changeAt(site, from) !== "same"));
  }
  return doubts.length > 0 ? doubts : undefined;
}

/** Whether a field is like `@id`: one attribute of the target itself, so that it never selects two values. */
function isOwnAttribute({ paths }: IdentityXPath): boolean {
  const [{ descendant, steps, attribute = {} }] = paths;
  return paths.length === 1 && !descendant && steps.length === 0 && exactName(attribute) !== undefined;
}

function haveSameFields(a: IdentityConstraint, b: IdentityConstraint): boolean {
  return a.fields.length === b.fields.length && a.fields.every((field, i) => pathsOf(field) === pathsOf(b.fields[i]));
}

/** What a selector or field means, without its prefixes and the order of its alternatives. */
export const pathsOf = memoized(({ paths }: IdentityXPath): string =>
  paths
    .map((path) => JSON.stringify(path))
    .sort()
    .join("|"),
);
