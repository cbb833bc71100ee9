// The attributes and the text of the element in hand.
import { allowsNamespace } from "../content/particle.js";
import { ANY_SIMPLE_TYPE } from "../datatypes/derive.js";
import { toNative } from "../datatypes/native.js";
import { type Fault, readValue } from "../datatypes/read-value.js";
import { type Value, valueKey } from "../datatypes/value.js";
import { listOf as inWords, quote } from "../support/diagnostic.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { AttributeView, XmlCursor } from "../xml/events.js";
import type { LiteralDescriptor, ValueDescriptor } from "./descriptor.js";
import type { Frame } from "./frame.js";
import { type Fail, Identities } from "./identity.js";
import { append } from "./placement.js";
import { heldAs, type Plans, type TextPlan } from "./plans.js";
import { explain, type Fields, readLiteral } from "./simple-values.js";

const XSI_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

export class ValueReader {
  readonly identities: Identities;
  /** The attribute in hand, which an error then points at. */
  attribute: AttributeView | undefined;

  constructor(
    private readonly plans: Plans,
    private readonly fail: Fail,
  ) {
    this.identities = new Identities(fail);
  }

  /** Part 1 §3.3.4, cvc-elt.3 and 4. They come first, since they decide which other attributes are allowed. */
  readXsi(frame: Frame, cursor: XmlCursor): void {
    const { plans, fail } = this;
    const { element } = frame;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i];
      if (!isXsi(frame, attribute)) continue;
      this.attribute = attribute;
      const { local } = attribute.name;
      const as = (type: string): unknown => toNative(this.valueIn(plans.textFor(type) as TextPlan, text, cursor));
      const text = attribute.value();
      let value: unknown = text;
      if (local === "nil") {
        value = as("xs:boolean");
        if (element && (!element.nillable || (value && element.fixed !== undefined)))
          fail("cvc-elt.3", "cannot be nil");
      } else if (local === "type") {
        const name = as("xs:QName") as QName;
        const key = plans.keyFor(plans.names.intern(name.namespace, name.local)) ?? "";
        if (!key || (element && !plans.derives(key, element))) {
          fail("cvc-elt.4", `${quote(text)} is no type that can stand for ${frame.declared.key}`);
        }
        frame.actual = plans.typeFor(key);
        value = key;
      }
      fieldsOf(frame)[`$${local}`] = value;
    }
    this.attribute = undefined;
  }

  /** Part 1 §3.4.4, cvc-complex-type.3 and 4. */
  readAttributes(frame: Frame, cursor: XmlCursor): void {
    const { attributeByName, anyAttributes, expectedAttributes } = frame.actual;
    const { identities } = this;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i];
      this.attribute = attribute;
      const { name, written } = attribute;
      const text = attribute.value();
      if (isXsi(frame, attribute)) {
        identities.offer({ kind: "string", value: text, type: ANY_SIMPLE_TYPE, text }, frame, name);
        continue;
      }
      const own = attributeByName.get(name);
      const shortcut = own?.text?.shortcut;
      if (shortcut?.passes(attribute.bytes, attribute.start, attribute.end) && own && this.isFree(own)) {
        fieldsOf(frame)[own.name] = shortcut.convert(text);
        continue;
      }
      let property = own;
      if (!own) {
        const wildcard = anyAttributes?.wildcard;
        const skip = frame.skipped || wildcard?.process === "skip";
        property = skip ? undefined : this.plans.globalAttributes.get(name);
        if (
          !anyAttributes ||
          !wildcard ||
          !allowsNamespace(wildcard, name.namespace) ||
          (!property && wildcard.process === "strict")
        ) {
          this.fail("cvc-complex-type.3.2", unexpected(name, [...attributeByName.keys()]));
        }
        append(fieldsOf(frame), anyAttributes, { ...asWritten(name, written), value: text });
      }
      const plan = property?.text;
      const value = plan && this.check(plan, this.valueIn(plan, text, cursor), property, frame);
      identities.offer(value, frame, name);
      if (own && value) fieldsOf(frame)[own.name] = nativeOf(plan, value);
    }
    this.attribute = undefined;
    for (const property of expectedAttributes) {
      const { name, xml, required, text: plan, fixed } = property;
      if (frame.fields?.[name] !== undefined) continue;
      if (required) this.fail("cvc-complex-type.4", `the attribute ${xml} is missing`);
      // A default stays out of the value, but keys and IDs count it.
      if (!plan || !(plan.hasIds || identities.scopes.length > 0)) continue;
      const value = this.sound(readLiteral(plan.simple, fixed ?? property.default ?? ""));
      identities.offer(this.check(plan, value, undefined, frame), frame, this.plans.nameOf(xml));
    }
  }

  /** The simple content of an element that ends. */
  readText(frame: Frame, plan: TextPlan, cursor: XmlCursor): unknown {
    const { characters, element, declared } = frame;
    if (frame.passed && frame.actual === declared && this.isFree(element)) return plan.shortcut?.convert(characters);
    const supplied: LiteralDescriptor | undefined =
      characters === "" ? (element?.fixed ?? element?.default) : undefined;
    const readAs = (type: TextPlan): Value =>
      supplied === undefined ? this.valueIn(type, characters, cursor) : this.sound(readLiteral(type.simple, supplied));
    const value = this.check(plan, readAs(plan), element, frame);
    this.identities.offer(value, frame);
    const held = heldAs(declared, plan);
    const native = nativeOf(held, held === plan ? value : readAs(held));
    // A derived type may ask for a spelling that the declared one does not keep.
    if (supplied !== undefined || (held !== plan && native !== characters)) fieldsOf(frame).$text = characters;
    return native;
  }

  private valueIn({ simple }: TextPlan, text: string, cursor: XmlCursor): Value {
    return this.sound(readValue(simple, text, cursor));
  }

  /** Whether nothing but its type has a say in a value, so that a shortcut can read it. */
  private isFree(rule: ValueDescriptor | undefined): boolean {
    return rule?.fixed === undefined && this.identities.scopes.length === 0;
  }

  private sound(value: Value | Fault): Value {
    return value.kind === "fault" ? this.fail(...explain(value)) : value;
  }

  private check(plan: TextPlan, value: Value, rule: ValueDescriptor | undefined, frame: Frame): Value {
    if (rule?.fixed !== undefined) {
      const fixed = this.sound(readLiteral(plan.simple, rule.fixed));
      if (valueKey(fixed) !== valueKey(value)) this.fail("cvc-fixed", `expected the fixed value ${quote(fixed.text)}`);
    }
    if (plan.hasIds) this.identities.noteIds(value, frame);
    return value;
  }
}

export function nativeOf({ asText }: TextPlan, value: Value): unknown {
  return asText ? value.text : toNative(value);
}

export function fieldsOf(frame: Frame): Fields {
  frame.fields ??= {};
  return frame.fields;
}

export function asWritten({ namespace, local }: QName, written: string): QName & { prefix: string } {
  return { namespace, local, prefix: written.slice(0, Math.max(written.indexOf(":"), 0)) };
}

function isXsi(frame: Frame, { name }: AttributeView): boolean {
  return name.namespace === XSI_NAMESPACE && !frame.skipped && XSI_ATTRIBUTES.includes(name.local);
}

/** Why a name is not allowed. The commonest cause is its namespace, and then both are named. */
export function unexpected({ namespace, local }: QName, expected: readonly QName[]): string {
  const twin = expected.find((name) => name.local === local);
  const place = (uri: string): string => (uri ? `namespace ${JSON.stringify(uri)}` : "no namespace");
  if (twin && twin.namespace !== namespace) {
    return `${local} is in ${place(namespace)}, but is expected in ${place(twin.namespace)}`;
  }
  return `${local} is not allowed here${expectation(expected)}`;
}

export function expectation(expected: readonly QName[]): string {
  return expected.length > 0 ? `; expected ${inWords(expected.map(({ local }) => local))}` : "";
}
