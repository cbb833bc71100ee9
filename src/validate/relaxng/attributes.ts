// Takes the derivative by the attributes of a start tag, and by its end. After an error, matching goes on as if the
// attribute had been right, so that one mistake gives one error.
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import type { OpenElement } from "../open-elements.js";
import type { ViolationReporter } from "../reporter.js";
import { likelyMeant } from "../wording.js";
import { attributeNotAllowed, lackingAttributes } from "./attribute-problems.js";
import type { AttributeStep, GrammarAutomaton, State } from "./automaton.js";
import { nextAtoms, withoutAttributes } from "./derivatives.js";
import { atomsNamed, namesOf } from "./names.js";
import { ATTRIBUTES, EMPTY } from "./patterns.js";
import type { ValueMatcher } from "./values.js";

/** How many values one step remembers, and how long each may be. */
const MOST_VALUES = 1024;
const LONGEST_VALUE = 100;

export class AttributeMatcher {
  constructor(
    private readonly automaton: GrammarAutomaton,
    private readonly reporter: ViolationReporter,
    private readonly values: ValueMatcher,
  ) {}

  /** The state of an element after its start tag. */
  match(element: OpenElement, start: State, cursor: XmlCursor): State {
    const { attributes, attributeCount } = cursor;
    let state = start;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i];
      const step = state.attributes[attribute.name.id] ?? this.automaton.attributeStep(state, attribute.name);
      if (step.quick(attribute.bytes, attribute.start, attribute.end)) state = step.next;
      else if (step.options.length > 0) state = this.matchValue(state, step, attribute, cursor);
      else state = this.passStray(start, state, attribute, cursor);
    }
    const closed = state.closed ?? this.automaton.close(state);
    return closed.isDead ? this.passMissing(element, state, cursor) : closed;
  }

  private matchValue(state: State, step: AttributeStep, attribute: AttributeView, cursor: XmlCursor): State {
    const { options, byValue } = step;
    const text = attribute.value();
    const known = byValue?.get(text);
    if (known) return known;
    const matched = this.values.match(options, text, cursor, attribute);
    if (matched.length === 0) return step.next;
    const next = this.automaton.follow(state, matched);
    if (byValue && byValue.size < MOST_VALUES && text.length <= LONGEST_VALUE) {
      byValue.set(text, next);
      this.automaton.addWeight(1);
    }
    return next;
  }

  /** The attribute is either a stray, or a slip for one that is allowed. Matching goes on under both explanations. */
  private passStray(start: State, state: State, attribute: AttributeView, cursor: XmlCursor): State {
    const { automaton } = this;
    const allowed = nextAtoms(state.pattern, ATTRIBUTES);
    const [excluded] = atomsNamed(nextAtoms(start.pattern, ATTRIBUTES), attribute.name);
    const guess = excluded ? undefined : likelyMeant(attribute.name, namesOf(allowed));
    const violation = attributeNotAllowed(attribute, { state, allowed, excluded, guess }, cursor);
    this.reporter.atAttribute(cursor, attribute, violation);
    if (!guess) return state;
    const meant = automaton.follow(state, atomsNamed(allowed, guess.name));
    return automaton.derive(() => automaton.table.choice([state.pattern, meant.pattern]));
  }

  private passMissing(element: OpenElement, state: State, cursor: XmlCursor): State {
    const { automaton } = this;
    for (const violation of lackingAttributes(state, cursor)) this.reporter.atElement(element, violation);
    return automaton.derive(() => withoutAttributes(automaton.table, state.pattern, EMPTY));
  }
}
