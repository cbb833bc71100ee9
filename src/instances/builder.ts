// Builds a smallest valid element: its required attributes, the cheapest children, and a valid text for each value.
//
//   const builder = new ElementBuilder(new SmallestContent(schema));
//   const root = builder.create({ name: declaration.name, declaration });
//   builder.attribute(root, currency, "EUR");  // whatever the caller wants in it
//   const { text, errors } = finishDocument(builder, builder.complete(root));
//
// A caller that wants more than the least, or other values, overrides the protected methods.
import { sampleValues } from "../datatypes/compare/index.js";
import type { SimpleType } from "../datatypes/index.js";
import {
  type AttributeUse,
  attributeSlot,
  contentOf,
  type ElementDeclaration,
  effectiveType,
  mayBeNil,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
} from "../schema/index.js";
import { remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { detachElement } from "../xml/edit/index.js";
import {
  addBuiltAttribute,
  addBuiltElement,
  type BuiltAttribute,
  type BuiltElement,
  type BuiltValue,
  elementsIn,
} from "./built-element.js";
import { MOST_ELEMENTS, type SmallestContent, TOO_MANY_ELEMENTS } from "./smallest-content.js";
import { type NamedChild, REFUSED } from "./undeclared.js";

/** Thrown where the document cannot be made valid. It is no Error, because searches throw many and need no stack. */
export class CannotBuild {
  /** @param declaration the element that stands in the way, where one does */
  constructor(
    readonly reason: string,
    readonly declaration?: ElementDeclaration,
  ) {}
}

/** Builds one document at a time, and keeps what it learns about the schema for the next. */
export class ElementBuilder {
  private readonly samples = new Map<SimpleType, { readonly asked: number; readonly texts: readonly string[] }>();
  private readonly words = new Map<TypeDefinition, readonly NamedChild[] | undefined>();
  private elementCount = 0;

  constructor(readonly contents: SmallestContent) {}

  /** An empty element of the cheapest type that its declaration allows. Without a parent, it starts a new document. */
  create(child: NamedChild, parent?: BuiltElement, before?: BuiltElement): BuiltElement {
    if (child.declaration === REFUSED) {
      throw new CannotBuild(
        "a document needs an element for a strict wildcard, and the schema declares none",
        parent?.declaration,
      );
    }
    this.elementCount = parent ? this.elementCount + 1 : 1;
    if (this.elementCount > MOST_ELEMENTS) throw new CannotBuild(TOO_MANY_ELEMENTS, parent?.declaration);
    const { type, nil } = this.contents.costs.instanceOf(child.declaration);
    const element = addBuiltElement(child, type, parent, before);
    element.nil = nil || undefined;
    return element;
  }

  /** Replaces an element's children by new, empty ones. */
  setChildren(element: BuiltElement, children: readonly NamedChild[]): BuiltElement[] {
    while (element.first) detachElement(element.first);
    element.nil &&= undefined;
    element.isFilled = true;
    return children.map((child) => this.create(child, element));
  }

  /** Gives an element, and all in it, the attributes and content that they still need. */
  complete(top: BuiltElement): BuiltElement {
    for (const element of elementsIn(top)) {
      for (const [key, use] of usesOf(element.type)) {
        if (this.needsAttribute(element, key, use)) this.attribute(element, use.declaration.name);
      }
      if (!element.isFilled) this.fill(element);
    }
    return top;
  }

  /** Finds an attribute, or adds it with `text` or else any valid value. Undefined if the type refuses the name. */
  attribute(element: BuiltElement, name: QName, text?: string): BuiltAttribute | undefined {
    const known = element.attributeValues.get(nameKey(name));
    const slot = known ? undefined : attributeSlot(this.contents.schema, element.type, name);
    return slot ? addBuiltAttribute(element, name, this.newValue(effectiveType(slot), text, element, name)) : known;
  }

  /** Finds an element's text, or sets it to `text` or else any valid value. Undefined without simple content. */
  text(element: BuiltElement, text?: string): BuiltValue | undefined {
    const type = simpleContentOf(element.type);
    if (element.text || !type) return element.text;
    const constraint = element.declaration.valueConstraint;
    element.nil &&= undefined;
    element.text = this.newValue(effectiveType({ type, constraint }), text, element);
    return element.text;
  }

  /** Valid texts for a type, each with another value. Every call starts with the same text. */
  *textsOf(type: SimpleType): Generator<string> {
    for (let index = 0; ; index++) {
      let known = this.samples.get(type);
      if (!known || index >= known.asked) {
        const asked = Math.max(1, index * 4);
        known = { asked, texts: sampleValues(type, asked) };
        this.samples.set(type, known);
      }
      if (index >= known.texts.length) return;
      yield known.texts[index];
    }
  }

  /** Whether `complete` gives an element this attribute, whose `nameKey` is `key`. */
  protected needsAttribute(_element: BuiltElement, _key: string, use: AttributeUse): boolean {
    return use.required;
  }

  /** The value for an element's attribute, or for its text if no attribute is named. A given text is pinned. */
  protected newValue(type: SimpleType, text: string | undefined, owner: BuiltElement, _attribute?: QName): BuiltValue {
    const [value] = text === undefined ? this.textsOf(type) : [text];
    if (value === undefined) {
      throw new CannotBuild("no valid value was found for a type that a document needs", owner.declaration);
    }
    return { type, value, pinned: text !== undefined };
  }

  /** The children that `complete` gives an element. Undefined if no valid ones were found. */
  protected chooseChildren({ type }: BuiltElement): readonly NamedChild[] | undefined {
    return remember(this.words, type, () => this.contents.word(contentOf(type)));
  }

  private fill(element: BuiltElement): void {
    element.isFilled = true;
    if (element.nil || (simpleContentOf(element.type) && this.text(element))) return;
    // Part 1 §3.3.4, cvc-elt.5.2.2.1: mixed content with a fixed value has no child elements.
    if (element.declaration.valueConstraint?.variety === "fixed") return;
    const children = this.chooseChildren(element);
    if (children) this.setChildren(element, children);
    else if (mayBeNil(element.declaration)) element.nil = true;
    else throw new CannotBuild("no valid content was found for an element that a document needs", element.declaration);
  }
}
