// Finds the children on which the fate of their siblings depends. In `order[rush]/item`, every item depends on <rush>,
// however far apart the two stand. Such a child is kept out of the runs, so that every batch sees it.
import { append } from "../../support/memo.js";
import type { ParsedStep } from "../plan/parsed-step.js";
import { ANY, FOREIGN, type PathSegment } from "../plan/path.js";
import { sharedLength } from "../steps/combine.js";
import { contentReadBy } from "../steps/content-read.js";

/** The children that a path tests or XPath reads, that a step copies into their siblings, or that hold values to be joined. */
export class SharedChildren {
  /** For the local name of each child, those of its parents. Either may be ANY. */
  private readonly parents = new Map<string, string[]>();
  /** The same, for the children in which XPath may read anything. */
  private readonly wholeIn = new Map<string, string[]>();

  constructor(steps: readonly ParsedStep[]) {
    for (const step of steps) {
      for (const { parent, child, isDeep } of contentReadBy(step))
        append(isDeep ? this.wholeIn : this.parents, child, parent);
      for (const { segments } of step.select) {
        for (const segment of segments)
          for (const { kind, name } of segment.tests) this.add(segment, { kind, local: name.local });
        if (step.kind !== "copy" && step.kind !== "join") continue;
        const child = step.kind === "copy" ? segments.length - 1 : sharedLength(step.select);
        this.add(segments[child - 1], segments[child]);
      }
    }
  }

  /** Both names are local. */
  has(parent: string, child: string): boolean {
    return isListed(this.parents, parent, child);
  }

  /** Whether no run may lie anywhere in such a child. It may itself be part of one. */
  isReadWhole(parent: string, child: string): boolean {
    return isListed(this.wholeIn, parent, child);
  }

  private add(parent: PathSegment | undefined, child: Pick<PathSegment, "kind" | "local">): void {
    const orAny = (local: string): string => (local === FOREIGN ? ANY : local);
    if (child.kind === "element") append(this.parents, orAny(child.local), orAny(parent?.local ?? ANY));
  }
}

function isListed(parentsByChild: ReadonlyMap<string, readonly string[]>, parent: string, child: string): boolean {
  if (parentsByChild.size === 0) return false;
  return [child, ANY].some((name) => parentsByChild.get(name)?.some((each) => each === parent || each === ANY));
}
