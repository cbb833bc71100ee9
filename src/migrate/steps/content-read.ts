// What a step's XPath needs of a document, besides the item at hand, its ancestors and their attributes.

import type { ParsedStep } from "../plan/parsed-step.js";
import { ANY, FOREIGN, predicatesIn } from "../plan/path.js";

/** Every child of one name, in each parent of one name. Both names are local, and either may be ANY. */
export interface ContentRead {
  readonly parent: string;
  readonly child: string;
  /** Whether all that lies in such a child is read too, at any depth. */
  readonly isDeep?: boolean;
}

/** The name that the document itself has as a parent. */
export const DOCUMENT = "";

export function contentReadBy(step: ParsedStep): ContentRead[] {
  const reads = step.select
    .flatMap(predicatesIn)
    .flatMap(({ expression, context }) => expression.contentRead(context, "predicate"));
  if (step.kind !== "set") return reads;
  for (const path of step.select) {
    reads.push(...step.expression.contentRead(path, "select"));
    if (step.to?.last.kind !== "element") continue;
    // The step replaces the value of a child that is there already, so it has to see every child of that name.
    const { segments, up, last } = step.to;
    const elements = path.segments.filter(({ kind }) => kind === "element");
    const parent = (segments.length === 0 && elements.at(-1 - up)?.local) || ANY;
    reads.push({ parent: parent === FOREIGN ? ANY : parent, child: last.local });
  }
  return reads;
}
