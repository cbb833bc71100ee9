// RELAX NG §4: simplification.
import { basename } from "node:path";
import type { Location } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import { type Limits, limitExceeded } from "../../support/limits.js";
import { nearest } from "../../support/suggest.js";
import { isNCName } from "../../xml/characters.js";
import { defaultValueIn, isDocumentation, textOf } from "../grammar/build.js";
import { type Component, type Define, type GrammarFile, type Pattern, START } from "../grammar/model.js";
import { Namer } from "../grammar/names.js";
import { checkDepth, schemaError } from "../problems.js";
import { combined, extentOf } from "./build.js";
import { combinatorOf, nameLabel, type Site, visitComponents } from "./includes.js";
import { atomsOf, type Definition, type Element, type Entry, type Flat, type FlatGrammar } from "./model.js";
import { namesIn } from "./name-classes.js";
import { addRemarks, described } from "./remarks.js";

interface Slot {
  readonly definition: Definition;
  readonly parts: { readonly define: Define; readonly site: Site }[];
  readonly scope: Scope;
  /** The definition's comments. */
  readonly remarks: string[];
  state: "new" | "open" | "done";
}

interface Scope {
  readonly slots: Map<string, Slot>;
  readonly parent?: Scope;
}

interface Context extends Site {
  readonly scope: Scope;
  readonly owner: Definition;
  /** The comments of the nearest element, attribute or definition, which takes those of the patterns in it. */
  readonly remarks: string[];
}

const BOUNDS = { optional: [0, 1], zeroOrMore: [0, Infinity], oneOrMore: [1, Infinity] } as const;

export function simplify(main: GrammarFile, limits: Limits): FlatGrammar {
  return new Flattener(limits).run(main);
}

class Flattener {
  private readonly outline = new Map<GrammarFile, Entry[]>();
  private readonly elements: Element[] = [];
  private readonly namer = new Namer();
  private readonly slots: Slot[] = [];
  /** The content of elements waits here, so that the stack is never deeper than one element's content. */
  private readonly waiting: (() => void)[] = [];
  private depth = 0;
  private steps = 0;

  constructor(private readonly limits: Limits) {}

  run(main: GrammarFile): FlatGrammar {
    this.outline.set(main, []);
    const start = this.scopeOf(main.pattern, { file: main, namespace: "" }, undefined).slots.get(START)?.definition;
    for (let [slot, job] = [0, 0]; slot < this.slots.length || job < this.waiting.length; ) {
      if (slot < this.slots.length) this.evaluate(this.slots[slot++]);
      else this.waiting[job++]();
    }
    const atoms = start ? atomsOf(start.pattern) : [];
    // §7.1.5.
    const stray = atoms.find(({ kind }) => !["element", "notAllowed", "empty"].includes(kind));
    if (stray)
      throw schemaError(stray.at, "rng-start", `a document starts with an element, so ${stray.kind} cannot stand here`);
    const roots = atoms.filter((atom) => atom.kind === "element");
    return { main, start, outline: this.outline, elements: this.elements, roots };
  }

  /** A pattern that is no grammar is the start of one (§4.18). */
  private scopeOf(pattern: Pattern, site: Site, parent: Scope | undefined, startName = "start"): Scope {
    const scope: Scope = { slots: new Map(), parent };
    const components: readonly Component[] =
      pattern.kind === "grammar" ? pattern.components : [{ kind: "define", name: START, pattern, at: pattern.at }];
    const take = (node: Component, inner: Site): void => {
      const entries = this.outline.get(inner.file) as Entry[];
      if (node.kind === "comment") entries.push(node);
      else if (node.kind === "foreign" && isDocumentation(node)) entries.push({ kind: "comment", text: textOf(node) });
      else if (node.kind === "include") this.enterFile(node.file, inner.file);
      if (node.kind !== "define") return;
      const slot =
        scope.slots.get(node.name) ?? this.slot(node, node.name === START ? startName : node.name, inner, scope);
      scope.slots.set(node.name, slot);
      if (slot.parts.length > 0) {
        const lead = entries.at(-1);
        if (lead?.kind === "comment" && slot.definition.file === inner.file) {
          slot.remarks.push(lead.text);
          entries.pop();
        }
        addRemarks(slot.remarks, node);
      }
      slot.parts.push({ define: node, site: inner });
    };
    visitComponents(components, site, { take, charge: (node) => this.charge("at" in node ? node.at : pattern.at) });
    return scope;
  }

  private slot(define: Define, name: string, { file }: Site, scope: Scope): Slot {
    const own = described(define);
    const definition: Definition = {
      kind: "definition",
      name: this.namer.take(name),
      file,
      pattern: { kind: "empty", at: define.at },
      ...own,
    };
    const slot: Slot = { definition, parts: [], scope, remarks: own.comments, state: "new" };
    this.outline.get(file)?.push(definition);
    this.slots.push(slot);
    return slot;
  }

  private enterFile(file: GrammarFile, from: GrammarFile): void {
    if (this.outline.has(file)) return;
    this.outline.set(file, []);
    this.outline.get(from)?.push({ kind: "file", file });
  }

  private evaluate(slot: Slot): void {
    if (slot.state !== "new") return;
    slot.state = "open";
    const { definition: owner, parts, scope, remarks } = slot;
    const method = combinatorOf(parts.map(({ define }) => define));
    const members = parts.map(({ define, site }) => this.pattern(define.pattern, { ...site, scope, owner, remarks }));
    owner.pattern = this.measured(combined(method, members, owner.at));
    slot.state = "done";
  }

  private refer(scope: Scope | undefined, name: string, at: Location): Flat {
    const slot = scope?.slots.get(name);
    if (!scope) throw schemaError(at, "rng-reference", `there is no parent grammar to find ${name} in`);
    if (!slot) {
      const meant = name === START ? undefined : nearest(name, scope.slots.keys());
      throw schemaError(
        at,
        "rng-reference",
        `${nameLabel(name)} is not defined`,
        meant && `did you mean ${nameLabel(meant)}?`,
      );
    }
    if (slot.state === "open")
      throw schemaError(at, "rng-recursion", `${nameLabel(name)} refers to itself with no element in between`);
    this.evaluate(slot);
    const { definition } = slot;
    const { kind } = definition.pattern;
    return kind === "empty" || kind === "notAllowed" ? definition.pattern : { kind: "ref", definition, at };
  }

  private pattern(node: Pattern, context: Context): Flat {
    this.charge(node.at);
    checkDepth(++this.depth, node.at, this.limits);
    if (node.notes && node.kind !== "element" && node.kind !== "attribute") addRemarks(context.remarks, node);
    const pattern = this.convert(node, context);
    this.depth--;
    return pattern;
  }

  private convert(node: Pattern, context: Context): Flat {
    const { at } = node;
    const { scope, namespace, owner, file } = context;
    switch (node.kind) {
      case "element": {
        const own = described(node);
        const element: Element = {
          kind: "element",
          ...namesIn(node.name, namespace),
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
      case "choice":
        return combined(
          node.kind,
          node.members.map((member) => this.pattern(member, context)),
          at,
        );
      case "mixed":
        return combined("interleave", [{ kind: "text", at }, this.pattern(node.content, context)], at);
      case "attribute": {
        const own = described(node);
        const content = this.pattern(node.content, { ...context, remarks: own.comments });
        if (content.kind === "notAllowed") return content;
        const defaultValue = defaultValueIn(node);
        return { kind: "attribute", ...namesIn(node.name, namespace), content, defaultValue, ...own };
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
        return this.refer(scope, node.name, at);
      case "parentRef":
        return this.refer(scope.parent, node.name, at);
      case "value": {
        const name = node.name && { namespace: node.name.namespace ?? namespace, local: node.name.local };
        return { kind: "value", library: node.library, type: node.type, value: node.value, name, ...described(node) };
      }
      case "data": {
        const except = node.except && this.pattern(node.except, context);
        return { ...node, except: except?.kind === "notAllowed" ? undefined : except, ...described(node) };
      }
      case "grammar":
        return this.refer(this.scopeOf(node, context, scope, `${owner.name}.start`), START, at);
      case "externalRef": {
        this.enterFile(node.file, file);
        const site = { file: node.file, namespace: node.namespace ?? namespace };
        if (node.file.pattern.kind !== "grammar") return this.pattern(node.file.pattern, { ...context, ...site });
        const stem = basename(node.file.path).replace(/\.[^.]*$/, "");
        return this.refer(
          this.scopeOf(node.file.pattern, site, scope, isNCName(stem) ? `${stem}.start` : "external"),
          START,
          at,
        );
      }
      default:
        return { kind: node.kind, at };
    }
  }

  private measured(pattern: Flat): Flat {
    const { size, depth } = extentOf(pattern);
    checkDepth(depth, pattern.at, this.limits);
    if (size > this.limits.automatonStates) throw this.tooLarge(pattern.at);
    return pattern;
  }

  /** A file is read again for each reference to it, so a few files can stand for very many patterns. */
  private charge(at: Location): void {
    if (++this.steps > this.limits.automatonStates) throw this.tooLarge(at);
  }

  private tooLarge(at: Location): SchemaError {
    return new SchemaError([
      limitExceeded(at, "automatonStates", this.limits, "the definitions expand to too many patterns"),
    ]);
  }
}
