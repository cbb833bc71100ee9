// Finds the built element that the path of a diagnostic names, such as /order/item[2]/@sku. The document must have been
// printed, since that gives the names their prefixes.

import { remember } from "../support/memo.js";
import { pathStep } from "../validate/index.js";
import { writtenName } from "../xml/tags.js";
import { childElements } from "../xml/tree.js";
import type { BuiltAttribute, BuiltElement } from "./built-element.js";

/** An element, or one of its attributes. */
export interface Place {
  readonly element: BuiltElement;
  readonly attribute?: BuiltAttribute;
}

/** For each path, the place that it names, or the nearest one above it that exists. */
export function placesAt(root: BuiltElement, paths: readonly (string | undefined)[]): Place[] {
  const childrenByStep = new Map<BuiltElement, ReadonlyMap<string, BuiltElement>>();
  return paths.map((path = "") => {
    let element = root;
    for (const step of path.split("/").slice(2)) {
      const child = remember(childrenByStep, element, () => stepsFrom(element)).get(`/${step}`);
      if (child) element = child;
      else
        return { element, attribute: [...element.attributeValues.values()].find((a) => step === `@${writtenName(a)}`) };
    }
    return { element };
  });
}

function stepsFrom(parent: BuiltElement): Map<string, BuiltElement> {
  const counts = new Map<string, number>();
  return new Map(
    childElements(parent).map((child) => {
      const name = writtenName(child);
      const index = (counts.get(name) ?? 0) + 1;
      counts.set(name, index);
      return [pathStep(name, index), child];
    }),
  );
}
