// Converts a value to its JSON form and back. The two have one shape, and differ only in their simple values and in
// that JSON holds what the schema has, not what an adapter makes of it.
//
// There is no recursion, since a document may nest more deeply than the call stack. Each object is copied with its
// children still unconverted, and those wait in a queue.
import { type Inherited, inheritedBelow, selectedType } from "../alternatives.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import type { BoundProperty, BoundType } from "../bound-type.js";
import { ParseError, SerializeError } from "../errors.js";
import { type Fields, isObject, isUnadapted, metaOf } from "../fields.js";
import { heldForm } from "../native-values.js";
import { valueFromJson, valueToJson } from "./simple-values.js";

/** An object or a list of the result, and the key under which a value stands in it. */
type Holder = Fields | unknown[];
type Key = string | number;

interface PendingObject {
  readonly type: BoundType;
  readonly copy: Fields;
  readonly depth: number;
  readonly inherited: Inherited;
}

export class JsonConverter {
  private readonly pending: PendingObject[] = [];
  /** On the way from JSON, the adapters that are still to run. The last runs first, so that inner values come first. */
  private readonly adaptations: (() => void)[] = [];
  private readonly toJson: boolean;
  private depth = 0;
  /** What the children of the current object inherit. */
  private inherited: Inherited;

  constructor(
    private readonly bound: BoundSchema,
    direction: "to-json" | "from-json",
    private readonly maxDepth: number,
  ) {
    this.toJson = direction === "to-json";
  }

  convertRoot(root: unknown): unknown {
    if (!isObject(root)) this.fail("expected an object");
    return this.run((result) => this.tagged(undefined, result, 0), root);
  }

  /** Converts the value of one element, such as a record. */
  convertElement(element: BoundElement, value: unknown): unknown {
    return this.run((result) => this.element(element, result, 0, undefined), value);
  }

  private run(start: (result: unknown[]) => void, value: unknown): unknown {
    const result = [value];
    this.depth = 0;
    this.inherited = undefined;
    start(result);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      this.depth = next.depth;
      this.inherited = inheritedBelow(this.bound, next.type, next.copy, next.inherited);
      this.fill(next.type, next.copy);
    }
    for (let adapt = this.adaptations.pop(); adapt; adapt = this.adaptations.pop()) adapt();
    return result[0];
  }

  private fill(type: BoundType, copy: Fields): void {
    for (const name of Object.keys(copy)) {
      const property = type.propertyByName.get(name);
      if (copy[name] === undefined) delete copy[name];
      else if (property) this.property(property, copy, name, copy);
    }
    if (copy.$nil) return;
    for (const { name, list, required, adapter } of type.toFinish) {
      if (!list || !required || copy[name] !== undefined) continue;
      copy[name] = [];
      if (!this.toJson) this.adapt(adapter, copy, name, undefined, name);
    }
  }

  /** @param fields the object that has the property, and the `$` fields of its items */
  private property(property: BoundProperty, holder: Fields, key: string, fields: Fields): void {
    const { name, form, list, unwrap, element, kind } = property;
    this.adapt(property.adapter, holder, key, fields, name);
    const value = holder[key];
    if (form) holder[key] = this.toJson ? valueToJson(form, value) : valueFromJson(form, value);
    else if (unwrap) {
      const inner = this.bound.declaredType(element).propertyByName.get(unwrap) as BoundProperty;
      this.property(inner, holder, key, (metaOf(fields, name) ?? {}) as Fields);
    } else if (kind === "anyAttribute") return;
    else if (!list) this.item(property, holder, key, metaOf(fields, name));
    else if (Array.isArray(value)) {
      const items = [...value];
      holder[key] = items;
      const hasMeta = fields.$meta !== undefined;
      for (let i = 0; i < items.length; i++) this.item(property, items, i, hasMeta && metaOf(fields, `${name}[${i}]`));
    }
  }

  private item(property: BoundProperty, holder: Holder, key: Key, meta: unknown): void {
    if (property.kind === "group") this.enqueue(this.bound.typeFor(property.type ?? ""), holder, key, this.depth);
    else if (property.element) this.element(property.element, holder, key, meta);
    else this.tagged(property, holder, key);
  }

  private tagged(property: BoundProperty | undefined, holder: Holder, key: Key): void {
    const item = (holder as Fields)[key];
    if (!isObject(item)) return;
    const copy = { ...item };
    (holder as Fields)[key] = copy;
    this.element(this.bound.elementFor(property, item.name as string), copy, "value", metaOf(item, "value"));
  }

  private element(element: BoundElement | undefined, holder: Holder, key: Key, meta: unknown): void {
    const { bound } = this;
    const slots = holder as Fields;
    if (slots[key] === null) return;
    const declared = bound.declaredType(element);
    this.adapt(element?.adapter, slots, key, declared.simple ? meta : slots[key], "");
    const value = slots[key];
    const fields = declared.simple ? meta : value;
    const $type = isObject(fields) ? fields.$type : undefined;
    const selected = element?.typeTable ? this.selectedType(element, fields) : declared;
    const actual = typeof $type === "string" && bound.definitionFor($type) ? bound.typeFor($type) : selected;
    if (!declared.simple) {
      // JSON may leave `$alternative` out, but a value has it.
      if (element?.typeTable && !this.toJson && isObject(value)) slots[key] = { $alternative: selected.key, ...value };
      this.enqueue(actual, holder, key, this.depth + 1);
    } else {
      const form = heldForm(declared, actual.body?.form ?? declared.simple);
      slots[key] = this.toJson ? valueToJson(form, value) : valueFromJson(form, value);
    }
  }

  private selectedType(element: BoundElement, fields: unknown): BoundType {
    const type = selectedType(this.bound, element, isObject(fields) ? fields : {}, this.inherited);
    return type.key === "xs:error" ? this.bound.declaredType(element) : type;
  }

  private enqueue(type: BoundType, holder: Holder, key: Key, depth: number): void {
    const value = (holder as Fields)[key];
    if (!isObject(value)) return;
    if (depth > this.maxDepth) this.fail("the value nests too deeply, or holds itself");
    const copy = { ...value };
    (holder as Fields)[key] = copy;
    this.pending.push({ type, copy, depth, inherited: this.inherited });
  }

  /** Undoes an adapter now, or has it run once the value under the key is complete. */
  private adapt(index: number | undefined, holder: Fields, key: Key, fields: unknown, property: string): void {
    if (index === undefined || isUnadapted(fields, property, holder[key])) return;
    const adapter = this.bound.adapters[index];
    const run = (): void => {
      try {
        holder[key] = this.toJson ? adapter.serialize(holder[key]) : adapter.parse(holder[key]);
      } catch (cause) {
        this.fail(`the adapter of ${property || key} threw ${cause}`, "adapter", cause);
      }
    };
    if (this.toJson) run();
    else this.adaptations.push(run);
  }

  private fail(reason: string, code = "bad-value", cause?: unknown): never {
    throw new (this.toJson ? SerializeError : ParseError)({ code, reason, path: "/", cause });
  }
}
