// Matches the XPaths of selectors and fields (Part 1 §3.11.6). A path is matched backwards, from the current element
// up through the open elements, so nothing has to be kept between tags.
import type { IdentityPath, IdentityXPath } from "../schema/components.js";
import { passes } from "../schema/name-test.js";
import type { QName } from "../support/qname.js";
import type { OpenElement } from "./open-elements.js";

/** A selector or field, in force below the element at `depth`. */
export interface ActivePath {
  readonly depth: number;
  readonly xpath: IdentityXPath;
}

/** Whether the element steps of a path lead from the open element at `from` to the one at `to`. */
export function leadsTo(
  { descendant, steps }: IdentityPath,
  elements: readonly OpenElement[],
  from: number,
  to: number,
): boolean {
  if (descendant ? to - from < steps.length : to - from !== steps.length) return false;
  for (let i = steps.length - 1, depth = to; i >= 0; i--, depth--)
    if (!passes(steps[i], elements[depth].name)) return false;
  return true;
}

/** Whether a selector or field picks the open element at depth `to`, or, with `attribute`, that attribute of it. */
export function reaches(
  { xpath, depth }: ActivePath,
  elements: readonly OpenElement[],
  to: number,
  attribute?: QName,
): boolean {
  for (const path of xpath.paths) {
    const isRightKind = attribute ? path.attribute && passes(path.attribute, attribute) : !path.attribute;
    if (isRightKind && leadsTo(path, elements, depth, to)) return true;
  }
  return false;
}

/** The paths in force. A path without `.//` sees only a few levels down, so elements deeper than that skip it. */
export class ActivePaths<W extends ActivePath> {
  /** `far` has the paths with `.//`, and `near` all others. Both are in order of depth. */
  private readonly near: W[] = [];
  private readonly far: W[] = [];
  private longestPath = 0;

  add(active: W): void {
    let list = this.near;
    for (const { descendant, steps } of active.xpath.paths) {
      if (descendant) list = this.far;
      else this.longestPath = Math.max(this.longestPath, steps.length);
    }
    list.push(active);
  }

  /** Visits the paths that could match an element at `depth`. */
  visit(depth: number, visitor: (active: W) => void): void {
    const { near, far } = this;
    let first = near.length;
    while (first > 0 && depth - near[first - 1].depth <= this.longestPath) first--;
    for (let i = 0; i < far.length; i++) visitor(far[i]);
    for (let i = first; i < near.length; i++) visitor(near[i]);
  }

  /** Drops the paths of the element at `depth`, which ends. */
  close(depth: number): void {
    const { near, far } = this;
    while (near.length > 0 && near[near.length - 1].depth === depth) near.pop();
    while (far.length > 0 && far[far.length - 1].depth === depth) far.pop();
  }
}
