// Builds the value that `parse` returns, by listening to the validator. It checks nothing itself: the validator stops
// at the first error, so all that arrives here is valid.
import { splitQName, type Value } from "../datatypes/index.js";
import { ANY_TYPE, type AttributeDeclaration, leavesOf, XSI_ATTRIBUTES } from "../schema/index.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { AssessedValue, ElementAssessment, ValidationListener } from "../validate/listener.js";
import type { XmlCursor } from "../xml/events.js";
import { type BoundParticle, tagOf } from "./bound-particles.js";
import type { BoundAttribute, BoundElement, BoundSchema } from "./bound-schema.js";
import type { BoundProperty, BoundType } from "./bound-type.js";
import { ParseError } from "./errors.js";
import { appendItem, attachMeta, type Fields } from "./fields.js";
import { heldForm, type NativeForm, nativeOf } from "./native-values.js";
import { prefixesInUntypedText } from "./prefixes.js";
import { Rounds } from "./rounds.js";

/** The value of an element whose end tag has not come yet. */
interface PartialValue {
  readonly parent: PartialValue | undefined;
  /** The element's type before and after `xsi:type`. */
  readonly declared: BoundType;
  readonly actual: BoundType;
  /** The attributes and children. For a simple type, the `$` fields, if there are any. */
  fields: Fields | undefined;
  /** The value of simple content. */
  value: unknown;
  /** The text of mixed content since the last child. */
  text: string;
  /** The particle that matched the last child. */
  leaf: BoundParticle | undefined;
  /** The list that the last child went into, for as long as the same particle keeps matching. */
  list: unknown[] | undefined;
  rounds: Rounds | undefined;
}

/** Carries what an adapter threw, as its `cause`, out through the validator. */
export class AdapterFailure extends Error {}

export class RootBuilder implements ValidationListener {
  readonly root: Fields = {};
  private current: PartialValue | undefined;

  constructor(private readonly bound: BoundSchema) {}

  doctype(text: string): void {
    this.root.$doctype = text;
  }

  startElement({ declaration, type, particle }: ElementAssessment, cursor: XmlCursor): void {
    const { bound, current: parent } = this;
    if (parent) startChild(parent, particle as BoundParticle);
    else if (!declaration && bound.roots.size > 0) throw undeclaredRoot(cursor);
    const declared = bound.declaredType(declaration as BoundElement | undefined);
    const actual = type === undefined || type === declared.definition ? declared : bound.typeOf(type);
    const fields = actual !== declared ? { $type: actual.key } : declared.simple ? undefined : {};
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
    };
    if (type !== undefined) return;
    // The validator does not look at the attributes of a skipped element.
    for (const attribute of cursor.attributes.slice(0, cursor.attributeCount)) {
      addAnyAttribute(this.current, attribute.name, attribute.written, attribute.value());
    }
  }

  attribute(name: QName, declaration: AttributeDeclaration | undefined, value: AssessedValue, written: string): void {
    const partial = this.current as PartialValue;
    const property = (declaration as BoundAttribute | undefined)?.property;
    if (property) fieldsOf(partial)[property.name] = readNative(property.form as NativeForm, value);
    else if (name.namespace !== XSI_NAMESPACE || !XSI_ATTRIBUTES.includes(name.local)) {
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
    // `serialize` needs the text for an empty element, and where a derived type may insist on its spelling.
    if (value.defaulted) fieldsOf(partial).$text = "";
    else if (held !== form && partial.value !== value.text) fieldsOf(partial).$text = value.text;
    if (!partial.declared.simple) fieldsOf(partial)[body.name] = partial.value;
  }

  endElement({ name, declaration, nil }: ElementAssessment, cursor: XmlCursor): void {
    const partial = this.current as PartialValue;
    const element = declaration as BoundElement | undefined;
    const { declared, actual } = partial;
    flushText(partial);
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
    if (element?.adapter !== undefined && value !== null) value = this.adapt(element.adapter, value);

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
      if (adapter !== undefined) fields[name] = this.adapt(adapter, fields[name]);
    }
  }

  private adapt(adapter: number, value: unknown): unknown {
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

/**
 * The spec lets `xsi:type` make any root valid. `Root` promises the caller one of the global elements, so `parse` takes
 * such a root only from a schema that has none.
 */
function undeclaredRoot({ written, line, column }: XmlCursor): ParseError {
  const reason = `the root <${written}> is not declared, and its xsi:type does not make it a Root of this module`;
  return new ParseError({ code: "cvc-elt.1", path: `/${written}`, reason, line, column });
}

/** Notes which particle the next child has matched, which decides the property and the round that it goes to. */
function startChild(parent: PartialValue, matched: BoundParticle): void {
  flushText(parent);
  const { definition, particle } = parent.actual;
  // The validator has its own xs:anyType, whose wildcard is not bound to a property.
  const leaf =
    definition === ANY_TYPE && particle ? (parent.leaf ?? (leavesOf(particle)[0] as BoundParticle)) : matched;
  if (leaf.rounds.length > 0) {
    parent.rounds ??= new Rounds(fieldsOf(parent));
    parent.rounds.enter(leaf, parent.leaf);
  }
  if (leaf !== parent.leaf || leaf.rounds.length > 0) parent.list = undefined;
  parent.leaf = leaf;
}

function addChild(parent: PartialValue, item: unknown, meta: Fields | undefined): void {
  const leaf = parent.leaf as BoundParticle;
  const property = leaf.property as BoundProperty;
  const holder = (leaf.rounds.length > 0 && parent.rounds?.open.at(-1)) || fieldsOf(parent);
  let index = -1;
  if (parent.list) index = parent.list.push(item) - 1;
  else if (property.list) {
    index = appendItem(holder, property, item);
    // Looking a property up by name is slow, so a run of like children stops doing it.
    if (index > 0) parent.list = holder[property.name] as unknown[];
  } else holder[property.name] = item;
  if (meta) attachMeta(holder, index < 0 ? property.name : `${property.name}[${index}]`, meta);
}

function addAnyAttribute(partial: PartialValue, name: QName, written: string, value: string): void {
  appendItem(fieldsOf(partial), partial.actual.anyAttributes as BoundProperty, { ...withPrefix(name, written), value });
}

function flushText(partial: PartialValue): void {
  if (partial.text === "") return;
  appendItem(fieldsOf(partial), partial.actual.body as BoundProperty, partial.text);
  partial.text = "";
}

function fieldsOf(partial: PartialValue): Fields {
  partial.fields ??= {};
  return partial.fields;
}

function withPrefix({ namespace, local }: QName, written: string): QName & { prefix: string } {
  return { namespace, local, prefix: splitQName(written)?.prefix ?? "" };
}

/** Sets `$namespaces`. The default namespace is left out if it is the element's own, which `serialize` restores. */
function keepNamespaces(
  { declared, actual, value }: PartialValue,
  fields: Fields,
  name: QName,
  cursor: XmlCursor,
): void {
  const bindings = [...prefixesInUntypedText(declared, actual, fields, value)]
    .map((prefix) => [prefix, cursor.resolvePrefix(prefix)])
    .filter(([prefix, namespace]) => namespace !== (prefix ? undefined : name.namespace));
  if (bindings.length > 0) fields.$namespaces = bindings;
}
