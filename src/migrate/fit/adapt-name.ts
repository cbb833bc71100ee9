// Gives an element or attribute the name that it has in the new schema, or reports that it has no place there.
import { type MemberTable, MOST_COMPARISONS, stepName, type TypeMember } from "../../pairing/index.js";
import { namespaceLabel } from "../../support/diagnostic.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { isBlank, textOf } from "../../xml/edit/index.js";
import { findAttribute } from "../../xml/tree.js";
import { budgetExceeded } from "../budgets.js";
import { BLANK, stepsForUnmatched } from "../derive/suggested-steps.js";
import { historyOf, label, type MigratingElement, type NamedItem, remove, rename, wasBare } from "../document/index.js";
import type { Journal } from "../journal.js";
import { changeKind } from "../steps/move.js";
import { matchOf, memberFor } from "./find-declaration.js";
import type { FitContext } from "./fit.js";
import { conflictingName, onlyWildcardAllows } from "./problems.js";

/**
 * The new member; or how a wildcard treats the item; or "none" where nothing is left to fit, because the item was
 * refused, dropped, or turned from a child into an attribute or back.
 */
type NameResult = TypeMember | "lax" | "skip" | "none";

/**
 * `table` is the new type of the item's parent. A match in the pairing comes before a wildcard that would take the old
 * name.
 */
export function adaptName(
  { journal, pairing, observing }: FitContext,
  item: NamedItem,
  table: MemberTable,
): NameResult {
  const member = memberFor(table, item);
  if (member) {
    if (member.namespace !== item.namespace) rename(item, member);
    return member;
  }
  const paired = matchOf(pairing, item, table);
  // What a `set` step has computed takes the place of the old item, which must not be renamed to it as well.
  const isSuperseded = paired?.match.to && item.parent?.history?.computedMembers?.has(stepName(paired.match.to));
  const steps = () => {
    const path = journal.selectorOf(item);
    if (!paired || isSuperseded) return [{ drop: path }];
    const { pair, member, match } = paired;
    return !match.to ? stepsForUnmatched(pairing, pair, member, path) : [{ move: path, to: stepName(match.to) }];
  };
  const match = observing || isSuperseded ? undefined : paired?.match;
  if (match?.to) return applyMatch(journal, item, match.to, match.certainty === "likely");
  if (match?.conflict) {
    journal.refuse(item, conflictingName(item, journal.selectorOf(item), match.conflict));
    return "none";
  }
  if (match?.isUnexamined) {
    const what = `looking for the new name of ${label(item)}`;
    throw budgetExceeded(item, what, `${MOST_COMPARISONS} comparisons`, 'add a "rename" or "drop" step to the plan');
  }

  const wildcard = table.wildcardFor(item.kind, item);
  const globals = item.kind === "element" ? pairing.to.elements : pairing.to.attributes;
  const isDeclared = wildcard && globals.has(nameKey(item));
  if (wildcard && (wildcard.processContents !== "strict" || isDeclared || hasXsiType(item))) {
    if (paired && !isDeclared) journal.warn(item, onlyWildcardAllows(item, steps));
    return wildcard.processContents === "skip" ? "skip" : "lax";
  }
  const parent = item.parent as MigratingElement;
  if (item.kind === "element" && parent.parent && isEmptied(item)) {
    remove(item, item.layout?.tail);
    journal.change(`remove the emptied ${label(item)}`);
  } else if (parent.parent) {
    const message = `the new schema has no place for ${label(item)} in ${label(parent)}`;
    journal.lose(item, { code: "migrate-no-place", message, steps, rule: table.type.source });
  } else {
    // A root cannot be dropped, so the last suggestion is replaced by a rename.
    const others = () => [...steps().slice(0, -1), { rename: journal.selectorOf(item), to: BLANK }];
    journal.refuse(item, {
      code: "migrate-no-place",
      message: `the new schema has no root element ${label(item)}`,
      steps: others,
    });
  }
  return "none";
}

function applyMatch(journal: Journal, item: NamedItem, to: TypeMember, isGuess: boolean): NameResult {
  if (item.kind !== to.kind) {
    journal.change(`turn ${label(item)} into ${label(to)}`, item);
    changeKind(journal, item, to, { parent: item.parent as MigratingElement });
    return "none";
  }
  const change =
    item.local === to.local
      ? `put ${label(item)} in ${namespaceLabel(to.namespace)}`
      : `rename ${label(item)} to ${label(to)}`;
  const guess = isGuess ? change + (item.parent?.parent ? ` in ${label(item.parent)}` : "") : undefined;
  journal.change(change, item);
  if (guess) journal.guess(item, guess, () => [{ rename: journal.selectorOf(item), to: stepName(to) }]);
  historyOf(item).renaming = { change, guess };
  rename(item, to);
  return to;
}

function hasXsiType(item: NamedItem): boolean {
  return item.kind === "element" && findAttribute(item, "type", XSI_NAMESPACE) !== undefined;
}

/** Whether the element had content, and the plan's steps have taken all of it out. Removing it then loses nothing. */
function isEmptied(element: MigratingElement): boolean {
  const { sourceDocument, first, attributes } = element;
  return (
    sourceDocument !== undefined && !wasBare(element) && !first && attributes.length === 0 && isBlank(textOf(element))
  );
}
