// The validation of one document, with what a migration needs to know of each element.
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import type { ElementAssessment, ValidateOptions } from "../validate/index.js";
import { ValidationSeries } from "../validate/validate.js";
import type { Cursor } from "../xml/scan/cursor.js";
import type { Gap } from "../xml/skipping-reader.js";
import { shapeOf } from "./pairing/shape.js";
import type { Selector } from "./steps/select.js";

export interface Survey {
  readonly errors: readonly Diagnostic[];
  /** How many elements and attributes only a wildcard took. */
  readonly wildcards: number;
  /** In document order. Both are empty without a selector. */
  readonly elements: readonly ElementAssessment[];
  readonly quiet: readonly QuietContent[];
}

/**
 * The content of an outermost element that holds elements, where no step selects it or any of those, and none
 * declares a namespace, or has a default or an xsi attribute.
 */
export interface QuietContent extends Gap {
  /** Among all elements, the index of this one and of the first after it. */
  readonly element: number;
  readonly following: number;
}

const MOST_ERRORS = 20;

export class Surveyor {
  private readonly series: ValidationSeries;
  private wildcards = 0;
  private elements: ElementAssessment[] = [];
  private quiet: QuietContent[] = [];
  /** By depth, the index of each open element, where its content starts, and whether something in it is of interest. */
  private readonly open: number[] = [];
  private readonly starts: number[] = [];
  private readonly isBusy: boolean[] = [];

  constructor(
    schema: Schema,
    options: Pick<ValidateOptions, "limits" | "loadExternal">,
    private readonly selector?: Selector,
  ) {
    this.series = new ValidationSeries(schema, {
      ...options,
      maxErrors: selector ? MOST_ERRORS : 1,
      onElement: (element, cursor) => this.note(element, cursor as Cursor),
      onElementEnd: selector && ((depth, cursor) => this.noteEnd(depth, cursor as Cursor)),
    });
  }

  survey(content: Uint8Array | string, file: string): Survey {
    const { diagnostics: errors } = this.series.validateWhole(content, file);
    const { wildcards, elements, quiet } = this;
    [this.wildcards, this.elements, this.quiet] = [0, [], []];
    return { errors, wildcards, elements, quiet };
  }

  private note(element: ElementAssessment, cursor: Cursor): void {
    const { name, type, particle, depth } = element;
    const isForeign = depth > 1 && particle?.term.kind !== "element";
    let hasXsi = false;
    if (isForeign) this.wildcards++;
    for (let i = 0; i < cursor.attributeCount; i++) {
      const attribute = cursor.attributes[i].name;
      if (attribute.namespace === XSI_NAMESPACE) hasXsi = true;
      else if (type?.kind === "complex" && type.attributeWildcard && !shapeOf(type).find("attribute", attribute))
        this.wildcards++;
    }
    const { selector, open, isBusy, elements } = this;
    if (!selector) return;
    open[depth] = elements.length;
    isBusy[depth] = false;
    elements.push(element);
    this.starts[depth] = cursor.windowOffset + cursor.end;
    const parent = depth > 1 ? elements[open[depth - 1]].name.local : "";
    const isPlain = !hasXsi && !element.declaration?.valueConstraint;
    if (depth > 1 && isPlain && cursor.declarations.length === 0 && !selector.maySelect(name.local, parent, isForeign))
      return;
    for (let level = depth; level > 0 && !isBusy[level]; level--) isBusy[level] = true;
  }

  private noteEnd(depth: number, cursor: Cursor): void {
    const { quiet } = this;
    const element = this.open[depth];
    const following = this.elements.length;
    // What an entity gives has no span of its own.
    if (following === element + 1 || this.isBusy[depth] || cursor.openEntities.length > 0) return;
    while (quiet.length > 0 && quiet[quiet.length - 1].element > element) quiet.pop();
    const { line, column, windowOffset, start } = cursor;
    quiet.push({ start: this.starts[depth], end: windowOffset + start, line, column, element, following });
  }
}
