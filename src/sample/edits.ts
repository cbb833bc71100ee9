// Small changes to a complete document, each of which keeps the element's own type satisfied. Each tells whether it
// was possible.
import { allowsNamespace } from "../content/index.js";
import { type BuiltElement, insertionPoint, madeUpName, namesOf, namespaceKinds } from "../instances/index.js";
import { contentOf, type ElementDeclaration, usesOf } from "../schema/index.js";
import { detachElement } from "../xml/edit/index.js";
import { childElements } from "../xml/tree.js";
import type { SampleBuilder } from "./builder.js";
import { SMALLEST } from "./choices/choices.js";

export type Edit = () => boolean;

/** The edits that add an attribute or a child whose local name passes a test. */
export function additionsTo(
  builder: SampleBuilder,
  element: BuiltElement,
  isNamed: (local: string) => boolean,
): Edit[] {
  const { alternatives } = builder;
  const attributes = [...usesOf(element.type)]
    .filter(([key, use]) => !element.attributeValues.has(key) && alternatives.offersAttribute(use))
    .map(([, { declaration }]) => declaration.name);
  const children = element.nil ? [] : alternatives.elementsIn(contentOf(element.type).particle);
  return [
    ...attributes
      .filter(({ local }) => isNamed(local))
      .map((name) => () => builder.attribute(element, name) !== undefined),
    ...children.filter(({ name }) => isNamed(name.local)).map((child) => () => addChild(builder, element, child)),
  ];
}

/** The edits that remove an attribute or a child whose local name passes a test. */
export function removalsFrom(
  builder: SampleBuilder,
  element: BuiltElement,
  isNamed: (local: string) => boolean,
): Edit[] {
  const attributes = [...element.attributeValues].filter(([, { local }]) => isNamed(local));
  const children = childElements(element).filter(({ local }) => isNamed(local));
  return [
    ...attributes.map(
      ([key]) =>
        () =>
          removeAttribute(element, key),
    ),
    ...children.map((child) => () => removeElement(builder, child)),
  ];
}

/** Adds an attribute with a made-up name, if the type has a wildcard for one. Each namespace gets its turn. */
export function addWildcardAttribute(builder: SampleBuilder, element: BuiltElement): boolean {
  const constraint = element.type.kind === "complex" ? element.type.attributeWildcard?.constraint : undefined;
  const allowed = constraint ? namespaceKinds([constraint]).filter((each) => allowsNamespace(constraint, each)) : [];
  if (allowed.length === 0) return false;
  const used = new Set([...element.attributeValues.values()].map(({ namespace }) => namespace));
  const namespace = allowed.find((each) => !used.has(each)) ?? allowed[0];
  const name = madeUpName(namespace, (key) => element.attributeValues.has(key));
  return builder.attribute(element, name) !== undefined;
}

export function removeAttribute(element: BuiltElement, key: string): boolean {
  return !usesOf(element.type).get(key)?.required && element.attributeValues.delete(key);
}

export function removeElement({ contents }: SampleBuilder, element: BuiltElement): boolean {
  const { parent } = element;
  if (!parent) return false;
  const others = childElements(parent).filter((each) => each !== element);
  if (!contents.read(contentOf(parent.type), namesOf(others))) return false;
  detachElement(element);
  element.parent = undefined;
  return true;
}

function addChild(builder: SampleBuilder, parent: BuiltElement, declaration: ElementDeclaration): boolean {
  const { name } = declaration;
  const at = insertionPoint(builder, parent, [name]);
  if (at === undefined) return false;
  builder.grow(builder.create({ name, declaration }, parent, childElements(parent)[at]), SMALLEST);
  return true;
}
