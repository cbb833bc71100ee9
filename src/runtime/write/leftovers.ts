// Puts what a lenient reading has kept of a faulty element back in its place among the children.
//
// `<qty/><colour/><note/>`, where the schema has no colour, is read as the properties `qty` and `note`, with the colour
// in `$unknown` and `$order: ["qty", "$unknown", "note"]`. The program may have changed the object since. An entry
// whose child is gone is passed over, and a new child follows the one that precedes it in the content model.
import { append } from "../../support/memo.js";
import type { BoundProperty, BoundType } from "../bound-type.js";
import type { PendingChild } from "./arrange.js";

export const UNKNOWN = "$unknown";

/** How `$order` names a property. One that belongs to a round of a group may share its name with one of the type. */
export function orderKey({ propertyByName }: BoundType, property: BoundProperty | undefined): string {
  if (!property) return UNKNOWN;
  return propertyByName.get(property.name) === property ? property.name : `round.${property.name}`;
}

/** @param children in the order of the content model, and then those of `$unknown` */
export function inRecordedOrder(type: BoundType, children: PendingChild[], order: readonly unknown[]): PendingChild[] {
  // For each key, its positions in `order`, last first.
  const positions = new Map<unknown, number[]>();
  for (let i = order.length - 1; i >= 0; i--) append(positions, order[i], i);
  let position = -1;
  const placed = children.map((child) => {
    if (typeof child !== "string") position = positions.get(orderKey(type, child.property))?.pop() ?? position;
    return { child, position };
  });
  return placed.sort((a, b) => a.position - b.position).map(({ child }) => child);
}
