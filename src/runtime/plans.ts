// A descriptor made ready for use. Complex types are prepared when a document first needs them.
import { ContentAutomaton } from "../content/automaton.js";
import type { NameSet } from "../content/particle.js";
import { builtinType } from "../datatypes/builtins.js";
import { isHeldAsText } from "../datatypes/native.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import { mayHoldIds } from "../datatypes/value.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import type { XmlName } from "../xml/events.js";
import { NameTable } from "../xml/name-table.js";
import type {
  Descriptor,
  ElementDescriptor,
  ObjectDescriptor,
  PropertyDescriptor,
  SimpleDescriptor,
} from "./descriptor.js";
import { buildPart, type LeafTerm, type Part, tagOf } from "./particles.js";
import { BLANK, type Shortcut, shortcutFor } from "./shortcuts.js";
import { buildSimpleType } from "./simple-values.js";
import type { Adapter } from "./types.js";

export interface ElementPlan extends ElementDescriptor {
  readonly name: XmlName;
  plan: TypePlan | undefined;
}

export interface PropertyPlan extends PropertyDescriptor {
  /** The type of an attribute or a text. */
  readonly text: TextPlan | undefined;
  /** Its elements by tag, and whether a wildcard adds more. */
  readonly members: Map<string, ElementPlan>;
  open: boolean;
}

export interface TextPlan {
  readonly simple: SimpleType;
  readonly asText: boolean;
  readonly hasIds: boolean;
  readonly shortcut: Shortcut | undefined;
}

export interface TypePlan {
  readonly key: string;
  readonly abstract: true | undefined;
  /** Set for a simple type, which has the one property `value` where it must be an object. */
  readonly own: TextPlan | undefined;
  readonly properties: readonly PropertyPlan[];
  readonly propertyByName: ReadonlyMap<string, PropertyPlan>;
  readonly attributeByName: ReadonlyMap<XmlName, PropertyPlan>;
  /** Those that are required or have a default. */
  readonly expectedAttributes: readonly PropertyPlan[];
  readonly anyAttributes: PropertyPlan | undefined;
  /** The property for simple or mixed content. */
  readonly body: PropertyPlan | undefined;
  /** The properties that need work once the object is complete. */
  readonly unfinished: readonly PropertyPlan[];
  top: Part | undefined;
  automaton: ContentAutomaton<LeafTerm, ElementPlan | undefined> | undefined;
}

export const ANY_TYPE = "AnyType";

export class Plans {
  readonly names = new NameTable();
  readonly prefixes: ReadonlyMap<string, string>;
  readonly elements: readonly ElementPlan[];
  readonly globalElements = new Map<XmlName, ElementPlan>();
  readonly globalAttributes = new Map<XmlName, PropertyPlan>();
  readonly roots = new Map<string, ElementPlan>();
  private readonly typeKeys = new Map<XmlName, string>();
  private readonly texts = new Map<string, TextPlan>();
  private readonly plans = new Map<string, TypePlan>();

  constructor(
    readonly descriptor: Descriptor,
    readonly adapters: readonly Adapter<unknown, unknown>[],
  ) {
    this.prefixes = new Map(descriptor.namespaces);
    for (const [key, type] of Object.entries(descriptor.types)) {
      if (type.xml) this.typeKeys.set(this.nameOf(type.xml), key);
      this.textFor(key);
    }
    this.elements = descriptor.elements.map((each) => ({
      ...BLANK,
      ...each,
      name: this.nameOf(each.xml),
      plan: undefined,
    }));
    for (const element of this.elements.slice(0, descriptor.globals)) {
      this.globalElements.set(element.name, element);
      if (!element.abstract) this.roots.set(tagOf(descriptor, element), element);
    }
    for (const each of descriptor.attributes ?? [])
      this.globalAttributes.set(this.nameOf(each.xml), this.prepare(each));
  }

  nameOf(xml = ""): XmlName {
    const [local, prefix] = xml.split(":").reverse();
    return this.names.intern(this.prefixes.get(prefix) ?? "", local);
  }

  declaredType(element: ElementPlan | undefined): TypePlan {
    if (!element) return this.typeFor(ANY_TYPE);
    element.plan ??= this.typeFor(element.type);
    return element.plan;
  }

  /** The key of the type that an `xsi:type` names. */
  keyFor(name: XmlName): string | undefined {
    const isBuiltin = name.namespace === XSD_NAMESPACE && builtinType(name.local);
    return isBuiltin ? `xs:${name.local}` : this.typeKeys.get(name);
  }

  /** Absent for a key that is no type's. */
  sourceOf(key: string): (ObjectDescriptor & SimpleDescriptor) | undefined {
    const { types } = this.descriptor;
    if (Object.hasOwn(types, key)) return types[key];
    const type = key.startsWith("xs:") ? builtinType(key.slice(3)) : undefined;
    const base = type?.base && `xs:${type.base.builtin}`;
    return type && { xml: key, base };
  }

  /** Part 1 §3.4.6 and §3.14.6, on descriptors. */
  derives(key: string, { type, block = [] }: ElementPlan): boolean {
    const targets = new Set([type]);
    for (const target of targets) {
      const { unionOf = [], restricts = "" } = this.sourceOf(target) ?? {};
      for (const member of unionOf.concat(this.sourceOf(restricts)?.unionOf ?? [])) targets.add(member);
    }
    for (let at = key; at !== type; ) {
      const { extension, restricts, base = restricts, listOf, unionOf } = this.sourceOf(at) ?? {};
      if (at === ANY_TYPE || block.includes(extension ? "extension" : "restriction")) return false;
      if (targets.has(at)) break;
      at = base ?? (listOf || unionOf ? "xs:anySimpleType" : ANY_TYPE);
    }
    return true;
  }

  typeFor(key = ""): TypePlan {
    const known = this.plans.get(key);
    if (known) return known;
    const source = this.sourceOf(key) ?? {};
    const own = this.textFor(key);
    const { properties: stated = [], content } = this.sourceOf(source.like ?? key) ?? {};
    const properties = (own ? [{ name: "value", kind: "text", type: key } as const] : stated).map((each) =>
      this.prepare(each),
    );
    const attributes = properties.filter(({ kind }) => kind === "attribute");
    const type: TypePlan = {
      key,
      abstract: source.abstract,
      own,
      properties,
      propertyByName: new Map(properties.map((each) => [each.name, each])),
      attributeByName: new Map(attributes.map((each) => [this.nameOf(each.xml), each])),
      expectedAttributes: attributes.filter((each) => each.required || (each.fixed ?? each.default) !== undefined),
      anyAttributes: properties.find(({ wildcard }) => wildcard),
      body: properties.find(({ kind }) => kind === "text" || kind === "mixed"),
      unfinished: properties.filter(
        (each) => (each.list && each.required) || each.unwrap || each.adapter !== undefined,
      ),
      top: undefined,
      automaton: undefined,
    };
    this.plans.set(key, type);
    if (content) {
      type.top = buildPart(this, type, content);
      const namesOf = (term: LeafTerm): NameSet => term.wildcard ?? [...term.elements.keys()];
      type.automaton = new ContentAutomaton<LeafTerm, ElementPlan | undefined>(type.top, namesOf, {
        label: ({ term }, name) => term.elements.get(name),
      });
    }
    return type;
  }

  /** Absent for a complex type. */
  textFor(key = ""): TextPlan | undefined {
    const source = this.sourceOf(key);
    const isBuiltin = key.startsWith("xs:");
    if (!this.texts.has(key) && source && (isBuiltin || source.restricts || source.listOf || source.unionOf)) {
      const find = (part: string): SimpleType => this.textFor(part)?.simple as SimpleType;
      const simple =
        (isBuiltin && builtinType(key.slice(3))) || buildSimpleType(source, find, this.descriptor.characterSets ?? []);
      this.texts.set(key, {
        simple,
        asText: isHeldAsText(simple),
        hasIds: mayHoldIds(simple),
        shortcut: shortcutFor(simple),
      });
    }
    return this.texts.get(key);
  }

  private prepare(property: PropertyDescriptor): PropertyPlan {
    return { ...BLANK, ...property, text: this.textFor(property.type), members: new Map(), open: false };
  }
}

/** The type whose JavaScript form a text has: the declared one, since that is all that the generated types know. */
export function heldAs(declared: TypePlan, actual: TextPlan): TextPlan {
  const { own } = declared;
  return own && (own.asText || own.simple.variety !== "union") ? own : actual;
}
