// Writes a value as XML, with no recursion on its depth. It checks that the value has the generated types, and feeds
// the validator as it goes, which checks the rest of the schema.
import { quote } from "../../support/diagnostic.js";
import { pathStep } from "../../validate/open-elements.js";
import { EnoughErrors } from "../../validate/reporter.js";
import type { Validator } from "../../validate/validator.js";
import { attributesMarkup } from "../../xml/tags.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import type { BoundProperty } from "../bound-type.js";
import { SerializeError, type ValueSite } from "../errors.js";
import { isObject, metaOf } from "../fields.js";
import { firstProblem } from "../read-document.js";
import type { QName } from "../types.js";
import type { ChildItem, PendingChild } from "./arrange.js";
import { ElementSplitter } from "./element-parts.js";
import { MarkupBuffer } from "./markup-buffer.js";
import { type Declared, PrefixScope } from "./prefix-scope.js";
import { ValidatorFeed } from "./validator-feed.js";
import type { Fail, ValueSettings } from "./value-writer.js";

export interface SerializerSettings extends ValueSettings {
  /** The white space for each level. "" writes one line. */
  readonly indent: string;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly maxDepth: number;
  readonly validator: Validator | undefined;
}

/** An element whose end tag has not been written yet. */
interface UnfinishedElement {
  readonly parent: UnfinishedElement | undefined;
  /** Where its value came from. Absent for the root. */
  readonly source: ChildItem | undefined;
  readonly value: unknown;
  /** The local names of the children so far. The path in an error is worked out from them. */
  written: string[] | undefined;
  children: readonly PendingChild[];
  /** The index of the child to write next. */
  next: number;
  indents: boolean;
  /** The name for the end tag, or "" after an empty-element tag. */
  tag: string;
  declared: Declared | undefined;
}

const NO_CHILDREN: readonly PendingChild[] = [];

/** Indentation stops growing here, or a deep document would be mostly white space. */
const WIDEST_INDENT = 80;

export class Serializer {
  private readonly output = new MarkupBuffer();
  private readonly prefixes: PrefixScope;
  private readonly splitter: ElementSplitter;
  private readonly feed: ValidatorFeed | undefined;
  /** The line break and white space in front of a tag, by the number of elements around it. */
  private readonly margins = ["\n"];
  private current: UnfinishedElement | undefined;
  private depth = 0;
  private rootName = "";
  /** The root's start tag up to its attributes, where more declarations are added at the end. */
  private head = "";
  /** The child that has been taken up, while its element is not yet open. */
  private starting: ChildItem | undefined;

  constructor(
    private readonly bound: BoundSchema,
    private readonly settings: SerializerSettings,
  ) {
    this.prefixes = new PrefixScope(bound.namespaces, settings.prefixes);
    this.splitter = new ElementSplitter(bound, this.prefixes, settings, this.fail);
    this.feed = settings.validator && new ValidatorFeed(settings.validator, this.prefixes, this.output);
  }

  /** Gives the root element, without the prolog. */
  writeRoot(root: unknown): string {
    return this.writeAll(() => this.startTagged(undefined, root));
  }

  /** As `writeRoot`, for an element of any name. */
  writePiece(element: BoundElement, name: QName, value: unknown): string {
    return this.writeAll(() => this.startElement(element, this.splitter.values.expectName(name), value, undefined));
  }

  /** After an error, the places in the value that were being written, from the innermost outwards. */
  *sites(): Generator<ValueSite> {
    const { property } = this.splitter;
    if (this.starting) yield siteOf(this.starting);
    if (property !== undefined) yield [this.current?.value, property];
    for (let open = this.current; open; open = open.parent) {
      if (isObject(open.value)) yield [open.value];
      if (open.source) yield siteOf(open.source);
    }
  }

  private writeAll(startRoot: () => void): string {
    try {
      startRoot();
      for (let open = this.current; open; open = this.current) {
        if (open.next < open.children.length) this.startChild(open, open.children[open.next++]);
        else this.endElement(open);
      }
    } catch (error) {
      if (!(error instanceof EnoughErrors && this.feed)) throw error;
      const { code, path, reason } = firstProblem(this.feed.validator);
      throw new SerializeError({ code, path, reason });
    }
    return this.head + attributesMarkup(this.prefixes.rootDeclarations()) + this.output.take();
  }

  private startChild(parent: UnfinishedElement, child: PendingChild): void {
    if (typeof child === "string") this.fail(child);
    const { property, item } = child;
    this.starting = child;
    if (typeof item === "string" && (!property || property.kind === "mixed"))
      this.writeText(this.splitter.values.xmlText(item));
    else {
      if (this.depth >= this.settings.maxDepth) this.fail("the value nests too deeply, or holds itself");
      if (parent.indents) this.breakLine();
      if (!property) this.startUndeclared(item);
      else if (property.element) this.startElement(property.element, property.element.name, item, child.meta);
      else this.startTagged(property, item);
    }
    this.starting = undefined;
  }

  /** Starts the element for a `{ name, value }`: an item of a property, or the root, which has no property. */
  private startTagged(property: BoundProperty | undefined, item: unknown): void {
    const { bound, settings } = this;
    const tagged = this.splitter.values.expectObject(item);
    const tag = tagged.name as string;
    const element = bound.elementFor(property, tag);
    const takesUndeclared = !settings.validates || (property ? property.open : bound.roots.size === 0);
    if (element) this.startElement(element, element.name, tagged.value, metaOf(tagged, "value"));
    else if (tag === "*" && takesUndeclared) this.startUndeclared(tagged);
    else this.fail(`no element here has the name ${quote(String(tag))}`);
  }

  private startUndeclared(item: unknown): void {
    const { values } = this.splitter;
    const tagged = values.expectObject(item);
    this.startElement(undefined, values.expectName(tagged.xmlName), tagged.value, metaOf(tagged, "value"));
  }

  /** Writes the start tag and any simple content, and leaves the children pending. */
  private startElement(element: BoundElement | undefined, name: QName, value: unknown, meta: unknown): void {
    const { prefixes, output, current: parent } = this;
    if (!parent) this.rootName = name.local;
    else if (parent.written) parent.written.push(name.local);
    else parent.written = [name.local];
    const open: UnfinishedElement = {
      parent,
      source: this.starting,
      value,
      written: undefined,
      children: NO_CHILDREN,
      next: 0,
      indents: false,
      tag: "",
      declared: undefined,
    };
    this.current = open;
    this.starting = undefined;
    this.depth++;

    prefixes.startTag(name);
    if (!parent) prefixes.pinRequested();
    const { attributes, text, children, indents } = this.splitter.split(element, name, value, meta);
    if (!parent) prefixes.pinDefault(name, this.bound.descriptor.defaultNamespace);
    const tag = element ? prefixes.qualifyDeclared(name) : prefixes.qualify(name);
    open.declared = prefixes.declare();
    open.children = children;
    open.indents = indents && this.settings.indent !== "";
    open.tag = text === "" && children.length === 0 ? "" : tag;
    this.feed?.startElement(name, tag, attributes);

    output.write("<");
    output.write(tag);
    if (open.declared) output.write(attributesMarkup(open.declared.attributes));
    if (!parent) this.head = output.take();
    for (const attribute of attributes) output.attribute(attribute.written, attribute.text);
    output.write(open.tag === "" ? "/>" : ">");
    this.writeText(text);
  }

  private writeText(text: string): void {
    if (text === "") return;
    this.feed?.text(text);
    this.output.text(text);
  }

  private endElement({ parent, written, indents, tag, declared }: UnfinishedElement): void {
    const { output } = this;
    this.feed?.endElement();
    this.depth--;
    if (written && indents) this.breakLine();
    if (tag !== "") {
      output.write("</");
      output.write(tag);
      output.write(">");
    }
    output.compact();
    if (declared) this.prefixes.undeclare(declared);
    this.current = parent;
  }

  private breakLine(): void {
    const { margins, depth } = this;
    while (margins.length <= depth) {
      const outer = margins[margins.length - 1];
      margins.push(outer.length < WIDEST_INDENT ? outer + this.settings.indent : outer);
    }
    this.output.breakLine(margins[depth]);
  }

  private readonly fail: Fail = (reason, code = "bad-value", cause) => {
    const { attribute } = this.splitter;
    let path = attribute === undefined ? "" : `/@${attribute}`;
    for (let open = this.current?.parent; open; open = open.parent) {
      const { written = [] } = open;
      const last = written[written.length - 1];
      path = pathStep(last, written.filter((name) => name === last).length) + path;
    }
    throw new SerializeError({ code, reason, path: `/${this.rootName}${path}`, cause });
  };
}

function siteOf({ holder, property, index }: ChildItem): ValueSite {
  const name = property?.name ?? "$unknown";
  return index < 0 ? [holder, name] : [holder, name, index];
}
