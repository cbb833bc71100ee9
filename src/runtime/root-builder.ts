// Builds the value that `parse` returns, by listening to the validator. It checks nothing itself: the validator stops
// at the first error, so all that arrives here is valid. lenient/builder.ts extends it for documents that are not.
import type { Value } from "../datatypes/index.js";
import { type AttributeDeclaration, XSI_ATTRIBUTES } from "../schema/index.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { AssessedValue, ElementAssessment, ValidationListener } from "../validate/listener.js";
import type { XmlCursor } from "../xml/events.js";
import { type BoundParticle, tagOf } from "./bound-particles.js";
import type { BoundAttribute, BoundElement, BoundSchema } from "./bound-schema.js";
import type { BoundProperty, BoundType } from "./bound-type.js";
import { isImpliedOrder } from "./child-order.js";
import { attachMeta, type Fields } from "./fields.js";
import { heldForm, type NativeForm, nativeOf } from "./native-values.js";
import {
  addAnyAttribute,
  addChild,
  fieldsOf,
  flushText,
  keepNamespaces,
  type PartialValue,
  startChild,
  withPrefix,
} from "./partial-value.js";
import { isSpellingSeen, keepAttributePrefixes, keepPrefix, usualSpelling, visibilityIn } from "./spelling.js";

/** Carries what an adapter threw, as its `cause`, out through the validator. */
export class AdapterFailure extends Error {}

/** Throws where the document's root is not one that the caller takes. */
export type RootCheck = (element: ElementAssessment, cursor: XmlCursor) => void;

export class RootBuilder implements ValidationListener {
  readonly root: Fields = {};
  protected current: PartialValue | undefined;
  /** Whether the element whose attributes are coming has type alternatives. */
  private hasAlternatives = false;

  constructor(
    protected readonly bound: BoundSchema,
    private readonly checkRoot?: RootCheck,
  ) {}

  doctype(text: string): void {
    this.root.$doctype = text;
  }

  startElement(element: ElementAssessment, cursor: XmlCursor): void {
    const { declaration, type, selectedType, particle } = element;
    const { bound, current: parent } = this;
    if (parent) this.startChild(parent, particle as BoundParticle);
    else this.checkRoot?.(element, cursor);
    if (element.depth === 1 && cursor.xml11 && bound.xsdVersion === "1.1") this.root.$xmlVersion = "1.1";
    const declared = bound.declaredType(declaration as BoundElement | undefined);
    const actual = type === undefined || type === declared.definition ? declared : bound.typeOf(type);
    const selected = selectedType ? bound.typeOf(selectedType) : declared;
    let fields: Fields | undefined = actual !== selected ? { $type: actual.key } : declared.simple ? undefined : {};
    if (selectedType && !declared.simple) fields = { $alternative: selected.key, ...fields };
    this.hasAlternatives = selectedType !== undefined;
    this.current = {
      parent,
      declared,
      actual,
      fields,
      value: undefined,
      text: "",
      leaf: undefined,
      list: undefined,
      rounds: undefined,
      modelLeaf: undefined,
      order: actual.interleaves ? [] : undefined,
      visibility: visibilityIn(actual, parent?.visibility),
    };
    if (selectedType || this.current.visibility === "spellings") keepAttributePrefixes(this.current, cursor);
    if (type !== undefined) return;
    // The validator does not look at the attributes of a skipped element.
    for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
      addAnyAttribute(this.current, attribute.name, attribute.written, attribute.value());
    }
  }

  attribute(name: QName, declaration: AttributeDeclaration | undefined, value: AssessedValue, written: string): void {
    const partial = this.current as PartialValue;
    const property = (declaration as BoundAttribute | undefined)?.property;
    if (property) {
      const fields = fieldsOf(partial);
      const form = property.form as NativeForm;
      const native = readNative(form, value);
      fields[property.name] = native;
      const isSeen = this.hasAlternatives || isSpellingSeen(partial, form) || declaration?.inheritable;
      if (isSeen && usualSpelling(native) !== value.text) attachMeta(fields, property.name, { $text: value.text });
    } else if (name.namespace !== XSI_NAMESPACE || !XSI_ATTRIBUTES.includes(name.local)) {
      addAnyAttribute(partial, name, written, value.text);
    } else if (name.local === "type") fieldsOf(partial).$type = partial.actual.key;
    else fieldsOf(partial)[`$${name.local}`] = name.local === "nil" ? /true|1/.test(value.text) : value.text;
  }

  text(text: string): void {
    (this.current as PartialValue).text += text;
  }

  value(value: AssessedValue): void {
    const partial = this.current as PartialValue;
    const body = partial.actual.body as BoundProperty;
    const form = body.form as NativeForm;
    const held = heldForm(partial.declared, form);
    partial.value = readNative(held, value);
    // `serialize` needs the text for an empty element, and where a derived type or a test may insist on its spelling.
    const isRetyped = held !== form && partial.value !== value.text;
    const isSeen = isSpellingSeen(partial, form) && usualSpelling(partial.value) !== value.text;
    if (value.defaulted) fieldsOf(partial).$text = "";
    else if (isRetyped || isSeen) fieldsOf(partial).$text = value.text;
    if (!partial.declared.simple) fieldsOf(partial)[body.name] = partial.value;
  }

  endElement({ name, declaration, nil }: ElementAssessment, cursor: XmlCursor): void {
    const partial = this.current as PartialValue;
    const element = declaration as BoundElement | undefined;
    const { declared, actual } = partial;
    flushText(partial);
    if (partial.visibility === "spellings" && typeof partial.value === "string")
      keepPrefix(partial, partial.value, cursor);
    if (partial.order && !isImpliedOrder(actual, partial.order)) fieldsOf(partial).$order ??= partial.order;
    // `meta` ends up as the `$` fields that the value cannot hold itself, because it is null or of a simple type.
    let { value, fields: meta } = partial;
    if (meta) {
      if (actual.anyAttributes || actual !== declared) keepNamespaces(partial, meta, name, cursor);
      if (nil && (declared.simple || Object.keys(meta).every((key) => key[0] === "$"))) {
        const { $nil, ...rest } = meta;
        value = null;
        meta = Object.keys(rest).length > 0 ? rest : undefined;
      } else {
        if (partial.rounds) {
          for (const [{ type = "" }, round] of partial.rounds.all) this.finish(this.bound.typeFor(type), round, false);
        }
        this.finish(actual, meta, nil);
        if (!declared.simple) {
          value = meta;
          meta = undefined;
        }
      }
    }
    if (element?.adapter !== undefined && value !== null) {
      const marks = declared.simple ? (meta ?? {}) : (value as Fields);
      value = this.adapt(element.adapter, value, marks, "");
      if (declared.simple && marks.$unadapted) meta = marks;
    }

    // The root, and each item of a property that holds several elements, is a `{ name, value }`.
    const { parent } = partial;
    const leaf = parent?.leaf;
    if (parent && !leaf?.property?.tagged) addChild(parent, value, meta);
    else {
      const tags = leaf?.property && leaf.term.kind === "element" ? leaf.property : this.bound.descriptor;
      const item: Fields = element
        ? { name: tagOf(tags, element), value }
        : { name: "*", xmlName: withPrefix(name, cursor.written), value };
      if (meta) attachMeta(item, "value", meta);
      if (parent) addChild(parent, item, undefined);
      else Object.assign(this.root, item);
    }
    this.current = parent;
  }

  protected startChild(parent: PartialValue, matched: BoundParticle): void {
    startChild(parent, matched);
  }

  /** Completes an object: adds the lists that are always there, hides wrappers and runs adapters. */
  private finish({ toFinish }: BoundType, fields: Fields, nil: boolean): void {
    for (const property of toFinish) {
      const { name, unwrap, adapter } = property;
      if (property.list && property.required && !nil) fields[name] ??= [];
      if (fields[name] === undefined) continue;
      if (unwrap) {
        const { [unwrap]: inner, ...rest } = fields[name] as Fields;
        fields[name] = inner;
        if (Object.keys(rest).length > 0) attachMeta(fields, name, rest);
      }
      if (adapter !== undefined) fields[name] = this.adapt(adapter, fields[name], fields, name);
    }
  }

  /** The last two parameters say where the value belongs: to a property of the fields, or with "" to their element. */
  protected adapt(adapter: number, value: unknown, _fields: Fields, _property: string): unknown {
    try {
      return this.bound.adapters[adapter].parse(value);
    } catch (cause) {
      throw new AdapterFailure("", { cause });
    }
  }
}

/**
 * `form` may be of a base of the type that the value was checked against. The base can refuse white space that the
 * derived type collapses, and then the derived type's value stands.
 */
function readNative(form: NativeForm, value: AssessedValue): unknown {
  if (form.convert && form.type === value.type) return form.convert(value.text);
  return nativeOf(form, value.parse(form.type) ?? (value.parse() as Value));
}
