// The serializer's record of an open element, and how the place of an error is worked out from it.
import { pathStep } from "../../validate/open-elements.js";
import type { Inherited } from "../alternatives.js";
import type { BoundSchema } from "../bound-schema.js";
import type { ValueSite } from "../errors.js";
import { isObject } from "../fields.js";
import type { QName } from "../types.js";
import type { ChildItem, PendingChild } from "./arrange.js";
import type { Declared } from "./prefix-scope.js";

/** An element whose end tag has not been written yet. */
export interface UnfinishedElement {
  readonly parent: UnfinishedElement | undefined;
  /** Where its value came from. Absent for the root. */
  readonly source: ChildItem | undefined;
  readonly value: unknown;
  readonly local: string;
  /** How many child elements have been started. */
  childCount: number;
  children: readonly PendingChild[];
  /** The index of the child to write next. */
  next: number;
  indents: boolean;
  /** The name for the end tag, or "" after an empty-element tag. */
  tag: string;
  declared: Declared | undefined;
  /** The attributes that its children inherit. */
  inherited: Inherited;
}

/** Such as /order/item[2], in local names. */
export function pathOf(bound: BoundSchema, element: UnfinishedElement | undefined): string {
  let path = "";
  for (let open = element; open; open = open.parent) {
    const { local, parent } = open;
    const namesakes = parent?.children.slice(0, parent.next).filter((child) => localNameOf(bound, child) === local);
    // A wrapper of records has no list of children, and they all have one name.
    path = pathStep(local, namesakes?.length || (parent?.childCount ?? 1)) + path;
  }
  return path || "/";
}

/**
 * The places in the value that are being written, from the innermost outwards.
 * @param starting a child of `element` that is not yet open
 * @param property the property of `element` that is being looked at
 */
export function* sitesOf(
  element: UnfinishedElement | undefined,
  starting: ChildItem | undefined,
  property: string | undefined,
): Generator<ValueSite> {
  if (starting) yield siteOf(starting);
  if (property !== undefined) yield [element?.value, property];
  for (let open = element; open; open = open.parent) {
    if (isObject(open.value)) yield [open.value];
    if (open.source) yield siteOf(open.source);
  }
}

function siteOf({ holder, property, index }: ChildItem): ValueSite {
  const name = property?.name ?? "$unknown";
  return index < 0 ? [holder, name] : [holder, name, index];
}

function localNameOf(bound: BoundSchema, child: PendingChild): string | undefined {
  if (typeof child === "string") return undefined;
  const { property, item } = child;
  if (property?.element) return property.element.name.local;
  if (!isObject(item)) return undefined;
  return ((property && bound.elementFor(property, item.name as string)?.name) ?? (item.xmlName as QName | undefined))
    ?.local;
}
