// Writes one file of a grammar in RELAX NG's XML syntax.
import { attributeEntries, comment, type Markup, markup, writeXml } from "../../xml/edit/index.js";
import {
  type DatatypeName,
  type FileReference,
  type Foreign,
  type ForeignAttribute,
  type GrammarContent,
  type GrammarFile,
  type GrammarName,
  type GrammarNamespace,
  type GrammarNode,
  type NameClass,
  type Pattern,
  RNG_NAMESPACE,
  START_NAME,
  XSD_LIBRARY,
} from "../grammar/model.js";
import { OutputPrefixes } from "../grammar/names.js";
import { commentsFrom, foreignIn, padComment } from "../grammar/notes.js";
import { type AnyGrammarNode, grammarNodes } from "../grammar/walk.js";
import type { OutputLayout } from "../output-layout.js";

type RngAttributes = Record<string, string | undefined>;

/** Reading the result back gives the same grammar, comments and annotations included. */
export function writeRng(file: GrammarFile, layout: OutputLayout): string {
  return new RngWriter(file, layout).document();
}

/**
 * Whether a node takes its namespace from the including file. Then the root can have no `ns`, which would hide that.
 */
function inherits(node: AnyGrammarNode): boolean {
  if (node.kind === "value") return node.name !== undefined && node.name.namespace === undefined;
  return "namespace" in node && node.namespace === undefined;
}

class RngWriter {
  private readonly prefixes: OutputPrefixes;
  /** The datatype library that the root element names for the whole file. */
  private readonly library: string;
  /** The `ns` that an element inherits at the place where the writer is. */
  private namespace: GrammarNamespace;
  /** How deep the writer is, for indenting the lines of a comment. */
  private level = 0;

  constructor(
    private readonly file: GrammarFile,
    private readonly layout: OutputLayout,
  ) {
    const nodes = grammarNodes(file.pattern);
    this.prefixes = new OutputPrefixes([...file.prefixes].filter(([, namespace]) => namespace !== ""));
    this.namespace = nodes.some(inherits) ? undefined : file.defaultNamespace;
    this.library = nodes.some((node) => "library" in node && node.library === XSD_LIBRARY) ? XSD_LIBRARY : "";
  }

  document(): string {
    const { pattern, comments } = this.file;
    const head = commentsFrom(comments).map((node) => this.foreign(node));
    let nodes = this.pattern(pattern);
    // A document has one root, so an annotation that follows the pattern needs an element around both.
    if (nodes.filter(({ kind }) => kind === "element").length > 1) nodes = [markup("group", {}, nodes)];
    const declarations = [...this.prefixes.declared].map(([prefix, namespace]) => [`xmlns:${prefix}`, namespace]);
    const shared = { ns: this.namespace, xmlns: RNG_NAMESPACE, ...Object.fromEntries(declarations) };
    const rooted = nodes.map((node) => {
      if (node.kind === "comment") return node;
      const own = Object.fromEntries(attributeEntries(node));
      const attributes = { ...own, ...shared, datatypeLibrary: this.library || undefined, ...own };
      return markup(node.written, attributes, node.children);
    });
    return writeXml([...head, ...rooted], this.layout);
  }

  private pattern(node: Pattern): Markup[] {
    switch (node.kind) {
      case "element":
      case "attribute": {
        const { kind, name, content } = node;
        const short =
          name.kind === "name" && !name.notes && this.shortName(name, kind === "element" ? this.namespace : "");
        return this.element(kind, node, { name: short || undefined }, () => {
          const implied = kind === "attribute" && content.kind === "text" && !content.notes;
          const body = implied ? [] : kind === "element" ? this.members(content, "group") : this.pattern(content);
          return short ? body : [...this.nameClass(name), ...body];
        });
      }
      case "group":
      case "interleave":
      case "choice":
        return this.element(node.kind, node, {}, () => node.members.flatMap((member) => this.pattern(member)));
      case "ref":
      case "parentRef":
        return this.element(node.kind, node, { name: node.name });
      case "value": {
        const datatype = node.library === "" && node.type === "token" ? {} : this.datatype(node);
        const [text, ns] = node.name ? this.nameAsText(node.name) : [node.value];
        return this.textElement("value", node, { ...datatype, ns }, text);
      }
      case "data":
        return this.element("data", node, this.datatype(node), () => [
          ...node.parameters.flatMap((param) => this.textElement("param", param, { name: param.name }, param.value)),
          ...(node.except ? [markup("except", {}, this.members(node.except, "choice"))] : []),
        ]);
      case "externalRef":
        return this.element(node.kind, node, this.reference(node));
      case "grammar":
        return this.element(node.kind, node, {}, () => this.components(node.components));
      default:
        return this.element(node.kind, node, {}, () => ("content" in node ? this.members(node.content, "group") : []));
    }
  }

  /** The children for a parent that implies a group or a choice, so that such a pattern needs no element of its own. */
  private members(node: Pattern, implied: "group" | "choice"): Markup[] {
    return node.kind === implied && !node.notes
      ? node.members.flatMap((member) => this.pattern(member))
      : this.pattern(node);
  }

  private nameClass(node: NameClass): Markup[] {
    const all = (members: readonly NameClass[]): Markup[] => members.flatMap((member) => this.nameClass(member));
    if (node.kind === "choice") return this.element("choice", node, {}, () => all(node.members));
    if (node.kind === "name") {
      const [text, ns] = this.nameAsText(node);
      return this.textElement("name", node, { ns }, text);
    }
    const { except } = node;
    const namespace = node.kind === "nsName" ? node.namespace : this.namespace;
    return this.element(node.kind, node, { ns: this.stated(namespace) }, () => {
      const excepted = except?.kind === "choice" && !except.notes ? except.members : except ? [except] : [];
      return this.within(namespace, () => (except ? [markup("except", {}, all(excepted))] : []));
    });
  }

  private components(components: readonly GrammarContent[]): Markup[] {
    return components.flatMap((node) => {
      switch (node.kind) {
        case "define": {
          const { name, combine, pattern } = node;
          if (name === START_NAME) return this.element("start", node, { combine }, () => this.pattern(pattern));
          return this.element("define", node, { name, combine }, () => this.members(pattern, "group"));
        }
        case "div":
          return this.element("div", node, {}, () => this.components(node.components));
        case "include":
          return this.element("include", node, this.reference(node), () =>
            this.within(node.namespace, () => this.components(node.components)),
          );
        default:
          return this.foreign(node);
      }
    });
  }

  /** Writes the children of an element that sets `ns`. */
  private within(namespace: GrammarNamespace, write: () => Markup[]): Markup[] {
    const outer = this.namespace;
    this.namespace = namespace;
    const written = write();
    this.namespace = outer;
    return written;
  }

  /** The `ns` attribute for a namespace: none if it is inherited anyway. */
  private stated(namespace: GrammarNamespace): GrammarNamespace {
    return namespace === this.namespace ? undefined : namespace;
  }

  private reference({ file, namespace }: FileReference): RngAttributes {
    return { href: encodeURIComponent(this.layout.nameOf(file)), ns: this.stated(namespace) };
  }

  private datatype({ library, type }: DatatypeName): RngAttributes {
    return { type, datatypeLibrary: library === this.library ? undefined : library };
  }

  /** A name as `local` or `prefix:local`, if it can be written without an `ns` attribute. */
  private shortName({ namespace, local, prefix }: GrammarName, unprefixed: GrammarNamespace): string | undefined {
    if (namespace === unprefixed && !(prefix && namespace)) return local;
    if (!prefix && unprefixed && namespace === this.file.defaultNamespace) return undefined;
    return namespace && this.prefixes.has(namespace) ? `${this.prefixes.of(namespace, prefix)}:${local}` : undefined;
  }

  private nameAsText(name: GrammarName): [text: string, ns?: string] {
    const short = this.shortName(name, this.namespace);
    return short ? [short] : [name.local, name.namespace];
  }

  /** An element of RELAX NG, with the comments and annotations before and after it. */
  private element(
    name: string,
    { notes }: GrammarNode,
    attributes: RngAttributes,
    body: () => (Markup | string)[] = () => [],
  ): Markup[] {
    const foreign = (nodes: readonly Foreign[] = []): Markup[] => nodes.map((node) => this.foreign(node));
    this.level++;
    const children = notes?.inside ? [...foreign(notes.inside), ...body()] : body();
    this.level--;
    if (!notes) return [markup(name, attributes, children)];
    const own = markup(name, [...Object.entries(attributes), ...this.foreignAttributes(notes.attributes)], children);
    return [...foreign(commentsFrom(notes.before ?? [])), own, ...foreign(notes.after)];
  }

  /** An element that holds text can hold no annotation, so those follow it. */
  private textElement(name: string, { at, notes }: GrammarNode, attributes: RngAttributes, text: string): Markup[] {
    const moved = notes && { ...notes, inside: [], after: foreignIn(notes) };
    return this.element(name, { at, notes: moved }, attributes, () => [text]);
  }

  private foreignAttributes(attributes: readonly ForeignAttribute[] = []): [string, string][] {
    return attributes.map(({ name, value }) => [this.prefixes.spell(name), value]);
  }

  private foreign(node: Foreign, unprefixed = RNG_NAMESPACE): Markup {
    if (node.kind === "comment") return comment(padComment(node.text, " ".repeat(this.level * this.layout.indent)));
    const name = this.prefixes.spell(node.name);
    const inner = node.name.namespace === "" ? "" : unprefixed;
    const children = node.children.map((child) => (typeof child === "string" ? child : this.foreign(child, inner)));
    const xmlns = inner === unprefixed ? undefined : "";
    return markup(name, [["xmlns", xmlns], ...this.foreignAttributes(node.attributes)], children);
  }
}
