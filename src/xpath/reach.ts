// What an expression can read of the tree under its context node, so that a caller builds no more than that.
// projection.ts finds the paths that are read; this file answers for an element, which several paths may select.
import { remember } from "../support/memo.js";
import type { QName } from "../support/qname.js";
import { ANY_NAME, ONLY_VALUE, type Place, project } from "./projection.js";
import type { Expression } from "./syntax/tree.js";

/** What must be kept of one element, for an expression to give the same result as on the whole tree. */
export interface Reach {
  /** Whether all in the element can be read: attributes, text, comments, and elements at any depth. */
  readonly everything: boolean;
  /**
   * Whether the element's typed value or string value can be read. That needs its text, and so the same holds for
   * every child.
   */
  readonly value: boolean;
  /**
   * For the context node only: whether the result may depend on how values are spelled, as `string(n)` tells "007" from
   * "7". It takes that node to be untyped, as it is in an assertion. A descendant with mixed content is untyped too,
   * which only the caller can know.
   */
  readonly spelling: boolean;
  /** Whether nothing between the element's tags can be read. */
  readonly onlyAttributes: boolean;
  /** Whether such elements are only counted, so that one node can stand for all the siblings of one name. */
  readonly onlyCounted: boolean;
  /** Whether an attribute of this name can be read. */
  attribute(name: QName): boolean;
  /** What can be read of a child element, or undefined if the child can be left out. The answer is cached. */
  child(name: QName): Reach | undefined;
}

/** The nodes in the result are kept, but not what is in them. */
export function reachOf(expression: Expression): Reach {
  return new PlacesReach([project(expression)]);
}

/** What any of several expressions can read. */
export function combineReaches(reaches: readonly Reach[]): Reach {
  if (reaches.length === 1) return reaches[0];
  return new PlacesReach([...new Set(reaches.flatMap((reach) => (reach as PlacesReach).places))]);
}

class PlacesReach implements Reach {
  readonly everything: boolean;
  readonly value: boolean;
  readonly spelling: boolean;
  readonly onlyAttributes: boolean;
  readonly onlyCounted: boolean;
  private readonly attributes: ReadonlySet<string>;
  private readonly childNames: ReadonlySet<string>;
  /** Names that no path mentions share the entry of ANY_NAME, so a document cannot make this grow. */
  private readonly children = new Map<string, Reach | undefined>();

  constructor(readonly places: readonly Place[]) {
    this.everything = places.some((place) => place.everything);
    this.value = this.everything || places.some((place) => place.value);
    this.spelling = places.some((place) => place.spelling);
    this.attributes = new Set(places.flatMap((place) => [...place.attributes]));
    this.childNames = new Set(places.flatMap((place) => [...place.children.keys()]));
    this.onlyAttributes = !this.value && this.childNames.size === 0;
    this.onlyCounted = !this.value && places.every((place) => !place.oneByOne);
  }

  attribute({ local }: QName): boolean {
    return this.everything || this.attributes.has(local) || this.attributes.has(ANY_NAME);
  }

  child({ local }: QName): Reach | undefined {
    if (this.everything) return this;
    const name = this.childNames.has(local) ? local : ANY_NAME;
    return this.children.get(name) ?? remember(this.children, name, () => this.findChild(name));
  }

  private findChild(name: string): Reach | undefined {
    if (this.places.length === 1 && this.places[0] === ONLY_VALUE) return this;
    const places = new Set(this.places.flatMap(({ children }) => [children.get(name), children.get(ANY_NAME)]));
    const selecting = [...places].filter((place) => place !== undefined);
    if (this.value) selecting.push(ONLY_VALUE);
    return selecting.length > 0 ? new PlacesReach(selecting) : undefined;
  }
}
