// The builder of src/instances, with plausible values, and with the optional parts that a set of choices asks for.
import { holdsQNames, type SimpleType } from "../datatypes/index.js";
import { type BuiltElement, type BuiltValue, ElementBuilder, elementsIn, literalValue } from "../instances/index.js";
import { type AttributeUse, contentParticle, mayHold, type Particle, usesOf } from "../schema/index.js";
import { remember } from "../support/memo.js";
import { nameKey, type QName } from "../support/qname.js";
import { childElements } from "../xml/tree.js";
import type { Alternatives } from "./alternatives.js";
import { type Choices, chooseChildren, SMALLEST } from "./choices/choices.js";
import { steerToType } from "./type-tables.js";
import { type ValueName, valueName } from "./values/by-name.js";
import { accepts } from "./values/enumerations.js";
import { plausibleValue } from "./values/plausible.js";

/** Mixed content with a text stands on one line, so only an element with a few plain children gets one. */
const MOST_CHILDREN_BESIDE_TEXT = 3;

/** Builds one document. */
export class SampleBuilder extends ElementBuilder {
  /** Outside `grow`, elements are added only to repair a document, and get nothing that is optional. */
  private choices = SMALLEST;
  private readonly branches = new Map<BuiltElement, readonly Particle[]>();
  /** How many values have been made for each name. */
  private readonly counts = new Map<string, number>();

  constructor(readonly alternatives: Alternatives) {
    super(alternatives.contents);
  }

  /** Gives an empty element its attributes and content. */
  grow(top: BuiltElement, choices: Choices): BuiltElement {
    this.choices = choices;
    if (choices.order === "breadth-first") {
      const queue = [top];
      for (const element of queue) for (const child of this.addChildren(element)) queue.push(child);
      this.complete(top);
    } else {
      const open = [this.addChildren(top)];
      for (let innermost = open.at(-1); innermost; innermost = open.at(-1)) {
        const child = innermost.next();
        if (child.done) open.pop();
        else open.push(this.addChildren(child.value));
      }
    }
    this.choices = SMALLEST;
    return top;
  }

  override complete(top: BuiltElement): BuiltElement {
    super.complete(top);
    for (const element of elementsIn(top)) steerToType(this, element);
    return top;
  }

  /** The branches of its parent's choices in which an element stands. */
  readonly branchesOf = (element: BuiltElement): readonly Particle[] => this.branches.get(element) ?? [];

  protected override needsAttribute(element: BuiltElement, _key: string, use: AttributeUse): boolean {
    return use.required || (this.alternatives.offersAttribute(use) && this.choices.wantsAttribute(element, use));
  }

  protected override newValue(
    type: SimpleType,
    text: string | undefined,
    owner: BuiltElement,
    attribute?: QName,
  ): BuiltValue {
    if (text !== undefined) return super.newValue(type, text, owner, attribute);
    const local = type.builtin === "ID" ? "id" : (attribute ?? owner).local;
    const name = this.nameOf(local, attribute ? owner : owner.parent);
    const use = attribute && usesOf(owner.type).get(nameKey(attribute));
    const another = (): string | undefined => plausibleValue(type, name, this.nextIndex(name));
    const chosen = this.choices.value?.(type, use);
    const fixed = attribute ? undefined : owner.declaration.valueConstraint;
    // libxml2 compares the text of an element with its fixed value letter by letter.
    if (fixed?.variety === "fixed" && !holdsQNames(type)) return { type, value: fixed.lexical, pinned: true };
    let value: string | undefined;
    // IDs are counted up, so that they differ from the start.
    if (mayHold(type, "ID")) value = another();
    else if (typeof chosen === "number") value = plausibleValue(type, name, chosen);
    else value = chosen ?? usableDefault(type, attribute ? use : owner.declaration) ?? another();
    return value === undefined ? super.newValue(type, text, owner, attribute) : { type, value, pinned: false, another };
  }

  /** Adds the children of an element one by one, each still empty. */
  private *addChildren(element: BuiltElement): Generator<BuiltElement> {
    const { choices } = this;
    const content = choices.contentFor(element);
    const isFixed = element.declaration.valueConstraint?.variety === "fixed";
    const particle = element.nil || isFixed ? undefined : contentParticle(element.type);
    if (particle) element.isFilled = true;
    if (choices.order === "depth-first") this.complete(element);
    if (!particle) return;
    for (const chosen of chooseChildren(this.alternatives, content, particle)) {
      const child = this.create(chosen, element);
      if (chosen.branches.length > 0) this.branches.set(child, chosen.branches);
      yield child;
    }
    content.finish?.();
    if (choices.wantsText && takesText(element)) element.text = this.prose(element);
  }

  private prose(element: BuiltElement): BuiltValue {
    const { value } = this.newValue(literalValue("").type, undefined, element);
    return literalValue(element.first ? `${value} ` : value);
  }

  private nameOf(local: string, parent: BuiltElement | undefined): ValueName {
    const outer = parent?.local ?? "";
    return remember(this.alternatives.valueNames, `${outer} ${local}`, () => valueName(local, outer));
  }

  private nextIndex({ words, isIdentifier }: ValueName): number {
    const key = `${isIdentifier} ${words.join("-")}`;
    const index = this.counts.get(key) ?? 0;
    this.counts.set(key, index + 1);
    return index;
  }
}

/** The default that the schema's author chose is the most plausible value of all. */
function usableDefault(type: SimpleType, owner: Pick<AttributeUse, "valueConstraint"> | undefined): string | undefined {
  const text = owner?.valueConstraint?.lexical.trim();
  return text && !holdsQNames(type) && accepts(type, text) ? text : undefined;
}

function takesText(element: BuiltElement): boolean {
  if (element.type.kind !== "complex" || element.type.content.variety !== "mixed") return false;
  const children = childElements(element);
  return children.length <= MOST_CHILDREN_BESIDE_TEXT && children.every(({ type }) => !contentParticle(type));
}
