// Writes a value as XML, with no recursion on its depth. It checks only that the value has the generated types.
// `serialize` checks the rest of the schema by validating the result.
import { parseValue } from "../datatypes/index.js";
import { XSI_ATTRIBUTES } from "../schema/index.js";
import { quote } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { pathStep } from "../validate/open-elements.js";
import { isNCName } from "../xml/characters.js";
import { escapeText, NOT_XML_CHARACTER } from "../xml/escape.js";
import { attributesMarkup, endTag, startTag } from "../xml/tags.js";
import { arrange, type PendingChild } from "./arrange.js";
import type { BoundElement, BoundSchema } from "./bound-schema.js";
import type { BoundProperty, BoundType } from "./bound-type.js";
import { SerializeError } from "./errors.js";
import { type Fields, isObject, metaOf } from "./fields.js";
import { heldForm, isSameNative, type NativeForm, nativeOf, SPELLINGS, spellValue } from "./native-values.js";
import { PrefixScope, prefixesInUntypedText } from "./prefixes.js";
import { reasonOf, runtimeCode } from "./read-document.js";
import type { AnyAttribute, Meta, QName } from "./types.js";

/** An element whose end tag has not been written yet. */
interface UnfinishedElement {
  readonly parent: UnfinishedElement | undefined;
  /** The local names of the children so far. The path in an error is worked out from them. */
  readonly written: string[];
  /** The children that are still to be written, last first. */
  pending: PendingChild[];
  /** False where white space would change the content. */
  indents: boolean;
  endTag: string;
  /** Takes the element's namespace declarations out of scope. */
  undeclare?: () => void;
}

type AttributeText = [name: string, value: string];

/** Indentation stops growing here, or a deep document would be mostly white space. */
const WIDEST_INDENT = 80;

export class Serializer {
  private readonly output: string[] = [];
  private readonly prefixes: PrefixScope;
  private current: UnfinishedElement | undefined;
  private rootName = "";
  /** The last step of the path, such as `/@id`, while an attribute is being written. */
  private attributeStep = "";

  constructor(private readonly bound: BoundSchema) {
    this.prefixes = new PrefixScope(bound.namespaces);
  }

  /** The root element, without the prolog. */
  writeAll(root: unknown, maxDepth: number): string {
    const { output } = this;
    this.writeItem(undefined, root, undefined);
    const margins = ["\n"];
    for (let open = this.current; open; open = this.current) {
      const child = open.pending.pop();
      const margin = margins[margins.length - 1];
      if (child === undefined) {
        output.push(open.written.length > 0 && open.indents ? margin : "", open.endTag);
        open.undeclare?.();
        margins.pop();
        this.current = open.parent;
      } else if (typeof child === "string") this.fail(child);
      else if (child[0].kind === "mixed" && typeof child[1] === "string")
        output.push(escapeText(this.xmlText(child[1])));
      else {
        if (margins.push(margin.length < WIDEST_INDENT ? `${margin}  ` : margin) > maxDepth) {
          this.fail("the value nests too deeply, or holds itself");
        }
        if (open.indents) output.push(margins[margins.length - 1]);
        this.writeItem(...child);
      }
    }
    output[0] += attributesMarkup(this.prefixes.rootDeclarations());
    return output.join("");
  }

  /** Starts the element for one item of a property, or for the root, which has no property. */
  private writeItem(property: BoundProperty | undefined, item: unknown, meta: unknown): void {
    if (property && !property.tagged) {
      const [element] = property.members.values();
      this.writeElement(element, element.name, item, meta);
      return;
    }
    const tagged = this.expectObject(item);
    const tag = tagged.name as string;
    const element = property?.members.get(tag) ?? (property?.open === false ? undefined : this.bound.roots.get(tag));
    const takesUndeclared = property ? property.open : this.bound.roots.size === 0;
    if (!element && !(takesUndeclared && tag === "*")) this.fail(`no element here has the name ${quote(String(tag))}`);
    this.writeElement(element, element?.name ?? this.expectName(tagged.xmlName), tagged.value, metaOf(tagged, "value"));
  }

  /** Writes the start tag and any simple content, and leaves the children pending. */
  private writeElement(element: BoundElement | undefined, name: QName, given: unknown, givenMeta: unknown): void {
    const { bound, prefixes, current: parent } = this;
    if (parent) parent.written.push(name.local);
    else this.rootName = name.local;
    const open: UnfinishedElement = { parent, written: [], pending: [], indents: false, endTag: "" };
    this.current = open;
    const declared = bound.declaredType(element);
    const value = given === null ? null : this.unadapt(element?.adapter, given);
    const object = this.expectObject(declared.simple || value === null ? (givenMeta ?? {}) : value);
    const meta: Meta = object;
    const { $type = declared.key } = meta;
    const $nil = value === null || meta.$nil;
    const definition = bound.definitionFor(`${$type}`) ?? this.fail(`there is no type ${$type}`);
    const actual = bound.typeFor($type);
    const { body, particle } = actual;
    const fields = this.undoBindings(actual, object);
    const nil = $nil && element;

    if (name.namespace === "") prefixes.pin("", "");
    for (const [prefix, namespace] of meta.$namespaces ?? []) prefixes.pin(prefix, namespace);
    if (prefixesInUntypedText(declared, actual, fields, value).has("")) prefixes.pin("", name.namespace);
    let text = "";
    const content = declared.simple ? value : body && fields[body.name];
    if (body?.form && !(nil && content == null)) {
      text = this.contentText(heldForm(declared, body.form), content, meta.$text, element);
    }
    const attributes = this.attributesOf(actual, fields);
    const typeName = meta.$type && definition.name && prefixes.qualify(definition.name);
    for (const local of XSI_ATTRIBUTES) {
      const stated = local === "type" ? typeName : local === "nil" ? $nil : object[`$${local}`];
      if (stated !== undefined) attributes.push(this.attribute({ namespace: XSI_NAMESPACE, local }, `${stated}`));
    }
    if (!parent && name.namespace === bound.descriptor.defaultNamespace) prefixes.pin("", name.namespace);
    const written = prefixes.qualify(name);
    const [declarations, undeclare] = prefixes.declare();

    if (particle) {
      arrange(particle, fields, open.pending, ({ type = "" }, round) => this.undoBindings(bound.typeFor(type), round));
    }
    if (nil) open.pending = open.pending.filter((child) => typeof child !== "string");
    open.pending.reverse();
    const isEmpty = text === "" && open.pending.length === 0;
    Object.assign(open, { undeclare, indents: !body, endTag: isEmpty ? "" : endTag(written) });
    // The tag is left open after its declarations, because `writeAll` adds more of them to the root's.
    this.output.push(startTag(written, declarations, ""), attributesMarkup(attributes), isEmpty ? "/>" : ">");
    if (text !== "") this.output.push(escapeText(text));
  }

  private attributesOf({ attributeUses, anyAttributes }: BoundType, fields: Fields): AttributeText[] {
    const others = (anyAttributes && fields[anyAttributes.name]) ?? [];
    if (!Array.isArray(others)) this.fail(`${anyAttributes?.name} must be a list`);
    // The attributes of a wildcard choose their prefixes first, so that they can keep the ones they were read with.
    const undeclared = (others as AnyAttribute[]).map((other) => this.attribute(this.expectName(other), other.value));
    const own: AttributeText[] = [];
    for (const { declaration } of attributeUses.values()) {
      const { name, form } = declaration.property as BoundProperty;
      if (fields[name] === undefined) continue;
      this.attributeStep = `/@${declaration.name.local}`;
      own.push(this.attribute(declaration.name, this.textOf(form as NativeForm, fields[name])));
    }
    this.attributeStep = "";
    return own.concat(undeclared);
  }

  private attribute(name: QName, text: string): AttributeText {
    return [this.prefixes.qualify(name, true), this.xmlText(text)];
  }

  /** @param kept the element's `$text`, which is written again if it still reads as the value */
  private contentText(form: NativeForm, value: unknown, kept: string | undefined, element?: BoundElement): string {
    const constraint = element?.valueConstraint;
    const readsAsValue = (text: string): boolean => {
      const { lexical = text, context = this.prefixes } = (text === "" && constraint) || {};
      const read = parseValue(form.type, lexical, context);
      return read.ok && isSameNative(nativeOf(form, read.value), value, true);
    };
    if (typeof kept === "string" && readsAsValue(kept)) return this.xmlText(kept);
    const text = this.textOf(form, value);
    if (text === "" && constraint && !readsAsValue(text)) this.fail("an empty value would read as the default");
    return text;
  }

  /** The first spelling of a value that reads back as the same value. */
  private textOf(form: NativeForm, value: unknown): string {
    if (value == null) this.fail("the value is missing");
    let first: [reason: string, code?: string] | undefined;
    for (let spelling = 0; spelling < SPELLINGS; spelling++) {
      const text = spellValue(value, spelling, (name) => this.prefixes.qualify(this.expectName(name)));
      const read = parseValue(form.type, text, this.prefixes);
      if (!read.ok) {
        first ??= [reasonOf(read), runtimeCode(read.code)];
        continue;
      }
      const native = nativeOf(form, read.value);
      if (isSameNative(native, value)) return this.xmlText(text);
      const result = typeof native === typeof value ? "another value" : `the type ${typeof native}`;
      first ??= [`the ${typeof value} ${quote(text)} would read back as ${result}`];
    }
    return this.fail(first?.[0] ?? "", first?.[1]);
  }

  /** The object as the schema sees it, with adapters and hidden wrappers undone. */
  private undoBindings({ propertyByName, toFinish, key }: BoundType, object: unknown): Fields {
    const fields = { ...this.expectObject(object) };
    for (const name of Object.keys(fields)) {
      if (name[0] !== "$" && fields[name] !== undefined && !propertyByName.has(name))
        this.fail(`${key} has no property ${name}`);
    }
    for (const { name, adapter, unwrap } of toFinish) {
      if (fields[name] === undefined) continue;
      const value = this.unadapt(adapter, fields[name]);
      fields[name] = unwrap ? { ...(metaOf(fields, name) as Fields), [unwrap]: value } : value;
    }
    return fields;
  }

  private unadapt(adapter: number | undefined, value: unknown): unknown {
    try {
      return adapter === undefined ? value : this.bound.adapters[adapter].serialize(value);
    } catch (cause) {
      return this.fail(`an adapter threw ${cause}`, "adapter", cause);
    }
  }

  private expectObject(value: unknown): Fields {
    return isObject(value) && !Array.isArray(value) ? value : this.fail("expected an object");
  }

  private expectName(value: unknown): QName {
    const { namespace, local } = this.expectObject(value);
    const isName = typeof local === "string" && isNCName(local);
    if (!isName) this.fail(`${quote(`${local}`)} is not a name`);
    this.xmlText(namespace);
    return value as QName;
  }

  private xmlText(text: unknown): string {
    if (typeof text === "string" && !NOT_XML_CHARACTER.test(text)) return text;
    return this.fail(`${quote(`${text}`)} is not text that XML can hold`);
  }

  private fail(reason: string, code = "bad-value", cause?: unknown): never {
    let path = this.attributeStep;
    for (let open = this.current?.parent; open; open = open.parent) {
      const last = open.written[open.written.length - 1];
      path = pathStep(last, open.written.filter((name) => name === last).length) + path;
    }
    throw new SerializeError({ code, reason, path: `/${this.rootName}${path}`, cause });
  }
}
