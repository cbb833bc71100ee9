// Turns the patterns of a simplified grammar into interned ones. The content of an element, an attribute or a list is
// compiled only when a document reaches it.
import type { Simplified } from "../../relaxng/simplified/model.js";
import { remember } from "../../support/memo.js";
import { ANY_TEXT, EMPTY, type NamedAtom, NOT_ALLOWED, type Pattern, type PatternTable } from "./patterns.js";

export class PatternCompiler {
  /** How many patterns have been compiled, and how many members they have. */
  size = 0;
  private readonly compiled = new Map<Simplified, Pattern>();

  constructor(private readonly table: PatternTable) {}

  contentOf({ source }: NamedAtom): Pattern {
    return this.patternOf(source.content);
  }

  patternOf(source: Simplified): Pattern {
    return remember(this.compiled, source, () => this.compile(source));
  }

  private compile(source: Simplified): Pattern {
    const { table } = this;
    this.size += "members" in source ? 1 + source.members.length : 1;
    switch (source.kind) {
      case "empty":
        return EMPTY;
      case "text":
        return ANY_TEXT;
      case "notAllowed":
        return NOT_ALLOWED;
      case "ref":
        return this.patternOf(source.definition.pattern);
      case "repeat": {
        const content = this.patternOf(source.content);
        const repeated = source.max > 1 ? table.oneOrMore(content) : content;
        return source.min === 0 ? table.optional(repeated) : repeated;
      }
      case "choice":
        return table.choice(source.members.map((member) => this.patternOf(member)));
      case "group":
      case "interleave":
        return this.balanced(source.kind, source.members);
      default:
        return table.atom(source);
    }
  }

  /** A balanced tree of pairs is shallow enough to recurse on, and a derivative has to rebuild only one path of it. */
  private balanced(kind: "group" | "interleave", members: readonly Simplified[]): Pattern {
    if (members.length === 1) return this.patternOf(members[0]);
    const half = members.length >> 1;
    return this.table.pair(kind, this.balanced(kind, members.slice(0, half)), this.balanced(kind, members.slice(half)));
  }
}
