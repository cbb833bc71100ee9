// Finds an order of children that a content model accepts, and the required children that are missing from it.
import type { ContentState } from "../../content/index.js";
import type { MemberTable, TypeMember } from "../../pairing/index.js";
import { type LeafTerm, substitutionGroupOf } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { DraftElement } from "../draft/draft.js";
import { inRounds, mixesRounds, type Rounds } from "./rounds.js";

type State = ContentState<LeafTerm>;

/** Without a member, a wildcard may take it. */
export interface Child {
  readonly element: DraftElement;
  readonly member: TypeMember | undefined;
}

/** One of these has to stand here. None means that only a wildcard can. */
export interface Gap {
  readonly options: readonly TypeMember[];
}

export interface Arrangement {
  readonly order: readonly (Child | Gap)[];
  /** Those that fit nowhere. */
  readonly surplus: readonly Child[];
}

const MOST_GAPS = 1000;
/** Children, and steps, up to which every order is tried. */
const SEARCH = { children: 24, steps: 5000 };

/** A declared child must meet its declaration: a wildcard would take it out of order, and unchecked. */
export function stepWith(
  shape: MemberTable,
  state: State,
  element: QName,
  member: TypeMember | undefined,
): State | undefined {
  if (!member) return shape.automaton().step(state, element)?.state;
  const transition = shape.automaton().follow(state, member);
  return transition?.particle.term.kind === "element" ? transition.state : undefined;
}

/** The least disturbing one: the order as it is, else the model's order, else any. Alike names never pass each other. */
export function arrange(shape: MemberTable, children: readonly Child[], rounds: Rounds): Arrangement {
  const asItIs = new Pass(shape).run([children]);
  const isKept = asItIs.order.filter((each) => "element" in each).every((child, i) => child === children[i]);
  const isWhole = !mixesRounds(rounds, asItIs.order) && (rounds.size === 0 || asItIs.order.length === children.length);
  if (isKept && isWhole && asItIs.surplus.length === 0) return asItIs;
  const rankOf = ({ element, member }: Child): number => {
    const wildcard = member ? undefined : shape.wildcardFor("element", element.namespace);
    return member?.rank ?? shape.wildcards.find((each) => each.wildcard === wildcard)?.rank ?? 0;
  };
  const ranked = [...children].sort((a, b) => rankOf(a) - rankOf(b));
  if (rounds.size > 0) {
    const byRound = new Pass(shape).run(inRounds(rounds, ranked));
    if (byRound.surplus.length <= asItIs.surplus.length) return byRound;
  }
  const sorted = new Pass(shape).run([ranked]);
  const best = asItIs.surplus.length < sorted.surplus.length ? asItIs : sorted;
  if (best.surplus.length === 0 && best.order.length === children.length) return best;
  const found = children.length <= SEARCH.children ? search(shape, children) : undefined;
  return found ? { order: found, surplus: [] } : best;
}

/** Takes children in the order given. One that does not fit yet waits, with all later ones of its name, until its batch ends. */
class Pass {
  private state: State;
  private readonly order: (Child | Gap)[] = [];
  private readonly waiting = new Map<TypeMember | undefined, Child[]>();
  /** How many of each queue have been placed, and how many of each name have not. */
  private readonly served = new Map<TypeMember | undefined, number>();
  private readonly left = new Map<TypeMember | undefined, number>();
  private gaps = 0;

  constructor(private readonly shape: MemberTable) {
    this.state = shape.automaton().start;
  }

  run(batches: readonly (readonly Child[])[]): Arrangement {
    const surplus: Child[] = [];
    for (const batch of batches) {
      // What the round before lacks must not come from this one.
      const isOpened = batches.length > 1 && batch[0].member?.repeated !== undefined && this.reach(batch[0]);
      const rest = isOpened ? batch.slice(1) : batch;
      this.left.clear();
      for (const child of rest) this.left.set(child.member, (this.left.get(child.member) ?? 0) + 1);
      for (const child of rest) {
        if (this.waiting.has(child.member) || !this.reach(child)) append(this.waiting, child.member, child);
        else this.serveWaiting();
      }
      while (batch === batches.at(-1) && this.state.missing > 0 && this.fill(undefined)) this.serveWaiting();
      for (const [key, queue] of this.waiting)
        for (const child of queue.slice(this.served.get(key))) surplus.push(child);
      for (const each of [this.waiting, this.served, this.left]) each.clear();
    }
    return { order: this.order, surplus };
  }

  private serveWaiting(): void {
    for (let isMoving = this.waiting.size > 0; isMoving; ) {
      isMoving = false;
      for (const [key, queue] of this.waiting) {
        const served = this.served.get(key) ?? 0;
        if (!this.reach(queue[served])) continue;
        isMoving = true;
        this.served.set(key, (served + 1) % queue.length);
        if (served + 1 === queue.length) this.waiting.delete(key);
      }
    }
  }

  /** Places the child, after whatever is required before it and cannot come from the other children. */
  private reach(child: Child): boolean {
    for (;;) {
      const next = stepWith(this.shape, this.state, child.element, child.member);
      if (next) {
        this.state = next;
        this.order.push(child);
        this.left.set(child.member, (this.left.get(child.member) ?? 0) - 1);
        return true;
      }
      if (!this.fill(child)) return false;
    }
  }

  /** Adds a gap on the way to a child, or to the end. */
  private fill(towards: Child | undefined): boolean {
    const { shape, state } = this;
    const automaton = shape.automaton();
    const reaches = (from: State): boolean => {
      const particle = towards && automaton.skipTo(from, towards.element)?.particle;
      return !towards || (particle !== undefined && (!towards.member || particle.term.kind === "element"));
    };
    if (this.gaps >= MOST_GAPS || !reaches(state)) return false;
    const optionsOf = (needed: boolean): { member: TypeMember; next: State }[] =>
      automaton.expected(state, { needed }).flatMap(({ particle: { term, min } }) =>
        (term.kind === "element" && min > 0 ? substitutionGroupOf(term) : []).flatMap(({ name }) => {
          const member = shape.find("element", name);
          const next = member && stepWith(shape, state, member, member);
          return member && next && reaches(next) ? [{ member, next }] : [];
        }),
      );
    let options = optionsOf(true);
    if (options.length === 0 && towards) options = optionsOf(false);
    if (towards && (options.length === 0 || options.some(({ member }) => this.left.get(member)))) return false;
    if (shape.particle.term.kind === "all") options = options.slice(0, 1);
    this.order.push({ options: options.map(({ member }) => member) });
    this.gaps++;
    this.state = options[0]?.next ?? state;
    return options.length > 0;
  }
}

/** For models in which the same names come in several orders. */
function search(shape: MemberTable, children: readonly Child[]): Child[] | undefined {
  let steps = 0;
  const from = (state: State, rest: readonly Child[]): Child[] | undefined => {
    if (rest.length === 0) return state.missing === 0 ? [] : undefined;
    const tried = new Set<TypeMember | undefined>();
    for (const child of rest) {
      if (tried.has(child.member) || steps++ > SEARCH.steps) continue;
      tried.add(child.member);
      const next = stepWith(shape, state, child.element, child.member);
      const order =
        next &&
        from(
          next,
          rest.filter((each) => each !== child),
        );
      if (order) return [child, ...order];
    }
    return undefined;
  };
  return from(shape.automaton().start, children);
}
