// Small random edits of a witness, each of which keeps to the content models and types of its side. What a probe has
// asked for is left alone: pinned values, kept elements, and an attribute that is left out on purpose.
import { type BuiltElement, elementsIn, insertionPoint, namesOf } from "../../instances/index.js";
import { wildcardsOf } from "../../pairing/index.js";
import {
  contentOf,
  type DeclaredChild,
  isErrorType,
  mayBeNil,
  usesOf,
  type XPathExpression,
} from "../../schema/index.js";
import { nameKey } from "../../support/qname.js";
import type { Random } from "../../support/random.js";
import { detachElement } from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import { rowsOf } from "../assertions/alternatives.js";
import { Clues, testsOn } from "./clues.js";
import type { WitnessBuilder, WitnessElement } from "./witness-builder.js";

/** Makes a change, and tells whether it could. */
export type Edit = () => boolean;

/** One edit adds no more children than this. */
const MOST_ADDED = 1000;

/** Edits what one of the tests in a document reads. Returns false if it finds nothing to edit. Throws CannotBuild. */
export function editAtRandom(
  builder: WitnessBuilder,
  root: WitnessElement,
  random: Random,
  goal?: XPathExpression,
): boolean {
  const tested = [...elementsIn(root)].flatMap((element) => testsOn(element).map((test) => ({ element, test })));
  if (tested.length === 0) return false;
  const ofGoal = tested.filter(({ test }) => test === goal);
  const { element, test }: { element: WitnessElement; test: XPathExpression } = random.pick(
    ofGoal.length > 0 && random.onceIn(2) ? ofGoal : tested,
  );
  const editor = new Editor(builder, new Clues(test, element), random);
  const edits = [...elementsIn(element)].flatMap((each) => editor.ofElement(each, each === element));
  // A type alternative also reads the attributes that its element inherits.
  for (let above = element.parent; above && element.tables; above = above.parent)
    edits.push(...editor.ofAttributes(above));
  return random.shuffled(edits).some((edit) => edit());
}

/** The edits that take one attribute or child out of an element. */
export function removalsFrom(builder: WitnessBuilder, element: WitnessElement, picks = (_: string) => true): Edit[] {
  const attributes = [...element.attributeValues].filter(
    ([key, { local, pinned }]) => picks(local) && !pinned && !builder.needs(element, key),
  );
  const children = childElements(element).filter((child) => picks(child.local) && !child.isKept);
  return [
    ...attributes.map(
      ([key]) =>
        () =>
          element.attributeValues.delete(key),
    ),
    ...children.map((child) => () => {
      const others = childElements(element).filter((each) => each !== child);
      if (!builder.contents.read(contentOf(element.type), namesOf(others))) return false;
      detachElement(child);
      return true;
    }),
  ];
}

class Editor {
  constructor(
    private readonly builder: WitnessBuilder,
    private readonly clues: Clues,
    private readonly random: Random,
  ) {}

  /** @param isTested whether the test is evaluated on this element, and not on one above it */
  ofElement(element: WitnessElement, isTested: boolean): Edit[] {
    const { builder, clues } = this;
    if (!isTested && !clues.uses(element.local)) return [];
    const content = contentOf(element.type);
    const undeclared = wildcardsOf(content).map((leaf) => ({ ...builder.contents.child(leaf.term), leaf }));
    const children = [...[...content.declared.values()].map(([child]) => child), ...undeclared].filter(
      ({ name, declaration }) => clues.uses(name.local) && builder.contents.canOccur(declaration),
    );
    const edits = [
      ...this.ofAttributes(element),
      ...removalsFrom(builder, element, (local) => clues.uses(local)),
      ...children.map((child) => () => this.addChildren(element, child)),
    ];
    if (element.text && !element.text.pinned) edits.push(() => this.changeText(element));
    if (mayBeNil(element.declaration) && element.declaration.source && element.nil === undefined)
      edits.push(() => this.random.onceIn(4) && this.makeNil(element));
    if (element.tabled && !element.isKept) edits.push(() => this.chooseAnotherType(element));
    return edits;
  }

  ofAttributes(element: WitnessElement): Edit[] {
    const { builder, clues, random } = this;
    const uses = [...usesOf(element.type).values()].map(({ declaration }) => declaration);
    const hasWildcard = element.type.kind === "complex" && element.type.attributeWildcard;
    const globals = hasWildcard ? [...builder.contents.schema.attributes.values()].map(({ name }) => name) : [];
    const names = [...uses.map(({ name }) => name), ...globals, ...(hasWildcard ? clues.plainNames() : [])];
    // Any attribute may be what tells the types of two alternatives apart.
    const takesAny = element.tables !== undefined && random.onceIn(3);
    return names
      .filter((name) => (takesAny || clues.uses(name.local)) && nameKey(name) !== element.lacks)
      .map((name) => () => {
        const attribute = builder.attribute(element, name);
        const text = attribute && !attribute.pinned ? clues.valueFor(name.local, attribute.type, random) : undefined;
        if (attribute && text !== undefined) attribute.value = text;
        return text !== undefined;
      });
  }

  private changeText({ text, local, declaration }: WitnessElement): boolean {
    if (!text) return false;
    const takesDefault = declaration.valueConstraint && this.random.onceIn(4);
    text.value = takesDefault ? "" : (this.clues.valueFor(local, text.type, this.random) ?? text.value);
    return true;
  }

  private makeNil(element: WitnessElement): boolean {
    if (childElements(element).some(({ isKept }) => isKept) || element.text?.pinned) return false;
    this.builder.setChildren(element, []);
    Object.assign(element, { nil: true, text: undefined, layout: undefined });
    return true;
  }

  /** Adds one child, or as many as bring their number to a constant of the test. */
  private addChildren(element: WitnessElement, child: DeclaredChild): boolean {
    const { builder, random } = this;
    if (element.nil) return false;
    const present: BuiltElement[] = childElements(element);
    const alike = random.onceIn(2) ? present : present.filter(({ local }) => local === child.name.local);
    const counts = this.clues.counts().map((count) => count - alike.length);
    const count = random.pick([1, ...counts.filter((each) => each > 1 && each <= MOST_ADDED)]);
    const at = insertionPoint(builder, element, Array(count).fill(child.name));
    if (at !== undefined) {
      for (let i = 0; i < count; i++) builder.complete(builder.create(child, element, present[at]));
      return true;
    }
    // The child may belong to another branch of a choice.
    const content = builder.contents.through(contentOf(element.type), child.leaf, child.name);
    if (!content || count > 1 || present.some(({ isKept }) => isKept)) return false;
    for (const each of builder.setChildren(element, content.children)) builder.complete(each);
    return true;
  }

  private chooseAnotherType(element: WitnessElement): boolean {
    const { builder, random } = this;
    if (!element.tabled) return false;
    const { declaration } = random.pick(rowsOf(element.tabled));
    if (isErrorType(declaration.type) || !builder.contents.canOccur(declaration)) return false;
    builder.retype(element, declaration);
    return true;
  }
}
