// Takes the value of one element apart into what is to be written: its attributes, its text and its children.
import { XSI_ATTRIBUTES } from "../../schema/index.js";
import { nameKey, XSI_NAMESPACE } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";
import { type Inherited, inheritedBelow, selectedType } from "../alternatives.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import type { BoundProperty, BoundType } from "../bound-type.js";
import { interleave } from "../child-order.js";
import { type Fields, isUnadapted, metaOf, printed } from "../fields.js";
import { heldForm, type NativeForm } from "../native-values.js";
import { prefixesInUntypedText } from "../prefixes.js";
import type { AnyAttribute, Meta, QName } from "../types.js";
import { type Arranging, arrange, type PendingChild } from "./arrange.js";
import { inRecordedOrder } from "./leftovers.js";
import type { PrefixScope } from "./prefix-scope.js";
import type { WrittenAttribute } from "./validator-feed.js";
import { type Fail, type ValueSettings, ValueWriter } from "./value-writer.js";

export interface ElementParts {
  readonly attributes: readonly WrittenAttribute[];
  readonly text: string;
  readonly children: PendingChild[];
  /** False where white space would change the content. */
  readonly indents: boolean;
  readonly type: BoundType;
  /** What the children inherit. */
  readonly inherited: Inherited;
}

const NO_FIELDS: Fields = {};
const NO_ITEMS: readonly never[] = [];

/** The `$` fields that the JSON of a valid document can have. `$order` may remain in one that has been repaired. */
const VALID_META = new Set(
  [...XSI_ATTRIBUTES, "text", "namespaces", "meta", "order", "alternative"].map((name) => `$${name}`),
);

export class ElementSplitter implements Arranging {
  readonly validates: boolean;
  readonly values: ValueWriter;
  /** The property that is being looked at, and the attribute that it stands for. They give an error its place. */
  property: string | undefined;
  attribute: string | undefined;
  /** Whether the last object had any `$` field. Few have, and looking for each of them would be slow. */
  private hasMeta = false;
  /** The attribute properties of the last object, in the type's order. A type may declare many more than that. */
  private readonly present: BoundProperty[] = [];
  private presentCount = 0;

  constructor(
    private readonly bound: BoundSchema,
    private readonly prefixes: PrefixScope,
    private readonly settings: ValueSettings,
    private readonly fail: Fail,
  ) {
    this.validates = settings.validates;
    this.values = new ValueWriter(prefixes, settings, fail);
  }

  /** @param givenMeta the `$` fields of a value that is no object */
  split(
    element: BoundElement | undefined,
    name: QName,
    given: unknown,
    givenMeta: unknown,
    outer: Inherited,
  ): ElementParts {
    const { bound, prefixes, values } = this;
    const declared = bound.declaredType(element);
    let value = given;
    if (element?.adapter !== undefined && given !== null) {
      if (!isUnadapted(declared.simple ? givenMeta : given, "", given)) value = this.unadapt(element.adapter, given);
    }
    const object = values.expectObject(declared.simple || value === null ? (givenMeta ?? NO_FIELDS) : value);
    const { $type } = object as Meta;
    const actual = $type === undefined ? this.selectedType(element, object, outer) : this.namedType($type);
    const fields = this.undoBindings(actual, object);
    const meta: Meta = this.hasMeta ? object : NO_FIELDS;
    const $nil = value === null || meta.$nil;
    const nil = $nil && element;
    const { body, particle, open } = actual;

    if (meta.$namespaces) this.pinAll(meta.$namespaces);
    if (prefixesInUntypedText(declared, actual, fields, value).has("")) prefixes.pin("", name.namespace);
    let text = "";
    if (body?.form) {
      const content = declared.simple ? value : fields[body.name];
      this.property = declared.simple ? undefined : body.name;
      if (!nil || content != null)
        text = values.contentText(heldForm(declared, body.form), content, meta.$text, element);
    }
    const attributes = this.attributesOf(actual, fields, meta, $nil);

    let children: PendingChild[] = [];
    if (particle) arrange(particle, fields, children, this);
    if (open && !body) arrange(open, fields, children, this);
    if (nil) children = children.filter((child) => typeof child !== "string");
    const parts = {
      attributes,
      text,
      children,
      indents: !body,
      type: actual,
      inherited: inheritedBelow(bound, actual, fields, outer),
    };
    return meta.$unknown || meta.$order ? this.withLeftovers(parts, actual, object) : parts;
  }

  openRound({ type = "" }: BoundProperty, round: unknown): Fields {
    return this.undoBindings(this.bound.typeFor(type), this.values.expectObject(round));
  }

  private selectedType(element: BoundElement | undefined, object: Fields, inherited: Inherited): BoundType {
    if (!element?.typeTable) return this.bound.declaredType(element);
    const type = selectedType(this.bound, element, object, inherited);
    const { $alternative = type.key } = object;
    if ($alternative !== type.key) this.fail(`<${element.name.local}> has no alternative ${printed($alternative)}`);
    if (type.key !== "xs:error") return type;
    if (this.validates)
      this.fail(`the schema forbids <${element.name.local}> with these attributes`, "cvc-type-alternative");
    return this.bound.declaredType(element);
  }

  private namedType(key: string): BoundType {
    const exists = typeof key === "string" && this.bound.definitionFor(key);
    return exists ? this.bound.typeFor(key) : this.fail(`there is no type ${printed(key)}`);
  }

  private pinAll(namespaces: unknown): void {
    const { values } = this;
    for (const binding of values.expectList(namespaces, "$namespaces")) {
      const [prefix, namespace] = values.expectList(binding, "each item of $namespaces");
      this.prefixes.pin(values.xmlText(prefix), values.xmlText(namespace));
    }
  }

  private attributesOf(type: BoundType, fields: Fields, meta: Meta, nil: boolean | undefined): WrittenAttribute[] {
    const { anyAttributes } = type;
    // Attributes without a declaration choose their prefixes first, so that they can keep the ones they were read with.
    const others = anyAttributes ? this.undeclared(anyAttributes.name, fields) : NO_ITEMS;
    const unknown = meta.$unknownAttributes ? this.undeclared("$unknownAttributes", fields) : NO_ITEMS;
    const attributes: WrittenAttribute[] = [];
    for (let i = 0; i < this.presentCount; i++) {
      const { name: key, form, attributeName } = this.present[i];
      const name = attributeName as QName;
      const value = fields[key];
      if (value === undefined) continue;
      this.property = key;
      this.attribute = name.local;
      const kept = meta.$meta && (metaOf(fields, key) as Meta | undefined)?.$text;
      attributes.push(this.written(name, this.values.contentText(form as NativeForm, value, kept, undefined)));
    }
    this.property = this.attribute = undefined;
    if (others.length === 0 && nil === undefined && meta === NO_FIELDS) return attributes;
    const all = attributes.concat(others, unknown, this.xsiAttributes(type, meta, nil));
    this.checkDistinct(all);
    return all;
  }

  private undeclared(property: string, fields: Fields): WrittenAttribute[] {
    const { values } = this;
    this.property = property;
    return values.expectList(fields[property] ?? [], property).map((other) => {
      const name = values.expectName(other);
      if (name.namespace === "" && name.local === "xmlns") this.fail("xmlns is no attribute");
      return this.written(name, values.xmlText((other as AnyAttribute).value));
    });
  }

  private xsiAttributes({ definition }: BoundType, meta: Meta, nil: boolean | undefined): WrittenAttribute[] {
    const typeName = meta.$type && definition?.name && this.prefixes.qualify(definition.name);
    return XSI_ATTRIBUTES.flatMap((local) => {
      const stated = local === "type" ? typeName : local === "nil" ? nil : (meta as Fields)[`$${local}`];
      return stated === undefined
        ? []
        : this.written({ namespace: XSI_NAMESPACE, local }, this.values.xmlText(printed(stated)));
    });
  }

  private written(name: QName, text: string): WrittenAttribute {
    return { name, written: this.prefixes.qualify(name, true), text };
  }

  private checkDistinct(attributes: readonly WrittenAttribute[]): void {
    const seen = new Set<string>();
    for (const { name, written } of attributes) {
      if (seen.has(nameKey(name))) this.fail(`the attribute ${written} is given twice`, "xml-duplicate-attribute");
      seen.add(nameKey(name));
    }
  }

  private withLeftovers(parts: ElementParts, type: BoundType, holder: Fields): ElementParts {
    let unknown = this.values.expectList(holder.$unknown ?? [], "$unknown");
    let { text } = parts;
    const pieces = unknown.filter((item) => typeof item === "string");
    // Simple content that elements have cut into pieces is written in those pieces, unless its value has changed.
    if (text === pieces.join("")) text = "";
    else if (type.body?.form) unknown = unknown.filter((item) => typeof item !== "string");
    const added = unknown.map((item, index) => ({ property: undefined, item, meta: undefined, holder, index }));
    const order = this.values.expectList(holder.$order ?? [], "$order");
    const reorder = type.interleaves && this.validates ? interleave : inRecordedOrder;
    const children = reorder(type, [...parts.children, ...added], order);
    return { ...parts, text, children, indents: parts.indents && pieces.length === 0 };
  }

  /** The object as the schema sees it, with adapters and hidden wrappers undone. */
  private undoBindings({ propertyByName, customized, key }: BoundType, object: Fields): Fields {
    this.hasMeta = false;
    this.presentCount = 0;
    for (const name of Object.keys(object)) {
      const property = propertyByName.get(name);
      if (property?.attributeName) this.notePresent(property);
      if (property) continue;
      if (this.isMeta(name)) this.hasMeta = true;
      else if (object[name] !== undefined) {
        const hint = didYouMean(name, propertyByName.keys());
        this.property = name;
        this.fail(`${key} has no property ${name}${hint ? ` (${hint})` : ""}`);
      }
    }
    if (customized.length === 0) return object;
    const fields = { ...object };
    for (const { name, adapter, unwrap } of customized) {
      if (fields[name] === undefined) continue;
      const value = isUnadapted(fields, name, fields[name]) ? fields[name] : this.unadapt(adapter, fields[name]);
      fields[name] = unwrap ? { ...(metaOf(fields, name) as Fields), [unwrap]: value } : value;
    }
    return fields;
  }

  /** JSON comes from outside, so a misspelt `$` field is refused, and so is one that hides content from the types. */
  private isMeta(name: string): boolean {
    return this.settings.isJson && this.validates ? VALID_META.has(name) : name[0] === "$";
  }

  private notePresent(property: BoundProperty): void {
    const { present } = this;
    let at = this.presentCount++;
    for (; at > 0 && present[at - 1].index > property.index; at--) present[at] = present[at - 1];
    present[at] = property;
  }

  private unadapt(adapter: number | undefined, value: unknown): unknown {
    try {
      return adapter === undefined || this.settings.isJson ? value : this.bound.adapters[adapter].serialize(value);
    } catch (cause) {
      return this.fail(`an adapter threw ${cause}`, "adapter", cause);
    }
  }
}
