// Notes how sample documents are written. XSD does not care about prefixes or comments, but a DTD does.
import type { SchemaUsage, Warnings } from "../../relaxng/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
import type { XmlCursor, XmlHandler, XmlName } from "../../xml/events.js";

export class SampleSpellings implements XmlHandler, SchemaUsage {
  /** The attributes of the xsi namespace that occur, by local name. */
  readonly xsi = new Set<string>();
  /** The first namespace of each prefix. */
  readonly prefixes = new Map<string, string>();
  /** Every prefix that is declared, with "" for a default namespace. */
  readonly documentPrefixes = new Set<string>();
  /** The elements, as written, that hold a comment or an instruction, and so cannot be EMPTY. */
  readonly notEmpty = new Set<string>();
  /** The first place where a name has another prefix than it had before. */
  private secondPrefix: SourceRange | undefined;
  /** How each name was first written. */
  private readonly written = { element: new Map<string, string>(), attribute: new Map<string, string>() };
  private readonly open: string[] = [];

  prefixOf(name: QName, kind: "element" | "attribute"): string | undefined {
    return /^[^:]+(?=:)/.exec(this.written[kind].get(nameKey(name)) ?? "")?.[0];
  }

  /** For a schema that is written as a DTD. */
  warnOfSecondPrefix(warnings: Warnings): void {
    const message = "a DTD accepts a name with one prefix only, and the samples first gave this one another";
    if (this.secondPrefix) warnings.narrowed(this.secondPrefix, message);
  }

  startElement(element: XmlName, cursor: XmlCursor): void {
    const note = (first: Map<string, string>, { key, namespace, local }: XmlName, written: string): void => {
      if (namespace === XSI_NAMESPACE) this.xsi.add(local);
      if (remember(first, key, () => written) !== written) this.secondPrefix ??= cursor.rangeOf();
    };
    this.open.push(cursor.written);
    note(this.written.element, element, cursor.written);
    for (const { name, written } of cursor.attributes.slice(0, cursor.attributeCount)) {
      note(this.written.attribute, name, written);
    }
    for (const [prefix, namespace] of cursor.namespacesInScope()) {
      this.documentPrefixes.add(prefix);
      if (prefix !== "" && !this.prefixes.has(prefix)) this.prefixes.set(prefix, namespace);
    }
  }

  endElement(): void {
    this.open.pop();
  }

  comment(): void {
    this.notEmpty.add(this.open.at(-1) ?? "");
  }

  processingInstruction(): void {
    this.comment();
  }

  text(): void {}

  /** `infer` has already warned of each entity that is not read. */
  skippedEntity(): void {}
}
