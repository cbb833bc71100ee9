// Checks the attributes of one element against the DTD (§3.1, §3.3 and §2.9). Namespace declarations count as
// attributes, since a DTD knows nothing of namespaces.
import {
  collapsed,
  type DeclaredAttribute,
  type DocumentType,
  tokensOf,
  valueFault,
} from "../../dtd/declared/index.js";
import { quote } from "../../support/diagnostic.js";
import type { AttributeView, XmlCursor } from "../../xml/events.js";
import { listAttributes, missingAttribute, strayAttribute } from "../attribute-wording.js";
import type { IdChecker } from "../ids.js";
import type { OpenElement } from "../open-elements.js";
import type { ViolationReporter } from "../reporter.js";
import { firstOf } from "../wording.js";
import type { ElementType } from "./compiled-dtd.js";
import type { StandaloneChecker } from "./standalone.js";
import { likelyName } from "./wording.js";

export class DtdAttributeChecker {
  /** The declared attributes that the current element has misspelled. They are not reported as missing too. */
  private guessed: Set<string> | undefined;

  /**
   * @param namedDtd the DTD if it was named as the schema, so that the reader may not know its entities
   * @param standalone is given for a document that says that it is standalone
   */
  constructor(
    private readonly namedDtd: DocumentType | undefined,
    private readonly reporter: ViolationReporter,
    private readonly ids: IdChecker | undefined,
    private readonly standalone: StandaloneChecker | undefined,
  ) {}

  check(element: OpenElement, type: ElementType, cursor: XmlCursor): void {
    const { attributes, attributeCount, declarations } = cursor;
    let required = 0;
    this.guessed = undefined;
    for (let i = 0; i < attributeCount; i++) required += this.checkOne(type, attributes[i], cursor);
    for (let i = 0; i < declarations.length; i++) required += this.checkOne(type, declarations[i], cursor);
    if (required < type.required.length) this.reportMissing(element, type, cursor);
    if (type.defaultsRefer || (this.standalone && type.defaults.length > 0)) this.supplyDefaults(element, type, cursor);
  }

  /** Gives 1 for a required attribute, and else 0. */
  private checkOne(type: ElementType, attribute: AttributeView, cursor: XmlCursor): number {
    const known = type.attributes.get(attribute.written);
    if (known === undefined) {
      this.reportUndeclared(type, attribute, cursor);
      return 0;
    }
    const { quick, declared, required } = known;
    if (quick !== undefined && !quick(attribute.bytes, attribute.start, attribute.end)) {
      this.checkFully(declared, attribute, cursor);
    }
    return required;
  }

  /** §3.1, Attribute Value Type, and §3.3.2, Fixed Attribute Default. */
  private checkFully(declared: DeclaredAttribute, attribute: AttributeView, cursor: XmlCursor): void {
    const { name, type, presence, value: fixed = "", at: source } = declared;
    const written = attribute.value();
    const value = type === "CDATA" || !written.includes(" ") ? written : collapsed(written);
    if (value !== written) this.standalone?.normalized(declared, attribute, cursor);
    const fault =
      presence === "fixed" && value !== fixed
        ? { code: "cvc-complex-type.3.1", message: `${quote(value)} is not the fixed value ${quote(fixed)}` }
        : valueFault(declared, value);
    if (!fault) this.checkReferences(declared, value, attribute, cursor);
    else
      this.reporter.atAttribute(cursor, attribute, {
        ...fault,
        message: `attribute ${name}: ${fault.message}`,
        source,
      });
  }

  /** §3.3.1: ID, IDREF and Entity Name. `attribute` is undefined for a default. */
  private checkReferences(
    declared: DeclaredAttribute,
    value: string,
    attribute: AttributeView | undefined,
    cursor: XmlCursor,
  ): void {
    const { name, type, at: source } = declared;
    if (type === "ID") this.ids?.identify(value, cursor, attribute, source);
    else if (type.startsWith("IDREF"))
      for (const id of tokensOf(declared, value)) this.ids?.refer(id, cursor, attribute);
    else if (type.startsWith("ENTIT")) {
      for (const entity of tokensOf(declared, value)) {
        if (cursor.isUnparsedEntity(entity) || this.namedDtd?.entities.get(entity)?.notation) continue;
        const message = `attribute ${name}: ${quote(entity)} is not the name of an unparsed entity`;
        const hint = `declare it, as in <!ENTITY ${entity} SYSTEM "FILE" NDATA NOTATION>`;
        this.reporter.atAttribute(cursor, attribute, { code: "cvc-datatype-valid.1.2.1", message, hint, source });
      }
    }
  }

  private reportUndeclared(
    { attributes, declaration }: ElementType,
    attribute: AttributeView,
    cursor: XmlCursor,
  ): void {
    const { written } = attribute;
    const isDeclaration = cursor.declarations.includes(attribute);
    const guess = isDeclaration ? undefined : likelyName(written, attributes.keys());
    const names = firstOf(attributes.keys());
    const rule = guess ? "" : `, which takes ${listAttributes({ names, count: attributes.size }) || "no attributes"}`;
    let hint = guess && `did you mean ${guess}?`;
    if (isDeclaration) hint = "to a DTD, a namespace declaration is an attribute like any other";
    if (guess) this.guessed = (this.guessed ?? new Set<string>()).add(guess);
    const source = attributes.get(guess ?? names[0])?.declared.at ?? declaration?.at;
    this.reporter.atAttribute(cursor, attribute, { ...strayAttribute(attribute, cursor, rule), hint, source });
  }

  /** §3.3.2, Required Attribute. */
  private reportMissing(element: OpenElement, { required }: ElementType, cursor: XmlCursor): void {
    const present = attributesOf(cursor);
    for (const { name, at: source } of required) {
      if (present.has(name) || this.guessed?.has(name)) continue;
      this.reporter.atElement(element, { ...missingAttribute(name, cursor), source });
    }
  }

  private supplyDefaults(element: OpenElement, { defaults }: ElementType, cursor: XmlCursor): void {
    const present = attributesOf(cursor);
    for (const declared of defaults) {
      const attribute = present.get(declared.name);
      if (!attribute || attribute.defaulted) this.standalone?.defaulted(declared, element);
      if (!attribute && declared.type !== "ID") this.checkReferences(declared, declared.value ?? "", undefined, cursor);
    }
  }
}

function attributesOf({ attributes, attributeCount, declarations }: XmlCursor): Map<string, AttributeView> {
  return new Map([...attributes.slice(0, attributeCount), ...declarations].map((each) => [each.written, each]));
}
