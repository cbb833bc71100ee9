import { isXmlChar } from "../characters.js";
import type { EntityLoader, ExternalId } from "../events.js";
import { collapseSpaces, normalizeValue } from "../scan/attribute-value.js";
import type { Cursor } from "../scan/cursor.js";
import { DOUBLE_HYPHEN, targetProblem } from "../scan/misc.js";
import type { References } from "../scan/references.js";
import { TextBuffer } from "../text-buffer.js";
import type { AttributeList, Dtd, Entity } from "./declarations.js";
import { checkElementDeclaration } from "./element-declaration.js";
import { DtdLexer } from "./lexer.js";
import { entityInput } from "./open-entity.js";

export interface DoctypeContext {
  readonly cursor: Cursor;
  readonly references: References;
  readonly standalone: boolean;
  readonly loadEntity: EntityLoader | undefined;
}

/** Checks a whole DOCTYPE declaration, and sets `cursor.dtd`. */
export function parseDoctype(text: string, context: DoctypeContext): void {
  new DtdParser(text, context).doctype();
}

const TOKENIZED_TYPES = /^(ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?)$/;

class DtdParser {
  private readonly lexer: DtdLexer;
  private readonly dtd: Dtd = { entities: new Map(), attributeLists: new Map(), partial: false };

  constructor(
    text: string,
    private readonly context: DoctypeContext,
  ) {
    this.lexer = new DtdLexer(text, context.cursor, context.loadEntity);
    context.cursor.dtd = this.dtd;
  }

  /** §2.8 [28]. */
  doctype(): void {
    const { lexer } = this;
    lexer.expect("<!DOCTYPE");
    lexer.requireSpace();
    lexer.name("the name of the root element");
    const external = lexer.skipSpace() && !lexer.sees("[") && !lexer.sees(">") ? this.externalId() : undefined;
    lexer.skipped = external !== undefined && !this.context.loadEntity;
    lexer.skipSpace();
    if (lexer.accept("[")) {
      this.subset();
      lexer.expect("]");
      lexer.skipSpace();
    }
    lexer.expect(">");
    if (external && lexer.enterFile(external)) this.subset();
    this.dtd.partial = lexer.skipped && !this.context.standalone;
  }

  /**
   * §2.8 [28b] and [31]. Declarations after an unread parameter entity still count, as they do for libxml2 and
   * Xerces, although §5.1 would drop them.
   */
  private subset(): void {
    const { lexer } = this;
    const floor = lexer.depth;
    let sections = 0;
    for (
      lexer.skipSeparators(floor);
      !(floor === 0 ? lexer.depth === 0 && lexer.sees("]") : lexer.atEnd);
      lexer.skipSeparators(floor)
    ) {
      this.dtd.partial = lexer.skipped && !this.context.standalone;
      if (lexer.accept("<!--")) this.comment();
      else if (lexer.accept("<?")) this.instruction();
      else if (lexer.frame.external && lexer.accept("<![")) sections += this.conditionalSection();
      else if (sections > 0 && lexer.accept("]]>")) sections--;
      else this.declaration();
    }
    if (sections > 0) throw lexer.error("a conditional section is never closed");
  }

  private declaration(): void {
    const { lexer } = this;
    const keyword = ["ELEMENT", "ATTLIST", "ENTITY", "NOTATION"].find((word) => lexer.accept(`<!${word}`));
    if (!keyword) throw lexer.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration, or the end of the DTD");
    lexer.requireSpace();
    if (keyword === "ELEMENT") checkElementDeclaration(lexer);
    else if (keyword === "ATTLIST") this.attributeList();
    else if (keyword === "ENTITY") this.entity();
    else this.notation();
    lexer.skipSpace();
    lexer.expect(">");
  }

  private comment(): void {
    this.lexer.until("--", "a comment");
    if (!this.lexer.accept(">")) throw this.lexer.error(DOUBLE_HYPHEN);
  }

  private instruction(): void {
    const { lexer } = this;
    const problem = targetProblem(lexer.name('a name after "<?"'));
    if (problem) throw lexer.error(problem);
    if (/^[^ \t\r\n]/.test(lexer.until("?>", "a processing instruction"))) {
      throw lexer.error("white space must follow the name of a processing instruction");
    }
  }

  /** §3.4 [61]. Gives how many sections it leaves open. */
  private conditionalSection(): number {
    const { lexer } = this;
    lexer.skipSpace();
    const included = lexer.accept("INCLUDE");
    if (!included && !lexer.accept("IGNORE")) throw lexer.expected("INCLUDE or IGNORE");
    lexer.skipSpace();
    lexer.expect("[");
    if (included) return 1;
    for (let open = 1; open > 0; ) open += lexer.until("]]>", "an ignored section").split("<![").length - 2;
    return 0;
  }

  /** §3.3 [52]. The first declaration of an attribute is the binding one. */
  private attributeList(): void {
    const { lexer, dtd } = this;
    const { names } = this.context.cursor;
    const element = names.writtenAs(lexer.name("an element name"));
    const list: AttributeList = dtd.attributeLists.get(element) ?? { tokenized: new Map(), defaults: [] };
    dtd.attributeLists.set(element, list);
    while (lexer.skipSpace() && !lexer.sees(">")) {
      const name = names.writtenAs(lexer.name('an attribute name or ">"'));
      lexer.requireSpace();
      const tokenized = this.attributeType();
      lexer.requireSpace();
      const value = this.defaultValue(tokenized);
      if (list.tokenized.has(name)) continue;
      list.tokenized.set(name, tokenized);
      if (value) list.defaults.push({ name, value });
    }
  }

  /** §3.3.1 [54]. Gives whether it is other than CDATA. */
  private attributeType(): boolean {
    const { lexer } = this;
    const type = lexer.sees("(") ? "" : lexer.name("an attribute type");
    if (type === "CDATA" || TOKENIZED_TYPES.test(type)) return type !== "CDATA";
    if (type === "NOTATION") lexer.requireSpace();
    else if (type !== "") throw lexer.error(`${type} is not an attribute type`);
    lexer.expect("(");
    do {
      lexer.skipSpace();
      if (type === "") lexer.nmtoken("a value");
      else lexer.name("a notation name");
      lexer.skipSpace();
    } while (lexer.accept("|"));
    lexer.expect(")");
    return true;
  }

  /** §3.3.2 [60]. */
  private defaultValue(tokenized: boolean): Uint8Array | undefined {
    const { lexer } = this;
    if (lexer.accept("#REQUIRED") || lexer.accept("#IMPLIED")) return undefined;
    if (lexer.accept("#FIXED")) lexer.requireSpace();
    const { cursor, references } = this.context;
    const literal = entityInput(cursor, lexer.quoted("#REQUIRED, #IMPLIED or a default value"));
    const value = new TextBuffer();
    cursor.openEntities.push("an attribute's default");
    normalizeValue(literal, 0, literal.end, references, value);
    references.close();
    if (tokenized) collapseSpaces(value, 0);
    return value.bytes.subarray(0, value.length);
  }

  /** §4.2 [70]. The first declaration of an entity is the binding one. */
  private entity(): void {
    const { lexer } = this;
    const parameter = lexer.accept("%");
    if (parameter) lexer.requireSpace();
    const name = this.nameWithoutColon("an entity name");
    lexer.requireSpace();
    let entity: Entity = lexer.seesQuote() ? { text: this.entityValue() } : { external: this.externalId() };
    if (entity.external && !parameter && lexer.skipSpace() && lexer.accept("NDATA")) {
      lexer.requireSpace();
      lexer.name("a notation name");
      entity = { ...entity, unparsed: true };
    }
    const entities = parameter ? lexer.parameterEntities : this.dtd.entities;
    if (!entities.has(name)) entities.set(name, entity);
  }

  /** §4.5: character and parameter-entity references are resolved now, and general ones are kept. */
  private entityValue(): string {
    const { lexer } = this;
    const outside = lexer.depth;
    const { external } = lexer.frame;
    lexer.enter({ text: lexer.quoted("an entity's value"), p: 0, external });
    const plain = /[^%&]+/y;
    let value = "";
    while (lexer.depth > outside) {
      plain.lastIndex = lexer.frame.p;
      const run = plain.exec(lexer.frame.text)?.[0];
      if (run !== undefined) {
        value += run;
        lexer.frame.p += run.length;
      } else if (lexer.atEnd) lexer.leave();
      else if (lexer.accept("&")) value += this.referenceInEntityValue();
      else if (external) lexer.enterReference();
      else throw lexer.referenceInDeclaration();
    }
    return value;
  }

  private referenceInEntityValue(): string {
    const { lexer } = this;
    if (!lexer.accept("#")) {
      const name = lexer.name('an entity name after "&"');
      lexer.expect(";");
      return `&${name};`;
    }
    const digits = lexer.until(";", "a character reference");
    const codePoint = /^([0-9]+|x[0-9a-fA-F]+)$/.test(digits) ? Number(`0${digits}`) : 0;
    if (!isXmlChar(codePoint)) throw lexer.error(`&#${digits.slice(0, 20)}; is not a character that XML allows`);
    return String.fromCodePoint(codePoint);
  }

  /** §4.7 [82]. */
  private notation(): void {
    this.nameWithoutColon("a notation name");
    this.lexer.requireSpace();
    this.externalId(true);
  }

  /** Namespaces in XML §7. */
  private nameWithoutColon(what: string): string {
    const name = this.lexer.name(what);
    if (name.includes(":")) throw this.lexer.error(`${what} must not hold a colon, as ${name} does`);
    return name;
  }

  /** §4.2.2 [75], or with `systemOptional` §4.7 [83]. */
  private externalId(systemOptional = false): ExternalId {
    const { lexer } = this;
    const base = lexer.file;
    const isPublic = lexer.accept("PUBLIC");
    if (!isPublic && !lexer.accept("SYSTEM")) throw lexer.expected("SYSTEM or PUBLIC");
    lexer.requireSpace();
    if (!isPublic) return { systemId: lexer.quoted("a system identifier"), base };
    const literal = lexer.quoted("a public identifier");
    const bad = /[^ \r\n\w'()+,./:=?;!*#@$%-]/u.exec(literal);
    if (bad) throw lexer.error(`a public identifier must not hold ${JSON.stringify(bad[0])}`);
    const publicId = literal.trim().replace(/\s+/g, " ");
    const spaced = lexer.skipSpace();
    if (systemOptional && !lexer.seesQuote()) return { systemId: "", publicId, base };
    if (!spaced) throw lexer.expected("white space and a system identifier");
    return { systemId: lexer.quoted("a system identifier"), publicId, base };
  }
}
