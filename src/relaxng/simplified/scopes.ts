// RELAX NG §4.18: collects the definitions of each `grammar`, gives each a name that is unique among all of them, and
// keeps the order in which the files have them.
import type { SourceRange } from "../../support/diagnostic.js";
import { type Define, type GrammarContent, type GrammarFile, type Pattern, START_NAME } from "../grammar/model.js";
import { Namer } from "../grammar/names.js";
import { foreignText, isDocumentation } from "../grammar/notes.js";
import { type FileContext, visitContent } from "./includes.js";
import type { NamedPattern, OutlineEntry, Simplified } from "./model.js";
import { addRemarks, described } from "./remarks.js";

/** A definition while it is being simplified. `parts` are the `define` elements that are combined in it. */
export interface PendingDefinition {
  readonly definition: NamedPattern;
  readonly parts: { readonly define: Define; readonly origin: FileContext }[];
  readonly scope: GrammarScope;
  /** The comments on the definition. */
  readonly remarks: string[];
  state: "new" | "open" | "done";
}

/** The definitions of one `grammar`, by name. */
export interface GrammarScope {
  readonly definitions: Map<string, PendingDefinition>;
  readonly parent?: GrammarScope;
}

export class GrammarScopes {
  readonly outline = new Map<GrammarFile, OutlineEntry[]>();
  /** Those of all scopes, in the order in which they were found. */
  readonly definitions: PendingDefinition[] = [];
  private readonly namer = new Namer();

  /** @param charge counts a step against a limit */
  constructor(private readonly charge: (at: SourceRange) => void) {}

  /** Collects the definitions of a grammar. A pattern that is no grammar is the start of one (§4.18). */
  scopeOf(pattern: Pattern, origin: FileContext, parent: GrammarScope | undefined, startName = "start"): GrammarScope {
    const scope: GrammarScope = { definitions: new Map(), parent };
    const components: readonly GrammarContent[] =
      pattern.kind === "grammar" ? pattern.components : [{ kind: "define", name: START_NAME, pattern, at: pattern.at }];
    const take = (node: GrammarContent, inner: FileContext): void => {
      const entries = this.outline.get(inner.file) as OutlineEntry[];
      if (node.kind === "comment") entries.push(node);
      else if (node.kind === "foreign" && isDocumentation(node))
        entries.push({ kind: "comment", text: foreignText(node) });
      else if (node.kind === "include") this.enterFile(node.file, inner.file);
      if (node.kind !== "define") return;
      const pending =
        scope.definitions.get(node.name) ??
        this.declare(node, node.name === START_NAME ? startName : node.name, inner, scope);
      scope.definitions.set(node.name, pending);
      if (pending.parts.length > 0) {
        const lead = entries.at(-1);
        if (lead?.kind === "comment" && pending.definition.file === inner.file) {
          pending.remarks.push(lead.text);
          entries.pop();
        }
        addRemarks(pending.remarks, node);
      }
      pending.parts.push({ define: node, origin: inner });
    };
    visitContent(components, origin, { take, charge: (node) => this.charge("at" in node ? node.at : pattern.at) });
    return scope;
  }

  private declare(define: Define, name: string, { file }: FileContext, scope: GrammarScope): PendingDefinition {
    const own = described(define);
    const pattern: Simplified = { kind: "empty", at: define.at };
    const definition: NamedPattern = { kind: "definition", name: this.namer.take(name), file, pattern, ...own };
    const pending: PendingDefinition = { definition, parts: [], scope, remarks: own.comments, state: "new" };
    this.outline.get(file)?.push(definition);
    this.definitions.push(pending);
    return pending;
  }

  /** Adds a file to the outline, the first time that `from` or any other file brings it in. */
  enterFile(file: GrammarFile, from: GrammarFile): void {
    if (this.outline.has(file)) return;
    this.outline.set(file, []);
    this.outline.get(from)?.push({ kind: "file", file });
  }
}
