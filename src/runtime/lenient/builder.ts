// Builds the value of a faulty document. To what the RootBuilder does, it adds a place for all that does not fit.
import type { Value } from "../../datatypes/index.js";
import type { AssessedValue, ElementAssessment } from "../../validate/listener.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import type { BoundParticle } from "../bound-particles.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import type { BoundProperty } from "../bound-type.js";
import { appendItem, type Fields } from "../fields.js";
import { fieldsOf, flushText, holderOf, type PartialValue, startChild, withPrefix } from "../partial-value.js";
import { AdapterFailure, RootBuilder } from "../root-builder.js";
import type { Meta } from "../types.js";
import { orderKey, UNKNOWN } from "../write/leftovers.js";

export class LenientBuilder extends RootBuilder {
  /** For each open element, the `$order` of its children so far. */
  private readonly orders: string[][] = [];
  /** The particle that `admit` has already started a child for. */
  private admitted: BoundParticle | undefined;

  /** @param onAdapterFault gets what an adapter threw. The value then stays as it was read */
  constructor(
    bound: BoundSchema,
    private readonly onAdapterFault: (cause: unknown) => void,
  ) {
    super(bound);
  }

  /** Makes way for a child of this particle. False where its property holds one value, and has it already. */
  admit(leaf: BoundParticle): boolean {
    const { open } = this;
    startChild(open, leaf);
    const property = open.leaf?.property;
    if (!property || (!property.list && holderOf(open, open.leaf as BoundParticle)[property.name] !== undefined))
      return false;
    this.orders.at(-1)?.push(orderKey(open.actual, property));
    this.admitted = leaf;
    return true;
  }

  /** Unknown content may need any prefix in scope, as Word's `mc:Ignorable="w14"` does. So every declaration is kept. */
  override startElement(element: ElementAssessment, cursor: XmlCursor): void {
    super.startElement(element, cursor);
    this.orders.push([]);
    const bindings = cursor.declarations.map((each): [string, string] => [
      each.written.slice("xmlns:".length),
      each.value(),
    ]);
    if (bindings.length === 0) return;
    if (element.depth === 1) this.root.$prefixes = Object.fromEntries(bindings);
    else fieldsOf(this.open).$namespaces = bindings;
  }

  override endElement(element: ElementAssessment, cursor: XmlCursor): void {
    this.orders.pop();
    super.endElement(element, cursor);
  }

  /** Has the current element remember the order of its children, which the content model does not give. */
  keepOrder(): void {
    if (!this.open.actual.body) fieldsOf(this.open).$order = this.orders.at(-1);
  }

  /** An element or a text that no property can hold. In mixed content it simply joins the rest. */
  addUnknown(item: unknown): void {
    const { open } = this;
    const { body } = open.actual;
    if (body?.kind === "mixed") {
      flushText(open);
      appendItem(fieldsOf(open), body, item);
      return;
    }
    appendItem(fieldsOf(open), { name: UNKNOWN }, item);
    this.orders.at(-1)?.push(UNKNOWN);
    this.keepOrder();
  }

  addUnknownAttribute(attribute: AttributeView): void {
    const unknown = { ...withPrefix(attribute.name, attribute.written), value: attribute.value() };
    appendItem(fieldsOf(this.open), { name: "$unknownAttributes" }, unknown);
  }

  /** Keeps the text of an attribute or of simple content that its type refuses. */
  addBadValue({ name, adapter }: BoundProperty, text: string): void {
    const fields = fieldsOf(this.open);
    fields[name] = text;
    if (adapter !== undefined) markUnadapted(fields, name);
  }

  /** @param isInPieces whether elements stand in the text, which `$unknown` then holds in its original spelling */
  addContent(
    value: AssessedValue,
    parsed: Value | undefined,
    { declaration }: ElementAssessment,
    isInPieces: boolean,
  ): void {
    const { open } = this;
    const text = value.defaulted ? "" : value.text;
    if (parsed) {
      this.value(value);
      if (isInPieces && !value.defaulted) fieldsOf(open).$text = value.text;
    } else if (open.declared.simple) {
      open.value = text;
      if ((declaration as BoundElement | undefined)?.adapter !== undefined) markUnadapted(fieldsOf(open), "");
    } else this.addBadValue(open.actual.body as BoundProperty, text);
  }

  protected override startChild(parent: PartialValue, matched: BoundParticle): void {
    if (!this.admitted) super.startChild(parent, matched);
    this.admitted = undefined;
  }

  protected override adapt(adapter: number, value: unknown, fields: Fields, property: string): unknown {
    if ((fields as Meta).$unadapted?.includes(property)) return value;
    try {
      return super.adapt(adapter, value, fields, property);
    } catch (error) {
      if (!(error instanceof AdapterFailure)) throw error;
      this.onAdapterFault(error.cause);
      markUnadapted(fields, property);
      return value;
    }
  }

  private get open(): PartialValue {
    return this.current as PartialValue;
  }
}

function markUnadapted(fields: Fields, property: string): void {
  appendItem(fields, { name: "$unadapted" }, property);
}
