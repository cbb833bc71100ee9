// Validates one document, and listens for what a migration needs to know: each element's declaration and type, how much
// only a wildcard accepts, and which content no step can touch. Such content need not be parsed into the tree.
import { memberTableOf } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { lazy } from "../support/memo.js";
import { type QName, XSI_NAMESPACE } from "../support/qname.js";
import type { Source } from "../support/source.js";
import {
  type ElementAssessment,
  exactSeries,
  type ValidateOptions,
  type ValidationListener,
  ValidationSeries,
} from "../validate/index.js";
import type { XmlCursor } from "../xml/events.js";
import type { SkippedContent } from "../xml/skipping-reader.js";
import { NOTHING } from "../xml/tree.js";
import type { StepSelector } from "./steps/select.js";

export interface DocumentAssessment {
  readonly errors: readonly Diagnostic[];
  /** How many elements and attributes only a wildcard accepted. */
  readonly wildcards: number;
  /** Whether an element has a default, or leaves out an attribute that has one. It is false without a selector. */
  readonly mayUseDefaults: boolean;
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

/** Whether an error is about IDs, identity constraints or an assertion, which may need all the records to hold. */
export function spansDocument(code: string): boolean {
  return code.startsWith("cvc-id") || code === "cvc-assertion";
}

/** Assesses any number of documents under one schema. Without a selector, it stops at a document's first error. */
export class Assessor {
  private readonly series: ValidationSeries;
  /** For an excerpt whose first errors are all of the kind that `spansDocument` names. */
  private readonly uncapped: () => ValidationSeries;
  private wildcards = 0;
  private mayUseDefaults = false;
  private elements: ElementAssessment[] = [];
  private skippable: SkippableContent[] = [];
  /** For the open element at each depth: its index, the offset of its content, and whether it must be read. */
  private readonly open: number[] = [];
  private readonly starts: number[] = [];
  private readonly mustRead: boolean[] = [];

  constructor(
    private readonly schema: Schema,
    private readonly options: Pick<ValidateOptions, "limits" | "loadExternal">,
    private readonly selector?: StepSelector,
    /** Whether the documents are excerpts, whose IDs and keys may refer to what was left out. */
    private readonly isForExcerpts = false,
  ) {
    const listener: ValidationListener = {
      startElement: (element, cursor) => this.startElement(element, cursor),
      endElement: selector && (({ depth }, cursor) => this.endElement(depth, cursor)),
    };
    // An excerpt is cut so that the components accept it, and a grammar may not. The whole gets the exact verdict.
    const seriesWith = (maxErrors: number): ValidationSeries =>
      isForExcerpts
        ? new ValidationSeries(schema, { ...options, maxErrors, listener })
        : exactSeries(schema, { ...options, maxErrors, listener });
    this.series = seriesWith(selector ? MOST_ERRORS : 1);
    this.uncapped = lazy(() => seriesWith(0));
  }

  assess(content: Uint8Array | string, file: string): DocumentAssessment {
    const { diagnostics, truncated } = this.series.validateWhole(content, file);
    const assessment = this.conclude(diagnostics);
    if (!truncated || assessment.errors.length > 0) return assessment;
    return this.conclude(this.uncapped().validateWhole(content, file).diagnostics);
  }

  /** For a document that is not in memory. It is faster without a count of what wildcards accept. */
  async assessSource(source: Source, countsWildcards = false): Promise<DocumentAssessment> {
    // Another call may run while this one waits for input, so it keeps its own count.
    let wildcards = 0;
    const listener = {
      startElement: (element: ElementAssessment, cursor: XmlCursor) => {
        wildcards += wildcardsIn(element, cursor);
      },
    };
    const { diagnostics } = await exactSeries(this.schema, {
      ...this.options,
      maxErrors: 1,
      listener: countsWildcards ? listener : undefined,
    }).validate(source);
    return { errors: diagnostics, wildcards, mayUseDefaults: false, elements: [], skippable: [] };
  }

  private conclude(all: readonly Diagnostic[]): DocumentAssessment {
    const errors = this.isForExcerpts ? all.filter(({ code }) => !spansDocument(code)) : all;
    const { wildcards, mayUseDefaults, elements, skippable } = this;
    [this.wildcards, this.mayUseDefaults, this.elements, this.skippable] = [0, false, [], []];
    return { errors, wildcards, mayUseDefaults, elements, skippable };
  }

  private startElement(element: ElementAssessment, cursor: XmlCursor): void {
    const { name, particle, depth } = element;
    this.wildcards += wildcardsIn(element, cursor);
    const { selector, open, mustRead, elements } = this;
    if (!selector) return;
    open[depth] = elements.length;
    mustRead[depth] = false;
    elements.push(element);
    this.starts[depth] = cursor.byteEnd;
    const parent = depth > 1 ? elements[open[depth - 1]].name.local : "";
    const isForeign = depth > 1 && particle?.term.kind !== "element";
    let hasXsi = false;
    for (let i = 0; i < cursor.attributeCount; i++) hasXsi ||= cursor.attributes[i].name.namespace === XSI_NAMESPACE;
    const usesDefault = mayUseDefault(element, cursor);
    this.mayUseDefaults ||= usesDefault;
    const isPlain = depth > 1 && !hasXsi && !usesDefault && cursor.declarations.length === 0;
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

/** How many of an element and its attributes only a wildcard accepts. */
export function wildcardsIn({ type, particle, depth }: ElementAssessment, cursor: XmlCursor): number {
  let count = depth > 1 && particle?.term.kind !== "element" ? 1 : 0;
  if (type?.kind !== "complex" || !type.attributeWildcard) return count;
  for (let i = 0; i < cursor.attributeCount; i++) {
    const { name } = cursor.attributes[i];
    if (name.namespace !== XSI_NAMESPACE && !memberTableOf(type).find("attribute", name)) count++;
  }
  return count;
}

/** Whether the element has a default itself, or leaves out an attribute that has one. */
export function mayUseDefault({ declaration, type }: ElementAssessment, cursor: XmlCursor): boolean {
  if (declaration?.valueConstraint) return true;
  const defaulted = type?.kind === "complex" ? memberTableOf(type).defaultedAttributes : NOTHING;
  return defaulted.length > 0 && !statesAll(cursor, defaulted);
}

function statesAll(cursor: XmlCursor, attributes: readonly QName[]): boolean {
  const isStated = ({ local, namespace }: QName): boolean =>
    cursor.attributes.some(
      ({ name }, i) => i < cursor.attributeCount && name.local === local && name.namespace === namespace,
    );
  return attributes.every(isStated);
}
