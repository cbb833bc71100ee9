// Reports a child that does not fit its parent's content model, and lets matching go on so that one mistake gives one
// error.
//
// The validator cannot know what the mistake was, so it follows every likely explanation at once: the child is a stray,
// the child is misspelled, something before it is missing, or it has changed places with a sibling. For the model
// `a, b, c` and the children `a c b`, the error at `c` leaves two explanations open: "c is a stray" and "b is missing".
// The `b` that follows fits the first, and the `c` that the model then lacks is known to have come early. Only a child
// that fits no explanation is a new error.
import type { LeafTerm, Particle } from "../schema/index.js";
import type { XmlCursor, XmlName } from "../xml/events.js";
import {
  type ChildAutomaton,
  type CompiledElement,
  type CompiledSchema,
  type MatchState,
  SKIPPED,
} from "./compiled-schema.js";
import { describeExpected, expectationAt, incomplete, substitutionHint, unexpected } from "./content-problems.js";
import type { OpenElement } from "./open-elements.js";
import type { ViolationReporter } from "./reporter.js";
import { needsUnresolved, unresolvedGroupAt } from "./unresolved.js";
import { likelyMeant } from "./wording.js";

/** What earlier errors have said about the children of an element, so that it is not said again. */
export interface ReportedMisfits {
  /** The elements that came too early, and so are not missing where they belong. */
  early: readonly XmlName[];
  /** The state in which required elements were passed over. It is no new error if they come late. */
  gap: MatchState;
  /** The members of an all-group that were misspelled, and so are not missing at the end. */
  readonly misspelled: XmlName[];
}

/** A child that does not fit, with its parent's content model and the state that the earlier children have led to. */
interface Misfit {
  readonly parent: OpenElement;
  readonly element: OpenElement;
  readonly automaton: ChildAutomaton;
  readonly state: MatchState;
}

/** An unknown element is tried as a stand-in for at most this many required elements. */
const STAND_INS = 4;
/** How many early elements are remembered. */
const MOST_EARLY = 16;

export class ContentRecovery {
  constructor(
    private readonly compiled: CompiledSchema,
    private readonly reporter: ViolationReporter,
  ) {}

  /** Reports a child that does not fit, advances its parent's state, and gives what to check the child against. */
  recover(misfit: Misfit, cursor: XmlCursor): CompiledElement {
    const { parent, element, automaton, state } = misfit;
    const group = unresolvedGroupAt(automaton, state);
    if (group) {
      // Nobody can say where the group ends, so the rest of the parent's content goes unchecked.
      this.reporter.atElement(element, needsUnresolved(`<${element.written}>`, group));
      parent.state = undefined;
      parent.content = "skipped";
      return SKIPPED;
    }
    const particle = automaton.particleFor(element.name);
    const swapped = particle && this.matchSwapped(misfit);
    if (swapped) return swapped;
    const isMember = particle?.term.kind === "element";
    const guess = isMember ? undefined : likelyMeant(element.name, expectationAt(automaton, state).elements);
    if (particle && !guess) return this.outOfPlace(misfit, particle, cursor);

    const expectation = expectationAt(automaton, state);
    const declaration = this.compiled.schema.elements.get(element.name.key);
    const violation = unexpected(parent, element.name, expectation, guess, cursor);
    this.reporter.atElement(element, {
      ...violation,
      hint: substitutionHint(declaration, expectation) ?? violation.hint,
    });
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
      ? this.compiled.matched(guess.particle.term as LeafTerm, element.name)
      : this.compiled.global(element.name, "lax");
  }

  /** Reports content that ends too soon. */
  endsEarly(element: OpenElement, automaton: ChildAutomaton, state: MatchState, cursor: XmlCursor): void {
    const { early = [], misspelled = [] } = element.misfits ?? {};
    let rest = state;
    for (const name of misspelled) rest = automaton.step(rest, name)?.state ?? rest;
    for (const filled of matchEarly(automaton, rest, early)) rest = filled.state;
    if (rest.missing === 0) return;
    const group = unresolvedGroupAt(automaton, rest, true);
    const violation = group
      ? needsUnresolved(`<${element.written}>`, group)
      : incomplete(element, automaton, rest, cursor);
    this.reporter.atElement(element, violation);
  }

  /** Accepts a child that is the other half of a change of places which has been reported already. */
  private matchSwapped({ parent, element: { name, index }, automaton, state }: Misfit): CompiledElement | undefined {
    const { misfits } = parent;
    if (!misfits || isAllGroup(automaton)) return undefined;
    for (const filled of matchEarly(automaton, state, misfits.early)) {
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

  /** Reports an element that the model has, but not at this position. */
  private outOfPlace(
    { parent, element, automaton, state }: Misfit,
    particle: Particle,
    cursor: XmlCursor,
  ): CompiledElement {
    const { name } = element;
    // `ahead` assumes that required elements before this one are missing. `rewound` assumes that it came too late.
    const ahead = automaton.skipTo(state, name);
    const rewound = automaton.skipTo(automaton.start, name);
    const violation = unexpected(parent, name, expectationAt(automaton, state), undefined, cursor);
    let hint: string | undefined;
    const needed = ahead && describeExpected(expectationAt(automaton, state, true), cursor);
    if (needed) hint = `${needed} must come before it`;
    else if (particle.term.kind === "element") hint = surplusHint(element, particle);
    else if (particle === automaton.layout.open?.position.particle) hint = "open content may come only at the end";
    this.reporter.atElement(element, { ...violation, hint: hint ?? violation.hint });
    if (ahead) {
      const early = [name, ...(parent.misfits?.early ?? [])].slice(0, MOST_EARLY);
      parent.misfits = { early, gap: state, misspelled: [] };
    }
    const other = ahead ?? (isAllGroup(automaton) ? undefined : rewound);
    if (other) parent.state = automaton.either([state, other.state]);
    return (ahead ?? rewound)?.label ?? this.compiled.global(name, "lax");
  }
}

/** Matches the elements that came early, one by one, for as long as any of them fits. */
function* matchEarly(
  automaton: ChildAutomaton,
  start: MatchState,
  early: readonly XmlName[],
): Generator<{ state: MatchState; left: readonly XmlName[] }> {
  for (const [index, name] of early.entries()) {
    const step = automaton.step(start, name);
    if (!step) continue;
    const left = early.toSpliced(index, 1);
    yield { state: step.state, left };
    return yield* matchEarly(automaton, step.state, left);
  }
}

function isAllGroup({ layout }: ChildAutomaton): boolean {
  return layout.root?.kind === "all";
}

function surplusHint({ index, written }: OpenElement, { max }: Particle): string {
  if (index <= max) return `<${written}> belongs earlier, or cannot go with an element before it`;
  return `there is room for ${max === 1 ? "only one" : `at most ${max}`} <${written}> here`;
}
