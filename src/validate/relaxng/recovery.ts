// Reports a child that does not fit, and lets matching go on so that one mistake gives one error.
//
// As in ../recovery.ts, every likely explanation is followed at once: the child is a stray, it is misspelled, something
// before it is missing, or an earlier sibling came too soon. The next state is the choice of what each would leave.

import type { ElementPattern } from "../../relaxng/simplified/model.js";
import { append, lazy } from "../../support/memo.js";
import { nameKey } from "../../support/qname.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import type { NameTable } from "../../xml/name-table.js";
import type { OpenElement } from "../open-elements.js";
import type { ViolationReporter } from "../reporter.js";
import { likelyMeant } from "../wording.js";
import type { GrammarAutomaton, State } from "./automaton.js";
import { childNotAllowed, incomplete } from "./content-problems.js";
import { derivative, neededAtoms, nextAtoms, remainingAtoms } from "./derivatives.js";
import { atomsNamed, namesOf } from "./names.js";
import type { OpenContent } from "./open-content.js";
import { ELEMENTS, type NamedAtom, NOT_ALLOWED } from "./patterns.js";

/** A child that does not fit, with its parent and the state that the earlier children have led to. */
interface Misfit {
  readonly parent: OpenElement;
  readonly content: OpenContent;
  readonly state: State;
  readonly element: OpenElement;
}

export class ContentRecovery {
  constructor(
    private readonly automaton: GrammarAutomaton,
    private readonly names: NameTable,
    private readonly reporter: ViolationReporter,
  ) {}

  /** Reports the child, advances its parent, and gives the child's first state. That is dead if there is no telling. */
  recover(misfit: Misfit, cursor: XmlCursor): State {
    const explained = this.explainedEarlier(misfit);
    if (explained) return explained;
    const { automaton } = this;
    const { parent, content, state, element } = misfit;
    const { name } = element;
    const { pattern } = state;
    const whole = content.opened?.pattern ?? pattern;
    const expected = nextAtoms(pattern, ELEMENTS).filter((atom) => automaton.compiler.contentOf(atom) !== NOT_ALLOWED);
    const later = atomsNamed(remainingAtoms(pattern, ELEMENTS), name);
    const anywhere = atomsNamed(remainingAtoms(whole, ELEMENTS), name);
    const guess = anywhere.length > 0 ? undefined : likelyMeant(name, namesOf(expected));
    const violation = childNotAllowed({ parent, content, state, name, expected, guess }, cursor);
    if (violation) this.reporter.atElement(element, violation);

    const standsFor = guess
      ? atomsNamed(expected, guess.name)
      : anywhere.length > 0
        ? []
        : neededAtoms(pattern, ELEMENTS);
    const { table } = automaton;
    content.state = automaton.derive(() => {
      const restarted = derivative(table, whole, later.length > 0 ? [] : anywhere, true);
      return table.choice([
        pattern,
        derivative(table, pattern, standsFor),
        derivative(table, pattern, later, true),
        restarted,
      ]);
    });
    if (later.length > 0) [content.early, content.gap] = [later, state];
    // The content of a misspelled element is not checked, since its errors might be noise. Its IDs still count.
    if (guess) element.name = this.names.intern(guess.name.namespace, guess.name.local);
    return automaton.inside(guess ? [] : anywhere.length > 0 ? anywhere : this.namesakesOf(name));
  }

  /** Reports an element that ends while children are required, unless all that it lacks came too early. */
  endsEarly(element: OpenElement, { early }: OpenContent, state: State, cursor: XmlCursor): void {
    // Data is still awaited only where a child has interrupted it, which has been reported.
    if (state.takesData) return;
    if (early && this.automaton.follow(state, early).pattern.nullable) return;
    this.reporter.atElement(element, incomplete(element, state, cursor));
  }

  /** The child's first state, if it is out of place only because of a sibling that has been reported. */
  private explainedEarlier({ content, state, element: { name } }: Misfit): State | undefined {
    const { automaton } = this;
    const { early, gap } = content;
    const afterEarly = early && automaton.childStep(automaton.follow(state, early), name);
    if (afterEarly && !afterEarly.start.isDead) {
      content.state = afterEarly.next;
      content.early = undefined;
      return afterEarly.start;
    }
    const late = gap && automaton.childStep(gap, name);
    if (!late || late.start.isDead) return undefined;
    content.gap = late.next;
    return late.start;
  }

  private readonly elementsByName = lazy(() => {
    const byName = new Map<string, ElementPattern[]>();
    for (const element of this.automaton.grammar.elements)
      for (const name of element.names) append(byName, nameKey(name), element);
    return byName;
  });

  /** The atoms that have a name, anywhere in the grammar. */
  private namesakesOf({ key }: XmlName): NamedAtom[] {
    const namesakes = this.elementsByName().get(key) ?? [];
    return namesakes.map((element) => this.automaton.compiler.patternOf(element) as NamedAtom);
  }
}
