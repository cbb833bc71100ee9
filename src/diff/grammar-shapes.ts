// Tells which elements of two grammars are written alike, without regard to how they convert to XSD.
//
// Each element pattern gets a number, and equal numbers mean equal names and contents. A child counts by its name alone
// where the grammar has only one pattern of that name, since that child is compared in its own right. Any other child
// counts by its number too. As patterns are recursive, the numbers are refined in rounds until no more come apart, as
// in Moore's minimisation of automata.
import { type Both, both, SIDES, type Side } from "../pairing/index.js";
import type { ElementPattern, MatchedNames, Simplified, SimplifiedGrammar } from "../relaxng/simplified/model.js";
import { memoized, remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";

/** Gives a name of one side as the comparison sees it: in the new namespace. */
export type NameMove = (side: Side, namespace: string) => string;

export function shapesOf(grammars: Both<SimplifiedGrammar>, move: NameMove): ReadonlyMap<ElementPattern, number> {
  let shapes = new Map<ElementPattern, number>();
  for (let count = -1; ; ) {
    const numbers = new Map<string, number>();
    const numberOf = (...parts: unknown[]): number => remember(numbers, JSON.stringify(parts), () => numbers.size);
    const earlier = shapes;
    const shapers = both((side) => shaper(grammars[side], (namespace) => move(side, namespace), earlier, numberOf));
    shapes = new Map(SIDES.flatMap((side) => grammars[side].elements.map((each) => [each, shapers[side](each)])));
    const distinct = new Set(shapes.values()).size;
    if (distinct === count) return shapes;
    count = distinct;
  }
}

/** One round for one grammar: a function from an element to its number. */
function shaper(
  { elements }: SimplifiedGrammar,
  move: (namespace: string) => string,
  earlier: ReadonlyMap<ElementPattern, number>,
  numberOf: (...parts: unknown[]) => number,
): (element: ElementPattern) => number {
  const keyOf = ({ namespace, local }: QName): string => nameKey({ namespace: move(namespace), local });
  const namesOf = ({ names, wildcard, excluded }: MatchedNames) => [
    names.map(keyOf),
    wildcard?.variety,
    wildcard?.namespaces.map(move),
    excluded.map(keyOf),
  ];
  const counts = new Map<string, number>();
  for (const key of elements.flatMap(({ names }) => names.map(keyOf))) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isKnownByName = ({ names, wildcard }: ElementPattern): boolean =>
    !wildcard && names.every((name) => counts.get(keyOf(name)) === 1);

  const shapeOf: (pattern: Simplified) => number = memoized((pattern: Simplified): number => {
    switch (pattern.kind) {
      case "element":
        return numberOf("child", namesOf(pattern), isKnownByName(pattern) ? undefined : earlier.get(pattern));
      case "attribute":
        return numberOf("attribute", namesOf(pattern), shapeOf(pattern.content));
      case "value":
        return numberOf("value", pattern.library, pattern.type, pattern.name ? keyOf(pattern.name) : pattern.value);
      case "data": {
        const parameters = pattern.parameters.map(({ name, value }) => [name, value]);
        return numberOf("data", pattern.library, pattern.type, parameters, pattern.except && shapeOf(pattern.except));
      }
      case "repeat":
        return numberOf("repeat", pattern.min, pattern.max, shapeOf(pattern.content));
      case "list":
        return numberOf("list", shapeOf(pattern.content));
      case "ref":
        return shapeOf(pattern.definition.pattern);
      default:
        return numberOf(pattern.kind, "members" in pattern && pattern.members.map(shapeOf));
    }
  });
  return (element) => numberOf("element", namesOf(element), shapeOf(element.content), earlier.get(element));
}
