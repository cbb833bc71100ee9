// After an element that does not fit, matching goes on under every likely reading at once: it is a stray, it is
// misspelled, something before it is missing, or it has changed places. Only what fits none of them is a new error.
import type { Particle } from "../schema/components.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import { describe, expectationAt, incomplete, substitutionHint, unexpected } from "./content-problems.js";
import type { Frame } from "./frames.js";
import type { Automaton, ElementPlan, Plans, SchemaLeaf, State } from "./plans.js";
import type { Reporter } from "./reporter.js";
import { meant } from "./wording.js";

/** What an error has already said about the children of an element. */
export interface Detour {
  /** The elements that came too early, and so are not missing where they belong. */
  early: readonly XmlName[];
  /** Where required elements were passed over; it is no new error if they come late. */
  gap: State;
  /** In an all-group, where order tells nothing: the members that are not missing at the end, only misspelled. */
  readonly misspelled: XmlName[];
}

/** The required elements that an unknown one is tried in place of. */
const STAND_INS = 4;
/** The early elements that are remembered. */
const MOST_EARLY = 16;

export class Recovery {
  constructor(
    private readonly plans: Plans,
    private readonly reporter: Reporter,
  ) {}

  /** Reports a child that does not fit, moves its parent on, and gives the plan to check the child by. */
  misfit(parent: Frame, frame: Frame, automaton: Automaton, state: State, cursor: XmlCursor): ElementPlan {
    const particle = automaton.particleFor(frame.name);
    const excused = particle && this.excuse(parent, frame, automaton, state);
    if (excused) return excused;
    const isMember = particle?.term.kind === "element";
    const guess = isMember ? undefined : meant(frame.name, expectationAt(automaton, state).elements);
    if (particle && !guess) return this.outOfPlace(parent, frame, automaton, state, particle, cursor);

    const expectation = expectationAt(automaton, state);
    const declaration = this.plans.schema.elements.get(frame.name.key);
    const problem = unexpected(parent, frame.name, expectation, guess, cursor);
    this.reporter.atElement(frame, { ...problem, hint: substitutionHint(declaration, expectation) ?? problem.hint });
    if (guess) frame.name = this.plans.names.intern(guess.name.namespace, guess.name.local);
    if (!isAllGroup(automaton)) {
      const standIns = guess ? [guess] : expectationAt(automaton, state, true).elements.slice(0, STAND_INS);
      parent.state = automaton.either([
        state,
        ...standIns.flatMap(({ name }) => automaton.step(state, name)?.state ?? []),
      ]);
    } else if (guess) {
      parent.detour ??= { early: [], gap: state, misspelled: [] };
      parent.detour.misspelled.push(frame.name);
    }
    frame.muted ||= guess !== undefined || !declaration || declaration.abstract;
    return guess
      ? this.plans.matched(guess.particle.term as SchemaLeaf, frame.name)
      : this.plans.global(frame.name, "lax");
  }

  /** Reports content that ends too soon. */
  endsEarly(frame: Frame, automaton: Automaton, state: State, cursor: XmlCursor): void {
    const { early = [], misspelled = [] } = frame.detour ?? {};
    let rest = state;
    for (const name of misspelled) rest = automaton.step(rest, name)?.state ?? rest;
    for (const filled of fillIn(automaton, rest, early)) rest = filled.state;
    if (rest.missing > 0) this.reporter.atElement(frame, incomplete(frame, automaton, rest, cursor));
  }

  /** The other half of a change of places that has been reported. */
  private excuse(parent: Frame, { name, index }: Frame, automaton: Automaton, state: State): ElementPlan | undefined {
    const { detour } = parent;
    if (!detour || isAllGroup(automaton)) return undefined;
    for (const filled of fillIn(automaton, state, detour.early)) {
      const onward = automaton.step(filled.state, name);
      if (!onward) continue;
      detour.early = filled.left;
      parent.state = onward.state;
      return onward.label;
    }
    const late = index === 1 && automaton.step(detour.gap, name);
    if (!late || late.state.missing >= detour.gap.missing) return undefined;
    detour.gap = late.state;
    return late.label;
  }

  /** An element that the model has, but not here. */
  private outOfPlace(
    parent: Frame,
    frame: Frame,
    automaton: Automaton,
    state: State,
    particle: Particle,
    cursor: XmlCursor,
  ): ElementPlan {
    const { name } = frame;
    const ahead = automaton.skipTo(state, name);
    const rewound = automaton.skipTo(automaton.start, name);
    const problem = unexpected(parent, name, expectationAt(automaton, state), undefined, cursor);
    let hint: string | undefined;
    const needed = ahead && describe(expectationAt(automaton, state, true), cursor);
    if (needed) hint = `${needed} must come before it`;
    else if (particle.term.kind === "element") hint = surplusHint(frame, particle);
    this.reporter.atElement(frame, { ...problem, hint });
    if (ahead) {
      const early = [name, ...(parent.detour?.early ?? [])].slice(0, MOST_EARLY);
      parent.detour = { early, gap: state, misspelled: [] };
    }
    const other = ahead ?? (isAllGroup(automaton) ? undefined : rewound);
    if (other) parent.state = automaton.either([state, other.state]);
    return (ahead ?? rewound)?.label ?? this.plans.global(name, "lax");
  }
}

/** Matches early elements one by one, for as long as any of them fits. */
function* fillIn(
  automaton: Automaton,
  start: State,
  early: readonly XmlName[],
): Generator<{ state: State; left: readonly XmlName[] }> {
  let [state, left] = [start, early];
  for (let index = 0; index < left.length; index++) {
    const step = automaton.step(state, left[index]);
    if (!step) continue;
    [state, left, index] = [step.state, left.toSpliced(index, 1), -1];
    yield { state, left };
  }
}

function isAllGroup({ layout }: Automaton): boolean {
  return layout.root?.kind === "all";
}

function surplusHint({ index, written }: Frame, { max }: Particle): string {
  if (index <= max) return `<${written}> belongs earlier, or cannot go with an element before it`;
  return `there is room for ${max === 1 ? "only one" : `at most ${max}`} <${written}> here`;
}
