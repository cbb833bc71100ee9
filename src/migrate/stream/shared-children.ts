// Finds the children on which the fate of their siblings depends. In `order[rush]/item`, every item depends on <rush>,
// however far apart the two stand. Such a child is kept out of the runs, so that every batch sees it.
import { append } from "../../support/memo.js";
import { ANY, FOREIGN, type PathSegment } from "../plan/path.js";
import type { ParsedStep } from "../plan/read-plan.js";
import { sharedLength } from "../steps/combine.js";

/** The children that a path tests, that a step copies into their siblings, or that hold values to be joined. */
export class SharedChildren {
  /** For the local name of each child, those of its parents. Either may be ANY. */
  private readonly parents = new Map<string, string[]>();

  constructor(steps: readonly ParsedStep[]) {
    for (const step of steps) {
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
    return this.parents.size > 0 && (this.isListed(parent, child) || this.isListed(parent, ANY));
  }

  private isListed(parent: string, child: string): boolean {
    const parents = this.parents.get(child);
    return parents !== undefined && (parents.includes(parent) || parents.includes(ANY));
  }

  private add(parent: PathSegment | undefined, child: Pick<PathSegment, "kind" | "local">): void {
    const orAny = (local: string): string => (local === FOREIGN ? ANY : local);
    if (child.kind === "element") append(this.parents, orAny(child.local), orAny(parent?.local ?? ANY));
  }
}
