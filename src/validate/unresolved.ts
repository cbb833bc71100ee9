// Words the error for a document that reaches a part of a schema which a lenient load left without its definition.
import type { UnresolvedName } from "../datatypes/index.js";
import type { LeafTerm } from "../schema/index.js";
import { memoized } from "../support/memo.js";
import type { ChildAutomaton, MatchState } from "./compiled-schema.js";
import type { Violation } from "./reporter.js";

/** @param subject the element or attribute, such as `<seal>` */
export function needsUnresolved(subject: string, { label, source }: UnresolvedName): Violation {
  const message = `${subject} cannot be checked: it needs ${label}, which the schema does not define`;
  return { code: "unresolved-name", message, hint: "load the schema that defines it as well", source };
}

/** The loader marks the place of such a group with a wildcard that matches nothing. */
const groupOf = (term: LeafTerm): UnresolvedName | undefined =>
  term.kind === "wildcard" ? term.unresolved : undefined;
const hasUnresolvedGroup = memoized(({ layout }: ChildAutomaton) =>
  layout.positions.some(({ particle }) => groupOf(particle.term)),
);

/** A group that is not defined, and that could come next. With `needed`, only one that the content cannot end without. */
export function unresolvedGroupAt(
  automaton: ChildAutomaton,
  state: MatchState,
  needed = false,
): UnresolvedName | undefined {
  if (!hasUnresolvedGroup(automaton)) return undefined;
  return automaton
    .expected(state, { needed })
    .map(({ particle }) => groupOf(particle.term))
    .find((name) => name !== undefined);
}
