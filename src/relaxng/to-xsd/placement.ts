// Decides which schema document each component goes in, and which comments and documentation it carries.
import type { Annotated } from "../../schema/components.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import type { SchemaPart } from "../../xsd/write/index.js";
import type { GrammarFile } from "../grammar/model.js";
import { padComment } from "../grammar/notes.js";
import type { OutputLayout } from "../output-layout.js";
import type { NamedPattern, PatternSource, SimplifiedGrammar } from "../simplified/model.js";

/** Gives attributes for a component's element in the XSD, by which it can be traced back to the grammar. */
export type SourceMarker = (at: SourceRange) => Annotated["marks"];

export class ComponentPlacement {
  readonly mainNamespace: string;
  private readonly namespaces = new Map<GrammarFile, string>();
  /** The source file of each component. */
  private readonly files = new Map<object, GrammarFile>();
  /** The comments before each definition, until a component takes them. Those after the last are under the file. */
  private readonly comments = new Map<NamedPattern | GrammarFile, string[]>();

  constructor(
    private readonly grammar: SimplifiedGrammar,
    private readonly marker: SourceMarker | undefined,
  ) {
    const counts = new Map<GrammarFile, Map<string, number>>();
    for (const { file, names } of grammar.elements) {
      const own = remember(counts, file, () => new Map());
      for (const { namespace } of names)
        if (namespace !== XML_NAMESPACE) own.set(namespace, (own.get(namespace) ?? 0) + 1);
    }
    // A file's namespace is the one that most of its elements have, and no namespace only if it has no other.
    for (const [file, own] of counts) {
      const [most] = [...own].sort(([a, m], [b, n]) => Number(a === "") - Number(b === "") || n - m);
      if (most) this.namespaces.set(file, most[0]);
    }
    const roots = grammar.roots.flatMap(({ names }) => names.map(({ namespace }) => namespace));
    const usual = this.namespaces.get(grammar.main) ?? this.namespaces.values().next().value ?? "";
    this.mainNamespace = roots.length === 0 || roots.includes(usual) ? usual : roots[0];
    this.namespaces.set(grammar.main, this.mainNamespace);
    for (const [file, entries] of grammar.outline) {
      let pending: string[] = [];
      for (const entry of entries) {
        if (entry.kind === "comment") pending.push(entry.text);
        if (entry.kind !== "definition") continue;
        this.comments.set(entry, [...pending, ...(entry.comments ?? [])]);
        pending = [];
      }
      this.comments.set(file, pending);
    }
  }

  namespaceOf(file: GrammarFile): string {
    return this.namespaces.get(file) ?? this.mainNamespace;
  }

  /**
   * The documentation and comments of a component. The first component to stand for `definition` takes its comments.
   */
  annotate(described: PatternSource, definition?: NamedPattern): Annotated {
    const own = described === definition ? [] : (described.comments ?? []);
    const comments = [...((definition && this.comments.get(definition)) ?? []), ...own].map((text) =>
      padComment(text, "  "),
    );
    if (definition) this.comments.delete(definition);
    const texts = new Set([definition?.documentation, described.documentation].filter(Boolean));
    return { documentation: [...texts].join("\n") || undefined, comments, marks: this.marker?.(described.at) };
  }

  /** Makes the top-level component that stands for a definition. */
  define<T extends object>(definition: NamedPattern, make: (header: Annotated & { name: QName }) => T): T {
    const name = { namespace: this.namespaceOf(definition.file), local: definition.name };
    return this.put(make({ name, ...this.annotate(definition, definition) }), definition.file);
  }

  /** Records the source file of a component. */
  put<T extends object>(component: T, file: GrammarFile): T {
    this.files.set(component, file);
    return component;
  }

  fileOf(component: object): GrammarFile | undefined {
    return this.files.get(component);
  }

  /** One document for each source file. The remarks on a definition that no component stands for go at its head. */
  parts(layout: OutputLayout): SchemaPart[] {
    return [...this.grammar.outline].map(([file, entries]) => {
      const left = [...entries, file].flatMap((entry) => {
        const comments = this.comments.get(entry as NamedPattern);
        return comments
          ? [...comments, ...("documentation" in entry && entry.documentation ? [entry.documentation] : [])]
          : [];
      });
      const comments = [...file.comments, ...left].map((text) => padComment(text, ""));
      return { name: layout.nameOf(file), namespace: this.namespaceOf(file), comments };
    });
  }
}
