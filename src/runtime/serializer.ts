// Writes a value as a document, with no recursion. It checks only that the value has the generated types: what the
// schema asks beyond them is checked by reading the result.
import { readValue } from "../datatypes/read-value.js";
import { quote } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { isNCName } from "../xml/characters.js";
import { escapeAttribute, escapeText, NOT_XML_CHARACTER } from "../xml/escape.js";
import { arrange, type Child, metaOf } from "./arrange.js";
import { SerializeError } from "./errors.js";
import { pathOf, type Step } from "./frame.js";
import { declaration, loosePrefixes, Prefixes } from "./namespaces.js";
import { type ElementPlan, heldAs, type Plans, type PropertyPlan, type TextPlan, type TypePlan } from "./plans.js";
import { explain, type Fields, isObject, isSame, readLiteral, SPELLINGS, spell } from "./simple-values.js";
import type { AnyAttribute, Meta, QName } from "./types.js";
import { nativeOf } from "./value-reader.js";

interface Open extends Step {
  readonly parent: Open | undefined;
  /** Those that are still to be written, last first. */
  pending: Child[];
  /** What goes before each child and before the end tag; nothing in mixed content. */
  indent: string;
  endTag: string;
  undo?: () => void;
}

/** Indentation stops growing here, or a deep document would be mostly white space. */
const WIDEST_INDENT = 80;

export class Serializer {
  private readonly output: string[] = [];
  private readonly prefixes: Prefixes;
  private current: Open | undefined;
  /** The attribute in hand, as the end of a path. */
  private detail = "";

  constructor(private readonly plans: Plans) {
    this.prefixes = new Prefixes(plans.prefixes);
  }

  writeAll(root: unknown, maxDepth: number): string {
    const { output } = this;
    this.writeItem(undefined, root, undefined);
    const margins = ["\n"];
    for (let open = this.current; open; open = this.current) {
      const child = open.pending.pop();
      const margin = margins[margins.length - 1];
      if (child === undefined) {
        output.push(open.seen.length > 0 && open.indent ? margin : "", open.endTag);
        open.undo?.();
        margins.pop();
        this.current = open.parent;
      } else if (typeof child === "string") this.fail(child);
      else if (child[0].kind === "mixed" && typeof child[1] === "string") output.push(escapeText(this.legal(child[1])));
      else {
        if (margins.push(margin.length < WIDEST_INDENT ? `${margin}  ` : margin) > maxDepth) {
          this.fail("the value nests too deeply, or holds itself");
        }
        if (open.indent) output.push(margins[margins.length - 1]);
        this.writeItem(...child);
      }
    }
    output[0] += [...this.prefixes.hoisted].map(declaration).join("");
    return output.join("");
  }

  private writeItem(property: PropertyPlan | undefined, item: unknown, meta: unknown): void {
    if (property && !property.tagged) {
      const [element] = property.members.values();
      this.writeElement(element, element.name, item, meta);
      return;
    }
    const tagged = this.expectObject(item);
    const tag = tagged.name as string;
    const element = property?.members.get(tag) ?? (property?.open === false ? undefined : this.plans.roots.get(tag));
    if (!element && !(property?.open && tag === "*")) this.fail(`no element here has the name ${quote(String(tag))}`);
    this.writeElement(element, element?.name ?? this.expectName(tagged.xmlName), tagged.value, metaOf(tagged, "value"));
  }

  private writeElement(element: ElementPlan | undefined, name: QName, given: unknown, givenMeta: unknown): void {
    const { plans, prefixes, current: parent } = this;
    const place = parent ? parent.seen.push(name.local) - 1 : 0;
    const open: Open = { parent, written: name.local, seen: [], place, pending: [], indent: "", endTag: "" };
    this.current = open;
    const declared = plans.declaredType(element);
    const value = given === null ? null : this.unadapt(element?.adapter, given);
    const object = this.expectObject(declared.own || value === null ? (givenMeta ?? {}) : value);
    const meta: Meta = object;
    const { $type = declared.key } = meta;
    const $nil = value === null || meta.$nil;
    const source = plans.sourceOf(`${$type}`) ?? this.fail(`there is no type ${$type}`);
    const actual = plans.typeFor($type);
    const { body, top } = actual;
    const fields = this.unfold(actual, object);
    const nil = $nil && element;

    if (name.namespace === "") prefixes.pin("", "");
    for (const [prefix, namespace] of meta.$namespaces ?? []) prefixes.pin(prefix, namespace);
    if (loosePrefixes(declared, actual, fields, value).has("")) prefixes.pin("", name.namespace);
    let text = "";
    const content = declared.own ? value : body && fields[body.name];
    if (body?.text && !(nil && content == null)) {
      text = this.contentText(heldAs(declared, body.text), content, meta.$text, element);
    }
    let attributes = this.attributesOf(actual, fields);
    const typeName = meta.$type && source.xml && prefixes.qualify(plans.nameOf(source.xml));
    for (const local of ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"]) {
      const stated = local === "type" ? typeName : local === "nil" ? $nil : object[`$${local}`];
      if (stated !== undefined) attributes += this.attributeText({ namespace: XSI_NAMESPACE, local }, `${stated}`);
    }
    if (!parent && name.namespace === plans.descriptor.defaultNamespace) prefixes.pin("", name.namespace);
    const written = prefixes.qualify(name);
    const [declarations, undo] = prefixes.declare();

    if (top) arrange(top, fields, open.pending, (group, round) => this.unfold(plans.typeFor(group.type), round));
    if (nil) open.pending = open.pending.filter((child) => typeof child !== "string");
    open.pending.reverse();
    const isEmpty = text === "" && open.pending.length === 0;
    Object.assign(open, { undo, indent: body ? "" : " ", endTag: isEmpty ? "" : `</${written}>` });
    this.output.push(`<${written}${declarations}`, attributes, isEmpty ? "/>" : `>${escapeText(text)}`);
  }

  private attributesOf({ attributeByName, anyAttributes }: TypePlan, fields: Fields): string {
    let attributes = "";
    const others = (anyAttributes && fields[anyAttributes.name]) ?? [];
    if (!Array.isArray(others)) this.fail(`${anyAttributes?.name} must be a list`);
    for (const other of others as AnyAttribute[]) attributes += this.attributeText(this.expectName(other), other.value);
    let own = "";
    for (const [name, property] of attributeByName) {
      const value = fields[property.name];
      this.detail = `/@${name.local}`;
      if (value !== undefined) own += this.attributeText(name, this.textOf(property.text as TextPlan, value));
    }
    this.detail = "";
    return own + attributes;
  }

  private attributeText(name: QName, text: string): string {
    return ` ${this.prefixes.qualify(name, true)}="${escapeAttribute(this.legal(text))}"`;
  }

  private contentText(plan: TextPlan, value: unknown, kept: string | undefined, element?: ElementPlan): string {
    const supplied = element?.fixed ?? element?.default;
    const stands = (text: string): boolean => {
      const isSupplied = text === "" && supplied !== undefined;
      const read = isSupplied ? readLiteral(plan.simple, supplied) : readValue(plan.simple, text, this.prefixes);
      return read.kind !== "fault" && isSame(nativeOf(plan, read), value, true);
    };
    if (typeof kept === "string" && stands(kept)) return this.legal(kept);
    const text = this.textOf(plan, value);
    if (text === "" && supplied !== undefined && !stands(text)) this.fail("an empty value would read as the default");
    return text;
  }

  private textOf(plan: TextPlan, value: unknown): string {
    if (value == null) this.fail("the value is missing");
    let problem: [string, string] | undefined;
    for (let spelling = 0; spelling < SPELLINGS; spelling++) {
      const text = spell(value, spelling, (name) => this.prefixes.qualify(this.expectName(name)));
      const read = readValue(plan.simple, text, this.prefixes);
      if (read.kind === "fault") {
        problem ??= explain(read);
        continue;
      }
      const native = nativeOf(plan, read);
      if (isSame(native, value)) return this.legal(text);
      const result = typeof native === typeof value ? "another value" : `the type ${typeof native}`;
      problem ??= ["bad-value", `the ${typeof value} ${quote(text)} would read back as ${result}`];
    }
    return this.fail(problem?.[1] ?? "", problem?.[0]);
  }

  /** The object as the schema sees it, with adapters and hidden wrappers undone. */
  private unfold({ propertyByName, unfinished, key }: TypePlan, object: unknown): Fields {
    const fields = { ...this.expectObject(object) };
    for (const name of Object.keys(fields)) {
      if (name[0] !== "$" && fields[name] !== undefined && !propertyByName.has(name))
        this.fail(`${key} has no property ${name}`);
    }
    for (const { name, adapter, unwrap } of unfinished) {
      if (fields[name] === undefined) continue;
      const value = this.unadapt(adapter, fields[name]);
      fields[name] = unwrap ? { ...(metaOf(fields, name) as Fields), [unwrap]: value } : value;
    }
    return fields;
  }

  private unadapt(adapter: number | undefined, value: unknown): unknown {
    try {
      return adapter === undefined ? value : this.plans.adapters[adapter].serialize(value);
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
    this.legal(namespace);
    return value as QName;
  }

  private legal(text: unknown): string {
    if (typeof text === "string" && !NOT_XML_CHARACTER.test(text)) return text;
    return this.fail(`${quote(`${text}`)} is not text that XML can hold`);
  }

  private fail(reason: string, code = "bad-value", cause?: unknown): never {
    throw new SerializeError({ code, reason, path: pathOf(this.current) + this.detail, cause });
  }
}
