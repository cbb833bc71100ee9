// The validation of one document, with what a migration needs to know of each element.
import type { Schema } from "../schema/index.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { XSI_NAMESPACE } from "../support/qname.js";
import type { ElementAssessment, ValidateOptions } from "../validate/index.js";
import { ValidationSeries } from "../validate/validate.js";
import type { XmlCursor } from "../xml/events.js";
import { shapeOf } from "./pairing/shape.js";
import type { Selector } from "./steps/select.js";

export interface Survey {
  readonly errors: readonly Diagnostic[];
  /** How many elements and attributes only a wildcard took. */
  readonly wildcards: number;
  /** In document order. Both are empty without a selector. */
  readonly elements: readonly ElementAssessment[];
  /** Those that hold elements, of which no step selects any and none declares a namespace or has an xsi attribute. */
  readonly quiet: readonly boolean[];
}

const MOST_ERRORS = 20;

export class Surveyor {
  private readonly series: ValidationSeries;
  private wildcards = 0;
  private elements: ElementAssessment[] = [];
  private quiet: boolean[] = [];
  /** By depth, the index of each open element, and whether something in it is of interest. */
  private readonly open: number[] = [];
  private readonly isBusy: boolean[] = [];

  constructor(
    schema: Schema,
    options: Pick<ValidateOptions, "limits" | "loadExternal">,
    private readonly selector?: Selector,
  ) {
    const onElement = (element: ElementAssessment, cursor: XmlCursor): void => this.note(element, cursor);
    this.series = new ValidationSeries(schema, { ...options, maxErrors: selector ? MOST_ERRORS : 1, onElement });
  }

  survey(content: Uint8Array | string, file: string): Survey {
    const { diagnostics: errors } = this.series.validateWhole(content, file);
    const { wildcards, elements, quiet } = this;
    [this.wildcards, this.elements, this.quiet] = [0, [], []];
    return { errors, wildcards, elements, quiet };
  }

  private note(element: ElementAssessment, cursor: XmlCursor): void {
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
    const { selector, open, isBusy, elements, quiet } = this;
    if (!selector) return;
    open[depth] = elements.length;
    isBusy[depth] = false;
    elements.push(element);
    quiet.push(false);
    if (depth > 1 && !isBusy[depth - 1]) quiet[open[depth - 1]] = true;
    const parent = depth > 1 ? elements[open[depth - 1]].name.local : "";
    if (depth > 1 && !hasXsi && cursor.declarations.length === 0 && !selector.maySelect(name.local, parent, isForeign))
      return;
    for (let level = depth; level > 0 && !isBusy[level]; level--) {
      isBusy[level] = true;
      quiet[open[level]] = false;
    }
  }
}
