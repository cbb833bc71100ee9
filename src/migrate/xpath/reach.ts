// What an expression can read of a document, by the names of elements and their parents.
//
// From `/orders/order`, the expression `total * ../rate` reads each <total> in an <order> and each <rate> in <orders>.
// A large document is then cut so that no batch lacks those, and the orders can still be taken a few at a time.
// `sum(../order/total)` reads each <order> in <orders>, so none can be left out, and the document is held whole.
import { ANY, FOREIGN, type PlanPath } from "../plan/path.js";
import { type ContentRead, DOCUMENT } from "../steps/content-read.js";
import type { NodePath, NodePaths } from "./node-paths.js";

/** Some nodes, by their local name and what is known of their parents. An attribute or a text has no name here. */
interface Place {
  readonly name: string | undefined;
  readonly parent?: Place;
}

const UNKNOWN: Place = { name: ANY };
const TOP: Place = { name: DOCUMENT };
const EVERYTHING: ContentRead = { parent: DOCUMENT, child: ANY, isDeep: true };
/** Each step can double the places, as in `(a|b)/(a|b)/…`. From this many on, they count as unknown. */
const MOST_PLACES = 64;

export function contentRead(paths: NodePaths, context: PlanPath, role: "select" | "predicate"): ContentRead[] {
  const reads: ContentRead[] = [];
  const start = context.segments.reduce<Place>(
    (parent, { kind, local }) => ({ parent, name: kind !== "element" ? undefined : local === FOREIGN ? ANY : local }),
    context.absolute ? TOP : UNKNOWN,
  );
  const readWhole = ({ name, parent = UNKNOWN }: Place): void => {
    if (name === DOCUMENT) reads.push(EVERYTHING);
    else if (name !== undefined) reads.push({ parent: parent.name ?? ANY, child: name, isDeep: true });
  };
  const readChildren = (parent: Place, name: string): Place[] => {
    if (parent.name === undefined) return [];
    reads.push({ parent: parent.name, child: name });
    return [{ parent, name }];
  };
  const follow = ({ axis, test }: (NodePath & { kind: "step" })["step"], from: Place): Place[] => {
    const name = (test.kind === "element" && test.local) || ANY;
    switch (axis) {
      case "self":
        return [from];
      case "attribute":
      case "namespace":
        return [{ parent: from, name: undefined }];
      case "child":
        return readChildren(from, name);
      case "parent":
        return [from.parent ?? { name }];
      case "ancestor":
      case "ancestor-or-self":
        return [{ name }];
      case "following-sibling":
      case "preceding-sibling":
        return readChildren(from.parent ?? UNKNOWN, name);
      case "descendant":
      case "descendant-or-self":
        // All that is found below has been read with it, and so only a step back up needs a place.
        readWhole(from);
        return axis === "descendant" ? [{ name: undefined }] : [from, { name: undefined }];
      case "following":
      case "preceding":
        reads.push(EVERYTHING);
        return [];
    }
  };

  const placesOf = new Map<NodePath, readonly Place[]>();
  for (const path of paths.all) {
    let places = path.kind === "context" ? [start] : path.kind === "root" ? [TOP] : [];
    if (path.kind === "anywhere") reads.push(EVERYTHING);
    if (path.kind === "step")
      places = path.from.flatMap((each) => placesOf.get(each) ?? []).flatMap((from) => follow(path.step, from));
    placesOf.set(path, places.length > MOST_PLACES ? [UNKNOWN] : places);
    if (paths.valued.has(path) || (role === "select" && paths.result.includes(path))) places.forEach(readWhole);
  }
  if (role === "predicate" && paths.isPositional && start.name) readChildren(start.parent ?? UNKNOWN, start.name);
  return reads;
}
