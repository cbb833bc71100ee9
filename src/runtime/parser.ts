// Validates a document and builds its value in one pass, with no recursion.
import { DocumentError } from "../support/errors.js";
import { DEFAULT_LIMITS } from "../support/limits.js";
import type { XmlCursor, XmlHandler, XmlName } from "../xml/events.js";
import { XmlReader } from "../xml/reader.js";
import { decodeUtf8 } from "../xml/utf8.js";
import { ParseError } from "./errors.js";
import { type Frame, pathOf } from "./frame.js";
import { loosePrefixes } from "./namespaces.js";
import { type Part, tagOf } from "./particles.js";
import { append, attachMeta, enterRounds } from "./placement.js";
import type { Plans, PropertyPlan, TypePlan } from "./plans.js";
import type { Fields } from "./simple-values.js";
import type { Options, QName } from "./types.js";
import { asWritten, expectation, fieldsOf, unexpected, ValueReader } from "./value-reader.js";

export class Parser implements XmlHandler {
  private readonly root: Fields = {};
  private current: Frame | undefined;
  private readonly reader: XmlReader;
  private readonly valueReader: ValueReader;

  /** @param adapts false where the document is only checked */
  constructor(
    private readonly plans: Plans,
    options: Options | undefined,
    private readonly adapts: boolean,
  ) {
    this.reader = new XmlReader(this, { names: plans.names, limits: { ...DEFAULT_LIMITS, ...options?.limits } });
    this.valueReader = new ValueReader(plans, (...problem) => this.fail(...problem));
  }

  readAll(xml: string | Uint8Array): Fields {
    if (typeof xml !== "string" && !ArrayBuffer.isView(xml)) this.fail("bad-value", "expected a string or bytes");
    try {
      this.reader.write(xml);
      this.reader.end();
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      const [{ code, message, line, column }] = error.diagnostics;
      throw new ParseError({ code, reason: message, path: pathOf(this.current), line, column });
    }
    this.valueReader.identities.checkReferences();
    return this.root;
  }

  doctype(text: string): void {
    this.root.$doctype = text;
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const { plans, valueReader, current: parent } = this;
    const { written, line, column } = cursor;
    const step = parent?.state && parent.actual.automaton?.follow(parent.state, name);
    const wildcard = step?.particle.term.wildcard;
    const skipped = parent?.skipped || wildcard?.process === "skip";
    const element = step && !wildcard ? step.label : skipped ? undefined : plans.globalElements.get(name);
    const declared = plans.declaredType(element);
    const frame: Frame = {
      parent,
      written,
      seen: [],
      place: parent ? parent.seen.push(written) - 1 : 0,
      name,
      line,
      column,
      element,
      declared,
      actual: declared,
      skipped,
      fields: declared.own ? undefined : {},
      characters: "",
      passed: false,
      state: undefined,
      leaf: undefined,
      run: 0,
      list: undefined,
      openRounds: undefined,
      allRounds: undefined,
    };
    this.current = frame;
    if (parent) {
      if (!step) this.fail("cvc-complex-type.2.4", unexpected(name, expectedIn(parent)));
      flushText(parent);
      parent.state = step.state;
      const leaf = step.particle as unknown as Part;
      if (leaf.rounds.length > 0) enterRounds(plans, parent, leaf);
      if (leaf !== parent.leaf || leaf.rounds.length > 0) parent.list = undefined;
      parent.leaf = leaf;
    } else if (!element) this.fail("cvc-elt.1", unexpected(name, [...plans.globalElements.keys()]));
    if (cursor.attributeCount > 0) valueReader.readXsi(frame, cursor);
    const { actual } = frame;
    if (!element && wildcard?.process === "strict" && !frame.fields?.$type)
      this.fail("cvc-elt.1", "has no declaration");
    if (element?.abstract || actual.abstract) this.fail("cvc-type.2", "is abstract, or has an abstract type");
    if (!isNil(frame)) frame.state = actual.automaton?.start;
    const { identities } = valueReader;
    if (element?.keys || identities.scopes.length > 0) identities.enter(frame);
    valueReader.readAttributes(frame, cursor);
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean): void {
    const frame = this.current as Frame;
    const { body } = frame.actual;
    if (body && !isNil(frame)) {
      frame.passed = frame.characters === "" && body.text?.shortcut?.passes(bytes, start, end);
      frame.characters += decodeUtf8(bytes, start, end);
    } else if (!blank || !frame.state) this.fail("cvc-complex-type.2", "text is not allowed here");
  }

  endElement(_: XmlName, cursor: XmlCursor): void {
    const frame = this.current as Frame;
    const { element, declared, actual, parent } = frame;
    const { body } = actual;
    const { identities } = this.valueReader;
    const nil = isNil(frame);
    if (frame.state?.missing) this.fail("cvc-complex-type.2.4", `ends too early${expectation(expectedIn(frame))}`);
    let value: unknown;
    if (body?.text && !nil) {
      value = this.valueReader.readText(frame, body.text, cursor);
      if (!declared.own) fieldsOf(frame)[body.name] = value;
    } else {
      const fixed = element?.fixed;
      if (fixed !== undefined && (frame.leaf || (frame.characters || fixed) !== fixed)) {
        this.fail("cvc-fixed", "differs from its fixed value");
      }
      flushText(frame);
      if (!body?.text && identities.scopes.length > 0) identities.offer(undefined, frame);
    }
    if (identities.scopes.length > 0) identities.leave(frame);

    let meta = frame.fields;
    if (meta) {
      if (actual.anyAttributes || actual !== declared) keepBindings(frame, meta, value, cursor);
      if (nil && (declared.own || Object.keys(meta).every((key) => key[0] === "$"))) {
        const { $nil, ...rest } = meta;
        value = null;
        meta = Object.keys(rest).length > 0 ? rest : undefined;
      } else {
        if (frame.allRounds) for (const [type, round] of frame.allRounds) this.finish(type, round, false);
        this.finish(actual, meta, nil);
        if (!declared.own) {
          value = meta;
          meta = undefined;
        }
      }
    }
    if (element?.adapter !== undefined && value !== null) value = this.adapt(element.adapter, value);
    this.deliver(frame, value, meta);
    this.current = parent;
  }

  private deliver({ parent, element, name, written }: Frame, value: unknown, meta: Fields | undefined): void {
    const leaf = parent?.leaf;
    const property = leaf?.property;
    let item = value;
    if (!property || property.tagged) {
      const tags = property && !("wildcard" in leaf.term) ? property : this.plans.descriptor;
      const tagged: Fields = element
        ? { name: tagOf(tags, element), value }
        : { name: "*", xmlName: asWritten(name, written), value };
      if (meta) attachMeta(tagged, "value", meta);
      item = tagged;
    }
    if (!parent || !property) return void Object.assign(this.root, item);
    const holder = (leaf.rounds.length > 0 && parent.openRounds?.at(-1)) || fieldsOf(parent);
    let index = -1;
    if (parent.list) index = parent.list.push(item) - 1;
    else if (property.list) {
      index = append(holder, property, item);
      // Looking a property up by name is slow, so a run of like children stops doing it.
      if (index > 0) parent.list = holder[property.name] as unknown[];
    } else holder[property.name] = item;
    if (meta && item === value) attachMeta(holder, index < 0 ? property.name : `${property.name}[${index}]`, meta);
  }

  private finish({ unfinished }: TypePlan, fields: Fields, nil: boolean): void {
    for (const property of unfinished) {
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
      return this.adapts ? this.plans.adapters[adapter].parse(value) : value;
    } catch (cause) {
      return this.fail("adapter", `an adapter threw ${cause}`, this.current, cause);
    }
  }

  private fail(code: string, reason: string, frame = this.current, cause?: unknown): never {
    const { attribute } = this.valueReader;
    const { line, column } = attribute ? this.reader.cursor.positionOf(attribute) : (frame ?? {});
    const path = pathOf(frame) + (attribute ? `/@${attribute.written}` : "");
    throw new ParseError({ code, reason, path, line, column, cause });
  }
}

function isNil({ element, fields }: Frame): boolean {
  return element?.nillable === true && fields?.$nil === true;
}

function flushText(frame: Frame): void {
  if (frame.characters === "") return;
  append(fieldsOf(frame), frame.actual.body as PropertyPlan, frame.characters);
  frame.characters = "";
}

function expectedIn({ actual, state }: Frame): QName[] {
  const positions = (state && actual.automaton?.expected(state)) ?? [];
  return positions.flatMap(({ particle }) => [...particle.term.elements.keys()]);
}

/** The default namespace is left out where it is the element's own, which the writer then sees to. */
function keepBindings({ declared, actual, name }: Frame, fields: Fields, value: unknown, cursor: XmlCursor): void {
  const bindings = [...loosePrefixes(declared, actual, fields, value)]
    .map((prefix) => [prefix, cursor.resolvePrefix(prefix)])
    .filter(([prefix, namespace]) => namespace !== (prefix ? undefined : name.namespace));
  if (bindings.length > 0) fields.$namespaces = bindings;
}
