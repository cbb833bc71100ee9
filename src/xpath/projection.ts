// Finds the paths that an expression can read, by running it once on places instead of nodes.
//
// For `sum(line/price) eq @total`, the context's place gets the attribute `total` and the child `line`, which gets the
// child `price`, whose value is read. This is the idea of Marian and Siméon, "Projecting XML Documents" (2003). Names
// are local names only. Where it cannot tell what is read, it keeps everything.
import { remember } from "../support/memo.js";
import type { NodeUse } from "./functions/definition.js";
import type { Expression, ExpressionOf, NodeTest } from "./syntax/tree.js";

export const ANY_NAME = "*";

/** The nodes that one path from the context node selects, and what is read of them. */
export class Place {
  everything = false;
  value = false;
  /** Whether anything tells the nodes apart, such as their order or content. If not, they are only counted. */
  oneByOne = false;
  /** Set on the top place only: see `Reach.spelling`. */
  spelling = false;
  readonly attributes = new Set<string>();
  readonly children = new Map<string, Place>();

  /** @param mayBeUntyped set for the context node, and where the nodes may be text nodes */
  constructor(
    readonly parent?: Place,
    readonly mayBeUntyped = false,
  ) {}

  child(name: string): Place {
    return remember(this.children, name, () => new Place(this));
  }
}

/** An element inside one whose value is read. */
export const ONLY_VALUE = Object.assign(new Place(), { value: true });

type Places = readonly Place[];

/** Each step can double the places, as in `(a|b)/(a|b)/…`. From this many on, all below them is kept instead. */
const MAX_PLACES = 64;

/** The functions that look past the typed value of a node, at its text or its prefixes. */
const READS_SPELLING = new Set(["string", "resolve-QName", "namespace-uri-for-prefix", "in-scope-prefixes"]);

/** The place of the context node. */
export function project(expression: Expression): Place {
  const projection = new Projection();
  projection.visit(expression, [projection.top]);
  return projection.top;
}

class Projection {
  readonly top = new Place(undefined, true);
  /** The places of the variables that `for`, `some` and `every` bind. */
  private readonly bound: Places[] = [];

  /** Notes what an expression reads, and returns the places of the nodes in its result. */
  visit(expression: Expression, focus: Places): Places {
    const visit = (operand: Expression) => this.visit(operand, focus);
    const read = (use: NodeUse, ...operands: readonly Expression[]) =>
      use === "count" ? this.count(operands, focus) : this.use(operands.flatMap(visit), use);
    switch (expression.kind) {
      case "literal":
      case "external":
        return [];
      case "context":
        return focus;
      case "variable":
        return this.bound[expression.slot];
      case "root":
        return this.use(focus, "tree");
      case "sequence":
        return this.use(expression.operands.flatMap(visit), "returned");
      case "logical":
        return this.count(expression.operands, focus);
      case "binding":
        this.bound[expression.slot] = visit(expression.domain);
        return read(expression.operator === "for" ? "returned" : "identity", expression.body);
      case "if":
        read("count", expression.test);
        return read("returned", expression.whenTrue, expression.whenFalse);
      case "value-comparison":
      case "general-comparison":
      case "range":
      case "arithmetic":
        return read("value", expression.left, expression.right);
      case "node-comparison":
        return read("identity", expression.left, expression.right);
      case "set":
        return read("returned", expression.left, expression.right);
      case "sign":
      case "cast":
        return read("value", expression.operand);
      case "type-test":
        return read(expression.operator === "treat" ? "returned" : "identity", expression.operand);
      case "path":
        return this.visit(expression.right, visit(expression.left));
      case "filter":
        return this.filter(visit(expression.operand), [expression.predicate]);
      case "step": {
        const places = focus.flatMap((place) => this.step(expression, place));
        for (const place of places) place.oneByOne = true;
        return this.filter(this.use(places, "returned"), expression.predicates);
      }
      case "call": {
        const { name, parameters } = expression.definition;
        if (READS_SPELLING.has(name)) this.top.spelling = true;
        const useOf = (index: number) => parameters[Math.min(index, parameters.length - 1)].nodeUse;
        return expression.operands.flatMap((operand, index) => read(useOf(index), operand));
      }
    }
  }

  /** Notes that only the number of items in each of these expressions matters, as in `count(a | b/c)`. */
  private count(expressions: readonly Expression[], focus: Places): Places {
    for (const expression of expressions) {
      if (expression.kind === "path" && expression.right.kind === "step")
        this.count([expression.right], this.visit(expression.left, focus));
      else if (expression.kind === "set") this.count([expression.left, expression.right], focus);
      else if (expression.kind === "step" && selectsChildrenByName(expression))
        for (const place of focus) this.step(expression, place);
      else this.visit(expression, focus);
    }
    return [];
  }

  private filter(places: Places, predicates: readonly Expression[]): Places {
    for (const predicate of predicates) this.visit(predicate, places);
    return places;
  }

  /** Notes a use of some nodes, and returns those that it passes on. */
  private use(places: Places, use: NodeUse): Places {
    if (use === "returned") {
      const distinct = [...new Set(places)];
      return distinct.length > MAX_PLACES ? this.use(distinct, "tree") : distinct;
    }
    if (use === "tree") this.top.everything = true;
    if (use === "tree" || (use !== "identity" && places.some((place) => place.mayBeUntyped))) this.top.spelling = true;
    for (const place of places) {
      if (use === "value") place.value = true;
      if (use === "subtree") place.everything = true;
    }
    return [];
  }

  private step({ axis, test }: ExpressionOf<"step">, from: Place): Places {
    const name = test.local ?? ANY_NAME;
    // Other nodes than elements have no place of their own.
    const childrenOf = (place: Place) => (test.kind === "element" ? [place.child(name)] : anythingIn(place, test));
    switch (axis) {
      case "self":
        return [from];
      case "attribute":
        from.attributes.add(name);
        return [new Place(from)];
      case "namespace":
        return [new Place(from)];
      case "child":
        return childrenOf(from);
      case "descendant":
        return anythingIn(from, test);
      case "descendant-or-self":
        return [from, ...anythingIn(from, test)];
      case "parent":
        return from.parent ? [from.parent] : this.use([], "tree");
      case "following-sibling":
      case "preceding-sibling":
        return from.parent ? childrenOf(from.parent) : this.use([], "tree");
      default:
        return this.use([], "tree");
    }
  }
}

/** Whether a step takes either all or none of the children of each name. */
function selectsChildrenByName({ axis, test, predicates }: ExpressionOf<"step">): boolean {
  return axis === "child" && test.kind === "element" && !test.type && predicates.every(comparesName);
}

/** Whether a predicate is such as `namespace-uri() = ('urn:a', 'urn:b')`. */
function comparesName(predicate: Expression): boolean {
  if (predicate.kind !== "general-comparison" && predicate.kind !== "value-comparison") return false;
  const { left, right } = predicate;
  const isName =
    left.kind === "call" &&
    ["namespace-uri", "local-name"].includes(left.definition.name) &&
    left.operands[0].kind === "context";
  return isName && (right.kind === "sequence" ? right.operands : [right]).every(({ kind }) => kind === "literal");
}

/** Keeps all below a place. The nodes there lie at any depth, so their place has no parent that a step could go up to. */
function anythingIn(place: Place, { kind }: NodeTest): Places {
  place.everything = true;
  return [new Place(undefined, kind !== "element")];
}
