// Changes a document that the validator refuses, for a reason that the builder cannot foresee: an assertion, a key
// with too few values, a reference with nothing to refer to, or a rule of a DTD or of RELAX NG that XSD cannot state.
//
// It is a random search that stays local. Each element that is refused gets one change in a round, and the changes
// grow with its failures: first to the values and children that the broken rule names, then to its whole content,
// and at last the element is removed, if the document can do without it.
import { type BuiltElement, clearElement, elementsIn, insertionPoint, namesOf } from "../instances/index.js";
import { contentOf, usesOf } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { nameKey } from "../support/qname.js";
import { detachElement } from "../xml/edit/index.js";
import { childElements } from "../xml/tree.js";
import type { SampleBuilder } from "./builder.js";
import { ancestorsOf, SMALLEST } from "./choices/choices.js";
import { VariedChoices } from "./choices/varied.js";
import { type Clues, cluesFor, redraw } from "./clues.js";
import { type Place, placesAt } from "./paths.js";
import type { Random } from "./random.js";

/** The rules that span a document. No other value in one element helps, since src/instances has tried those. */
const ACROSS_DOCUMENT = /^cvc-id|-id(ref)?\b/;
/** A rule seldom names an element that is further down than this many others. */
const MOST_NAMED_ELEMENTS = 200;

export class Reviser {
  private readonly failures = new Map<BuiltElement, number>();
  /** Whether anything was removed, or built anew, so that the document may lack what it was meant to show. */
  hasRemoved = false;

  /** @param patience how many small changes an element gets before the large ones start */
  constructor(
    private readonly builder: SampleBuilder,
    private readonly random: Random,
    private readonly patience: number,
  ) {}

  revise(root: BuiltElement, errors: readonly Diagnostic[]): void {
    const places = placesAt(
      root,
      errors.map(({ path }) => path),
    );
    const refused = new Map(places.map((place, i) => [place.element, { place, error: errors[i] }]));
    for (const { place, error } of refused.values()) if (isAttached(place.element, root)) this.change(place, error);
  }

  private change({ element, attribute }: Place, error: Diagnostic): void {
    const failures = (this.failures.get(element) ?? 0) + 1;
    this.failures.set(element, failures);
    const clues = cluesFor(element, error);
    const isAcrossDocument = ACROSS_DOCUMENT.test(error.code);
    if (
      attribute &&
      (isAcrossDocument || failures > this.patience) &&
      this.removeAttribute(element, nameKey(attribute))
    )
      return;
    if (isAcrossDocument || failures > this.patience * 1.5) this.replace(element);
    else if (failures > this.patience) this.regrow(element);
    else if (attribute) redraw(attribute, clues, this.random);
    else this.changeOnePart(element, clues, failures);
  }

  /** Values are tried first, since a change to them takes nothing out of the document. */
  private changeOnePart(element: BuiltElement, clues: Clues, failures: number): void {
    const { random } = this;
    const isNamed = ({ local }: { readonly local: string }): boolean => clues.names.has(local);
    const holders: BuiltElement[] = [];
    for (const each of elementsIn(element)) {
      if (each === element || each.parent === element || isNamed(each)) holders.push(each);
      if (holders.length === MOST_NAMED_ELEMENTS) break;
    }
    const values = holders.flatMap((each) => [
      ...[...each.attributeValues.values()].filter(isNamed),
      ...(each.text && (each === element || isNamed(each)) ? [each.text] : []),
    ]);
    const changes = holders
      .filter((each) => each === element || isNamed(each))
      .flatMap((each) => this.changesOfShape(each, clues));
    if (values.length > 0 && (changes.length === 0 || failures <= 3 || !random.onceIn(3))) {
      const surely = random.pick(values);
      for (const value of values) if (value === surely || random.onceIn(3)) redraw(value, clues, random);
    } else if (!random.shuffled(changes).some((change) => change())) this.regrow(element);
  }

  /** Ways to add or remove an attribute or child that the clues name. Each tells whether it was possible. */
  private changesOfShape(element: BuiltElement, { names }: Clues): (() => boolean)[] {
    const { builder } = this;
    const changes: (() => boolean)[] = [];
    for (const [key, use] of usesOf(element.type)) {
      const { declaration } = use;
      if (!names.has(declaration.name.local) || !builder.alternatives.offersAttribute(use)) continue;
      if (element.attributeValues.has(key)) changes.push(() => this.removeAttribute(element, key));
      else changes.push(() => builder.attribute(element, declaration.name) !== undefined);
    }
    const children = childElements(element);
    for (const child of children) if (names.has(child.local) || names.has("*")) changes.push(() => this.remove(child));
    for (const declaration of element.nil ? [] : builder.alternatives.elementsIn(contentOf(element.type).particle)) {
      const { name } = declaration;
      if (!names.has(name.local) && !names.has("*")) continue;
      changes.push(() => {
        const at = insertionPoint(builder, element, [name]);
        if (at !== undefined) builder.grow(builder.create({ name, declaration }, element, children[at]), SMALLEST);
        return at !== undefined;
      });
    }
    return changes;
  }

  private removeAttribute(element: BuiltElement, key: string): boolean {
    if (usesOf(element.type).get(key)?.required) return false;
    this.hasRemoved = true;
    return element.attributeValues.delete(key);
  }

  /** Removes an element if its parent's content model allows that. */
  private remove(element: BuiltElement): boolean {
    const { parent } = element;
    if (!parent) return false;
    const others = childElements(parent).filter((each) => each !== element);
    if (!this.builder.contents.read(contentOf(parent.type), namesOf(others))) return false;
    detachElement(element);
    element.parent = undefined;
    this.hasRemoved = true;
    return true;
  }

  /** Removes the element or one around it. If all are required, one of them is built anew, with other choices. */
  private replace(element: BuiltElement): void {
    const chain = [element, ...ancestorsOf(element)];
    if (chain.some((each) => this.remove(each))) return;
    this.regrow(chain.find(() => this.random.onceIn(2)) ?? element);
  }

  private regrow(element: BuiltElement): void {
    const { builder, random } = this;
    const { type, nil } = builder.contents.costs.instanceOf(element.declaration);
    clearElement(element, type);
    element.nil = nil || undefined;
    builder.grow(element, random.onceIn(3) ? SMALLEST : new VariedChoices(builder.alternatives, random));
    this.hasRemoved = true;
  }
}

/** Whether an element is still in the document, after the changes to the elements around it. */
function isAttached(element: BuiltElement, root: BuiltElement): boolean {
  let top = element;
  while (top.parent) top = top.parent;
  return top === root;
}
