// Changes a document that the validator refuses, for a reason that the builder cannot foresee: an assertion, a key
// with too few values, a reference with nothing to refer to, or a rule of a DTD or of RELAX NG that XSD cannot state.
//
// It is a random search that stays local. Each element that is refused is changed once in a round, and the changes
// grow with its failures: first to the values and children that the broken rule names, then to its whole content,
// and at last the element is removed, if the document can do without it.
import { builtin } from "../datatypes/index.js";
import {
  type BuiltElement,
  type BuiltValue,
  clearElement,
  elementsIn,
  type Place,
  placesAt,
} from "../instances/index.js";
import { ANY_TYPE } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { append } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import type { Random } from "../support/random.js";
import type { SampleBuilder } from "./builder.js";
import { ancestorsOf, SMALLEST } from "./choices/choices.js";
import { VariedChoices } from "./choices/varied.js";
import { cluesFor, redraw } from "./clues.js";
import { additionsTo, addWildcardAttribute, type Edit, removalsFrom, removeAttribute, removeElement } from "./edits.js";

/** IDs and keys. No other value in one element helps, since src/instances has tried those. */
const ACROSS_DOCUMENT = /^cvc-id/;
/** An ID, a key or a unique value stands twice. */
const DUPLICATE = /^cvc-(id\.2|identity-constraint\.4\.(1|2\.2))$/;
const FIELD_NOT_SIMPLE = "cvc-identity-constraint.3";
/** An attribute or a child that cannot stand there. */
const NOT_ALLOWED = /^cvc-complex-type\.(3\.2\.2|2\.4\.[ad])$/;
/** An attribute or a child is missing. */
const LACKING = /^cvc-complex-type\.(4|2\.4\.b)$/;

/** The small changes that an element gets for a rule other than an assertion. Such errors say what to do. */
const PATIENCE_WITH_STRUCTURE = 4;
/** The first changes for an assertion are to values alone, since those take nothing out of the document. */
const CHANGES_OF_VALUES = 3;
/** A rule seldom names an element that comes after this many others. */
const MOST_NAMED_ELEMENTS = 200;

interface Refusal extends Place {
  readonly error: Diagnostic;
}

export class Reviser {
  private readonly failures = new Map<BuiltElement, number>();
  /** Whether anything was removed, or built anew, so that the document may lack what it was meant to show. */
  hasRemoved = false;

  /** @param patience how many small changes an element gets for an assertion, before the large ones start */
  constructor(
    private readonly builder: SampleBuilder,
    private readonly random: Random,
    private readonly patience: number,
  ) {}

  revise(root: BuiltElement, errors: readonly Diagnostic[]): void {
    const byElement = new Map<BuiltElement, Refusal[]>();
    const paths = errors.map(({ path }) => path);
    for (const [index, place] of placesAt(root, paths).entries()) {
      const { element, attribute } = place;
      const error = errors[index];
      // A child that is out of place is the fault of its parent's content.
      const owner = !attribute && NOT_ALLOWED.test(error.code) ? (element.parent ?? element) : element;
      append(byElement, owner, { ...place, error });
    }
    for (const [element, refusals] of byElement) if (isAttached(element, root)) this.change(element, refusals);
    if (errors.some(({ code }) => DUPLICATE.test(code))) unpinLinks(root);
  }

  private change(element: BuiltElement, refusals: readonly Refusal[]): void {
    const failures = (this.failures.get(element) ?? 0) + 1;
    this.failures.set(element, failures);
    const [{ error, attribute }] = refusals;
    const patience = error.code === "cvc-assertion" ? this.patience : PATIENCE_WITH_STRUCTURE;
    // Two values that were only pinned to their references may come apart by `unpinLinks`.
    if (failures === 1 && DUPLICATE.test(error.code)) return;
    if (error.code === FIELD_NOT_SIMPLE && element.type === ANY_TYPE) {
      // An element that is declared without a type can be a field only by way of `xsi:type`.
      clearElement(element, builtin("string"));
      this.builder.complete(element);
    } else if (ACROSS_DOCUMENT.test(error.code)) {
      if (!this.removeAll(refusals.filter((each) => each.attribute))) this.replace(element);
    } else if (failures > patience * 2) this.replace(element);
    else if (failures > patience) {
      if (!attribute || !this.removeAll(refusals)) this.regrow(element);
    } else if (!this.followErrors(element, refusals)) this.changeAtRandom(element, error, failures);
  }

  /** Does what the errors ask for, where they name one thing that is too much, missing or wrong. */
  private followErrors(element: BuiltElement, refusals: readonly Refusal[]): boolean {
    if (this.removeAll(refusals.filter(({ error }) => NOT_ALLOWED.test(error.code)))) return true;
    const [{ error, attribute }] = refusals;
    const clues = cluesFor(element, error);
    if (LACKING.test(error.code)) {
      const additions = additionsTo(this.builder, element, (local) => clues.names.has(local));
      return this.anyOf(additions) || addWildcardAttribute(this.builder, element);
    }
    if (attribute) redraw(attribute, clues, this.random);
    return attribute !== undefined;
  }

  /** Changes some of the values that the rule names, or adds or removes one of the items that it names. */
  private changeAtRandom(element: BuiltElement, error: Diagnostic, failures: number): void {
    const { builder, random } = this;
    const clues = cluesFor(element, error);
    const isNamed = (local: string): boolean => clues.names.has(local) || clues.names.has("*");
    const holders: BuiltElement[] = [];
    for (const each of elementsIn(element)) {
      if ((each === element || isNamed(each.local)) && holders.push(each) === MOST_NAMED_ELEMENTS) break;
    }
    const quoted = random.onceIn(4) ? [] : valuesOf(holders, (local) => clues.quoted.has(local));
    const values = quoted.length > 0 ? quoted : valuesOf(holders, (local) => isNamed(local) || local === element.local);
    const changesValues = values.length > 0 && (failures <= CHANGES_OF_VALUES || !random.onceIn(3));
    if (!changesValues) {
      const edits = holders.flatMap((each) =>
        [additionsTo, removalsFrom].flatMap((find) => find(builder, each, isNamed)),
      );
      if (this.anyOf(edits)) {
        this.hasRemoved = true;
        return;
      }
    }
    if (values.length === 0) this.regrow(element);
    else {
      const surely = random.pick(values);
      for (const value of values) if (value === surely || random.onceIn(4)) redraw(value, clues, random);
    }
  }

  /** Makes one of the edits, if any is possible. */
  private anyOf(edits: readonly Edit[]): boolean {
    return this.random.shuffled(edits).some((edit) => edit());
  }

  /** Removes each attribute or element that is optional. Tells whether there was one. */
  private removeAll(places: readonly Place[]): boolean {
    const removed = places.filter(({ element, attribute }) =>
      attribute ? removeAttribute(element, nameKey(attribute)) : removeElement(this.builder, element),
    );
    this.hasRemoved ||= removed.length > 0;
    return removed.length > 0;
  }

  /** Removes the element or one around it. If all are required, one of them is built anew, with other choices. */
  private replace(element: BuiltElement): void {
    const chain = [element, ...ancestorsOf(element)];
    if (chain.some((each) => this.removeAll([{ element: each }]))) return;
    this.regrow(chain.find(() => this.random.onceIn(2)) ?? element);
    this.failures.delete(element);
  }

  private regrow(element: BuiltElement): void {
    const { builder, random } = this;
    const { type, nil } = builder.contents.costs.instanceOf(element.declaration);
    clearElement(element, type);
    element.nil = nil || undefined;
    builder.grow(element, random.onceIn(2) ? SMALLEST : new VariedChoices(builder.alternatives, random));
    this.hasRemoved = true;
  }
}

/** The attributes and texts of these elements whose local name passes a test. */
function valuesOf(elements: readonly BuiltElement[], isNamed: (local: string) => boolean): BuiltValue[] {
  return elements.flatMap(({ local, attributeValues, text }) => [
    ...[...attributeValues.values()].filter((attribute) => isNamed(attribute.local)),
    ...(text && isNamed(local) ? [text] : []),
  ]);
}

/**
 * Linking a reference pins it and its key, even where another key has the same value. Once both are free, the next
 * repair makes the keys distinct and links them anew. A value that the schema fixes has no `another`, and stays pinned.
 */
function unpinLinks(root: BuiltElement): void {
  for (const value of valuesOf([...elementsIn(root)], () => true)) if (value.another) value.pinned = false;
}

/** Whether an element is still in the document, after the changes to the elements around it. */
function isAttached(element: BuiltElement, root: BuiltElement): boolean {
  let top = element;
  while (top.parent) top = top.parent;
  return top === root;
}
