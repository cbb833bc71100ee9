// RELAX NG §4: simplifies a grammar, and checks its references on the way.
//
// The definitions of each `grammar` are collected first, through its includes. Each is then simplified when it is first
// referred to, or else in its turn. The content of an element is put off until later: that is what lets a definition
// refer to itself through an element, and it keeps a long chain of elements off the call stack.
import type { SourceRange } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { basename } from "../../support/paths.js";
import { nearest } from "../../support/suggest.js";
import { isNCName } from "../../xml/characters.js";
import { type GrammarFile, type Pattern, START_NAME } from "../grammar/model.js";
import { defaultValueIn } from "../grammar/notes.js";
import { checkDepth, schemaError } from "../problems.js";
import { combined, extentOf } from "./build.js";
import { combinatorOf, type FileContext, nameLabel } from "./includes.js";
import { atomsOf, type ElementPattern, type NamedPattern, type Simplified, type SimplifiedGrammar } from "./model.js";
import { matchedNames } from "./name-classes.js";
import { References } from "./references.js";
import { addRemarks, described } from "./remarks.js";
import { type GrammarScope, GrammarScopes, type PendingDefinition } from "./scopes.js";

interface PatternContext extends FileContext {
  readonly scope: GrammarScope;
  readonly owner: NamedPattern;
  /** The comments of the nearest element, attribute or definition, which takes those of the patterns in it. */
  readonly remarks: string[];
}

const BOUNDS = { optional: [0, 1], zeroOrMore: [0, Infinity], oneOrMore: [1, Infinity] } as const;

/** Sees each pattern that no include overrides, with the namespace that its file inherits. */
type PatternInspector = (pattern: Pattern, namespace: string) => void;

export function simplify(main: GrammarFile, limits: Limits, inspect?: PatternInspector): SimplifiedGrammar {
  return new Simplifier(limits, inspect).run(main);
}

class Simplifier {
  private readonly scopes = new GrammarScopes((at) => this.charge(at));
  private readonly elements: ElementPattern[] = [];
  /** The work of simplifying the content of each element that has been met. */
  private readonly waiting: (() => void)[] = [];
  private readonly references = new References();
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly limits: Limits,
    private readonly inspect: PatternInspector | undefined,
  ) {}

  run(main: GrammarFile): SimplifiedGrammar {
    this.scopes.outline.set(main, []);
    const start = this.scopes
      .scopeOf(main.pattern, { file: main, namespace: "" }, undefined)
      .definitions.get(START_NAME)?.definition;
    for (let [done, job] = [0, 0]; done < this.scopes.definitions.length || job < this.waiting.length; ) {
      if (done < this.scopes.definitions.length) this.evaluate(this.scopes.definitions[done++]);
      else this.waiting[job++]();
    }
    this.references.checkLoops(start);
    const roots = start ? atomsOf(start.pattern).filter((atom) => atom.kind === "element") : [];
    return { main, start, outline: this.scopes.outline, elements: this.elements, roots };
  }

  private evaluate(pending: PendingDefinition): void {
    if (pending.state !== "new") return;
    pending.state = "open";
    const { definition: owner, parts, scope, remarks } = pending;
    const method = combinatorOf(parts.map(({ define }) => define));
    const members = parts.map(({ define, origin }) =>
      this.pattern(define.pattern, { ...origin, scope, owner, remarks }),
    );
    owner.pattern = this.measured(combined(method, members, owner.at));
    pending.state = "done";
  }

  /** A reference to a definition, or the pattern itself if that is `empty` or `notAllowed`. */
  private refer(from: NamedPattern, scope: GrammarScope | undefined, name: string, at: SourceRange): Simplified {
    const pending = scope?.definitions.get(name);
    if (!scope) throw schemaError(at, "rng-reference", `there is no parent grammar to find ${name} in`);
    if (!pending) {
      const meant = name === START_NAME ? undefined : nearest(name, scope.definitions.keys());
      const hint = meant && `did you mean ${nameLabel(meant)}?`;
      throw schemaError(at, "rng-reference", `${nameLabel(name)} is not defined`, hint);
    }
    const { definition } = pending;
    this.references.add(from, definition);
    if (pending.state === "open") {
      this.references.addLoop(definition, nameLabel(name), at);
      return { kind: "notAllowed", at };
    }
    this.evaluate(pending);
    const { kind } = definition.pattern;
    return kind === "empty" || kind === "notAllowed" ? definition.pattern : { kind: "ref", definition, at };
  }

  private pattern(node: Pattern, context: PatternContext): Simplified {
    this.charge(node.at);
    checkDepth(++this.depth, node.at, this.limits);
    this.inspect?.(node, context.namespace);
    if (node.notes && node.kind !== "element" && node.kind !== "attribute") addRemarks(context.remarks, node);
    const pattern = this.convert(node, context);
    this.depth--;
    return pattern;
  }

  private convert(node: Pattern, context: PatternContext): Simplified {
    const { at } = node;
    const { scope, namespace, owner, file } = context;
    switch (node.kind) {
      case "element": {
        const own = described(node);
        const names = matchedNames(node.name, namespace);
        const element: ElementPattern = {
          kind: "element",
          ...names,
          content: { kind: "empty", at },
          owner,
          file,
          ...own,
        };
        this.elements.push(element);
        this.waiting.push(() => {
          element.content = this.measured(this.pattern(node.content, { ...context, remarks: own.comments }));
        });
        return element;
      }
      case "group":
      case "interleave":
      case "choice": {
        const members = node.members.map((member) => this.pattern(member, context));
        return combined(node.kind, members, at);
      }
      case "mixed":
        return combined("interleave", [{ kind: "text", at }, this.pattern(node.content, context)], at);
      case "attribute": {
        const own = described(node);
        const content = this.pattern(node.content, { ...context, remarks: own.comments });
        if (content.kind === "notAllowed") return content;
        const defaultValue = defaultValueIn(node);
        return { kind: "attribute", ...matchedNames(node.name, namespace), content, defaultValue, ...own };
      }
      case "list": {
        const content = this.pattern(node.content, context);
        return content.kind === "notAllowed" ? content : { kind: "list", content, at };
      }
      case "optional":
      case "zeroOrMore":
      case "oneOrMore": {
        const [min, max] = BOUNDS[node.kind];
        const content = this.pattern(node.content, context);
        if (content.kind === "empty" || content.kind === "notAllowed")
          return min === 0 ? { kind: "empty", at } : content;
        return { kind: "repeat", min, max, content, at };
      }
      case "ref":
        return this.refer(owner, scope, node.name, at);
      case "parentRef":
        return this.refer(owner, scope.parent, node.name, at);
      case "value": {
        const name = node.name && { namespace: node.name.namespace ?? namespace, local: node.name.local };
        return { kind: "value", library: node.library, type: node.type, value: node.value, name, ...described(node) };
      }
      case "data": {
        const except = node.except && this.pattern(node.except, context);
        return { ...node, except: except?.kind === "notAllowed" ? undefined : except, ...described(node) };
      }
      case "grammar":
        return this.refer(owner, this.scopes.scopeOf(node, context, scope, `${owner.name}.start`), START_NAME, at);
      case "externalRef": {
        this.scopes.enterFile(node.file, file);
        const origin = { file: node.file, namespace: node.namespace ?? namespace };
        if (node.file.pattern.kind !== "grammar") return this.pattern(node.file.pattern, { ...context, ...origin });
        const stem = basename(node.file.path).replace(/\.[^.]*$/, "");
        const startName = isNCName(stem) ? `${stem}.start` : "external";
        return this.refer(owner, this.scopes.scopeOf(node.file.pattern, origin, scope, startName), START_NAME, at);
      }
      default:
        return { kind: node.kind, at };
    }
  }

  /** Refuses a pattern that is too deep or too large for the later passes. */
  private measured(pattern: Simplified): Simplified {
    const { size, depth } = extentOf(pattern);
    checkDepth(depth, pattern.at, this.limits);
    if (size > this.limits.automatonStates) throw this.tooLarge(pattern.at);
    return pattern;
  }

  /**
   * Counts a step against the limit. A file is simplified again for each reference, so few files can take many steps.
   */
  private charge(at: SourceRange): void {
    if (++this.steps > this.limits.automatonStates) throw this.tooLarge(at);
  }

  private tooLarge(at: SourceRange): SchemaError {
    const what = "the definitions expand to too many patterns";
    return new SchemaError([limitExceeded(at, "automatonStates", this.limits, what)]);
  }
}
