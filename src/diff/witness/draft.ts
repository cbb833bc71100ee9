// A document in the making, valid under one side. What no probe asks for is filled in as cheaply as can be, and where
// there is a choice, so that the other side accepts it too.
import { sampleContext, sampleValues } from "../../datatypes/compare/index.js";
import { isValid, type SimpleType } from "../../datatypes/index.js";
import type { ElementDeclaration, TypeDefinition } from "../../schema/index.js";
import { nameKey, type QName } from "../../support/qname.js";
import { remember } from "../memo.js";
import { contentOf } from "../view/content.js";
import { mayBeNil } from "../view/costs.js";
import {
  attributeSlot,
  type Child,
  effectiveType,
  REFUSED,
  simpleContentOf,
  usesOf,
  type ValueSlot,
} from "../view/slots.js";
import { MOST_ELEMENTS, namesOf, type SchemaView, spelling } from "../view/view.js";

export interface DraftElement extends Child {
  readonly parent: DraftElement | undefined;
  type: TypeDefinition;
  /** Its type on the other side, where that is known. */
  other: TypeDefinition | undefined;
  nil?: boolean;
  readonly attributes: Map<string, Cell>;
  text?: Cell;
  /** Absent until it is filled in. */
  children?: DraftElement[];
  /** Whether it, or something in it, is the point of the document. */
  kept: boolean;
}

export interface Cell {
  readonly attribute?: QName;
  readonly type: SimpleType;
  readonly other?: SimpleType;
  text: string;
  /** Whether the text must stay as it is. */
  pinned: boolean;
}

/** This way of writing the document leads nowhere. */
export class DeadEnd {
  constructor(readonly reason: string) {}
}

export class Drafter {
  private readonly samples = new Map<SimpleType, { readonly asked: number; readonly texts: readonly string[] }>();
  private readonly words = new Map<TypeDefinition, Map<TypeDefinition | undefined, readonly Child[] | undefined>>();
  private room = 0;

  constructor(
    readonly view: SchemaView,
    readonly otherView: SchemaView,
  ) {}

  startDocument(): void {
    this.room = MOST_ELEMENTS;
  }

  create({ name, declaration }: Child, parent: DraftElement | undefined): DraftElement {
    if (declaration === REFUSED)
      throw new DeadEnd("a document needs an element for a strict wildcard, and the schema declares none");
    if (this.room-- === 0) throw new DeadEnd(`a document that shows it would have more than ${MOST_ELEMENTS} elements`);
    const key = nameKey(name);
    const twin: ElementDeclaration | undefined = parent
      ? parent.other && contentOf(parent.other).declared.get(key)?.[0].declaration
      : this.otherView.schema.elements.get(key);
    const { type, nil } = this.view.costs.instanceOf(declaration);
    const other = type === declaration.type ? twin?.type : undefined;
    return { name, declaration, parent, type, other, nil: nil || undefined, attributes: new Map(), kept: false };
  }

  setChildren(element: DraftElement, children: readonly Child[]): DraftElement[] {
    element.nil &&= undefined;
    element.children = children.map((child) => this.create(child, element));
    return element.children;
  }

  /** Gives an element, and all in it, what they need. `lacking` is an attribute that one of them must not get. */
  complete(top: DraftElement, lacking?: { readonly element: DraftElement; readonly key: string }): DraftElement {
    for (const element of elementsIn(top)) {
      const theirs = element.other && usesOf(element.other);
      for (const [key, use] of usesOf(element.type)) {
        const isWanted =
          use.required || (theirs?.get(key)?.required && (element !== lacking?.element || key !== lacking.key));
        if (isWanted) this.attribute(element, use.declaration.name);
      }
      if (!element.children) this.fillContent(element);
    }
    return top;
  }

  /** The element's attribute, which it gets if it can have it. */
  attribute(element: DraftElement, name: QName, text?: string): Cell | undefined {
    const known = element.attributes.get(nameKey(name));
    const slot = known ? undefined : attributeSlot(this.view.schema, element.type, name);
    if (!slot) return known;
    const other = element.other && attributeSlot(this.otherView.schema, element.other, name);
    const cell = { ...this.cell(slot, other, text), attribute: name };
    element.attributes.set(nameKey(name), cell);
    return cell;
  }

  /** The same for its text. */
  text(element: DraftElement, text?: string): Cell | undefined {
    const type = simpleContentOf(element.type);
    if (element.text || !type) return element.text;
    const other = element.other && simpleContentOf(element.other);
    element.nil &&= undefined;
    element.text = this.cell({ type, constraint: element.declaration.valueConstraint }, other && { type: other }, text);
    return element.text;
  }

  /** Valid texts with distinct values, of which later calls give the same first. */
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

  private cell(slot: ValueSlot, theirs: ValueSlot | undefined, text: string | undefined): Cell {
    const [type, other] = [effectiveType(slot), theirs && effectiveType(theirs)];
    return { type, other, text: text ?? this.sample(type, other), pinned: text !== undefined };
  }

  private sample(type: SimpleType, other: SimpleType | undefined): string {
    const [own] = this.textsOf(type);
    if (own === undefined) throw new DeadEnd("no valid value was found for a type that a document needs");
    if (!other || other === type || isValid(other, own, sampleContext(type))) return own;
    const [theirs] = this.textsOf(other);
    return theirs !== undefined && isValid(type, theirs, sampleContext(type)) ? theirs : own;
  }

  private fillContent(element: DraftElement): void {
    element.children = [];
    if (element.nil || (simpleContentOf(element.type) && this.text(element))) return;
    if (element.declaration.valueConstraint?.variety === "fixed") return;
    const { type, other } = element;
    const known = remember(this.words, type, () => new Map());
    const word = remember(known, other, () => this.sharedWord(type, other));
    if (word) this.setChildren(element, word);
    else if (mayBeNil(element.declaration)) element.nil = true;
    else throw new DeadEnd("no valid content was found for an element that a document needs");
  }

  private sharedWord(type: TypeDefinition, other: TypeDefinition | undefined): Child[] | undefined {
    const own = this.view.word(contentOf(type));
    const theirs = own && other && this.otherView.word(contentOf(other));
    if (!own || !theirs || spelling(theirs) === spelling(own)) return own;
    // Each child must be smaller than the whole, or a recursive type would grow for ever.
    const { costs } = this.view;
    const shared = this.view.read(contentOf(type), namesOf(theirs));
    const isSmaller = ({ declaration }: Child): boolean => {
      const instance = costs.instanceOf(declaration);
      return contentOf(instance.type).leaves.length === 0 || instance.cost < costs.ofType(type);
    };
    return shared?.every(isSmaller) ? shared : own;
  }
}

/** In document order. An element's children are read after it has been given, so a caller may fill them in. */
export function* elementsIn(top: DraftElement): Generator<DraftElement> {
  const pending = [top];
  for (let element = pending.pop(); element; element = pending.pop()) {
    yield element;
    const { children = [] } = element;
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

export function cellsOf({ attributes, text }: DraftElement): Cell[] {
  return text ? [...attributes.values(), text] : [...attributes.values()];
}

export function keep(element: DraftElement): DraftElement {
  for (let each: DraftElement | undefined = element; each && !each.kept; each = each.parent) each.kept = true;
  return element;
}
