// Checks a document against a RELAX NG schema as the XML reader's events arrive (RELAX NG §6). The usual element takes
// only cached steps, and allocates nothing.
import { ALWAYS } from "../../datatypes/fast/check.js";
import { errorAt, startLocationOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { limitExceeded } from "../../support/limits.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import type { NameTable } from "../../xml/name-table.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import { decodeUtf8 } from "../../xml/utf8.js";
import { strayText } from "../content-problems.js";
import { IdChecker } from "../ids.js";
import { type OpenElement, OpenElements } from "../open-elements.js";
import { ViolationReporter } from "../reporter.js";
import type { DocumentValidator } from "../rules.js";
import { AttributeMatcher } from "./attributes.js";
import { DerivativesExplode, type GrammarAutomaton, type State } from "./automaton.js";
import { childAfterData, misplacedText, withKindOfContent } from "./content-problems.js";
import { type IdAttributeTable, noteIds } from "./id-attributes.js";
import { placeOfElement } from "./names.js";
import { OpenContent } from "./open-content.js";
import { ELEMENTS, NOT_ALLOWED, type Pattern } from "./patterns.js";
import { ContentRecovery } from "./recovery.js";
import { ValueMatcher } from "./values.js";

/** What all the validators of one schema share. */
export interface CompiledGrammar {
  readonly automaton: GrammarAutomaton;
  readonly names: NameTable;
  /** Empty where IDs are not checked. */
  readonly idAttributes: IdAttributeTable;
}

export class RelaxNgValidator implements DocumentValidator {
  readonly reporter: ViolationReporter;
  private readonly stack = new OpenElements();
  /** By depth, as in `stack`. The entry at depth 0 stands for the document. */
  private readonly contents = [new OpenContent()];
  /** One buffer is enough, because text is kept only until the first child. */
  private readonly buffer = new TextBuffer();
  private readonly automaton: GrammarAutomaton;
  private readonly idAttributes: IdAttributeTable;
  private readonly values: ValueMatcher;
  private readonly attributes: AttributeMatcher;
  private readonly recovery: ContentRecovery;
  private ids: IdChecker | undefined = undefined;

  constructor({ automaton, names, idAttributes }: CompiledGrammar, maxErrors: number | undefined) {
    this.automaton = automaton;
    this.idAttributes = idAttributes;
    this.reporter = new ViolationReporter(this.stack, maxErrors || Infinity);
    this.values = new ValueMatcher(automaton, this.stack, this.reporter);
    this.attributes = new AttributeMatcher(automaton, this.reporter, this.values);
    this.recovery = new ContentRecovery(automaton, names, this.reporter);
  }

  reopen(): void {
    this.reporter.reopen();
    this.nextDocument();
  }

  nextDocument(): void {
    this.stack.reopen();
    this.ids = undefined;
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    try {
      this.open(name, cursor);
    } catch (error) {
      throw this.asLimit(error, cursor);
    }
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    const element = this.stack.top;
    const content = this.contents[element.depth];
    if (content.awaitsData) {
      if (element.keepsText) this.buffer.append(bytes, start, end);
      content.hasText ||= !blank;
      return;
    }
    // White space needs no step: the text pattern is nullable, and elsewhere §6.2.7 drops it.
    const { state } = content;
    if (blank || state === undefined) return;
    try {
      const next = state.afterText ?? this.automaton.afterText(state);
      if (!next.isDead) content.state = next;
      else if (!element.reportedContent) this.reportText(decodeUtf8(bytes, start, end), content, state, cursor);
    } catch (error) {
      throw this.asLimit(error, cursor);
    }
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    try {
      this.close(cursor);
    } catch (error) {
      throw this.asLimit(error, cursor);
    }
  }

  private open(name: XmlName, cursor: XmlCursor): void {
    const { automaton, contents } = this;
    const parent = this.stack.top;
    const element = this.stack.push(name, cursor);
    if (element.depth === contents.length) contents.push(new OpenContent());
    const outer = contents[parent.depth];
    const content = contents[element.depth];
    if (parent.depth === 0) outer.enter(automaton.start());
    else if (outer.awaitsData) this.giveUpData(parent, outer, cursor);

    const { state } = outer;
    const step = state && (state.children[name.id] ?? automaton.childStep(state, name));
    let start = step?.start;
    content.undecided = undefined;
    if (state !== undefined && step !== undefined) {
      if (step.start.isDead) start = this.recovery.recover({ parent, content: outer, state, element }, cursor);
      else if (step.atoms.length === 1) outer.state = step.next;
      else content.undecided = step;
    }
    content.start = start;
    const opened = start === undefined || start.isDead ? undefined : this.attributes.match(element, start, cursor);
    content.enter(opened);
    if (opened?.takesData) this.awaitData(element, content, opened);

    const declared = this.idAttributes[element.name.id];
    if (declared === undefined || cursor.attributeCount === 0) return;
    this.ids ??= new IdChecker(this.stack, this.reporter, false);
    noteIds(declared, this.ids, cursor);
  }

  private close(cursor: XmlCursor): void {
    const element = this.stack.top;
    const content = this.contents[element.depth];
    const { state, undecided } = content;
    if (state !== undefined) {
      const matched = content.awaitsData ? this.matchData(state, cursor) : state.ended;
      if (matched === NOT_ALLOWED && !content.awaitsData) this.recovery.endsEarly(element, content, state, cursor);
      if (undecided !== undefined) {
        const outer = this.contents[element.depth - 1];
        outer.state = matched === NOT_ALLOWED ? undecided.next : this.automaton.follow(outer.state as State, [matched]);
      }
    }
    this.stack.pop();
    if (element.depth === 1) this.ids?.endDocument();
  }

  private awaitData(element: OpenElement, content: OpenContent, state: State): void {
    const endings = state.endings ?? this.automaton.endingsOf(state);
    content.awaitsData = true;
    content.hasText = false;
    element.keepsText = endings.length > 1 || endings[0].check.quick !== ALWAYS;
    this.buffer.clear();
  }

  /** The choice of the atoms that an element without children matches. */
  private matchData(state: State, cursor: XmlCursor): Pattern {
    const { automaton, buffer } = this;
    const endings = state.endings ?? automaton.endingsOf(state);
    if (endings.length === 1 && endings[0].check.quick(buffer.bytes, 0, buffer.length)) return endings[0].atom;
    return automaton.table.choice(this.values.match(endings, buffer.toString(), cursor));
  }

  /** A child has come, so the content is not data, and any text before the child must match the text pattern. */
  private giveUpData(parent: OpenElement, content: OpenContent, cursor: XmlCursor): void {
    const state = content.state as State;
    content.awaitsData = false;
    if (!content.hasText || !(state.pattern.holds & ELEMENTS)) return;
    const next = this.automaton.afterText(state);
    if (!next.isDead) content.state = next;
    else this.reporter.atElement(this.stack.top, childAfterData(parent, state, cursor));
  }

  private reportText(text: string, content: OpenContent, state: State, cursor: XmlCursor): void {
    const element = this.stack.top;
    const site = this.reporter.siteOf(element);
    element.reportedContent = true;
    const { violation, ...range } = strayText(withKindOfContent(element, content), text, cursor);
    const message = misplacedText(text, content, state, cursor) ?? violation.message;
    this.reporter.at(site && { ...site, ...range }, { ...violation, message, source: placeOfElement(state.pattern) });
  }

  /** Words a grammar that is too much for the automaton. Any other error is given back as it is. */
  private asLimit(error: unknown, cursor: XmlCursor): unknown {
    if (error instanceof RangeError && /call stack/.test(error.message))
      return new DocumentError([errorAt(cursor, "limit-pattern-depth", "the patterns of the schema nest too deeply")]);
    if (!(error instanceof DerivativesExplode)) return error;
    const { source } = error;
    const what = "the schema can match this content in too many ways";
    const diagnostic = limitExceeded(cursor, "automatonStates", this.automaton.limits, what);
    const path = this.stack.pathOf(this.stack.top);
    return new DocumentError([{ ...diagnostic, path, ...(source && { schema: startLocationOf(source) }) }]);
  }
}
