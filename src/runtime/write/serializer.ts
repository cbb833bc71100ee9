// Writes a value as XML, with no recursion on its depth. It checks that the value has the generated types, and feeds
// the validator as it goes, which checks the rest of the schema.
import { quote } from "../../support/diagnostic.js";
import { DocumentError, isLimitOfTest } from "../../support/errors.js";
import { EnoughErrors } from "../../validate/reporter.js";
import type { Validator } from "../../validate/validator.js";
import { attributesMarkup } from "../../xml/tags.js";
import type { BoundElement, BoundSchema } from "../bound-schema.js";
import type { BoundProperty, BoundType } from "../bound-type.js";
import { SerializeError, type ValueSite } from "../errors.js";
import { metaOf, printed } from "../fields.js";
import { firstProblem } from "../read-document.js";
import type { QName } from "../types.js";
import type { ChildItem, PendingChild } from "./arrange.js";
import { ElementSplitter } from "./element-parts.js";
import { MarkupBuffer } from "./markup-buffer.js";
import { PrefixScope } from "./prefix-scope.js";
import { SizeChecks } from "./size-checks.js";
import { pathOf, sitesOf, type UnfinishedElement } from "./unfinished-element.js";
import { ValidatorFeed } from "./validator-feed.js";
import type { Fail, ValueSettings } from "./value-writer.js";

export interface SerializerSettings extends ValueSettings {
  /** The white space for each level. "" writes one line. */
  readonly indent: string;
  readonly prefixes: ReadonlyMap<string, string>;
  readonly validator: Validator | undefined;
}

const NO_CHILDREN: readonly PendingChild[] = [];

/** Indentation stops growing here, or a deep document would be mostly white space. */
const WIDEST_INDENT = 80;

export class Serializer {
  private readonly output = new MarkupBuffer();
  private readonly prefixes: PrefixScope;
  private readonly splitter: ElementSplitter;
  private readonly feed: ValidatorFeed | undefined;
  private readonly sizes: SizeChecks | undefined;
  /** The line break and white space in front of a tag, by the number of elements around it. */
  private readonly margins = ["\n"];
  private current: UnfinishedElement | undefined;
  private depth = 0;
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
    this.feed =
      settings.validator && new ValidatorFeed(settings.validator, this.prefixes, this.output, settings.limits);
    this.sizes = settings.validates ? new SizeChecks(settings.limits, this.fail) : undefined;
  }

  /** Gives the root element, without the prolog. */
  writeRoot(root: unknown): string {
    return this.writeAll(() => this.startTagged(undefined, root));
  }

  /** As `writeRoot`, for an element of any name. */
  writePiece(element: BoundElement, name: QName, value: unknown): string {
    return this.writeAll(() => this.startElement(element, this.splitter.values.expectName(name), value, undefined));
  }

  /** Starts an element without attributes, whose children are still to come from `openWrapper` or `writeRecord`. */
  openWrapper(element: BoundElement): void {
    this.writeUpTo(Infinity, () => {
      if (this.current?.indents) this.breakLine();
      this.startElement(element, element.name, {}, undefined, true);
    });
  }

  writeRecord(element: BoundElement, value: unknown): void {
    this.writeUpTo(this.depth, () => {
      if (this.current?.indents) this.breakLine();
      this.startElement(element, element.name, value, undefined);
    });
  }

  closeWrappers(): void {
    this.writeUpTo(0);
  }

  /** Gives what has been written since the last call. */
  take(): string {
    const head = this.head && this.head + attributesMarkup(this.prefixes.rootDeclarations());
    this.head = "";
    this.prefixes.hoists = false;
    return head + this.output.take();
  }

  /** After an error, the places in the value that were being written, from the innermost outwards. */
  sites(): Iterable<ValueSite> {
    return sitesOf(this.current, this.starting, this.splitter.property);
  }

  private writeAll(startRoot: () => void): string {
    this.writeUpTo(0, startRoot);
    return this.take();
  }

  /** Runs `start`, and writes on until just `depth` elements are open. */
  private writeUpTo(depth: number, start?: () => void): void {
    try {
      start?.();
      for (let open = this.current; open && this.depth > depth; open = this.current) {
        if (open.next < open.children.length) this.startChild(open, open.children[open.next++]);
        else this.endElement(open);
      }
    } catch (error) {
      // An XPath test has passed a limit.
      if (isLimitOfTest(error)) this.fail(error.message, error.code);
      if (error instanceof DocumentError) this.fail(error.diagnostics[0].message, error.diagnostics[0].code);
      if (!(error instanceof EnoughErrors && this.feed)) throw error;
      const { code, path, reason } = firstProblem(this.feed.validator);
      throw new SerializeError({ code, path, reason });
    }
  }

  private startChild(parent: UnfinishedElement, child: PendingChild): void {
    if (typeof child === "string") this.fail(child);
    const { property, item } = child;
    this.starting = child;
    if (typeof item === "string" && (!property || property.kind === "mixed"))
      this.writeText(this.splitter.values.xmlText(item));
    else {
      if (this.depth >= this.settings.limits.depth) this.fail("the value nests too deeply, or holds itself");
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
    else this.fail(`no element here has the name ${quote(printed(tag))}`);
  }

  private startUndeclared(item: unknown): void {
    const { values } = this.splitter;
    const tagged = values.expectObject(item);
    this.startElement(undefined, values.expectName(tagged.xmlName), tagged.value, metaOf(tagged, "value"));
  }

  /** Writes the start tag and any simple content, and leaves the children pending. */
  private startElement(
    element: BoundElement | undefined,
    name: QName,
    value: unknown,
    meta: unknown,
    isWrapper = false,
  ): void {
    const { prefixes, output, current: parent } = this;
    if (parent) parent.childCount++;
    const open: UnfinishedElement = {
      parent,
      source: this.starting,
      value,
      local: name.local,
      childCount: 0,
      children: NO_CHILDREN,
      next: 0,
      indents: false,
      tag: "",
      declared: undefined,
      inherited: undefined,
    };
    this.current = open;
    this.starting = undefined;
    this.depth++;

    prefixes.startTag(name);
    if (!parent) prefixes.pinRequested();
    const parts = this.splitter.split(element, name, value, meta, parent?.inherited);
    const { attributes, text, children, indents } = parts;
    open.inherited = parts.inherited;
    if (!parent) prefixes.pinDefault(name, this.bound.descriptor.defaultNamespace);
    const tag = element ? prefixes.qualifyDeclared(name) : prefixes.qualify(name);
    open.declared = prefixes.declare();
    if (!isWrapper) open.children = children;
    open.indents = indents && this.settings.indent !== "";
    open.tag = text === "" && children.length === 0 && !isWrapper ? "" : tag;
    this.sizes?.startTag(tag, attributes, open.declared);
    this.feed?.startElement(name, tag, attributes);
    if (element?.typeTable) this.checkSelected(parts.type);

    output.write("<");
    output.write(tag);
    if (open.declared) output.write(attributesMarkup(open.declared.attributes));
    if (!parent) this.head = output.take();
    for (const attribute of attributes) output.attribute(attribute.written, attribute.text);
    output.write(open.tag === "" ? "/>" : ">");
    this.writeText(text);
  }

  /** The value would read back as another type, if its `$alternative` is not the one that its attributes select. */
  private checkSelected({ definition, key }: BoundType): void {
    const selected = this.feed?.validator.stack.top.type?.definition;
    if (!selected || selected === definition) return;
    this.fail(`the attributes select the alternative ${this.bound.typeOf(selected).key}, but the value has ${key}`);
  }

  private writeText(text: string): void {
    if (text === "") return;
    this.sizes?.text(text);
    this.feed?.text(text);
    this.output.text(text);
  }

  private endElement({ parent, childCount, indents, tag, declared }: UnfinishedElement): void {
    const { output } = this;
    this.feed?.endElement();
    this.depth--;
    if (childCount > 0 && indents) this.breakLine();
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
    const path = pathOf(this.bound, this.current) + (attribute === undefined ? "" : `/@${attribute}`);
    throw new SerializeError({ code, reason, path, cause });
  };
}
