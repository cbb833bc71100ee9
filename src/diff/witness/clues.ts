// What the assertions and type alternatives in a document suggest for changing it: the names that they use, and values.
//
// For `sum(line) le @total * 2`, the names are `line` and `total`. The values are 2 and its neighbours, and what the
// document has for those names: each value, their number and their sum.
import { sampleValues, valuesNear } from "../../datatypes/compare/index.js";
import type { SimpleType } from "../../datatypes/index.js";
import { type BuiltElement, elementsIn } from "../../instances/index.js";
import { assertionsOf, type XPathExpression } from "../../schema/index.js";
import { append, memoized } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { Random } from "../../support/random.js";
import { childElements } from "../../xml/tree.js";
import type { Outline } from "../../xpath/index.js";
import type { WitnessElement } from "./witness-builder.js";

/** The tests that either side applies to an element. */
export function testsOn({ type, otherType, tables = [] }: WitnessElement): XPathExpression[] {
  const assertions = [type, otherType].flatMap((each) => (each ? assertionsOf(each) : []));
  return [...assertions, ...tables.flatMap(({ alternatives }) => alternatives)].map(({ test }) => test);
}

const plainValues = memoized((type: SimpleType) => sampleValues(type, 6));

export class Clues {
  private readonly outline: Outline;

  /** @param element the one that the test is evaluated on */
  constructor(
    private readonly test: XPathExpression,
    private readonly element: BuiltElement,
  ) {
    this.outline = test.compiled.outline();
  }

  /** Whether the test may look at an attribute or a child of this local name. */
  uses(local: string): boolean {
    return this.outline.names.has(local) || this.outline.names.has("*") || this.test.compiled.reach.everything;
  }

  /** The test's names, as those of attributes that a wildcard lets in. */
  plainNames(): QName[] {
    return [...this.outline.names].map((local) => ({ namespace: "", local: local === "*" ? "other" : local }));
  }

  /** The numbers of children that the test may tell apart. */
  counts(): number[] {
    const numbers = this.outline.literals.map(Number).filter((each) => Number.isInteger(each) && each > 0);
    return numbers.flatMap((each) => [each, each + 1]);
  }

  /** A valid text for the attribute or element of this name, if one is found. */
  valueFor(local: string, type: SimpleType, random: Random): string | undefined {
    const { literals, literalsBeside } = this.outline;
    const sources = [
      () => valuesNear(type, literalsBeside.get(local) ?? []),
      () => valuesNear(type, literalsBeside.get(local) ?? []).slice(0, literalsBeside.get(local)?.length),
      () => valuesNear(type, literals),
      () => valuesNear(type, this.operands()),
      () => [...plainValues(type), ...valuesNear(type, ["0", "-1", "9", "10", "01", "1.5", "1000000", "", " a"])],
    ];
    for (const source of random.shuffled(sources)) {
      const texts = source();
      if (texts.length > 0) return random.pick(texts);
    }
    return undefined;
  }

  private operands(): string[] {
    const found = new Map<string, string[]>();
    for (const each of elementsIn(this.element)) {
      for (const { local, value } of [{ local: each.local, value: each.text?.value }, ...each.attributeValues.values()])
        if (this.uses(local)) append(found, local, value ?? "");
    }
    const lists = [...found.values()];
    const totalOf = (values: readonly string[]): number => values.reduce((sum, value) => sum + Number(value), 0);
    const totals = lists.flatMap((values) => [values.length, totalOf(values)]).filter(Number.isFinite);
    const numbers = [...totals, childElements(this.element).length].map(String);
    return [...new Set([...lists.flatMap((values) => values.slice(0, 3)), ...numbers])];
  }
}
