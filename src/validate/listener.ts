// What the validator tells a listener about a document: each element's declaration, type and value, and each
// attribute's. Part 1 calls this the post-schema-validation infoset.
//
// For `<price currency="EUR">9.50</price>` the calls are startElement, attribute, value and endElement.
// The validator does the extra work for a callback only if the listener has that callback.
import { readValue } from "../datatypes/read-value.js";
import type { SimpleType, ValueContext } from "../datatypes/simple-type.js";
import type { Value } from "../datatypes/value.js";
import type { AttributeDeclaration, ElementDeclaration, Particle, TypeDefinition } from "../schema/components.js";
import type { XmlCursor, XmlName } from "../xml/events.js";

/**
 * Each callback comes after the checks of what it reports. It comes for invalid documents too, where the declaration
 * and type may be the validator's best guess.
 */
export interface ValidationListener {
  doctype?(text: string): void;
  startElement?(element: ElementAssessment, cursor: XmlCursor): void;
  /** An attribute in the start tag, `xsi` ones included. Not called for an element that a wildcard skips. */
  attribute?(name: XmlName, declaration: AttributeDeclaration | undefined, value: AssessedValue, written: string): void;
  /** An attribute that the start tag leaves out, and that the schema gives a default or fixed value. */
  defaultAttribute?(name: XmlName, declaration: AttributeDeclaration, value: AssessedValue): void;
  /** A piece of the text in mixed or skipped content. One run of text may come in several pieces. */
  text?(text: string): void;
  /** The value of an element that has simple content and is not nil, just before its `endElement`. */
  value?(value: AssessedValue): void;
  /** `element` is the same object that `startElement` got. */
  endElement?(element: ElementAssessment, cursor: XmlCursor): void;
}

/** What the schema says about one element. A listener may keep it. */
export interface ElementAssessment {
  readonly name: XmlName;
  /** A member of a substitution group has its own declaration, not its head's. */
  readonly declaration: ElementDeclaration | undefined;
  /** The type after `xsi:type`. Absent for an element that a wildcard skips. */
  readonly type: TypeDefinition | undefined;
  /** XSD 1.1: for an element with type alternatives, the type that they select, before `xsi:type`. */
  readonly selectedType?: TypeDefinition;
  /** The particle that the element matched in its parent's content model. */
  readonly particle: Particle | undefined;
  readonly nil: boolean;
  /** 1 for the root. */
  readonly depth: number;
}

/** The text of an element or attribute, with the simple type that it was checked against. */
export class AssessedValue {
  constructor(
    readonly type: SimpleType,
    /** As the document has it, before the type's white space rule. If `defaulted`, as the schema has it. */
    readonly text: string,
    /** Whether the schema supplied the text, for an empty element or an absent attribute. */
    readonly defaulted: boolean,
    private readonly context: ValueContext,
    /** The value, if the validator had to parse the text. Most texts pass a quicker check on their bytes. */
    private readonly parsed?: Value,
  ) {}

  /**
   * The value in the type's value space, or in that of another type. Undefined if the text is not valid for the type.
   * Call this during the callback, while the prefixes of a QName are still in scope.
   */
  parse(type = this.type): Value | undefined {
    const value = (type === this.type && this.parsed) || readValue(type, this.text, this.context);
    return value.kind === "fault" ? undefined : value;
  }
}
