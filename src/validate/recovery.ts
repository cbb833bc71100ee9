// After an element that does not fit, matching goes on under every likely reading at once: it is a stray, it is
// misspelled, something before it is missing, or it has changed places. Only what fits none of them is a new error.
import type { Particle } from "../schema/components.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import type { ChildAutomaton, CompiledElement, CompiledSchema, MatchState, SchemaLeaf } from "./compiled-schema.js";
import { describeExpected, expectationAt, incomplete, substitutionHint, unexpected } from "./content-problems.js";
import type { OpenElement } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";
import { likelyMeant } from "./wording.js";

/** What an error has already said about the children of an element. */
export interface ReportedMisfits {
  /** The elements that came too early, and so are not missing where they belong. */
  early: readonly XmlName[];
  /** Where required elements were passed over; it is no new error if they come late. */
  gap: MatchState;
  /** In an all-group, where order tells nothing: the members that are not missing at the end, only misspelled. */
  readonly misspelled: XmlName[];
}

/** The required elements that an unknown one is tried in site of. */
const STAND_INS = 4;
/** The early elements that are remembered. */
const MOST_EARLY = 16;

export class ContentRecovery {
  constructor(
    private readonly compiled: CompiledSchema,
    private readonly reporter: ViolationReporter,
  ) {}

  /** Reports a child that does not fit, moves its parent on, and gives the plan to check the child by. */
  misfit(
    parent: OpenElement,
    element: OpenElement,
    automaton: ChildAutomaton,
    state: MatchState,
    cursor: XmlCursor,
  ): CompiledElement {
    const particle = automaton.particleFor(element.name);
    const excused = particle && this.excuse(parent, element, automaton, state);
    if (excused) return excused;
    const isMember = particle?.term.kind === "element";
    const guess = isMember ? undefined : likelyMeant(element.name, expectationAt(automaton, state).elements);
    if (particle && !guess) return this.outOfPlace(parent, element, automaton, state, particle, cursor);

    const expectation = expectationAt(automaton, state);
    const declaration = this.compiled.schema.elements.get(element.name.key);
    const problem = unexpected(parent, element.name, expectation, guess, cursor);
    this.reporter.atElement(element, { ...problem, hint: substitutionHint(declaration, expectation) ?? problem.hint });
    if (guess) element.name = this.compiled.names.intern(guess.name.namespace, guess.name.local);
    if (!isAllGroup(automaton)) {
      const standIns = guess ? [guess] : expectationAt(automaton, state, true).elements.slice(0, STAND_INS);
      parent.state = automaton.either([
        state,
        ...standIns.flatMap(({ name }) => automaton.step(state, name)?.state ?? []),
      ]);
    } else if (guess) {
      parent.misfits ??= { early: [], gap: state, misspelled: [] };
      parent.misfits.misspelled.push(element.name);
    }
    element.muted ||= guess !== undefined || !declaration || declaration.abstract;
    return guess
      ? this.compiled.matched(guess.particle.term as SchemaLeaf, element.name)
      : this.compiled.global(element.name, "lax");
  }

  /** Reports content that ends too soon. */
  endsEarly(element: OpenElement, automaton: ChildAutomaton, state: MatchState, cursor: XmlCursor): void {
    const { early = [], misspelled = [] } = element.misfits ?? {};
    let rest = state;
    for (const name of misspelled) rest = automaton.step(rest, name)?.state ?? rest;
    for (const filled of fillIn(automaton, rest, early)) rest = filled.state;
    if (rest.missing > 0) this.reporter.atElement(element, incomplete(element, automaton, rest, cursor));
  }

  /** The other half of a change of places that has been reported. */
  private excuse(
    parent: OpenElement,
    { name, index }: OpenElement,
    automaton: ChildAutomaton,
    state: MatchState,
  ): CompiledElement | undefined {
    const { misfits } = parent;
    if (!misfits || isAllGroup(automaton)) return undefined;
    for (const filled of fillIn(automaton, state, misfits.early)) {
      const onward = automaton.step(filled.state, name);
      if (!onward) continue;
      misfits.early = filled.left;
      parent.state = onward.state;
      return onward.label;
    }
    const late = index === 1 && automaton.step(misfits.gap, name);
    if (!late || late.state.missing >= misfits.gap.missing) return undefined;
    misfits.gap = late.state;
    return late.label;
  }

  /** An element that the model has, but not here. */
  private outOfPlace(
    parent: OpenElement,
    element: OpenElement,
    automaton: ChildAutomaton,
    state: MatchState,
    particle: Particle,
    cursor: XmlCursor,
  ): CompiledElement {
    const { name } = element;
    const ahead = automaton.skipTo(state, name);
    const rewound = automaton.skipTo(automaton.start, name);
    const problem = unexpected(parent, name, expectationAt(automaton, state), undefined, cursor);
    let hint: string | undefined;
    const needed = ahead && describeExpected(expectationAt(automaton, state, true), cursor);
    if (needed) hint = `${needed} must come before it`;
    else if (particle.term.kind === "element") hint = surplusHint(element, particle);
    this.reporter.atElement(element, { ...problem, hint });
    if (ahead) {
      const early = [name, ...(parent.misfits?.early ?? [])].slice(0, MOST_EARLY);
      parent.misfits = { early, gap: state, misspelled: [] };
    }
    const other = ahead ?? (isAllGroup(automaton) ? undefined : rewound);
    if (other) parent.state = automaton.either([state, other.state]);
    return (ahead ?? rewound)?.label ?? this.compiled.global(name, "lax");
  }
}

/** Matches early elements one by one, for as long as any of them fits. */
function* fillIn(
  automaton: ChildAutomaton,
  start: MatchState,
  early: readonly XmlName[],
): Generator<{ state: MatchState; left: readonly XmlName[] }> {
  let [state, left] = [start, early];
  for (let index = 0; index < left.length; index++) {
    const step = automaton.step(state, left[index]);
    if (!step) continue;
    [state, left, index] = [step.state, left.toSpliced(index, 1), -1];
    yield { state, left };
  }
}

function isAllGroup({ layout }: ChildAutomaton): boolean {
  return layout.root?.kind === "all";
}

function surplusHint({ index, written }: OpenElement, { max }: Particle): string {
  if (index <= max) return `<${written}> belongs earlier, or cannot go with an element before it`;
  return `there is room for ${max === 1 ? "only one" : `at most ${max}`} <${written}> here`;
}
