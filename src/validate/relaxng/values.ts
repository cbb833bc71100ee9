// Finds which of several atoms a text matches, and reports a text that matches none.
import { quote } from "../../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import type { OpenElements } from "../open-elements.js";
import type { ViolationReporter } from "../reporter.js";
import type { GrammarAutomaton, TextOption } from "./automaton.js";
import { inSchemaOrder, type NamedAtom } from "./patterns.js";

export class ValueMatcher {
  constructor(
    private readonly automaton: GrammarAutomaton,
    private readonly stack: OpenElements,
    private readonly reporter: ViolationReporter,
  ) {}

  /**
   * The atoms whose checks the text of the current element, or of one of its attributes, passes.
   * After an error it gives none, and the caller goes on as if all had matched.
   */
  match(options: readonly TextOption[], text: string, cursor: XmlCursor, attribute?: AttributeView): NamedAtom[] {
    const passed = new Set(options.filter(({ check }) => check.accepts(text, cursor)));
    const unknown = options.find((option) => option.check.unknown && !passed.has(option))?.check.unknown;
    if (passed.size > 0 && !unknown) return [...passed].map(({ atom }) => atom);
    const subject = attribute ? `attribute ${attribute.written}` : `<${this.stack.top.written}>`;
    if (unknown) {
      const message = `${subject} cannot be checked: the datatype library ${quote(unknown.library, 200)} is unknown`;
      this.reporter.atAttribute(cursor, attribute, { code: "unresolved-name", message, source: unknown.at });
      return [];
    }
    const { table, texts } = this.automaton;
    const problem = texts.of(table.choice(options.map(({ content }) => content))).explain(text, cursor);
    const source = problem.source ?? inSchemaOrder(options.map(({ atom }) => atom))[0].source.at;
    this.reporter.atAttribute(cursor, attribute, { ...problem, message: `${subject}: ${problem.message}`, source });
    return [];
  }
}
