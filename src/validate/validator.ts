// Part 1 §3.3.4: assesses a document from the reader's events. The usual element takes the first few lines of each
// callback, and allocates nothing; all else is handed on.
import type { Value } from "../datatypes/index.js";
import type { Particle } from "../schema/components.js";
import type { XmlCursor, XmlHandler, XmlName } from "../xml/events.js";
import { TextBuffer } from "../xml/text-buffer.js";
import { decodeUtf8 } from "../xml/utf8.js";
import { AttributeChecker } from "./attributes.js";
import { strayText, wrongKindOfContent } from "./content-problems.js";
import { settleNil, settleType } from "./element-type.js";
import { type Frame, FrameStack } from "./frames.js";
import { IdentityChecker } from "./identity.js";
import type { SchemaHint, ValidateOptions } from "./options.js";
import { type ElementPlan, type Plans, SKIPPED, type TypePlan } from "./plans.js";
import { Recovery } from "./recovery.js";
import { Reporter } from "./reporter.js";
import { planValue, type ValuePlan } from "./value-plan.js";
import { ValueChecker } from "./values.js";
import { findAttribute, readHints } from "./xsi.js";

export interface ValidatorOptions extends Pick<ValidateOptions, "maxErrors" | "onElement"> {
  readonly file: string;
  readonly onHints?: (hints: readonly SchemaHint[]) => void;
  readonly onElementEnd?: (depth: number, cursor: XmlCursor) => void;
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
  private readonly onElementEnd: ValidatorOptions["onElementEnd"];
  /** Whether a key needs the value of the element whose text is being kept. */
  private keyed = false;

  constructor(
    readonly plans: Plans,
    { file, maxErrors, onElement, onHints, onElementEnd }: ValidatorOptions,
  ) {
    this.reporter = new Reporter(file, this.stack, maxErrors || Infinity);
    this.values = new ValueChecker(this.stack, this.reporter);
    this.identity = new IdentityChecker(this.stack, this.reporter);
    this.attributes = new AttributeChecker(plans, this.reporter, this.values, this.identity);
    this.recovery = new Recovery(plans, this.reporter);
    this.onElement = onElement;
    this.onHints = onHints;
    this.onElementEnd = onElementEnd;
  }

  /** Starts on another document, after one that was read to its end. */
  reopen(file: string): void {
    this.reporter.reopen(file);
    this.stack.reopen();
    this.values.reopen();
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
    if (plan.plain && !hasXsi) this.enter(frame, plan.type as TypePlan, plan.value);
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
        depth: frame.depth,
      },
      cursor,
    );
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    const frame = this.stack.top;
    const { content } = frame;
    if (frame.gathers) this.buffer.append(bytes, start, end);
    if (content === "element-only" ? !blank : content === "empty" || content === "nil") {
      const place = !frame.faulted && this.reporter.placeOf(frame);
      frame.faulted = true;
      if (!place) return;
      const { problem, ...position } = strayText(frame, decodeUtf8(bytes, start, end), cursor);
      this.reporter.at({ ...place, ...position }, problem);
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
        value = this.values.checkContent(frame, this.buffer.toString(), cursor);
    }
    if (state !== undefined && state.missing > 0 && frame.type?.automaton) {
      this.identity.misfits++;
      this.recovery.endsEarly(frame, frame.type.automaton, state, cursor);
    }
    if (this.identity.active && frame.type !== undefined) this.identity.endElement(frame, value);
    this.onElementEnd?.(frame.depth, cursor);
    this.stack.pop();
    if (frame.depth === 1) this.values.endDocument();
  }

  private enter(frame: Frame, type: TypePlan, value: ValuePlan | undefined): void {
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
    if (automaton && parent.state) {
      this.identity.misfits++;
      return this.recovery.misfit(parent, frame, automaton, parent.state, cursor);
    }
    if (parent.content !== "skipped") this.interruptText(parent, frame);
    return SKIPPED;
  }

  private interruptText(parent: Frame, child: Frame): void {
    parent.gathers = false;
    if (parent.state && parent.plan.declaration?.valueConstraint?.variety === "default") return;
    if (!parent.faulted) this.reporter.atElement(child, wrongKindOfContent(parent, `<${child.written}>`));
    parent.faulted = true;
  }

  private enterWithCare(frame: Frame, particle: Particle | undefined, cursor: XmlCursor): void {
    const { plans, reporter } = this;
    const type = settleType(plans, reporter, frame, particle, cursor);
    if (!type) {
      frame.type = undefined;
      this.closeContent(frame, "skipped");
      return;
    }
    const constraint = frame.plan.declaration?.valueConstraint;
    const isRetyped = type !== frame.plan.type;
    this.enter(
      frame,
      type,
      !isRetyped ? frame.plan.value : type.value && constraint ? planValue(type.value.type, constraint) : type.value,
    );
    if (!type.value && constraint && (isRetyped || constraint.variety === "fixed")) this.gather(frame, false);
    const content = settleNil(plans, reporter, frame, cursor);
    if (content) this.closeContent(frame, content);
  }

  private closeContent(frame: Frame, content: "skipped" | "nil"): void {
    frame.content = content;
    frame.state = undefined;
    frame.gathers = false;
  }

  private passHints(cursor: XmlCursor): void {
    const { schemaLocation, noNamespaceSchemaLocation } = this.plans.xsi;
    const attributes = [schemaLocation, noNamespaceSchemaLocation].flatMap((name) => findAttribute(cursor, name) ?? []);
    this.onHints?.(attributes.flatMap((attribute) => readHints(attribute, cursor)));
  }
}
