// Parses the documents of a schema with ambiguous content models, which only a lenient load lets through.
//
// In `any*, a`, the validator gives both children of `<a/><a/>` to the particle `a`, and the second would overwrite the
// first. Which particle a child belongs to is known only at its parent's end tag. So the document is read twice: once to
// choose a reading of each such content, and once to build the value by it.
import { chooseReading } from "../content/index.js";
import { ANY_TYPE, type AttributeDeclaration, contentOf, type Particle } from "../schema/index.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { AssessedValue, ElementAssessment, ValidationListener } from "../validate/listener.js";
import type { XmlCursor } from "../xml/events.js";
import { DescribedComplexType } from "./bound-type.js";
import type { RootBuilder } from "./root-builder.js";

/** The elements that belong to another particle than the validator says, by their number in document order. */
type Corrections = Map<number, Particle>;

interface SeenChild extends Pick<ElementAssessment, "name" | "particle"> {
  readonly number: number;
}

/** The listener of the first pass. */
export class ReadingChooser implements ValidationListener {
  readonly corrections: Corrections = new Map();
  /** For each open element, its children so far, if its content is ambiguous. */
  private readonly open: (SeenChild[] | undefined)[] = [];
  private count = 0;

  startElement({ name, particle, type }: ElementAssessment): void {
    const number = this.count++;
    this.open.at(-1)?.push({ name, particle, number });
    this.open.push(type instanceof DescribedComplexType && type.ambiguous ? [] : undefined);
  }

  endElement({ type }: ElementAssessment): void {
    const children = this.open.pop();
    if (!children || !type) return;
    const { layout } = contentOf(type).automaton();
    const reading = chooseReading(
      layout,
      children.map(({ name }) => name),
    );
    for (const [index, particle] of reading?.entries() ?? []) {
      // Each automaton has its own particle for open content, so that one is known by its wildcard.
      const isOpen = particle === layout.open?.position.particle && particle.term === children[index].particle?.term;
      if (!isOpen && particle !== children[index].particle) this.corrections.set(children[index].number, particle);
    }
  }
}

/**
 * The listener of the second pass. It passes the validator's events on, with the chosen particles. Every module of
 * XSD 1.1 needs it too, for the elements that `hasLocalType`.
 */
export class ReadingFollower implements ValidationListener {
  private count = 0;
  /** What the builder was told of each open element. */
  private readonly open: ElementAssessment[] = [];
  /** The depth of an open element that a declaration judged, but that goes to a wildcard. It is built without a type. */
  private untypedFrom = Infinity;

  constructor(
    private readonly builder: RootBuilder,
    private readonly corrections: Corrections = new Map(),
  ) {}

  private get isUntyped(): boolean {
    return this.open.length >= this.untypedFrom;
  }

  doctype(text: string): void {
    this.builder.doctype(text);
  }

  startElement(assessed: ElementAssessment, cursor: XmlCursor): void {
    const chosen = this.corrections.get(this.count++);
    let element = assessed;
    if (this.isUntyped) element = untyped(assessed, undefined);
    else if (chosen?.term.kind === "element") element = { ...assessed, particle: chosen };
    else if (chosen || hasLocalType(assessed, cursor)) {
      element = untyped(assessed, chosen ?? assessed.particle);
      this.untypedFrom = this.open.length + 1;
    }
    this.open.push(element);
    this.builder.startElement(element, cursor);
  }

  attribute(name: QName, declaration: AttributeDeclaration | undefined, value: AssessedValue, written: string): void {
    if (!this.isUntyped) this.builder.attribute(name, declaration, value, written);
  }

  text(text: string): void {
    this.builder.text(text);
  }

  value(value: AssessedValue): void {
    if (!this.isUntyped) this.builder.value(value);
    else if (!value.defaulted) this.builder.text(value.text);
  }

  endElement(_element: ElementAssessment, cursor: XmlCursor): void {
    if (this.open.length === this.untypedFrom) this.untypedFrom = Infinity;
    this.builder.endElement(this.open.pop() as ElementAssessment, cursor);
  }
}

/**
 * XSD 1.1 checks an undeclared child that a wildcard lets in against the type of a sibling declaration of its name.
 * The generated types know it only as an element without a type.
 */
function hasLocalType({ declaration, type }: ElementAssessment, { attributes, attributeCount }: XmlCursor): boolean {
  if (declaration || type === undefined || type === ANY_TYPE) return false;
  return !attributes
    .slice(0, attributeCount)
    .some(({ name }) => name.namespace === XSI_NAMESPACE && name.local === "type");
}

/** An element as the validator reports one that it skips. */
function untyped(element: ElementAssessment, particle: Particle | undefined): ElementAssessment {
  return { ...element, declaration: undefined, type: undefined, selectedType: undefined, nil: false, particle };
}
