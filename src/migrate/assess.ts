// Validates one document, and listens for what a migration needs to know: each element's declaration and type, how much
// only a wildcard accepts, and which content no step can touch. Such content need not be parsed into the tree.
import { memberTableOf } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import { type ElementAssessment, type ValidateOptions, ValidationSeries } from "../validate/index.js";
import type { XmlCursor } from "../xml/events.js";
import type { SkippedContent } from "../xml/skipping-reader.js";
import type { StepSelector } from "./steps/select.js";

export interface DocumentAssessment {
  readonly errors: readonly Diagnostic[];
  /** How many elements and attributes only a wildcard accepted. */
  readonly wildcards: number;
  /** Both lists are in document order, and both are empty if the assessor has no selector. */
  readonly elements: readonly ElementAssessment[];
  readonly skippable: readonly SkippableContent[];
}

/**
 * The content of an outermost element that has child elements and needs no edit. No step selects the element or
 * anything in it, and none of those elements declares a namespace, has a default or has an `xsi` attribute.
 */
interface SkippableContent extends SkippedContent {
  /** Indexes into `elements`: of the element itself, and of the first element after its end tag. */
  readonly element: number;
  readonly following: number;
}

export const MOST_ERRORS = 20;

/** Assesses any number of documents under one schema. Without a selector, it stops at a document's first error. */
export class Assessor {
  private readonly series: ValidationSeries;
  private wildcards = 0;
  private elements: ElementAssessment[] = [];
  private skippable: SkippableContent[] = [];
  /** For the open element at each depth: its index, the offset of its content, and whether it must be read. */
  private readonly open: number[] = [];
  private readonly starts: number[] = [];
  private readonly mustRead: boolean[] = [];

  constructor(
    schema: Schema,
    options: Pick<ValidateOptions, "limits" | "loadExternal">,
    private readonly selector?: StepSelector,
  ) {
    this.series = new ValidationSeries(schema, {
      ...options,
      maxErrors: selector ? MOST_ERRORS : 1,
      listener: {
        startElement: (element, cursor) => this.startElement(element, cursor),
        endElement: selector && (({ depth }, cursor) => this.endElement(depth, cursor)),
      },
    });
  }

  assess(content: Uint8Array | string, file: string): DocumentAssessment {
    const { diagnostics: errors } = this.series.validateWhole(content, file);
    const { wildcards, elements, skippable } = this;
    [this.wildcards, this.elements, this.skippable] = [0, [], []];
    return { errors, wildcards, elements, skippable };
  }

  private startElement(element: ElementAssessment, cursor: XmlCursor): void {
    const { name, type, particle, depth } = element;
    const isForeign = depth > 1 && particle?.term.kind !== "element";
    let hasXsi = false;
    if (isForeign) this.wildcards++;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i].name;
      if (attribute.namespace === XSI_NAMESPACE) hasXsi = true;
      else if (type?.kind === "complex" && type.attributeWildcard && !memberTableOf(type).find("attribute", attribute))
        this.wildcards++;
    }
    const { selector, open, mustRead, elements } = this;
    if (!selector) return;
    open[depth] = elements.length;
    mustRead[depth] = false;
    elements.push(element);
    this.starts[depth] = cursor.byteEnd;
    const parent = depth > 1 ? elements[open[depth - 1]].name.local : "";
    const isPlain = depth > 1 && !hasXsi && !element.declaration?.valueConstraint && cursor.declarations.length === 0;
    if (isPlain && !selector.maySelect(name.local, parent, isForeign)) return;
    for (let level = depth; level > 0 && !mustRead[level]; level--) mustRead[level] = true;
  }

  private endElement(depth: number, cursor: XmlCursor): void {
    const { skippable } = this;
    const element = this.open[depth];
    const following = this.elements.length;
    // What an entity gives has no span of its own to skip.
    if (following === element + 1 || this.mustRead[depth] || cursor.inEntity) return;
    while (skippable.length > 0 && skippable[skippable.length - 1].element > element) skippable.pop();
    const { line, column, byteStart } = cursor;
    skippable.push({ start: this.starts[depth], end: byteStart, line, column, element, following });
  }
}
