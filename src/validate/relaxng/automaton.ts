// The derivatives of a grammar as an automaton, whose states and steps are made as documents reach them, and cached.
//
// A state is what is left of one open element's content. Unlike the `after` patterns of Clark's algorithm, it says
// nothing of the element's ancestors, which are on the validator's stack. So a state serves at every depth, and their
// number does not grow with the document's. Where several element patterns have a child's name, the child's state has
// one alternative for each. Those that are left at its end tag decide the parent's next state.
import { NEVER } from "../../datatypes/fast/check.js";
import type { FastCheck } from "../../datatypes/index.js";
import type { CheckedGrammar } from "../../relaxng/check/index.js";
import type { Location } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import type { XmlName } from "../../xml/events.js";
import { PatternCompiler } from "./compile.js";
import { derivative, nextAtoms, withoutAttributes } from "./derivatives.js";
import { atomsNamed, placeOfElement } from "./names.js";
import {
  ANY_TEXT,
  ATTRIBUTES,
  alternativesOf,
  DATA,
  ELEMENTS,
  type NamedAtom,
  NOT_ALLOWED,
  type Pattern,
  PatternTable,
} from "./patterns.js";
import { type TextCheck, TextChecks } from "./text-checks.js";

export class State {
  /** The steps from this state, by name id. */
  children: (ChildStep | undefined)[] = [];
  attributes: (AttributeStep | undefined)[] = [];
  /** The state after the end of the start tag, and the one after some text. */
  closed: State | undefined = undefined;
  afterText: State | undefined = undefined;
  /** The state after an event, by the choice of the atoms that it matched. */
  byMatch: Map<Pattern, State> | undefined = undefined;
  /** For a state that takes data: the ways in which the element can end if it holds only text. */
  endings: readonly TextOption[] | undefined = undefined;
  /** Whether nothing can match any more. */
  readonly isDead: boolean;
  readonly takesData: boolean;

  /** @param ended the choice of the element atoms that are matched if the element ends here */
  constructor(
    readonly pattern: Pattern,
    readonly ended: Pattern,
  ) {
    this.isDead = pattern === NOT_ALLOWED;
    this.takesData = (pattern.holds & DATA) !== 0;
  }

  forgetSteps(): void {
    this.children = [];
    this.attributes = [];
    this.closed = this.afterText = this.byMatch = undefined;
  }
}

export interface ChildStep {
  /** The element atoms that have the child's name. */
  readonly atoms: readonly NamedAtom[];
  /** The child's first state, which is dead if the child is not allowed. */
  readonly start: State;
  /** The parent's next state, if the child matches all of the atoms. */
  readonly next: State;
}

/** An atom that is matched if a text passes a check. */
export interface TextOption {
  readonly atom: NamedAtom;
  /** The pattern that the text must match. */
  readonly content: Pattern;
  readonly check: TextCheck;
}

export interface AttributeStep {
  /** One for each attribute atom that has the name. */
  readonly options: readonly TextOption[];
  /** True means that the value surely matches all of them. */
  readonly quick: FastCheck;
  /** The next state if it does. */
  readonly next: State;
  /** Where the value decides between the options: the next state for some of the values that were met. */
  readonly byValue: Map<string, State> | undefined;
}

/** Thrown where the derivatives grow out of all proportion to the grammar. */
export class DerivativesExplode extends Error {
  /** @param source the element pattern in whose content that happened */
  constructor(readonly source: Location | undefined) {
    super();
  }
}

/** The caches are emptied at this weight, so that memory stays flat. A unit is roughly 100 bytes. */
const MOST_WEIGHT = 200_000;
const STATE_WEIGHT = 4;
/** A step is free of charge up to this much work for each part of the grammar. */
const FREE_WORK_PER_PART = 4;
/** A unit of work takes about as long as this many states of the other automata, which share the limit. */
const STATES_PER_WORK = 5;

export class GrammarAutomaton {
  readonly table = new PatternTable();
  readonly compiler = new PatternCompiler(this.table);
  readonly texts: TextChecks;
  private readonly states = new Map<Pattern, State>();
  /** The weight of the states and steps. The table has that of the patterns. */
  private weight = 0;
  /** The work that recent steps took beyond what is free. */
  private excess = 0;

  constructor(
    readonly grammar: CheckedGrammar,
    readonly limits: Limits,
  ) {
    this.texts = new TextChecks(this);
  }

  /** The state before a document's root. */
  start(): State {
    this.excess = 0;
    return this.derive(() => this.compiler.patternOf(this.grammar.start));
  }

  childStep(state: State, name: XmlName): ChildStep {
    const known = state.children[name.id];
    if (known) return known;
    const atoms = atomsNamed(nextAtoms(state.pattern, ELEMENTS), name);
    return this.cache(state.children, name, { atoms, start: this.inside(atoms), next: this.follow(state, atoms) });
  }

  /** The first state of an element that is to match any of these atoms. */
  inside(atoms: readonly NamedAtom[]): State {
    const { table, compiler } = this;
    return this.derive(() => table.choice(atoms.map((atom) => table.content(compiler.contentOf(atom), atom))));
  }

  attributeStep(state: State, name: XmlName): AttributeStep {
    const atoms = atomsNamed(nextAtoms(state.pattern, ATTRIBUTES), name);
    const options = atoms.map((atom) => this.option(atom, this.compiler.contentOf(atom)));
    const isDecisive = options.length > 1 && options.every(({ check }) => check.dependsOnTextAlone);
    return this.cache(state.attributes, name, {
      options,
      quick: options.length === 1 ? options[0].check.quick : NEVER,
      next: this.follow(state, atoms),
      byValue: isDecisive ? new Map() : undefined,
    });
  }

  close(state: State): State {
    state.closed ??= this.derive(() => withoutAttributes(this.table, state.pattern));
    return state.closed;
  }

  afterText(state: State): State {
    state.afterText ??= this.follow(state, [ANY_TEXT]);
    return state.afterText;
  }

  endingsOf(state: State): readonly TextOption[] {
    state.endings ??= alternativesOf(state.pattern).map(({ parts: [rest, atom] }) =>
      this.option(atom as NamedAtom, rest),
    );
    return state.endings;
  }

  /** The state after an event that matches these atoms, or choices of atoms. */
  follow(state: State, atoms: readonly Pattern[]): State {
    const matched = this.table.choice(atoms);
    const known = state.byMatch?.get(matched);
    if (known) return known;
    const next = this.derive(() => derivative(this.table, state.pattern, alternativesOf(matched)));
    state.byMatch = (state.byMatch ?? new Map()).set(matched, next);
    return next;
  }

  /**
   * The state of a pattern that has to be worked out. An unambiguous grammar needs work in proportion to its size for
   * that. Work beyond it adds up, and cheaper steps pay it off, so only a grammar that keeps exploding is refused.
   */
  derive(make: () => Pattern): State {
    const { table } = this;
    if (++this.weight + table.weight > MOST_WEIGHT) this.forget();
    const before = table.work;
    const pattern = make();
    this.excess = Math.max(0, this.excess + table.work - before - FREE_WORK_PER_PART * this.compiler.size);
    if (this.excess * STATES_PER_WORK > this.limits.automatonStates) {
      this.forget();
      throw new DerivativesExplode(placeOfElement(pattern));
    }
    return remember(this.states, pattern, () => {
      this.weight += STATE_WEIGHT;
      const complete = alternativesOf(pattern).filter(({ kind, nullable }) => kind === "content" && nullable);
      return new State(pattern, table.choice(complete.map(({ parts }) => parts[1])));
    });
  }

  /** Counts something that a caller has cached on a step. */
  addWeight(units: number): void {
    this.weight += units;
  }

  private option(atom: NamedAtom, content: Pattern): TextOption {
    return { atom, content, check: this.texts.of(content) };
  }

  private cache<Step>(steps: (Step | undefined)[], { id }: XmlName, step: Step): Step {
    // The engine fills a gap of up to 1024 entries, and keeps an array with a larger one as a hash table.
    this.weight += 1 + (Math.min(Math.max(id - steps.length, 0), 1024) >> 3);
    steps[id] = step;
    return step;
  }

  private forget(): void {
    for (const state of this.states.values()) state.forgetSteps();
    this.states.clear();
    this.table.clear();
    this.weight = 0;
  }
}
