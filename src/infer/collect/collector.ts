// Turns the reader's events into a profile: for each context, how often each child, each order of two neighbouring
// children, each attribute and each kind of value was seen. Every element of every sample passes through here, so the
// code follows object links and allocates only for what it has not met before.
import { xsiAttributeType } from "../../schema/attributes.js";
import { type Diagnostic, startLocationOf, warningAt } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { isSpace } from "../../xml/characters.js";
import type { XmlCursor, XmlHandler, XmlName } from "../../xml/events.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import { mergePrefix } from "../profile/merge.js";
import { childContext, DOCUMENT, dropUnreachable, type Profile, typeContext } from "../profile/profile.js";
import { type AttributeCounter, type ChildCounter, ContextCounter } from "./counters.js";
import { OpenSampleElement } from "./open-element.js";
import { UndoLog } from "./undo-log.js";
import { LONGEST_TYPED } from "./value-sink.js";
import { fitsBuiltin, noteXsiAttribute } from "./xsi-attributes.js";

/** One collector takes any number of documents, one after another. */
export class Collector implements XmlHandler {
  /** The warnings about the current document. */
  warnings: Diagnostic[] = [];
  private readonly contexts = new Map<string, ContextCounter>();
  private readonly prefixes = new Map<string, string>();
  private current = new OpenSampleElement(new ContextCounter(DOCUMENT), undefined);
  private document = 0;
  private serial = 0;
  /** The text of the innermost element; `padded` stands for white space before it, which is not copied. */
  private readonly buffer = new TextBuffer();
  private padded = false;
  private readonly undo = new UndoLog();
  /** How deep the reader is inside an element of an open context. Such content is passed over. */
  private skipDepth = 0;
  /** Whether an attribute of the coming start tag refers to an entity that was not read. */
  private attributeIsPartial = false;

  /** @param openContexts the keys of the contexts whose children are to be passed over from the start */
  constructor(private readonly openContexts: readonly string[] = []) {}

  /** Call before each document. After a malformed document the collector cannot be used again. */
  startDocument(): void {
    this.warnings = [];
    this.nextDocument();
  }

  nextDocument(): void {
    this.document++;
    this.enter(this.current, this.contextAt(DOCUMENT));
    this.current.context.depth = 1;
    this.current.needsText = false;
  }

  toProfile(): Profile {
    const contexts = new Map([...this.contexts].map(([key, counter]) => [key, counter.toUsage()]));
    const profile = { contexts, prefixes: this.prefixes };
    if ([...contexts.values()].some(({ open }) => open)) dropUnreachable(profile);
    return profile;
  }

  /** The ids of the names that have been counted. The others were in content that was passed over. */
  countedNames(): Set<number> {
    const ids = new Set<number>();
    for (const { children, attributes } of this.contexts.values()) {
      for (const id of children.keys()) ids.add(id);
      for (const id of attributes.keys()) ids.add(id);
    }
    return ids;
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const outer = this.current;
    if (outer.context.open) {
      outer.needsText = false;
      this.skipDepth++;
      return;
    }
    const child = this.step(outer, name, cursor);
    if (name.namespace !== "" && child.written !== cursor.written) {
      child.written = this.notePrefix(name.namespace, cursor.written);
    }
    outer.inner ??= new OpenSampleElement(outer.context, outer);
    const element = outer.inner;
    this.current = element;
    element.file = cursor.file;
    element.line = cursor.line;
    element.column = cursor.column;
    element.nil = false;
    element.builtin = undefined;
    const { attributes, attributeCount } = cursor;
    let context: ContextCounter | undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i];
      if (attribute.name.namespace !== XSI_NAMESPACE) continue;
      const type = noteXsiAttribute(attribute, element, child, cursor);
      if (type === undefined) continue;
      this.notePrefix(type.namespace, attribute.value());
      // All the elements that name one type share a context.
      context = this.contextAt(typeContext(nameKey(type)));
    }
    if (context === undefined) {
      child.context ??= this.contextAt(childContext(outer.context.key, name.key));
      context = child.context;
    }
    this.enter(element, context);
    context.at ??= startLocationOf(cursor);
    if (attributeCount > 0 || context.steadyAttributes > 0) this.countAttributes(context, cursor);
    this.buffer.clear();
    this.padded = false;
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean): void {
    const { current: element, buffer } = this;
    if (!blank && this.skipDepth === 0) element.context.hasText = true;
    if (!element.needsText) return;
    if (element.builtin !== undefined) buffer.append(bytes, start, end);
    else if (blank && buffer.length === 0) this.padded = true;
    else if (buffer.length <= LONGEST_TYPED) {
      let from = start;
      if (buffer.length === 0) while (isSpace(bytes[from])) from++;
      if (from > start) this.padded = true;
      buffer.append(bytes, from, Math.min(end, from + LONGEST_TYPED + 1));
    }
  }

  /** libxml2 refuses even an empty CDATA section where no text may be. */
  cdata(): void {
    if (this.skipDepth > 0) return;
    this.current.context.hasText = true;
    if (this.current.nil) this.padded = true;
  }

  skippedEntity(name: string, inAttribute: boolean, cursor: XmlCursor): void {
    if (inAttribute) this.attributeIsPartial = !this.current.context.open;
    else if (this.skipDepth === 0) {
      this.cdata();
      this.current.context.text.addAnyText();
    }
    if (this.warnings.length > 0) return;
    const message = `the entity &${name}; is defined outside the document, and was taken to be text`;
    this.warnings.push(warningAt(cursor, "entity-not-read", message, "to read local entities, add --load-external"));
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    if (this.skipDepth > 0) {
      this.skipDepth--;
      return;
    }
    const { current: element, buffer } = this;
    const { context, state } = element;
    const outer = element.outer as OpenSampleElement;
    state.last++;
    if (element.nil) {
      if (state === context.start) context.nils++;
      if (state !== context.start || this.padded || buffer.length > 0) outer.state.broken = true;
    } else if (element.builtin !== undefined) {
      if (!fitsBuiltin(element.builtin, buffer.toString(), cursor)) outer.state.broken = true;
    } else if (element.needsText) context.text.add(buffer.bytes, 0, buffer.length, this.padded, this.document, element);
    if (element.steadyChildren !== context.steadyChildren && !element.nil)
      context.noteMissingChildren(element.serial, element);
    if (--context.depth > 0) this.undo.restore(element.undoMark);
    if (outer.outer === undefined) outer.state.last++;
    this.current = outer;
  }

  private enter(element: OpenSampleElement, context: ContextCounter): void {
    element.context = context;
    element.state = context.start;
    element.serial = ++this.serial;
    element.steadyChildren = 0;
    element.undoMark = this.undo.length;
    element.needsText = !context.text.isKnownString || element.nil || element.builtin !== undefined;
    context.count++;
    context.depth++;
    if (context.lastDocument !== this.document) context.documents++;
    context.lastDocument = this.document;
  }

  /** Counts a child, and the step to it from the child before. */
  private step(parent: OpenSampleElement, name: XmlName, cursor: XmlCursor): ChildCounter {
    const { state, context } = parent;
    let transition = state.recent;
    if (transition?.name !== name) {
      const other = transition?.other;
      transition =
        other?.name === name ? other : (state.transitions.get(name.id) ?? context.addTransition(state, name, cursor));
      transition.other = state.recent;
      state.recent = transition;
    }
    transition.count++;
    const { child } = transition;
    parent.state = child;
    parent.needsText = false;
    if (child.lastParent === parent.serial) {
      if (child.lastRepeater === parent.serial) return child;
      child.lastRepeater = parent.serial;
      child.repeaters++;
      child.repeatedAt ??= startLocationOf(cursor);
      if (child.lastRepeatDocument !== this.document) child.repeats++;
      child.lastRepeatDocument = this.document;
      return child;
    }
    if (context.depth > 1) this.undo.save(child);
    child.lastParent = parent.serial;
    child.count++;
    if (child.missingAt === undefined) parent.steadyChildren++;
    if (child.lastDocument !== this.document) child.documents++;
    child.lastDocument = this.document;
    return child;
  }

  private countAttributes(context: ContextCounter, cursor: XmlCursor): void {
    const { attributes, attributeCount } = cursor;
    let steady = 0;
    let previous: AttributeCounter | undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i];
      const { name } = attribute;
      let counter = previous === undefined ? context.firstAttribute : previous.successor;
      if (counter?.name !== name) {
        if (name.namespace === XSI_NAMESPACE && xsiAttributeType(name.local)) continue;
        counter = context.attributes.get(name.id) ?? context.addAttribute(name, cursor);
        if (previous === undefined) context.firstAttribute = counter;
        else previous.successor = counter;
      }
      previous = counter;
      if (name.namespace !== "" && counter.written !== attribute.written) {
        counter.written = this.notePrefix(name.namespace, attribute.written);
      }
      if (!attribute.defaulted) {
        counter.count++;
        if (counter.missingAt === undefined) steady++;
      }
      if (counter.lastDocument !== this.document) counter.documents++;
      counter.lastDocument = this.document;
      const { values } = counter;
      if (this.attributeIsPartial && attribute.value().includes("&")) values.addAnyText();
      if (!values.isKnownString)
        values.add(attribute.bytes, attribute.start, attribute.end, false, this.document, cursor);
    }
    if (steady !== context.steadyAttributes) context.noteMissingAttributes(cursor);
    this.attributeIsPartial = false;
  }

  private notePrefix(namespace: string, written: string): string {
    const colon = written.indexOf(":");
    if (colon > 0) mergePrefix(this.prefixes, namespace, written.slice(0, colon));
    return written;
  }

  private contextAt(key: string): ContextCounter {
    return remember(this.contexts, key, () => new ContextCounter(key, this.openContexts.includes(key)));
  }
}
