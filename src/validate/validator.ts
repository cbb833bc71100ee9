// Part 1 §3.3.4: assesses a document from the reader's events. The usual element takes the first few lines of each
// callback, and allocates nothing; all else is handed on.
import type { Value } from "../datatypes/index.js";
import type { Particle } from "../schema/components.js";
import { quote } from "../support/diagnostic.js";
import type { AttributeView, XmlCursor, XmlHandler, XmlName } from "../xml/events.js";
import { TextBuffer } from "../xml/text-buffer.js";
import { decodeUtf8 } from "../xml/utf8.js";
import { AttributeChecker } from "./attributes.js";
import { abstractElement, undeclared, wrongKindOfContent } from "./content-problems.js";
import { type Frame, FrameStack } from "./frames.js";
import { IdentityChecker } from "./identity.js";
import type { SchemaHint, ValidateOptions } from "./options.js";
import { type ElementPlan, isAbstract, type Plans, SKIPPED, type TypePlan } from "./plans.js";
import { Recovery } from "./recovery.js";
import { Reporter } from "./reporter.js";
import { planValue } from "./value-plan.js";
import { equalsFixed, ValueChecker } from "./values.js";
import { abstractType, readHints, readXsiNil, readXsiType } from "./xsi.js";

export interface ValidatorOptions extends Pick<ValidateOptions, "maxErrors" | "onElement"> {
  readonly file: string;
  readonly onHints?: (hints: readonly SchemaHint[]) => void;
}

export class Validator implements XmlHandler {
  readonly reporter: Reporter;
  private readonly stack = new FrameStack();
  /** One is enough: an element whose text is kept has no children. */
  private readonly buffer = new TextBuffer();
  private readonly values: ValueChecker;
  private readonly identity: IdentityChecker;
  private readonly attributes: AttributeChecker;
  private readonly recovery: Recovery;
  private readonly onElement: ValidatorOptions["onElement"];
  private readonly onHints: ValidatorOptions["onHints"];
  /** Whether a key needs the value of the element whose text is being kept. */
  private keyed = false;

  constructor(
    private readonly plans: Plans,
    { file, maxErrors, onElement, onHints }: ValidatorOptions,
  ) {
    this.reporter = new Reporter(file, this.stack, maxErrors || Infinity);
    this.values = new ValueChecker(this.stack, this.reporter);
    this.identity = new IdentityChecker(this.stack, this.reporter);
    this.attributes = new AttributeChecker(plans, this.reporter, this.values, this.identity);
    this.recovery = new Recovery(plans, this.reporter);
    this.onElement = onElement;
    this.onHints = onHints;
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const parent = this.stack.top;
    const frame = this.stack.push(name, cursor);
    const count = cursor.attributeCount;
    let hasXsi = false;
    for (let i = 0; i < count; i++) if (cursor.attributes[i].name.id <= this.plans.lastXsiId) hasXsi = true;
    if (hasXsi && this.onHints) this.passHints(cursor);

    const { state } = parent;
    const transition =
      state === undefined ? undefined : (state.transitions[name.id] ?? parent.type?.automaton?.follow(state, name));
    let plan: ElementPlan;
    if (transition === undefined) plan = this.withoutTransition(parent, frame, cursor);
    else {
      parent.state = transition.state;
      plan = transition.label;
    }
    if (parent.gathers) this.interruptText(parent, frame);

    frame.plan = plan;
    if (plan.plain && !hasXsi) this.enter(frame, plan.type as TypePlan, plan);
    else this.enterWithCare(frame, transition?.particle, cursor);
    const { type } = frame;
    if (type !== undefined) {
      if (this.identity.active || !plan.plain) this.startKeys(frame);
      if (count > 0 || type.required.length > 0 || type.defaults.length > 0) this.attributes.check(frame, type, cursor);
    }
    this.onElement?.(
      {
        name,
        declaration: plan.declaration,
        type: type?.definition,
        particle: transition?.particle,
        nil: frame.content === "nil",
      },
      cursor,
    );
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    const frame = this.stack.top;
    const { content } = frame;
    if (frame.gathers) this.buffer.append(bytes, start, end);
    else if (content === "element-only" ? !blank : content === "empty" || content === "nil") {
      this.strayText(frame, bytes, start, end, cursor);
    }
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    const frame = this.stack.top;
    const { state } = frame;
    let value: Value | undefined;
    if (frame.gathers) {
      const { bytes, length } = this.buffer;
      const quick = frame.value?.quick;
      if (this.keyed || length === 0 || quick === undefined || !quick(bytes, 0, length))
        value = this.checkText(frame, cursor);
    }
    if (state !== undefined && state.missing > 0 && frame.type?.automaton)
      this.recovery.endsEarly(frame, frame.type.automaton, state, cursor);
    if (this.identity.active && frame.type !== undefined) this.identity.endElement(frame, value);
    this.stack.pop();
    if (frame.depth === 1) this.values.endDocument();
  }

  private enter(frame: Frame, type: TypePlan, { value }: Pick<ElementPlan, "value">): void {
    frame.type = type;
    frame.content = type.content;
    frame.state = type.automaton?.start;
    frame.value = value;
    frame.gathers = value !== undefined && value.quick !== undefined;
    if (frame.gathers) this.gather(frame, false);
  }

  private gather(frame: Frame, keyed: boolean): void {
    frame.gathers = true;
    this.keyed = keyed;
    this.buffer.clear();
  }

  private startKeys(frame: Frame): void {
    if (!this.identity.active && !frame.plan.declaration?.identityConstraints.length) return;
    if (this.identity.startElement(frame) && frame.content === "simple") this.gather(frame, true);
  }

  /** The root, a child that does not fit, or one whose parent has no content model. */
  private withoutTransition(parent: Frame, frame: Frame, cursor: XmlCursor): ElementPlan {
    if (parent.depth === 0) return this.plans.global(frame.name, "strict");
    const automaton = parent.type?.automaton;
    if (automaton && parent.state) return this.recovery.misfit(parent, frame, automaton, parent.state, cursor);
    if (parent.content !== "skipped") this.interruptText(parent, frame);
    return SKIPPED;
  }

  private interruptText(parent: Frame, child: Frame): void {
    parent.gathers = false;
    if (!parent.faulted) this.reporter.atElement(child, wrongKindOfContent(parent, `<${child.written}>`));
    parent.faulted = true;
  }

  /** cvc-elt.1 to 4, and cvc-type.2. */
  private enterWithCare(frame: Frame, particle: Particle | undefined, cursor: XmlCursor): void {
    const { plans, reporter } = this;
    const { declaration } = frame.plan;
    let { type, value } = frame.plan;
    const xsiType = type && findAttribute(cursor, plans.xsi.type);
    if (xsiType) {
      const named = readXsiType(plans.schema, declaration, xsiType, cursor);
      if ("code" in named) {
        reporter.atAttribute(cursor, xsiType, named);
        frame.muted = true;
      } else {
        type = plans.type(named);
        value =
          type.value && declaration?.valueConstraint
            ? planValue(type.value.type, declaration.valueConstraint)
            : type.value;
      }
    } else if (frame.plan.undeclared) {
      reporter.atElement(frame, undeclared(plans.schema, frame, particle, cursor));
      frame.muted = true;
    }
    if (!type) {
      frame.type = undefined;
      this.closeContent(frame, "skipped");
      return;
    }
    if (declaration?.abstract || isAbstract(type.definition)) {
      reporter.atElement(
        frame,
        declaration?.abstract
          ? abstractElement(declaration, cursor)
          : abstractType(plans.schema, declaration, type.definition, cursor),
      );
      frame.muted = true;
    }
    this.enter(frame, type, { value });
    if (type.content === "mixed" && declaration?.valueConstraint?.variety === "fixed") this.gather(frame, false);
    const xsiNil = findAttribute(cursor, plans.xsi.nil);
    const nil = xsiNil !== undefined && readXsiNil(declaration, xsiNil, cursor);
    if (nil === true) this.closeContent(frame, "nil");
    else if (nil) {
      reporter.atAttribute(cursor, xsiNil, nil);
      // What it lacks as an element that is not nil follows from this error.
      if (/true|1/.test(xsiNil?.value() ?? "")) this.closeContent(frame, "skipped");
    }
  }

  private closeContent(frame: Frame, content: "skipped" | "nil"): void {
    frame.content = content;
    frame.state = undefined;
    frame.gathers = false;
  }

  /** cvc-elt.5. */
  private checkText(frame: Frame, cursor: XmlCursor): Value | undefined {
    const {
      value: plan,
      plan: { declaration },
    } = frame;
    const constraint = declaration?.valueConstraint;
    const text = this.buffer.toString();
    if (text === "" && constraint) return plan && this.values.supply(plan, constraint, cursor);
    const value = plan && this.values.check(plan, text, cursor);
    if (constraint?.variety !== "fixed" || (plan && !value)) return value;
    const declared = frame.plan.value?.type;
    if (
      plan && value ? !equalsFixed(value, constraint, plan.type, declared ?? plan.type) : text !== constraint.lexical
    ) {
      const message = `<${frame.written}>: ${quote(value?.text ?? text)} is not the fixed value ${quote(constraint.lexical)}`;
      this.reporter.atElement(frame, { code: `cvc-elt.5.2.2.2.${plan ? 2 : 1}`, message, source: declaration?.source });
    }
    return value;
  }

  private strayText(frame: Frame, bytes: Uint8Array, start: number, end: number, cursor: XmlCursor): void {
    const place = !frame.faulted && this.reporter.placeOf(frame);
    frame.faulted = true;
    if (!place) return;
    const text = decodeUtf8(bytes, start, end);
    const offset = text.search(/[^ \t\r\n]/);
    const lines = text.slice(0, Math.max(offset, 0)).split("\n");
    const column = lines[lines.length - 1].length + (lines.length > 1 ? 1 : cursor.column);
    const found = offset < 0 ? "white space" : `the text ${quote(text.trim() || text.slice(offset), 40)}`;
    this.reporter.at({ ...place, line: cursor.line + lines.length - 1, column }, wrongKindOfContent(frame, found));
  }

  private passHints(cursor: XmlCursor): void {
    const { schemaLocation, noNamespaceSchemaLocation } = this.plans.xsi;
    const attributes = [schemaLocation, noNamespaceSchemaLocation].flatMap((name) => findAttribute(cursor, name) ?? []);
    this.onHints?.(attributes.flatMap((attribute) => readHints(attribute, cursor)));
  }
}

function findAttribute({ attributes, attributeCount }: XmlCursor, name: XmlName): AttributeView | undefined {
  for (let i = 0; i < attributeCount; i++) if (attributes[i].name === name) return attributes[i];
  return undefined;
}
