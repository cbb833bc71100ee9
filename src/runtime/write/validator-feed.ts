// Tells the validator of each tag and text as the serializer writes it, so that the output need not be read back.
// It stands in for the XML reader, and so it is the cursor that the validator asks about the current tag.
import type { SourceRange } from "../../support/diagnostic.js";
import { locationOf } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { type QName, XML_NAMESPACE } from "../../support/qname.js";
import type { Validator } from "../../validate/validator.js";
import type { AttributeView, XmlCursor, XmlName } from "../../xml/events.js";
import { TextBuffer } from "../../xml/text-buffer.js";
import type { MarkupBuffer } from "./markup-buffer.js";
import type { PrefixScope } from "./prefix-scope.js";

export interface WrittenAttribute {
  readonly name: QName;
  readonly written: string;
  readonly text: string;
}

/** One for each position in a start tag, used again and again. */
class FedAttribute implements AttributeView {
  readonly start = 0;
  readonly defaulted = false;
  written = "";
  private text = "";
  private readonly buffer = new TextBuffer();
  private isEncoded = false;

  constructor(public name: XmlName) {}

  set(name: XmlName, { written, text }: WrittenAttribute): void {
    this.name = name;
    this.written = written;
    this.text = text;
    this.isEncoded = false;
  }

  get bytes(): Uint8Array {
    return this.encoded().bytes;
  }

  get end(): number {
    return this.encoded().length;
  }

  value(): string {
    return this.text;
  }

  /** The validator asks for the bytes only where the type does not take every text. */
  private encoded(): TextBuffer {
    if (!this.isEncoded) {
      this.buffer.clear();
      this.buffer.appendText(this.text);
      this.isEncoded = true;
    }
    return this.buffer;
  }
}

export class ValidatorFeed implements XmlCursor {
  // Of a place in the output, only the line is known. A SerializeError gives the path instead.
  readonly file = "";
  readonly column = 1;
  readonly endColumn = 1;
  readonly byteStart = 0;
  readonly byteEnd = 0;
  readonly inEntity = false;
  readonly declarations = [];
  readonly attributes: FedAttribute[] = [];
  attributeCount = 0;
  written = "";
  private readonly buffer = new TextBuffer();

  constructor(
    readonly validator: Validator,
    private readonly prefixes: PrefixScope,
    private readonly output: MarkupBuffer,
    readonly limits: Limits,
  ) {}

  get line(): number {
    return this.output.line;
  }

  get endLine(): number {
    return this.output.line;
  }

  startElement(name: QName, written: string, attributes: readonly WrittenAttribute[]): void {
    for (let i = 0; i < attributes.length; i++) {
      const interned = this.intern(attributes[i].name);
      this.attributes[i] ??= new FedAttribute(interned);
      this.attributes[i].set(interned, attributes[i]);
    }
    this.attributeCount = attributes.length;
    this.written = written;
    this.validator.startElement(this.intern(name), this);
  }

  text(text: string): void {
    const { buffer, validator } = this;
    const { content, keepsText } = validator.stack.top;
    if (!validator.needsText && (content === "simple" || content === "mixed")) return;
    buffer.clear();
    buffer.appendText(text);
    validator.text(buffer.bytes, 0, buffer.length, !keepsText && !/[^ \t\r\n]/.test(text), this);
  }

  endElement(): void {
    const { name, written } = this.validator.stack.top;
    this.written = written;
    this.validator.endElement(name, this);
  }

  rangeOf(): Required<SourceRange> {
    return locationOf(this);
  }

  positionOf(): { line: number; column: number } {
    return this.rangeOf();
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.prefixes.declaredNamespace(prefix);
  }

  namespacesInScope(): Map<string, string> {
    return this.prefixes.declaredBindings();
  }

  /** Only an internal subset declares entities, and a document that has one is validated by reading it back. */
  isUnparsedEntity(): boolean {
    return false;
  }

  isId({ name }: AttributeView): boolean {
    return name.namespace === XML_NAMESPACE && name.local === "id";
  }

  private intern({ namespace, local }: QName): XmlName {
    const { names } = this.validator.compiled;
    return names.expand(namespace === "" ? names.noNamespace : names.namespace(namespace), local);
  }
}
