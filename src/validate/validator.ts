// The validator: checks a document against a schema as the XML reader's events arrive (Part 1 §3.3.4), and tells an
// optional listener what it found. The usual element takes only the first few lines of each callback, and allocates
// nothing. The rarer cases go to the checkers beside this file.
import type { Value } from "../datatypes/index.js";
import type { ElementDeclaration, TypeDefinition } from "../schema/components.js";
import type { Envelopes } from "../wsdl/index.js";
import type { XmlCursor, XmlHandler, XmlName } from "../xml/events.js";
import { TextBuffer } from "../xml/text-buffer.js";
import { decodeUtf8 } from "../xml/utf8.js";
import { AlternativeChooser } from "./alternatives.js";
import { AssertionChecker } from "./assertions.js";
import { AttributeChecker } from "./attributes.js";
import { type CompiledElement, type CompiledSchema, type CompiledType, SKIPPED } from "./compiled-schema.js";
import { strayText, wrongKindOfContent } from "./content-problems.js";
import { contentAfterNil, governingType } from "./element-type.js";
import { IdentityChecker } from "./identity.js";
import type { ValidationListener } from "./listener.js";
import { reportEnd, reportStart } from "./listener-calls.js";
import { type LiteralCheck, literalCheckFor } from "./literal-check.js";
import { type OpenElement, OpenElements } from "./open-elements.js";
import type { SchemaHint } from "./options.js";
import { ContentRecovery } from "./recovery.js";
import { ViolationReporter } from "./reporter.js";
import { ValueChecker } from "./values.js";
import { hintsOn } from "./xsi.js";

export interface ValidatorOptions {
  /** At this many errors the validator throws EnoughErrors through the reader. 0 is no cap. */
  readonly maxErrors?: number;
  readonly listener?: ValidationListener;
  /** Takes a SOAP envelope that the schema does not declare, and checks what it carries. */
  readonly envelopes?: Envelopes;
  /** What the root is checked against, whatever its name. By default, that is the global declaration of its name. */
  readonly root?: ElementDeclaration;
  /** Gets the `xsi:schemaLocation` hints of an element, before the element is checked. */
  readonly onHints?: (hints: readonly SchemaHint[]) => void;
}

/** The handler for an XmlReader. That reader must use the name table `compiled.names`. */
export class Validator implements XmlHandler {
  readonly reporter: ViolationReporter;
  readonly stack = new OpenElements();
  /** One buffer is enough, because an element whose text is kept has no children. */
  private readonly buffer = new TextBuffer();
  private readonly values: ValueChecker;
  private readonly identity: IdentityChecker;
  private readonly attributes: AttributeChecker;
  private readonly recovery: ContentRecovery;
  /** These two exist only under XSD 1.1. */
  private readonly alternatives: AlternativeChooser | undefined;
  private readonly assertions: AssertionChecker | undefined;
  private readonly listener: ValidationListener | undefined;
  private readonly onHints: ValidatorOptions["onHints"];
  private readonly envelopes: Envelopes | undefined;
  private readonly root: CompiledElement | undefined;
  /** Whether the listener wants every value, so that even text that needs no check is kept. */
  private readonly reportsValues: boolean;
  /** Whether a key or an assertion needs the value of the element whose text is being kept. */
  private keyed = false;
  /** The type that the last type table has selected. */
  private selectedType: TypeDefinition | undefined;

  constructor(
    readonly compiled: CompiledSchema,
    { maxErrors, listener, envelopes, root, onHints }: ValidatorOptions,
  ) {
    this.reporter = new ViolationReporter(this.stack, maxErrors || Infinity);
    this.values = new ValueChecker(this.stack, this.reporter, compiled.isXsd11);
    this.identity = new IdentityChecker(this.stack, this.reporter);
    this.attributes = new AttributeChecker(compiled, this.reporter, this.values, this.identity, listener, envelopes);
    this.recovery = new ContentRecovery(compiled, this.reporter);
    if (compiled.isXsd11) {
      this.alternatives = new AlternativeChooser(this.stack);
      this.assertions = new AssertionChecker(this.stack, this.reporter, this.identity);
    }
    this.listener = listener;
    this.reportsValues = listener?.value !== undefined;
    this.onHints = onHints;
    this.envelopes = envelopes;
    this.root = root && compiled.element(root);
  }

  /** Starts on another document. The last document must have been read to its end. */
  reopen(): void {
    this.reporter.reopen();
    this.nextDocument();
  }

  nextDocument(): void {
    this.stack.reopen();
    this.values.reopen();
  }

  /** Whether any check needs the text of the current element, where its type allows text. */
  get needsText(): boolean {
    return this.stack.top.keepsText || this.assertions?.keepsElement === true;
  }

  doctype(text: string): void {
    this.listener?.doctype?.(text);
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const parent = this.stack.top;
    const element = this.stack.push(name, cursor);
    const count = cursor.attributeCount;
    let hasXsi = false;
    for (let i = 0; i < count; i++) if (cursor.attributes[i].name.id <= this.compiled.lastXsiId) hasXsi = true;
    if (hasXsi && this.onHints) this.onHints(hintsOn(this.compiled, cursor));

    const { state } = parent;
    const transition =
      state === undefined ? undefined : (state.transitions[name.id] ?? parent.type?.automaton?.follow(state, name));
    element.particle = transition?.particle;
    let declared: CompiledElement;
    if (transition === undefined) declared = this.withoutTransition(parent, element, cursor);
    else {
      parent.state = transition.state;
      declared = transition.label;
    }
    if (parent.keepsText) this.interruptText(parent, element);

    element.declared = declared;
    if (declared.plain && !hasXsi) this.enter(element, declared.type as CompiledType, declared.value);
    else this.enterSpecial(element, cursor);
    if (this.listener !== undefined) reportStart(this.listener, name, element, this.selectedType, cursor);
    const { type } = element;
    if (type !== undefined) {
      if (this.identity.active || !declared.plain) this.startKeys(element);
      if (count > 0 || type.required.length > 0 || type.defaults.length > 0)
        this.attributes.check(element, type, cursor);
      this.alternatives?.startElement(element, type, cursor);
    }
    if (this.assertions?.startElement(element, cursor) && element.content === "simple") this.keepText(element, true);
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    const element = this.stack.top;
    const { content } = element;
    if (element.keepsText) this.buffer.append(bytes, start, end);
    if (content === "element-only" ? !blank : content === "empty" || content === "nil") {
      const site = !element.reportedContent && this.reporter.siteOf(element);
      element.reportedContent = true;
      if (!site) return;
      const { violation, ...range } = strayText(element, decodeUtf8(bytes, start, end), cursor);
      this.reporter.at({ ...site, ...range }, violation);
    } else if (content === "mixed" || content === "skipped") {
      this.assertions?.text(bytes, start, end);
      this.listener?.text?.(decodeUtf8(bytes, start, end));
    }
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    const element = this.stack.top;
    const { state } = element;
    let value: Value | undefined;
    if (element.keepsText) {
      const { bytes, length } = this.buffer;
      const check = element.value;
      if (this.keyed || length === 0 || check === undefined || check.quick?.(bytes, 0, length) === false)
        value = this.values.checkContent(element, this.buffer.toString(), cursor);
    }
    if (state !== undefined && state.missing > 0 && element.type?.automaton) {
      this.identity.contentErrors++;
      this.recovery.endsEarly(element, element.type.automaton, state, cursor);
    }
    this.alternatives?.endElement(element);
    this.assertions?.endElement(element, value);
    if (this.identity.active && element.type !== undefined) this.identity.endElement(element, value);
    if (this.listener !== undefined) reportEnd(this.listener, element, this.buffer, value, cursor);
    this.stack.pop();
    if (element.depth === 1) this.values.endDocument();
  }

  private enter(element: OpenElement, type: CompiledType, value: LiteralCheck | undefined): void {
    element.type = type;
    element.content = type.content;
    element.state = type.automaton?.start;
    element.value = value;
    element.keepsText = false;
    if (value !== undefined && (value.quick !== undefined || this.reportsValues)) this.keepText(element, false);
  }

  private keepText(element: OpenElement, keyed: boolean): void {
    element.keepsText = true;
    this.keyed = keyed;
    this.buffer.clear();
  }

  private startKeys(element: OpenElement): void {
    if (!this.identity.active && !element.declared.declaration?.identityConstraints.length) return;
    if (this.identity.startElement(element) && element.content === "simple") this.keepText(element, true);
  }

  /** Finds the declaration of the root, of a child that does not fit, or of a child where no child is allowed. */
  private withoutTransition(parent: OpenElement, element: OpenElement, cursor: XmlCursor): CompiledElement {
    if (parent.depth === 0) return this.root ?? this.compiled.root(element.name, this.envelopes);
    const automaton = parent.type?.automaton;
    if (automaton && parent.state) {
      this.identity.contentErrors++;
      return this.recovery.recover({ parent, element, automaton, state: parent.state }, cursor);
    }
    if (parent.content !== "skipped") this.interruptText(parent, element);
    return SKIPPED;
  }

  /** A child stands where only text was expected. That is fine in mixed content that merely has a default. */
  private interruptText(parent: OpenElement, child: OpenElement): void {
    parent.keepsText = false;
    if (parent.state && parent.declared.declaration?.valueConstraint?.variety === "default") return;
    if (!parent.reportedContent) this.reporter.atElement(child, wrongKindOfContent(parent, `<${child.written}>`));
    parent.reportedContent = true;
  }

  /** Enters an element that has an `xsi` attribute, or whose declaration is not `plain`. */
  private enterSpecial(element: OpenElement, cursor: XmlCursor): void {
    const { compiled, reporter } = this;
    const { declared } = element;
    const table = declared.declaration?.typeTable;
    const alternative = table && this.alternatives?.choose(table, element, cursor);
    if (table) this.selectedType = alternative?.type ?? table.defaultType;
    const type = governingType(compiled, reporter, element, cursor, alternative);
    if (!type) {
      element.type = undefined;
      this.stopCheckingContent(element, "skipped");
      return;
    }
    const constraint = declared.declaration?.valueConstraint;
    const isRetyped = type !== declared.type;
    let value = isRetyped ? type.value : declared.value;
    if (isRetyped && value && constraint) value = literalCheckFor(value.type, constraint);
    this.enter(element, type, value);
    if (!type.value && constraint && (isRetyped || constraint.variety === "fixed")) this.keepText(element, false);
    const content = contentAfterNil(compiled, reporter, element, cursor);
    if (content) this.stopCheckingContent(element, content);
  }

  private stopCheckingContent(element: OpenElement, content: "skipped" | "nil"): void {
    element.content = content;
    element.state = undefined;
    element.keepsText = false;
  }
}
