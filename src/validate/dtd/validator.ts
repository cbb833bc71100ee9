// Checks a document against a DTD as the XML reader's events arrive (§2.8, Root Element Type, and §3, Element Valid).
import { type DocumentType, doctypeOf } from "../../dtd/declared/index.js";
import { locationOf } from "../../support/diagnostic.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import { decodeUtf8 } from "../../xml/utf8.js";
import { strayText, wrongKindOfContent } from "../content-problems.js";
import { IdChecker } from "../ids.js";
import { type OpenElement, OpenElements } from "../open-elements.js";
import { ContentRecovery } from "../recovery.js";
import { ViolationReporter } from "../reporter.js";
import type { DocumentValidator } from "../rules.js";
import { DtdAttributeChecker } from "./attributes.js";
import { type CompiledDtd, compiledDtdFor, type ElementType } from "./compiled-dtd.js";
import { StandaloneChecker } from "./standalone.js";
import { likelyName, undeclaredElement } from "./wording.js";

interface DtdValidatorOptions {
  readonly maxErrors: number | undefined;
  readonly idCheck: boolean;
}

/** What is set up at a document's root, once its DTD is known. */
interface DocumentChecks {
  readonly dtd: CompiledDtd;
  readonly recovery: ContentRecovery;
  readonly attributes: DtdAttributeChecker;
  readonly ids: IdChecker | undefined;
  readonly standalone: StandaloneChecker | undefined;
}

export class DtdValidator implements DocumentValidator {
  readonly reporter: ViolationReporter;
  private readonly stack = new OpenElements();
  private readonly idCheck: boolean;
  /** Undefined in a document that has no DTD. */
  private checks: DocumentChecks | undefined = undefined;

  /** @param namedDtd the DTD for all documents; without it, each must have its own */
  constructor(
    private readonly namedDtd: DocumentType | undefined,
    { maxErrors, idCheck }: DtdValidatorOptions,
  ) {
    this.reporter = new ViolationReporter(this.stack, maxErrors || Infinity);
    this.idCheck = idCheck;
  }

  reopen(): void {
    this.reporter.reopen();
    this.nextDocument();
  }

  nextDocument(): void {
    this.stack.reopen();
  }

  startElement(name: XmlName, cursor: XmlCursor): void {
    const parent = this.stack.top;
    if (parent.depth === 0) this.checks = this.checksFor(cursor);
    const { checks } = this;
    let type = checks?.dtd.element(cursor.written);
    const element = this.stack.push(type?.name ?? name, cursor);
    if (parent.depth === 0 && !this.namedDtd) this.checkDoctype(element, cursor);
    if (checks === undefined || type === undefined) {
      enter(element, undefined);
      return;
    }
    const { state } = parent;
    const transition = state && (state.transitions[type.name.id] ?? parent.type?.automaton?.follow(state, type.name));
    if (transition !== undefined) parent.state = transition.state;
    else if (parent.content !== "skipped") type = this.misfit(checks, parent, element, cursor);
    if (type.content === undefined) type = this.undeclared(checks, type, element);
    enter(element, type);
    if (type.content !== undefined) checks.attributes.check(element, type, cursor);
  }

  text(bytes: Uint8Array, start: number, end: number, blank: boolean, cursor: XmlCursor): void {
    const element = this.stack.top;
    const { content } = element;
    if (content === "element-only" && blank) {
      const { checks } = this;
      const declaration = checks?.standalone && checks.dtd.type.elements.get(element.name.local);
      if (declaration) checks.standalone?.whiteSpace(declaration, element);
    } else if (content === "element-only" || content === "empty") {
      const site = this.firstContentError(element);
      if (!site) return;
      const { violation, ...range } = strayText(element, decodeUtf8(bytes, start, end), cursor);
      this.reporter.at({ ...site, ...range }, violation);
    }
  }

  endElement(_name: XmlName, cursor: XmlCursor): void {
    const element = this.stack.top;
    const { state } = element;
    if (state !== undefined && state.missing > 0 && element.type?.automaton) {
      this.checks?.recovery.endsEarly(element, element.type.automaton, state, cursor);
    }
    this.stack.pop();
    if (element.depth === 1) this.checks?.ids?.endDocument();
  }

  // Unlike XSD, a DTD sees how content is written. EMPTY allows no markup at all, and between the children of element
  // content, white space must stand as itself.

  cdata(cursor: XmlCursor): void {
    this.checkMarkup("a CDATA section", true, cursor);
  }

  reference(isCharacter: boolean, cursor: XmlCursor): void {
    this.checkMarkup(isCharacter ? "a reference to a character" : "a reference to an entity", isCharacter, cursor);
  }

  comment(_text: string, cursor: XmlCursor): void {
    this.checkMarkup("a comment", false, cursor);
  }

  processingInstruction(_target: string, _data: string, cursor: XmlCursor): void {
    this.checkMarkup("a processing instruction", false, cursor);
  }

  private checkMarkup(markup: string, isText: boolean, cursor: XmlCursor): void {
    const element = this.stack.top;
    if (element.content !== "empty" && !(isText && element.content === "element-only")) return;
    const site = this.firstContentError(element);
    if (site) this.reporter.at({ ...site, ...cursor.rangeOf() }, wrongKindOfContent(element, markup));
  }

  /** The site for content of the wrong kind, unless that has been reported for the element. */
  private firstContentError(element: OpenElement) {
    const site = element.reportedContent ? undefined : this.reporter.siteOf(element);
    element.reportedContent = true;
    return site;
  }

  private checksFor(cursor: XmlCursor): DocumentChecks | undefined {
    const { namedDtd, reporter } = this;
    const doctype = doctypeOf(cursor);
    const type = namedDtd ?? doctype?.type;
    if (!type) return undefined;
    const dtd = compiledDtdFor(type);
    const standalone = doctype?.standalone ? new StandaloneChecker(reporter) : undefined;
    const ids = this.idCheck ? new IdChecker(this.stack, reporter, false) : undefined;
    const attributes = new DtdAttributeChecker(namedDtd, reporter, ids, standalone);
    return { dtd, recovery: new ContentRecovery(dtd.components, reporter), attributes, ids, standalone };
  }

  /** Reports what is wrong with the document's own DTD, and a root that is not the one which it names. */
  private checkDoctype(root: OpenElement, cursor: XmlCursor): void {
    const { reporter } = this;
    const doctype = doctypeOf(cursor);
    if (!doctype) {
      const hint = "add one, or name the DTD with --schema";
      reporter.atElement(root, { code: "dtd-no-doctype", message: "the document has no DOCTYPE", hint });
      return;
    }
    for (const problem of doctype.problems) {
      reporter.at({ ...locationOf(problem), path: "" }, { ...problem, source: problem.schema });
    }
    if (root.written === doctype.root) return;
    const message = `the root is <${root.written}>, but the DOCTYPE names <${doctype.root}>`;
    reporter.atElement(root, { code: "dtd-root", message, source: doctype.at });
  }

  /** Reports a child that its parent does not take here, and gives what to check the child against. */
  private misfit(checks: DocumentChecks, parent: OpenElement, element: OpenElement, cursor: XmlCursor): ElementType {
    const { state, type } = parent;
    if (state && type?.automaton)
      checks.recovery.recover({ parent, element, automaton: type.automaton, state }, cursor);
    else if (this.firstContentError(parent)) {
      this.reporter.atElement(element, wrongKindOfContent(parent, `<${element.written}>`));
    }
    // Recovery renames an element that it takes for a misspelling. One error is enough for an element that is unknown.
    const meant = checks.dtd.element(element.name.local);
    element.muted ||= meant.declaration === undefined;
    return meant;
  }

  /** Reports an element that has no declaration, and gives the type that was likely meant, for the sake of its IDs. */
  private undeclared({ dtd }: DocumentChecks, type: ElementType, element: OpenElement): ElementType {
    if (element.muted) return type;
    const guess = likelyName(element.written, dtd.type.elements.keys());
    this.reporter.atElement(element, undeclaredElement(element, guess, dtd.type));
    element.muted = guess !== undefined || element.depth === 1;
    return guess === undefined ? type : dtd.element(guess);
  }
}

/** The children of ANY, and of an undeclared element, need only be declared, as the root does. */
function enter(element: OpenElement, type: ElementType | undefined): void {
  const content = type?.declaration?.content === "ANY" ? undefined : type?.content;
  element.type = content;
  element.content = content?.content ?? "skipped";
  element.state = content?.automaton?.start;
}
