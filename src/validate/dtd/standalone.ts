// §2.9, Standalone Document Declaration: a document with standalone="yes" must mean the same to a reader that skips the
// external declarations. The XML reader checks the fourth clause, on entities, since that is one of well-formedness too.
import type { DeclaredAttribute, DeclaredElement } from "../../dtd/declared/index.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import type { OpenElement } from "../open-elements.js";
import type { Violation, ViolationReporter } from "../reporter.js";

type Declared = DeclaredAttribute | DeclaredElement;

/** One is made for each standalone document. */
export class StandaloneChecker {
  /** One change to the XML declaration mends them all, so each declaration is reported once. */
  private readonly reported = new Set<Declared>();

  constructor(private readonly reporter: ViolationReporter) {}

  defaulted(declared: DeclaredAttribute, element: OpenElement): void {
    if (!this.isNew(declared)) return;
    this.reporter.atElement(element, violation(`gives <${element.written}> its attribute ${declared.name}`, declared));
  }

  normalized(declared: DeclaredAttribute, attribute: AttributeView, cursor: XmlCursor): void {
    if (!this.isNew(declared)) return;
    const found = violation(`removes spaces from attribute ${declared.name}`, declared);
    this.reporter.atAttribute(cursor, attribute, found);
  }

  whiteSpace(declared: DeclaredElement, element: OpenElement): void {
    if (!this.isNew(declared)) return;
    const effect = `makes the white space in <${element.written}> ignorable`;
    this.reporter.atElement(element, violation(effect, declared));
  }

  private isNew(declared: Declared): boolean {
    return declared.isExternal && this.reported.size < this.reported.add(declared).size;
  }
}

function violation(effect: string, { at }: Declared): Violation {
  const message = `the document says that it is standalone, but an external declaration ${effect}`;
  return { code: "dtd-standalone", message, hint: 'remove standalone="yes"', source: at };
}
