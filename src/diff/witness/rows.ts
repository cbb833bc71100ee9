// Leads an element of a witness to the type alternatives that its route takes, so that the witness shows the change
// that it is meant to show, and not one of another alternative.
import { sampleContext } from "../../datatypes/compare/index.js";
import { isValid } from "../../datatypes/index.js";
import { elementsIn } from "../../instances/index.js";
import { type TypeAlternative, usesOf } from "../../schema/index.js";
import type { QName } from "../../support/qname.js";
import type { Condition } from "../../xpath/index.js";
import type { Row } from "../assertions/alternatives.js";
import type { WitnessBuilder, WitnessElement } from "./witness-builder.js";

interface SeenAttribute {
  readonly name: QName;
  readonly text: string;
}

/** Writes the attributes that the tests of the element's rows plainly ask for, as `@kind = 'circle'` does. */
export function steerToRows(builder: WitnessBuilder, element: WitnessElement): void {
  const meet = (condition: Condition): void => {
    if (condition.kind === "and") condition.parts.forEach(meet);
    if (condition.kind === "or") condition.parts.slice(0, 1).forEach(meet);
    if (condition.kind !== "comparison" || condition.subject.kind !== "attribute" || condition.relation !== "eq")
      return;
    const attribute = builder.attribute(element, condition.subject.name);
    const text = String(condition.constant);
    if (attribute && !attribute.pinned && isValid(attribute.type, text, sampleContext(attribute.type)))
      attribute.value = text;
  };
  for (const { alternative } of element.rows ?? [])
    if (alternative) meet(alternative.test.compiled.outline().condition);
}

/** How many times the attributes in a document lead an element to another row than it should have. */
export function missedRows(root: WitnessElement): number {
  const elements: WitnessElement[] = [...elementsIn(root)];
  return elements.flatMap((element) => element.rows?.filter((row, side) => !isGiven(element, row, side === 0)) ?? [])
    .length;
}

function isGiven(element: WitnessElement, { alternative, passed }: Row, isOwnSide: boolean): boolean {
  const holds = (each: TypeAlternative): boolean => isTrue(each, element, isOwnSide);
  return !passed.some(holds) && (!alternative || holds(alternative));
}

function isTrue({ test }: TypeAlternative, element: WitnessElement, isOwnSide: boolean): boolean {
  const { PlainNode, XPathError } = test.library;
  const node = PlainNode.element({ ...element.name, prefix: "" }, new Map());
  const attributes = new Map<string, SeenAttribute>(
    [...element.attributeValues].map(([key, each]) => [key, { name: each, text: each.value }]),
  );
  for (const [key, attribute] of inherited(element, isOwnSide))
    if (!attributes.has(key)) attributes.set(key, attribute);
  for (const { name, text } of attributes.values())
    node.addAttribute({ namespace: name.namespace, local: name.local, prefix: "" }, text);
  try {
    return test.compiled.test(node);
  } catch (error) {
    if (error instanceof XPathError) return false;
    throw error;
  }
}

/** The attributes that the ancestors hand down, the nearest first. */
function* inherited({ parent }: WitnessElement, isOwnSide: boolean): Generator<[string, SeenAttribute]> {
  for (let above: WitnessElement | undefined = parent; above; above = above.parent) {
    for (const [key, use] of usesOf(isOwnSide ? above.type : (above.otherType ?? above.type))) {
      const text = above.attributeValues.get(key)?.value ?? use.valueConstraint?.lexical;
      if (use.inheritable && text !== undefined) yield [key, { name: use.declaration.name, text }];
    }
  }
}
