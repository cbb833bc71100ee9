// RELAX NG §7.1: the patterns that may not stand inside others, such as an element in an attribute. Also the rule of
// §7.3 that an attribute with a wildcard must be repeated, since that too depends on what is around the pattern.
import { errorAt } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import type { ReportError } from "../problems.js";
import { type NamedPattern, type Simplified, subpatternsOf } from "../simplified/model.js";

/** What a pattern stands in. "repeated" is inside oneOrMore, and "repeated group" inside a group inside that. */
type Context = "start" | "element" | "repeated" | "repeated group" | "attribute" | "list" | "except";

/** The name that the spec's simple syntax has for a pattern. There, an optional pattern is a choice with `empty`. */
type SimpleKind = Simplified["kind"] | "oneOrMore";

interface PathRule {
  readonly code: string;
  readonly section: string;
  readonly prohibited: readonly SimpleKind[];
  /** Follows "… cannot stand". */
  readonly place: string;
  readonly hint?: string;
}

const RULES: Partial<Record<Context, PathRule>> = {
  attribute: {
    code: "rng-attribute",
    section: "7.1.1",
    prohibited: ["element", "attribute"],
    place: "in an attribute",
  },
  "repeated group": {
    code: "rng-attribute",
    section: "7.1.2",
    prohibited: ["attribute"],
    place: "in a group or interleave that is repeated",
    hint: "move the attribute out of the repetition",
  },
  list: {
    code: "rng-list",
    section: "7.1.3",
    prohibited: ["list", "element", "attribute", "text", "interleave"],
    place: "in a list",
    hint: "a list holds data and values, in groups, choices and repetitions",
  },
  except: {
    code: "rng-except",
    section: "7.1.4",
    prohibited: ["attribute", "element", "text", "list", "group", "interleave", "oneOrMore", "empty"],
    place: "in the exception of a datatype",
    hint: "an exception is a choice of data and values",
  },
  start: {
    code: "rng-start",
    section: "7.1.5",
    prohibited: ["attribute", "data", "value", "text", "list", "group", "interleave", "oneOrMore", "empty"],
    place: "at the start",
    hint: "a document has exactly one root, so start is a choice of elements",
  },
};

export class ProhibitedPaths {
  /** A definition is checked once for each context that it is used in. */
  private readonly visited = new Map<Context, Set<NamedPattern>>();

  constructor(private readonly report: ReportError) {}

  /** Checks a pattern, down to the elements in it. */
  check(pattern: Simplified, context: Context): void {
    if (pattern.kind === "ref") {
      const seen = remember(this.visited, context, () => new Set<NamedPattern>());
      if (seen.has(pattern.definition)) return;
      seen.add(pattern.definition);
    }
    const rule = RULES[context];
    if (rule?.prohibited.includes(simpleKindOf(pattern))) {
      const message = `${labelOf(pattern)} cannot stand ${rule.place} (RELAX NG §${rule.section})`;
      this.report(errorAt(pattern.at, rule.code, message, rule.hint));
    } else if (pattern.kind === "attribute") {
      if (pattern.wildcard && context !== "repeated") {
        const message = "an attribute with a wildcard for its name must be repeated (RELAX NG §7.3)";
        this.report(errorAt(pattern.at, "rng-attribute", message, "put it in zeroOrMore (*) or oneOrMore (+)"));
      }
      this.check(pattern.content, "attribute");
    } else if (pattern.kind === "list") this.check(pattern.content, "list");
    else if (pattern.kind === "data" && pattern.except) this.check(pattern.except, "except");
    else for (const part of subpatternsOf(pattern)) this.check(part, contextInside(pattern, context));
  }
}

function contextInside(pattern: Simplified, context: Context): Context {
  if (context === "element" && pattern.kind === "repeat" && pattern.max > 1) return "repeated";
  if (context === "repeated" && (pattern.kind === "group" || pattern.kind === "interleave")) return "repeated group";
  return context;
}

function simpleKindOf(pattern: Simplified): SimpleKind {
  if (pattern.kind !== "repeat") return pattern.kind;
  return pattern.max > 1 ? "oneOrMore" : "empty";
}

function labelOf(pattern: Simplified): string {
  const { kind } = pattern;
  if (kind === "repeat") return pattern.max > 1 ? "a repetition" : "an optional pattern";
  if (kind === "text" || kind === "data" || kind === "empty") return kind;
  return `${/^[aei]/.test(kind) ? "an" : "a"} ${kind}`;
}
