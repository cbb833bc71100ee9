// The one parser of DTDs (XML 1.0 §2.8, §3.2 to §3.4, §4.2, §4.7). It checks that a DTD is well-formed, for three users.
//
// The XML reader calls `parseDoctype`, and keeps only the entities and attribute defaults that a document needs. The
// reader of DTDs as schemas calls `parseDtdFile` in file.ts, and hears of every declaration and comment. So does the
// reader of `--doctype` in dtd/declared, which takes the two subsets one at a time.
//
// entity-stack.ts and lexer.ts give the tokens. content-models.ts, attribute-definitions.ts and entity-values.ts parse
// the parts of declarations, into the types of declarations.ts.
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { remember } from "../../support/memo.js";
import type { ExternalId } from "../events.js";
import { DOUBLE_HYPHEN, targetProblem } from "../scan/misc.js";
import type { ReferenceScanner } from "../scan/references.js";
import { encodeUtf8 } from "../utf8.js";
import { parseAttributeDefinition } from "./attribute-definitions.js";
import { parseContentSpec } from "./content-models.js";
import type { AttributeDefinition, AttributeList, DeclarationBody, Dtd, Entity } from "./declarations.js";
import { type DtdFrame, type DtdListener, frameOfFile } from "./entity-stack.js";
import { parseEntityValue, parseExternalId } from "./entity-values.js";
import { readExternalEntity } from "./external.js";
import { DtdLexer } from "./lexer.js";

/** Checks a whole DOCTYPE declaration, and sets `cursor.dtd`. */
export function parseDoctype(text: string, references: ReferenceScanner, standalone: boolean): void {
  new DtdParser(doctypeLexer(text, references), references, standalone).doctype();
}

/** A lexer at the start of a DOCTYPE declaration, which reads other files as the document's reader does. */
export function doctypeLexer(text: string, references: ReferenceScanner, listener?: DtdListener): DtdLexer {
  const { cursor, loadEntity } = references;
  const readExternal =
    loadEntity && ((id: ExternalId, at: SourceRange) => readExternalEntity(id, loadEntity, at, cursor.xml11));
  return new DtdLexer(frameOfFile({ text, origin: cursor }, false), { cursor, readExternal, listener });
}

const KEYWORDS = ["<!ELEMENT", "<!ATTLIST", "<!ENTITY", "<!NOTATION"] as const;

export class DtdParser {
  readonly entities = new Map<string, Entity>();
  private readonly dtd: Dtd = { entities: this.entities, attributeLists: new Map(), partial: false };
  /** Whether the DTD is a document's own, so that its attribute lists apply to the start tags. */
  private hasDocument = false;
  /** The entities that the external subset or a parameter entity declares. */
  private readonly outerEntities = new Set<string>();

  constructor(
    private readonly lexer: DtdLexer,
    private readonly references: ReferenceScanner,
    private readonly standalone = false,
  ) {
    references.cursor.dtd = this.dtd;
  }

  /** §2.8 [28]. The internal subset is read first, so its declarations are the binding ones. */
  doctype(): void {
    this.hasDocument = true;
    const { id } = this.internalSubset();
    if (id) this.externalSubset(id);
    this.dtd.partial = this.lexer.skipped && !this.standalone;
    if (this.standalone) this.dtd.barred = this.outerEntities;
  }

  /** The DOCTYPE declaration itself. Gives the root's name, and where the external subset is. */
  internalSubset(): { root: string; id: ExternalId | undefined } {
    const { lexer } = this;
    lexer.expect("<!DOCTYPE");
    lexer.requireSpace();
    const root = lexer.name("the name of the root element");
    const id = lexer.skipSpace() && !lexer.sees("[") && !lexer.sees(">") ? parseExternalId(lexer) : undefined;
    lexer.skipped = id !== undefined && !lexer.options.readExternal;
    lexer.skipSpace();
    if (lexer.accept("[")) {
      this.subset();
      lexer.expect("]");
      lexer.skipSpace();
    }
    lexer.expect(">");
    return { root, id };
  }

  externalSubset(id: ExternalId): void {
    const external = this.lexer.open(id, 0);
    if (!external) return;
    this.lexer.enter(external, 0);
    this.subset();
  }

  /**
   * §2.8 [28b] and [31]: declarations up to the "]" of the internal subset, or to the end of an external one.
   * Those after an unread parameter entity still count, as they do for libxml2 and Xerces, although §5.1 would drop
   * them.
   */
  subset(): void {
    const { lexer } = this;
    const { depth, frame } = lexer;
    /** The opening markup of each INCLUDE section that is still open. */
    const sections: { readonly at: SourceRange; readonly frame: DtdFrame }[] = [];
    for (;;) {
      lexer.startDeclaration(depth);
      if (lexer.frame === frame && (frame.external ? lexer.atEnd : lexer.sees("]"))) break;
      this.dtd.partial = lexer.skipped && !this.standalone;
      const start = lexer.frame.p;
      if (lexer.accept("<!--")) this.comment(start);
      else if (lexer.accept("<?")) this.instruction(start);
      else if (lexer.frame.external && lexer.accept("<![")) {
        const opened = lexer.frame;
        if (this.conditionalSection()) sections.push({ at: lexer.declarationRange(), frame: opened });
      } else if (sections.length > 0 && lexer.accept("]]>")) {
        lexer.checkNesting("conditional section", sections.pop()?.frame);
      } else this.declaration();
    }
    if (sections.length === 0) return;
    throw new DocumentError([errorAt(sections[0].at, "xml-dtd", "a conditional section is never closed")]);
  }

  /** §2.8 [29]. */
  declaration(): void {
    const { lexer } = this;
    const { frame } = lexer;
    const isExternal = lexer.depth > 0;
    const keyword = KEYWORDS.find((word) => lexer.accept(word));
    if (!keyword) throw lexer.expected("an ELEMENT, ATTLIST, ENTITY or NOTATION declaration, or the end of the DTD");
    lexer.requireSpace();
    if (keyword === "<!ENTITY" && lexer.accept("%")) {
      this.parameterEntity();
      lexer.checkNesting("declaration", frame);
      return;
    }
    const nameStart = lexer.offset;
    const isElement = keyword === "<!ELEMENT" || keyword === "<!ATTLIST";
    const name = isElement
      ? lexer.name("an element name")
      : this.nameWithoutColon(keyword === "<!ENTITY" ? "an entity name" : "a notation name");
    const body = this.body(keyword, name);
    lexer.skipSpace();
    const { listener } = lexer.options;
    const source = listener && lexer.declarationText();
    lexer.expect(">");
    lexer.checkNesting("declaration", frame);
    if (!body || !source) return;
    listener(Object.assign(body, { name, nameStart, source, at: lexer.declarationRange(), isExternal }));
  }

  /** Parses what follows the name in a declaration. Gives nothing for an entity that was declared before. */
  private body(keyword: (typeof KEYWORDS)[number], name: string): DeclarationBody | undefined {
    const { lexer } = this;
    if (keyword === "<!ATTLIST") return { kind: "attlist", definitions: this.attributeList(name) };
    lexer.requireSpace();
    if (keyword === "<!ELEMENT") return { kind: "element", content: parseContentSpec(lexer) };
    if (keyword === "<!NOTATION") return { kind: "notation", id: parseExternalId(lexer, true) };
    let entity = this.entityDefinition();
    if (entity.external && lexer.skipSpace() && lexer.accept("NDATA")) {
      lexer.requireSpace();
      entity = { ...entity, notation: lexer.name("a notation name") };
    }
    if (this.entities.has(name)) {
      lexer.consulted.add(`&${name};`);
      return undefined;
    }
    this.entities.set(name, entity);
    if (lexer.depth > 0) this.outerEntities.add(name);
    return { kind: "entity", entity };
  }

  /** §4.2 [72], after its "%". The first declaration of an entity is the binding one. */
  private parameterEntity(): void {
    const { lexer } = this;
    lexer.requireSpace();
    const name = this.nameWithoutColon("an entity name");
    lexer.requireSpace();
    const { value, external } = this.entityDefinition();
    lexer.skipSpace();
    lexer.expect(">");
    if (lexer.parameterEntities.has(name)) return;
    const entity = { name, value, external, at: lexer.declarationRange() };
    lexer.parameterEntities.set(name, entity);
    lexer.options.listener?.({ kind: "parameter-entity", entity });
  }

  private entityDefinition(): Entity {
    const { lexer } = this;
    return lexer.seesQuote() ? { value: parseEntityValue(lexer) } : { external: parseExternalId(lexer) };
  }

  /** §3.3 [52]. The first definition of an attribute is the binding one. */
  private attributeList(element: string): AttributeDefinition[] {
    const { lexer, references } = this;
    const { names } = references.cursor;
    const definitions: AttributeDefinition[] = [];
    const create = (): AttributeList => ({ tokenized: new Map(), ids: new Set(), defaults: [] });
    const list = this.hasDocument && remember(this.dtd.attributeLists, names.writtenAs(element), create);
    while (lexer.skipSpace() && !lexer.sees(">")) {
      const definition = parseAttributeDefinition(lexer, references);
      if (lexer.options.listener) definitions.push(definition);
      if (!list) continue;
      const name = names.writtenAs(definition.name);
      if (list.tokenized.has(name)) continue;
      list.tokenized.set(name, definition.type !== "CDATA");
      if (definition.type === "ID") list.ids.add(name);
      if (definition.value !== undefined) list.defaults.push({ name, value: encodeUtf8(definition.value) });
    }
    return definitions;
  }

  /** §2.5 [15]. */
  private comment(start: number): void {
    const { lexer } = this;
    const text = lexer.until("--", "a comment", start);
    if (!lexer.accept(">")) throw lexer.error(lexer.frame.p - 2, DOUBLE_HYPHEN);
    lexer.options.listener?.({ kind: "comment", text });
  }

  /** §2.6 [16]. */
  private instruction(start: number): void {
    const { lexer } = this;
    const problem = targetProblem(lexer.name('a name after "<?"'));
    if (problem) throw lexer.error(start, problem);
    if (/^[^ \t\r\n]/.test(lexer.until("?>", "a processing instruction", start))) {
      throw lexer.error(start, "white space must follow the name of a processing instruction");
    }
  }

  /** §3.4 [61], after its "<![". Skips an IGNORE section whole. Gives true for an INCLUDE section, which stays open. */
  private conditionalSection(): boolean {
    const { lexer } = this;
    const { frame } = lexer;
    lexer.skipSpace();
    const included = lexer.accept("INCLUDE");
    if (!included && !lexer.accept("IGNORE")) throw lexer.expected("INCLUDE or IGNORE");
    lexer.skipSpace();
    const start = lexer.frame.p;
    lexer.expect("[");
    lexer.checkNesting("conditional section", frame);
    for (let open = included ? 0 : 1; open > 0; ) {
      const nested = lexer.until("]]>", "an ignored section", start).split("<![").length - 1;
      open += nested - 1;
    }
    return included;
  }

  /** Namespaces in XML §7. */
  private nameWithoutColon(what: string): string {
    const start = this.lexer.frame.p;
    const name = this.lexer.name(what);
    if (name.includes(":")) throw this.lexer.error(start, `${what} must not hold a colon, as ${name} does`);
    return name;
  }
}
