// Edits a document that suits the XSD of a grammar until the grammar itself accepts it.
//
// The XSD of `attribute a | element b` makes both optional, so the smallest document has neither. The grammar's error
// names what is missing or too much. Each edit of such a name is tried, the documents with the fewest edits first.
import { elementsIn, insertionPoint, placesAt, printInstance } from "../../instances/index.js";
import { contentOf, usesOf } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { childElements } from "../../xml/tree.js";
import { type Edit, removalsFrom } from "./edits.js";
import { copyOfWitness } from "./search.js";
import type { WitnessBuilder, WitnessElement } from "./witness-builder.js";

const MOST_DOCUMENTS = 24;
const WORD = /[\p{L}\p{N}_.-]+/gu;

/** The edited documents, each made once. `faultOf` gives the grammar's first error. Throws CannotBuild. */
export function* documentsSuitingGrammar(
  builder: WitnessBuilder,
  start: WitnessElement,
  faultOf: (root: WitnessElement) => Diagnostic | undefined,
): Generator<WitnessElement> {
  const seen = new Set([printInstance(start)]);
  // The list grows while it is walked.
  const queue = [start];
  for (const root of queue) {
    const fault = faultOf(root);
    if (!fault) yield root;
    for (const edited of fault ? editedFor(builder, root, fault) : []) {
      const text = printInstance(edited);
      if (seen.size < MOST_DOCUMENTS && !seen.has(text)) queue.push(edited);
      seen.add(text);
    }
  }
}

/** One copy of the document for each edit that the error suggests. */
function* editedFor(builder: WitnessBuilder, root: WitnessElement, fault: Diagnostic): Generator<WitnessElement> {
  const words = new Set(fault.message.match(WORD));
  const isNamed = (local: string): boolean => words.has(local);
  const position = [...elementsIn(root)].indexOf(placesAt(root, [fault.path])[0].element);
  for (let index = 0; ; index++) {
    const copy = copyOfWitness(root);
    const element = [...elementsIn(copy)][position];
    // A child that is not allowed may be the fault of its parent's attributes or content.
    const owners = element.parent ? [element, element.parent] : [element];
    const edits = owners.flatMap((each) => [additionsTo, removalsFrom].flatMap((find) => find(builder, each, isNamed)));
    if (index === edits.length) return;
    if (edits[index]()) yield copy;
  }
}

function additionsTo(builder: WitnessBuilder, element: WitnessElement, isNamed: (local: string) => boolean): Edit[] {
  const attributes = [...usesOf(element.type)]
    .filter(([key]) => key !== element.lacks && !element.attributeValues.has(key))
    .map(([, { declaration }]) => declaration.name);
  const children = [...contentOf(element.type).declared.values()].map(([child]) => child);
  return [
    ...attributes.filter(({ local }) => isNamed(local)).map((name) => () => Boolean(builder.attribute(element, name))),
    ...children
      .filter(({ name, declaration }) => isNamed(name.local) && builder.contents.canOccur(declaration))
      .map((child) => () => {
        const at = insertionPoint(builder, element, [child.name]);
        if (at !== undefined) builder.complete(builder.create(child, element, childElements(element)[at]));
        return at !== undefined;
      }),
  ];
}
