// Reads RELAX NG's XML syntax (RELAX NG §3) into a grammar, with its comments and annotations.
import { locationOf, quote, type SourceRange, startOf } from "../../support/diagnostic.js";
import { XML_NAMESPACE } from "../../support/qname.js";
import type { EntityLoader } from "../../xml/events.js";
import { attributeValue, descendants, textContent, type XmlElement } from "../../xml/tree.js";
import { parseDocument } from "../../xml/tree-builder.js";
import { encodeUtf8 } from "../../xml/utf8.js";
import { addressOf, type NamedDocument } from "../../xsd/documents/locate.js";
import { combine, holdsQName } from "../grammar/build.js";
import {
  type DataParameter,
  type FileReference,
  type Foreign,
  type GrammarContent,
  type GrammarFile,
  type GrammarNode,
  type GrammarNotes,
  type NameClass,
  type Pattern,
  RNG_NAMESPACE,
  START_NAME,
} from "../grammar/model.js";
import { commentsFrom, headComments, trimComment, withNotes } from "../grammar/notes.js";
import type { GrammarSources } from "../sources.js";
import { foreignAttributes, readForeign } from "./foreign.js";
import {
  checkAttributes,
  inherited,
  ncName,
  qualifiedName,
  required,
  syntaxError,
  trimmed,
  unexpectedElement,
} from "./syntax.js";

const PATTERNS =
  "element attribute group interleave choice optional zeroOrMore oneOrMore list mixed ref parentRef empty text value data notAllowed externalRef grammar";

/** An element of RELAX NG, with the notes that stand around it. */
interface RngChild {
  readonly element: XmlElement;
  readonly before: string[];
  readonly after: Foreign[];
}

export function readRng(main: NamedDocument, sources: GrammarSources): GrammarFile {
  return readFile(main, sources, startOf(main.file));
}

function readFile(source: NamedDocument, sources: GrammarSources, at: SourceRange): GrammarFile {
  return sources.parseOnce(source, at, () => {
    const loadEntity: EntityLoader = ({ systemId, base, publicId }) => {
      const { file, content } = sources.open(systemId, base, startOf(base), publicId);
      return { file, bytes: typeof content === "string" ? encodeUtf8(content) : content };
    };
    const xml = parseDocument(sources.decoded(source), { file: source.file, limits: sources.limits, loadEntity });
    const { root } = xml;
    if (root.namespace !== RNG_NAMESPACE) {
      const message = `<${root.written}> is not RELAX NG, whose elements are in the namespace ${RNG_NAMESPACE}`;
      throw syntaxError(root, message);
    }
    const prefixes = new Map<string, string>();
    for (const node of descendants(root)) {
      for (const { local, value } of node.kind === "element" ? node.declarations : []) {
        if (local !== "" && !prefixes.has(local) && !root.written.startsWith(`${local}:`)) prefixes.set(local, value);
      }
    }
    const comments = headComments(xml);
    const pattern = new RngReader(sources).pattern({ element: root, before: [], after: [] });
    return { path: source.file, pattern, comments, prefixes, defaultNamespace: attributeValue(root, "ns") };
  });
}

class RngReader {
  constructor(private readonly sources: GrammarSources) {}

  pattern(child: RngChild): Pattern {
    const { element, before, after } = child;
    if (element.local !== "grammar") return this.read(child, (children) => this.barePattern(element, children));
    const grammar: Pattern = { kind: "grammar", components: this.components(element, false), at: locationOf(element) };
    return withNotes(grammar, { before, attributes: foreignAttributes(element), after });
  }

  /** A pattern without its notes. */
  private barePattern(element: XmlElement, children: RngChild[]): Pattern {
    const { local: kind } = element;
    const at = locationOf(element);
    const leaf = (pattern: Pattern): Pattern => {
      if (children.length > 0) throw syntaxError(children[0].element, `<${element.written}> cannot hold a pattern`);
      return pattern;
    };
    switch (kind) {
      case "element":
      case "attribute":
        return this.named(kind, element, children);
      case "group":
      case "interleave":
      case "choice":
        return combine(kind, this.patterns(element, children), at);
      case "optional":
      case "zeroOrMore":
      case "oneOrMore":
      case "list":
      case "mixed":
        return { kind, content: combine("group", this.patterns(element, children), at), at };
      case "ref":
      case "parentRef":
        return leaf({ kind, name: ncName(element, "name"), at });
      case "empty":
      case "text":
      case "notAllowed":
        return leaf({ kind, at });
      case "value":
        return leaf(this.value(element));
      case "data":
        return this.data(element, children);
      case "externalRef":
        return leaf({ kind, ...this.reference(element), at });
      default:
        throw unexpectedElement(element, "a pattern", PATTERNS.split(" "));
    }
  }

  private patterns(parent: XmlElement, children: readonly RngChild[]): Pattern[] {
    if (children.length === 0)
      throw syntaxError(parent, `<${parent.written}> needs a pattern in it`, "<empty/> is the pattern for nothing");
    return children.map((child) => this.pattern(child));
  }

  /** §4.8, §4.12: an element or attribute, whose name is its `name` attribute or else its first child. */
  private named(kind: "element" | "attribute", element: XmlElement, children: RngChild[]): Pattern {
    const at = locationOf(element);
    const written = attributeValue(element, "name");
    if (written === undefined && children.length === 0) throw syntaxError(element, `<${element.written}> needs a name`);
    const unprefixed = kind === "element" ? inherited(element, "ns") : (attributeValue(element, "ns") ?? "");
    const name: NameClass =
      written === undefined
        ? this.nameClass(children[0])
        : { kind: "name", ...qualifiedName(written, element, unprefixed), at };
    const rest = children.slice(written === undefined ? 1 : 0);
    if (kind === "attribute" && rest.length > 1)
      throw syntaxError(rest[1].element, "an attribute holds only one pattern");
    if (kind === "attribute" && rest.length === 0) return { kind, name, content: { kind: "text", at }, at };
    return { kind, name, content: combine("group", this.patterns(element, rest), at), at };
  }

  /** §4.4: a value without a `type` is a token of the built-in library. */
  private value(element: XmlElement): Pattern {
    const typed = attributeValue(element, "type") !== undefined;
    const library = typed ? (inherited(element, "datatypeLibrary") ?? "") : "";
    const datatype = { library, type: typed ? ncName(element, "type") : "token" };
    const value = textContent(element);
    const name = holdsQName(datatype) ? qualifiedName(value, element, inherited(element, "ns")) : undefined;
    return { kind: "value", ...datatype, value, name, at: locationOf(element) };
  }

  private data(element: XmlElement, children: RngChild[]): Pattern {
    const at = locationOf(element);
    const last = children.at(-1)?.element.local === "except" ? children.pop() : undefined;
    const parameters = children.map((child) =>
      this.read(child, (): DataParameter => {
        const { element: param } = child;
        if (param.local !== "param") throw unexpectedElement(param, "<param>, or <except> at the end", ["param"]);
        return { name: ncName(param, "name"), value: textContent(param), at: locationOf(param) };
      }),
    );
    const except = last && this.read(last, (inner) => combine("choice", this.patterns(last.element, inner), at));
    const library = inherited(element, "datatypeLibrary") ?? "";
    return { kind: "data", library, type: ncName(element, "type"), parameters, except, at };
  }

  private nameClass(child: RngChild): NameClass {
    const { element } = child;
    const { local: kind } = element;
    const at = locationOf(element);
    return this.read(child, (children): NameClass => {
      const namespace = inherited(element, "ns");
      if (kind === "name") return { kind, ...qualifiedName(textContent(element), element, namespace), at };
      if (kind === "choice") return this.nameChoice(element, children);
      if (kind !== "anyName" && kind !== "nsName")
        throw unexpectedElement(element, "a name class", ["name", "anyName", "nsName"]);
      const stray = children.find((inner, index) => index > 0 || inner.element.local !== "except");
      if (stray) throw unexpectedElement(stray.element, "one <except>", ["except"]);
      const except = children[0] && this.read(children[0], (inner) => this.nameChoice(children[0].element, inner));
      return kind === "anyName" ? { kind, except, at } : { kind, namespace, except, at };
    });
  }

  private nameChoice(parent: XmlElement, children: readonly RngChild[]): NameClass {
    if (children.length === 0) throw syntaxError(parent, `<${parent.written}> needs a name class in it`);
    const members = children.map((child) => this.nameClass(child));
    return members.length === 1 ? members[0] : { kind: "choice", members, at: locationOf(parent) };
  }

  private component(element: XmlElement, inInclude: boolean): GrammarContent {
    const at = locationOf(element);
    if (element.local === "div" || (element.local === "include" && !inInclude)) {
      const components = this.components(element, inInclude || element.local === "include");
      const notes = { attributes: foreignAttributes(element) };
      if (element.local === "div") return withNotes({ kind: "div", components, at }, notes);
      return withNotes({ kind: "include", ...this.reference(element), components, at }, notes);
    }
    if (element.local !== "define" && element.local !== "start")
      throw unexpectedElement(element, "a definition", ["define", "start"]);
    const written = attributeValue(element, "combine");
    const method = written === undefined ? undefined : trimmed(written);
    if (method !== undefined && method !== "choice" && method !== "interleave") {
      throw syntaxError(element, `combine is ${quote(method)}; expected "choice" or "interleave"`);
    }
    const name = element.local === "start" ? START_NAME : ncName(element, "name");
    return this.read({ element, before: [], after: [] }, (children) => {
      if (name === START_NAME && children.length > 1)
        throw syntaxError(children[1].element, "<start> holds only one pattern");
      const pattern = combine("group", this.patterns(element, children), at);
      return { kind: "define", name, combine: method, pattern, at };
    });
  }

  /** §4.5: reads the file that `href` names. */
  private reference(element: XmlElement): FileReference {
    const href = required(element, "href");
    if (href.includes("#")) throw syntaxError(element, `the href ${quote(href)} cannot have a fragment`);
    const source = this.sources.open(href, baseOf(element), element);
    return { file: readFile(source, this.sources, element), namespace: inherited(element, "ns") };
  }

  /** The children of a `grammar`, `div` or `include`. Here, annotations and comments are content, not notes. */
  private components(element: XmlElement, inInclude: boolean): GrammarContent[] {
    checkAttributes(element);
    return this.sources.nested(element, () =>
      element.children.flatMap((node): GrammarContent | [] => {
        if (node.kind === "element" && node.namespace === RNG_NAMESPACE) return this.component(node, inInclude);
        if (node.kind === "text" && !node.blank) throw syntaxError(element, `<${element.written}> cannot hold text`);
        return readForeign(node, this.sources) ?? [];
      }),
    );
  }

  /** Reads any other element. `make` gets the children that are RELAX NG, and the rest become notes on its result. */
  private read<T extends GrammarNode>({ element, before, after }: RngChild, make: (children: RngChild[]) => T): T {
    checkAttributes(element);
    const holdsText = ["value", "param", "name"].includes(element.local);
    const children: RngChild[] = [];
    const inside: Foreign[] = [];
    let comments: string[] = [];
    const keep = (nodes: readonly Foreign[]): void => {
      for (const node of nodes) (children.at(-1)?.after ?? inside).push(node);
    };
    for (const node of element.children) {
      if (node.kind === "comment") comments.push(trimComment(node.value));
      if (node.kind === "text" && !node.blank && !holdsText)
        throw syntaxError(element, `<${element.written}> cannot hold text`);
      if (node.kind !== "element") continue;
      if (holdsText) throw syntaxError(node, `<${element.written}> holds only text`);
      if (node.namespace === RNG_NAMESPACE) children.push({ element: node, before: comments, after: [] });
      else keep([...commentsFrom(comments), readForeign(node, this.sources) as Foreign]);
      comments = [];
    }
    keep(commentsFrom(comments));
    const notes: GrammarNotes = { before, attributes: foreignAttributes(element), inside, after };
    const made = this.sources.nested(element, () => make(children));
    return withNotes(made, notes);
  }
}

/** The path that an `href` on this element is relative to, after any `xml:base`. */
function baseOf(element: XmlElement): string {
  const outer = element.parent ? baseOf(element.parent) : element.file;
  const base = attributeValue(element, "base", XML_NAMESPACE);
  // A base that ends in a slash is a folder, so it gets a file for references to be resolved beside.
  return base === undefined ? outer : addressOf(base.replace(/\/$/, "/_"), outer);
}
