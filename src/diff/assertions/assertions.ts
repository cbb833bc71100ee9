// Compares the assertions of two complex types (XSD 1.1 Part 1 §3.13).
//
// An assertion is proved to refuse no document of the other side in two ways. It follows from that side's own
// assertions, and both sides give it the same operands (operands.ts). Or it only counts, and that side's content model
// keeps the counts in range (counts.ts). Otherwise a witness is searched for.
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import { type Assertion, assertionsOf, type ElementDeclaration, type XPathExpression } from "../../schema/index.js";
import type { Condition } from "../../xpath/index.js";
import type { Difference, Suspicion, TypeComparison } from "../compare/pairs.js";
import { describeTestChange, pairTests, quotedTest } from "./changed-tests.js";
import { holdsByCounts } from "./counts.js";
import { changedOperand } from "./operands.js";

type Owners = Both<ElementDeclaration> | undefined;

export function compareAssertions(compared: TypeComparison, owners: Owners): Difference[] {
  const { comparison, types, sources } = compared;
  const all = both((side) => assertionsOf(types[side]));
  return pairTests(all, ({ test }) => test.compiled.outline()).flatMap(({ pair, isSame }): Difference[] => {
    const [was, is] = pair;
    const operand = isSame && is ? changedOperand(comparison, is.test, types, owners) : undefined;
    if (isSame && !operand) return [];
    const against = both((from) => {
      const theirs = pair[opposite(from)];
      return theirs && suspectAssertion(compared, owners, theirs, from);
    });
    const texts = both((side) => pair[side]?.test.text);
    return [
      {
        ...(operand
          ? { id: "assertion-operand-changed", subject: quotedTest(texts[1]), detail: operand, tentative: true }
          : describeTestChange(texts, "")),
        key: [was, is],
        sources: both((side) => pair[side]?.source ?? sources[side]),
        against,
        about: pair,
      },
    ];
  });
}

/** Undefined where it is proved that an assertion of the other side refuses no element of this one. */
function suspectAssertion(
  { comparison, types }: TypeComparison,
  owners: Owners,
  assertion: Assertion,
  from: Side,
): Suspicion | undefined {
  const { test } = assertion;
  const own = assertionsOf(types[from]).map((each) => each.test);
  const mayBeNil = comparison.views[from].mayBeNilWith(types[from]);
  // The goal reads all that the proof uses of a premise, so only its operands need to be the same.
  const premise: Condition = {
    kind: "and",
    parts: changedOperand(comparison, test, types, owners) ? [] : own.map(conditionOf),
  };
  const isProved = (part: Condition): boolean =>
    test.library.implies(premise, part) ||
    (part.kind === "and"
      ? part.parts.every(isProved)
      : holdsByCounts(test, part, [types[from], types[opposite(from)]], mayBeNil));
  if (isProved(conditionOf(test))) return undefined;
  const reason = `no document was found that fails ${quotedTest(test.text)}, but none is ruled out`;
  return { probes: [{ fails: assertion }], reason };
}

function conditionOf({ compiled }: XPathExpression): Condition {
  return compiled.outline().condition;
}
