// Finds an order of children that a content model accepts, and the required children that are missing from it.
//
// Three orders are tried, the least disturbing first: the document's own, the children sorted as the model lists them,
// and one that find-order.ts works out. Children of the same name never change places with each other.
import { type ContentState, keyOfState } from "../../content/index.js";
import type { MemberTable, TypeMember } from "../../pairing/index.js";
import { type LeafTerm, substitutionGroupOf } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { budgetExceeded } from "../budgets.js";
import type { MigratingElement } from "../document/index.js";
import { findOrder } from "./find-order.js";
import { batchByRepetition, mixesRepetitions, type Repetitions } from "./repetitions.js";

type ModelState = ContentState<LeafTerm>;

/** A child and its member in the new type. A child without a member can only be taken by a wildcard. */
export interface PlacedChild {
  readonly element: MigratingElement;
  readonly member: TypeMember | undefined;
}

/** A point where one of the `options` is required. Without options, only a child for a wildcard would do. */
export interface MissingChild {
  readonly options: readonly TypeMember[];
}

export interface Arrangement {
  readonly order: readonly (PlacedChild | MissingChild)[];
  /** The children that fit nowhere. */
  readonly surplus: readonly PlacedChild[];
}

/** The most children that may be added with no child of the document between them, as for a huge minOccurs. */
const MOST_MISSING = 100_000;

/**
 * The state after a child, if the model accepts it there. A declared child must match its declaration, because a
 * wildcard would accept it out of order and unchecked.
 */
export function stepWith(
  table: MemberTable,
  state: ModelState,
  element: QName,
  member: TypeMember | undefined,
): ModelState | undefined {
  if (!member) return table.automaton().step(state, element)?.state;
  const transition = table.automaton().follow(state, member);
  return transition?.particle.term.kind === "element" ? transition.state : undefined;
}

/** Throws FileError where a budget runs out. */
export function arrange(
  parent: MigratingElement,
  table: MemberTable,
  children: readonly PlacedChild[],
  repetitions: Repetitions,
): Arrangement {
  const inOrder = (order: readonly PlacedChild[]): Arrangement => new GreedyOrdering(table, parent).run([order]);
  const asItIs = inOrder(children);
  const isKept = asItIs.order.filter((each) => "element" in each).every((child, i) => child === children[i]);
  const isWhole =
    !mixesRepetitions(repetitions, asItIs.order) && (repetitions.size === 0 || asItIs.order.length === children.length);
  if (isKept && isWhole && asItIs.surplus.length === 0) return asItIs;
  const rankOf = ({ element, member }: PlacedChild): number => {
    const wildcard = member ? undefined : table.wildcardFor("element", element);
    return member?.rank ?? table.wildcards.find((each) => each.wildcard === wildcard)?.rank ?? 0;
  };
  const ranked = [...children].sort((a, b) => rankOf(a) - rankOf(b));
  if (repetitions.size > 0) {
    const byRepetition = new GreedyOrdering(table, parent).run(batchByRepetition(repetitions, ranked));
    if (byRepetition.surplus.length <= asItIs.surplus.length) return byRepetition;
  }
  const sorted = inOrder(ranked);
  const best = asItIs.surplus.length < sorted.surplus.length ? asItIs : sorted;
  if (best.surplus.length === 0 && best.order.length === children.length) return best;
  for (const lacking of best.surplus.length > 0 ? (["none", "absent", "any"] as const) : (["none"] as const)) {
    const found = findOrder(table, children, lacking);
    const arranged = found && inOrder(found);
    if (arranged?.surplus.length === 0) return arranged;
  }
  return best;
}

/**
 * Feeds children to the content model in the order given, a batch at a time. A child that does not fit yet waits, with
 * all later children of its name. Those that still wait at the end of their batch are surplus.
 */
class GreedyOrdering {
  private state: ModelState;
  private readonly order: (PlacedChild | MissingChild)[] = [];
  private readonly waiting = new Map<TypeMember | undefined, PlacedChild[]>();
  /** For each member, how many of its waiting children have been placed, and how many in the batch have not. */
  private readonly placedFromQueue = new Map<TypeMember | undefined, number>();
  private readonly unplaced = new Map<TypeMember | undefined, number>();
  /** The states in which a child was found missing since the last one was placed. Meeting one again is a circle. */
  private readonly visited = new Set<string>();

  constructor(
    private readonly table: MemberTable,
    private readonly parent: MigratingElement,
  ) {
    this.state = table.automaton().start;
  }

  run(batches: readonly (readonly PlacedChild[])[]): Arrangement {
    const surplus: PlacedChild[] = [];
    for (const batch of batches) {
      // The first child of a repetition is placed at once, so that the repetition before cannot borrow from this batch.
      const isFirstPlaced = batches.length > 1 && batch[0].member?.repeated !== undefined && this.place(batch[0]);
      const rest = isFirstPlaced ? batch.slice(1) : batch;
      this.unplaced.clear();
      for (const child of rest) this.unplaced.set(child.member, (this.unplaced.get(child.member) ?? 0) + 1);
      for (const child of rest) {
        if (this.waiting.has(child.member) || !this.place(child)) append(this.waiting, child.member, child);
        else this.placeWaiting();
      }
      while (batch === batches.at(-1) && this.state.missing > 0 && this.addMissing(undefined)) this.placeWaiting();
      for (const [key, queue] of this.waiting)
        for (const child of queue.slice(this.placedFromQueue.get(key))) surplus.push(child);
      for (const each of [this.waiting, this.placedFromQueue, this.unplaced]) each.clear();
    }
    return { order: this.order, surplus };
  }

  private placeWaiting(): void {
    for (let isMoving = this.waiting.size > 0; isMoving; ) {
      isMoving = false;
      for (const [key, queue] of this.waiting) {
        const count = this.placedFromQueue.get(key) ?? 0;
        if (!this.place(queue[count])) continue;
        isMoving = true;
        this.placedFromQueue.set(key, (count + 1) % queue.length);
        if (count + 1 === queue.length) this.waiting.delete(key);
      }
    }
  }

  /** Places the child if it can, after any required children that are missing and that no unplaced child can be. */
  private place(child: PlacedChild): boolean {
    for (;;) {
      const next = stepWith(this.table, this.state, child.element, child.member);
      if (next) {
        this.state = next;
        if (this.visited.size > 0) this.visited.clear();
        this.order.push(child);
        this.unplaced.set(child.member, (this.unplaced.get(child.member) ?? 0) - 1);
        return true;
      }
      if (!this.addMissing(child)) return false;
    }
  }

  /**
   * Notes one missing child on the way to `towards`, or to the end of the content. Returns false if that does not help.
   */
  private addMissing(towards: PlacedChild | undefined): boolean {
    const { table, state } = this;
    const automaton = table.automaton();
    const reaches = (from: ModelState): boolean => {
      const particle = towards && automaton.skipTo(from, towards.element)?.particle;
      return !towards || (particle !== undefined && (!towards.member || particle.term.kind === "element"));
    };
    if (!reaches(state)) return false;
    const key = keyOfState(state.configurations);
    if (towards && this.visited.has(key)) return false;
    if (this.visited.size >= MOST_MISSING) {
      const what = `adding the required children of <${this.parent.local}>`;
      throw budgetExceeded(this.parent, what, `${MOST_MISSING} in a row`, "check the minOccurs in the new schema");
    }
    const optionsOf = (needed: boolean): { member: TypeMember; next: ModelState }[] =>
      automaton.expected(state, { needed }).flatMap(({ particle: { term, min } }) =>
        (term.kind === "element" && min > 0 ? substitutionGroupOf(term) : []).flatMap(({ name }) => {
          const member = table.find("element", name);
          const next = member && stepWith(table, state, member, member);
          return member && next && reaches(next) ? [{ member, next }] : [];
        }),
      );
    let options = optionsOf(true);
    if (options.length === 0 && towards) options = optionsOf(false);
    if (towards && (options.length === 0 || options.some(({ member }) => this.unplaced.get(member)))) return false;
    if (table.particle.term.kind === "all") options = options.slice(0, 1);
    this.order.push({ options: options.map(({ member }) => member) });
    this.visited.add(key);
    this.state = options[0]?.next ?? state;
    return options.length > 0;
  }
}
