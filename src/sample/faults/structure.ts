// Faults in which elements and attributes a document has, and in their order.
import {
  addBuiltAttribute,
  addBuiltElement,
  type BuiltElement,
  copyOf,
  FOREIGN_NAMESPACE,
  LAX,
  literalValue,
  namesOf,
  SKIPPED,
} from "../../instances/index.js";
import {
  attributeSlot,
  contentOf,
  type ElementDeclaration,
  type ModelGroup,
  type Particle,
  particlesIn,
  simpleContentOf,
  usesOf,
} from "../../schema/index.js";
import { memoized } from "../../support/memo.js";
import { nameKey, type QName, sameName, XSI_NAMESPACE } from "../../support/qname.js";
import { detachElement, insertElement, setName } from "../../xml/edit/index.js";
import { childElements } from "../../xml/tree.js";
import type { Alternatives } from "../alternatives.js";
import { SampleBuilder } from "../builder.js";
import { SMALLEST } from "../choices/choices.js";
import { type FaultKind, type Mutation, tag } from "./fault.js";

const UNKNOWN = "unexpected";
/** Each mutation of a child is matched against the content model, so only the first children are tried. */
const MOST_CHILDREN = 40;
/** To pass a larger maxOccurs would take too many elements. */
const HIGHEST_COUNT = 100;

export function* mutationsOfElement(element: BuiltElement, { schema }: Alternatives): Generator<Mutation> {
  const { type, declaration, attributeValues } = element;
  if (declaration === LAX || declaration === SKIPPED) return;
  const name = tag(element);
  const mutation = (kind: FaultKind, description: string, change: (copy: BuiltElement) => unknown): Mutation => ({
    kind,
    description,
    element,
    apply: (copy) => {
      change(copy);
      return copy;
    },
  });
  const adding = (attribute: QName, value: string) => (copy: BuiltElement) =>
    addBuiltAttribute(copy, attribute, literalValue(value));

  for (const [key, { local }] of attributeValues) {
    if (!usesOf(type).get(key)?.required) continue;
    yield mutation("missing-attribute", `${name} lacks its attribute ${local}`, (copy) =>
      copy.attributeValues.delete(key),
    );
  }
  const unknown = { namespace: "", local: UNKNOWN };
  if (!attributeSlot(schema, type, unknown)) {
    yield mutation("unknown-attribute", `${name} cannot have the attribute ${UNKNOWN}`, adding(unknown, "1"));
  }
  if (!element.parent) {
    const local = `${element.local}-${UNKNOWN}`;
    yield mutation("unknown-root", `the schema has no root <${local}>`, (copy) => setName(copy, { ...element, local }));
  }
  if (element.nil) return;
  if (!declaration.nillable && !element.first) {
    yield mutation("not-nillable", `${name} cannot be nil`, (copy) =>
      Object.assign(copy, { nil: true, text: undefined }),
    );
  }
  if (type === declaration.type && !element.first) {
    const xsiType = { namespace: XSI_NAMESPACE, local: "type" };
    yield mutation("unknown-type", `the xsi:type of ${name} names no type`, adding(xsiType, "NoSuchType"));
  }
  if (simpleContentOf(type)) {
    yield mutation("element-in-text", `${name} can hold only text`, (copy) => addUnknownChild(copy));
  } else if (
    type.kind === "complex" &&
    type.content.variety !== "mixed" &&
    childElements(element).every(({ first }) => !first)
  ) {
    yield mutation("stray-text", `${name} cannot hold text`, (copy) =>
      Object.assign(copy, { text: literalValue("stray text") }),
    );
  }
}

export function* mutationsOfChildren(element: BuiltElement, alternatives: Alternatives): Generator<Mutation> {
  if (element.nil || simpleContentOf(element.type)) return;
  const content = contentOf(element.type);
  const children = childElements(element);
  const names = namesOf(children);
  const isRefused = (changed: readonly QName[]): boolean => !alternatives.contents.read(content, changed);
  const parent = tag(element);
  const unknown = { namespace: element.namespace, local: UNKNOWN };
  if (isRefused([...names, unknown])) {
    const description = `${parent} cannot hold ${tag(unknown)}`;
    yield { kind: "unknown-element", description, element, apply: addUnknownChild };
  }
  for (const [at, child] of children.slice(0, MOST_CHILDREN).entries()) {
    const mutation = (kind: FaultKind, description: string, apply: Mutation["apply"]): Mutation => ({
      kind,
      description,
      element: child,
      apply,
    });
    const { name, declaration, next } = child;
    const leaf = content.declared.get(nameKey(name))?.[0].leaf;
    if (!leaf) continue;
    if (isRefused(names.toSpliced(at, 1))) {
      yield mutation(
        "missing-element",
        `${parent} lacks ${names.filter((each) => sameName(each, name)).length > 1 ? "one" : "its"} ${tag(child)}`,
        (copy) => {
          detachElement(copy);
          return copy.parent;
        },
      );
    }
    const copies = leaf.max - names.filter((each) => sameName(each, name)).length + 1;
    if (copies > 0 && copies <= HIGHEST_COUNT && isRefused(names.toSpliced(at, 0, ...Array(copies).fill(name)))) {
      yield mutation("too-many-elements", `${parent} has one ${tag(child)} too many`, (copy) => repeat(copy, copies));
    }
    if (next && isRefused(names.toSpliced(at, 2, next.name, name))) {
      yield mutation("wrong-order", `${tag(child)} must come before ${tag(next)}`, swapWithNext);
    }
    const moved = { namespace: name.namespace === "" ? FOREIGN_NAMESPACE : "", local: name.local };
    if (isRefused(names.with(at, moved))) {
      yield mutation("wrong-namespace", `${tag(child)} is in the wrong namespace`, (copy) => renamed(copy, moved));
    }
    if (leaf.term.kind === "element" && leaf.term.abstract && leaf.term.type === declaration.type) {
      const head = leaf.term.name;
      yield mutation("abstract-element", `${tag(head)} is abstract`, (copy) => renamed(copy, head));
    }
    for (const rival of rivalsOf(alternatives, content.particle, leaf)) {
      if (!isRefused(names.toSpliced(at + 1, 0, rival.name)) || isRefused(names.with(at, rival.name))) continue;
      yield mutation("two-branches", `${parent} can hold ${tag(child)} or ${tag(rival.name)}, but not both`, (copy) => {
        const builder = new SampleBuilder(alternatives);
        return builder.grow(builder.create({ name: rival.name, declaration: rival }, copy.parent, copy.next), SMALLEST);
      });
    }
  }
}

/** An element from another branch of the choice that has `leaf` as a branch, if there is such a choice. */
function rivalsOf(
  { membersOf, elementsIn }: Alternatives,
  model: Particle,
  leaf: Particle,
): readonly ElementDeclaration[] {
  const choice = choicesIn(model).get(leaf);
  const other = choice && membersOf(choice).find((each) => each !== leaf && each.term.kind === "element");
  return other ? elementsIn(other).slice(0, 1) : [];
}

/** For each particle of a content model that is a branch, its choice. */
const choicesIn = memoized((model: Particle) => {
  const choices = new Map<Particle, ModelGroup>();
  for (const { term } of particlesIn(model)) {
    if (term.kind === "choice") for (const branch of term.particles) choices.set(branch, term);
  }
  return choices;
});

function addUnknownChild(parent: BuiltElement): BuiltElement {
  const name = { namespace: parent.namespace, local: UNKNOWN };
  return addBuiltElement({ name, declaration: LAX }, LAX.type, parent);
}

/** Gives the last of the copies. */
function repeat(element: BuiltElement, times: number): BuiltElement | undefined {
  const { parent } = element;
  let after = element.next;
  while (after && sameName(after, element)) after = after.next;
  for (let made = 0; made < times; made++) copyOf(element, parent, after);
  return after ? after.previous : parent?.last;
}

function swapWithNext(element: BuiltElement): BuiltElement | undefined {
  const { next, parent } = element;
  if (!next || !parent) return undefined;
  detachElement(next);
  insertElement(next, parent, element);
  return next;
}

function renamed(element: BuiltElement, name: QName): BuiltElement {
  setName(element, name);
  return element;
}
