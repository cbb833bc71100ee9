// Reads a DTD as a RELAX NG grammar, laid out as Trang does it: a definition for each element, attribute list and
// parameter entity, and a file for each module.
//
// `<!ELEMENT a (b*)> <!ATTLIST a id ID #IMPLIED>` gives `a = element a { attlist.a, b* }` and
// `attlist.a &= attribute id { xsd:ID }?`.
//
// modules.ts parses the DTD. fragments.ts and element-types.ts turn its declarations into the terms of terms.ts, and
// patterns.ts turns those into patterns.
import { attributeWildcard, combine, joinPatterns, nameChoice, zeroOrMore } from "../../relaxng/grammar/build.js";
import {
  ANNOTATION_NAMESPACE,
  type Define,
  type GrammarContent,
  type GrammarFile,
  type NameClass,
  type Pattern,
  START_NAME,
} from "../../relaxng/grammar/model.js";
import { trimComment, withNotes } from "../../relaxng/grammar/notes.js";
import { grammarNodes } from "../../relaxng/grammar/walk.js";
import type { Warnings } from "../../relaxng/problems.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import { type SourceRange, startOf } from "../../support/diagnostic.js";
import { lazy } from "../../support/memo.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";
import { type ElementType, readElementTypes } from "./element-types.js";
import { FragmentFinder } from "./fragments.js";
import { type DtdItem, type DtdModules, readModules } from "./modules.js";
import { DtdNamespaces, isNamespaceDeclaration } from "./namespaces.js";
import type { DtdOptions } from "./options.js";
import { DtdPatterns } from "./patterns.js";
import { datatypeOf } from "./terms.js";
import { unusedFragment } from "./unused-entities.js";

export function readDtd(source: NamedDocument, sources: GrammarSources, options: DtdOptions): GrammarFile {
  const dtd = readModules(source, sources);
  const at = startOf(source.file);
  const finder = new FragmentFinder(sources.limits);
  const types = readElementTypes(dtd.allItems, finder, sources.warnings);
  const file = new DtdGrammar(dtd, types, finder, sources.warnings, options).main(dtd, at);
  const attributes = [...types.values()].flatMap((type) => [...type.attributes.keys()]);
  const documentPrefixes = new Set(
    attributes.filter(isNamespaceDeclaration).map((name) => name.slice("xmlns:".length)),
  );
  // A model of undeclared elements simplifies to `empty`, but still allows white space.
  const notEmpty = new Set([...types.values()].filter(({ children }) => children.size > 0).map(({ name }) => name));
  return { ...file, documentPrefixes, notEmpty, dtdDeclarations: dtd.others };
}

class DtdGrammar {
  private readonly namespaces: DtdNamespaces;
  private readonly patterns: DtdPatterns;
  /** The definitions that each ELEMENT or ATTLIST declaration becomes. */
  private readonly defines = new Map<DtdItem, Define[]>();
  private readonly declared: ElementType[];
  /** The comments that stood before an ATTLIST, and have moved with it into the element's definition. */
  private readonly moved = new Set<DtdItem>();

  constructor(
    dtd: DtdModules,
    private readonly types: ReadonlyMap<string, ElementType>,
    finder: FragmentFinder,
    warnings: Warnings,
    private readonly options: DtdOptions,
  ) {
    this.declared = [...types.values()].filter(({ declaration }) => declaration);
    this.namespaces = new DtdNamespaces(types, options, warnings);
    const entities = dtd.allItems.flatMap((item) => (item.kind === "parameter-entity" ? item.entity : []));
    const internal = entities.filter((entity) => entity.value && !finder.aliases.has(entity));
    this.patterns = new DtdPatterns(types, internal, this.namespaces, options);
    for (const type of types.values()) this.defineElement(type);
    const context = { dtd, finder, types, prefixes: this.namespaces.prefixes };
    for (const entity of internal) {
      const fragment = this.patterns.definitions.has(entity) ? undefined : unusedFragment(entity, context);
      if (fragment) this.patterns.define(fragment);
    }
  }

  private defineElement({ name, declaration, lists }: ElementType): void {
    const { patterns, options } = this;
    const names = patterns.namesOf(name);
    const attlists = [...lists].map(([item, term]) => ({ item, pattern: patterns.of(term, item.at) }));
    const attlist = (pattern: Pattern): Define => define(names.attlist, pattern, "interleave");
    if (!options.inlineAttlist) for (const { item, pattern } of attlists) this.defines.set(item, [attlist(pattern)]);
    if (!declaration) return;
    const { item } = declaration;
    const { at } = item;
    const attributes: Pattern[] = options.inlineAttlist
      ? attlists.map(({ pattern }) => pattern)
      : [{ kind: "ref", name: names.attlist, at }];
    const content = joinPatterns("group", [...attributes, patterns.of(declaration.content, at)], at);
    const pattern: Pattern = { kind: "element", name: this.nameClass(name, at), content, at };
    const none = options.inlineAttlist || lists.size > 0 ? [] : [attlist({ kind: "empty", at })];
    this.defines.set(item, [define(names.element, pattern), ...none]);
  }

  private nameClass(name: string, at: SourceRange): NameClass {
    return { kind: "name", ...this.namespaces.element(name, at), at };
  }

  /** The main file. It ends with what no declaration stands for: undeclared elements, the start, and ANY. */
  main({ items, allItems }: DtdModules, at: SourceRange): GrammarFile {
    const { patterns, options } = this;
    if (options.inlineAttlist) this.moveListComments(allItems);
    const missing = [...this.types.values()].filter(({ declaration }) => !declaration);
    const referred = lazy(
      () => new Set([...patterns.definitions.values(), ...this.defines.values()].flat().flatMap(referencesIn)),
    );
    const undeclared = missing.filter(({ name }) => referred().has(patterns.namesOf(name).element));
    const nothing: Pattern = { kind: "notAllowed", at };
    const last = undeclared.map(({ name }) => define(patterns.namesOf(name).element, nothing, "choice"));
    if (!options.omitStart) last.push(define(START_NAME, combine("choice", this.references(this.roots(), at), at)));
    if (patterns.usesAny) last.push(define(patterns.anyName, this.any(at)));
    return this.file(at.file, [...this.components(items), ...last]);
  }

  private moveListComments(all: readonly DtdItem[]): void {
    const previous = new Map(all.map((item, index) => [item, all[index - 1]]));
    for (const { declaration, lists } of this.declared) {
      const defines = declaration && this.defines.get(declaration.item);
      const leads = [...lists].map(([item]) => previous.get(item)).filter((item) => item?.kind === "comment");
      if (!defines) continue;
      defines[0] = withNotes(defines[0], { before: leads.map(({ text }) => trimComment(text)) });
      for (const lead of leads) this.moved.add(lead);
    }
  }

  /**
   * A DTD names no root. The roots are taken to be the elements that no other holds, and any that those do not lead to.
   */
  private roots(): ElementType[] {
    const held = new Set<string>();
    for (const { children } of this.declared) for (const child of children) held.add(child);
    const reached = new Set(this.declared.map(({ name }) => name).filter((name) => !held.has(name)));
    for (const name of reached) for (const child of this.types.get(name)?.children ?? []) reached.add(child);
    return this.declared.filter(({ name }) => !held.has(name) || !reached.has(name));
  }

  private references(types: readonly ElementType[], at: SourceRange): Pattern[] {
    return types.map(({ name }) => ({ kind: "ref", name: this.patterns.namesOf(name).element, at }));
  }

  /** The pattern for ANY. With `compatibleAny`, an element that has an ID or IDREF keeps its own declaration. */
  private any(at: SourceRange): Pattern {
    const { strictAny, compatibleAny } = this.options;
    const hasId = ({ attributes }: ElementType): boolean =>
      [...attributes.values()].some(({ type }) => datatypeOf(type)?.startsWith("ID"));
    const kept = strictAny ? this.declared : compatibleAny ? this.declared.filter(hasId) : [];
    const names = kept.map(({ name }) => this.nameClass(name, at));
    const text: Pattern = { kind: "text", at };
    const attributes = attributeWildcard({ kind: "anyName", at }, at);
    const content = combine("group", [attributes, { kind: "ref", name: this.patterns.anyName, at }], at);
    const other: Pattern = {
      kind: "element",
      name: { kind: "anyName", except: nameChoice(names, at), at },
      content,
      at,
    };
    return zeroOrMore(combine("choice", [...(strictAny ? [] : [other]), ...this.references(kept, at), text], at), at);
  }

  private components(items: readonly DtdItem[]): GrammarContent[] {
    return items.flatMap((item): GrammarContent | readonly GrammarContent[] => {
      if (item.kind === "comment") return this.moved.has(item) ? [] : item;
      if (item.kind === "parameter-entity") return this.patterns.definitions.get(item.entity) ?? [];
      if (item.kind !== "module") return this.defines.get(item) ?? [];
      const components = this.components(item.items);
      // A module that defines nothing, such as a set of character entities, gets no file.
      if (components.every(({ kind }) => kind === "comment")) return [];
      const file = this.file(item.path, components);
      return { kind: "include", file, namespace: this.namespaces.defaultNamespace, components: [], at: item.at };
    });
  }

  /**
   * The comments that open a file become its head comments, all but the last, which belongs to the first definition.
   */
  private file(path: string, components: readonly GrammarContent[]): GrammarFile {
    const all = components.map((node) => (node.kind === "comment" ? { ...node, text: trimComment(node.text) } : node));
    const head = Math.max(0, all.findIndex(({ kind }) => kind !== "comment") - 1);
    const comments = all.slice(0, head).flatMap((node) => (node.kind === "comment" ? node.text : []));
    const prefixes = new Map<string, string>();
    const pattern: Pattern = { kind: "grammar", components: all.slice(head), at: startOf(path) };
    const file = { path, pattern, comments, prefixes, defaultNamespace: this.namespaces.defaultNamespace };
    const { annotationPrefix } = this.options;
    for (const node of grammarNodes(file.pattern)) {
      if (node.kind === "name" && node.prefix && node.namespace) prefixes.set(node.prefix, node.namespace);
      const annotates = node.kind === "attribute" && node.notes && annotationPrefix;
      if (annotates && !this.namespaces.prefixes.has(annotationPrefix))
        prefixes.set(annotationPrefix, ANNOTATION_NAMESPACE);
    }
    return file;
  }
}

/** A definition, which has the place of its pattern. */
function define(name: string, pattern: Pattern, method?: Define["combine"]): Define {
  return { kind: "define", name, combine: method, pattern, at: pattern.at };
}

function referencesIn({ pattern }: Define): string[] {
  return grammarNodes(pattern).flatMap((node) => (node.kind === "ref" ? node.name : []));
}
