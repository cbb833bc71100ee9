// Edits a document until one side accepts it and the other refuses it. A probe cannot say how to pass or fail an XPath
// test, so that is left to this search.
//
// It is a random walk with a fixed seed, in the manner of WalkSAT (Selman, Kautz and Cohen, 1994). An edit is kept
// unless it takes the document further from being a witness, and now and then even so. The validator is the only judge.
import { type BuiltElement, CannotBuild, copyOf, elementsIn } from "../../instances/index.js";
import type { XPathExpression } from "../../schema/index.js";
import { Random } from "../../support/random.js";
import { editAtRandom, removalsFrom } from "./edits.js";
import type { WitnessBuilder, WitnessElement } from "./witness-builder.js";

const MOST_EDITS = 500;
/** The search also stops when the documents that it has tried hold this many elements in all. */
const MOST_ELEMENTS = 30_000;
/** After this many edits, a walk that has strayed starts again from the best document so far. */
const WALK_LENGTH = 60;

/** How far a document is from being a witness, which has the distance 0. */
type Distance = (root: WitnessElement) => number;

/** @param goal a test that the other side must find false, which gets a large share of the edits */
export function searchForWitness(
  builder: WitnessBuilder,
  start: WitnessElement,
  distanceOf: Distance,
  goal?: XPathExpression,
): WitnessElement | undefined {
  const random = new Random(1);
  let best = { root: start, distance: distanceOf(start) };
  let current = best;
  for (let edits = 1, elements = 0; edits <= MOST_EDITS && elements < MOST_ELEMENTS; edits++) {
    if (edits % WALK_LENGTH === 0) current = best;
    const root = copyOfWitness(current.root);
    try {
      if (!editAtRandom(builder, root, random, goal)) {
        current = best;
        continue;
      }
      elements += [...elementsIn(root)].length;
      const distance = distanceOf(root);
      if (distance === 0) return shrunk(builder, root, distanceOf);
      if (distance <= current.distance || random.onceIn(distance - current.distance > 1 ? 20 : 3))
        current = { root, distance };
      if (distance < best.distance) best = current;
    } catch (error) {
      if (!(error instanceof CannotBuild)) throw error;
    }
  }
  return undefined;
}

/** The witness without the attributes and children that it turns out not to need. */
function shrunk(builder: WitnessBuilder, witness: WitnessElement, distanceOf: Distance): WitnessElement {
  let root = witness;
  for (let next = 0, tries = 0; tries < MOST_EDITS / 5; tries++) {
    const copy = copyOfWitness(root);
    const removal = [...elementsIn(copy)].flatMap((each) => removalsFrom(builder, each)).at(next);
    if (!removal) break;
    if (removal() && distanceOf(copy) === 0) root = copy;
    else next++;
  }
  return root;
}

export function copyOfWitness(root: WitnessElement): WitnessElement {
  const copies: Map<WitnessElement, BuiltElement> = copyOf(root);
  for (const [{ isKept, otherType, lacks, tabled, tables, rows }, copy] of copies)
    Object.assign(copy, { isKept, otherType, lacks, tabled, tables, rows });
  return copies.get(root) ?? root;
}
