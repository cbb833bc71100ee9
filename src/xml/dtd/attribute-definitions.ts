// §3.3: one attribute of an ATTLIST declaration, with its type and its default.
import { normalizeValue } from "../scan/attribute-value.js";
import type { ReferenceScanner } from "../scan/references.js";
import { TextBuffer } from "../text-buffer.js";
import { parseAlternatives } from "./content-models.js";
import type { AttributeDefinition, DtdParticle } from "./declarations.js";
import type { DtdLexer } from "./lexer.js";
import { entityInput } from "./open-entity.js";

const TYPE_KEYWORDS = /^(CDATA|ID|IDREFS?|ENTITY|ENTITIES|NMTOKENS?|NOTATION)$/;

/** §3.3 [53] and [54]. `references` expands the general entities in a default. */
export function parseAttributeDefinition(lexer: DtdLexer, references: ReferenceScanner): AttributeDefinition {
  const start = lexer.offset;
  const name = lexer.name('an attribute name or ">"');
  const at = lexer.options.listener && lexer.range(lexer.frame.p - name.length);
  lexer.requireSpace();
  const type = lexer.sees("(") ? "enumeration" : parseKeyword(lexer);
  if (type === "NOTATION") lexer.requireSpace();
  const values = type === "enumeration" || type === "NOTATION" ? parseValues(lexer, type) : undefined;
  const typeEnd = lexer.offset;
  lexer.requireSpace();
  const presence = parsePresence(lexer);
  const value = presence === "fixed" || presence === "default" ? parseDefault(lexer, type, references) : undefined;
  return { kind: "attribute", name, type, typeEnd, values, presence, value, at, start, end: lexer.offset };
}

function parseKeyword(lexer: DtdLexer): string {
  const start = lexer.frame.p;
  const keyword = lexer.name("an attribute type");
  if (!TYPE_KEYWORDS.test(keyword)) throw lexer.error(start, `${keyword} is not an attribute type`);
  return keyword;
}

/** §3.3.1 [58] and [59]. */
function parseValues(lexer: DtdLexer, type: string): DtdParticle {
  const start = lexer.offset;
  lexer.expect("(");
  const readValue = (): string => (type === "NOTATION" ? lexer.name("a notation name") : lexer.nmtoken("a value"));
  const members = parseAlternatives(lexer, readValue);
  lexer.expect(")");
  return { kind: "choice", members, mark: "", start, end: lexer.offset };
}

/** §3.3.2 [60], up to the value. */
function parsePresence(lexer: DtdLexer): AttributeDefinition["presence"] {
  if (lexer.accept("#IMPLIED")) return "implied";
  if (lexer.accept("#REQUIRED")) return "required";
  if (!lexer.accept("#FIXED")) return "default";
  lexer.requireSpace();
  return "fixed";
}

/** §3.3.3: a default is normalised like a value in a start tag, and by the same code. */
function parseDefault(lexer: DtdLexer, type: string, references: ReferenceScanner): string {
  const start = lexer.frame.p;
  let value = lexer.quoted("#REQUIRED, #IMPLIED or a default value");
  if (/[&<\t\n\r]/.test(value)) {
    const literal = entityInput(references.cursor, value);
    const normalized = new TextBuffer();
    references.cursor.openEntities.push("an attribute's default");
    lexer.reportingAt(start, () => normalizeValue(literal, 0, literal.end, references, normalized));
    references.close();
    value = normalized.toString();
  }
  return type === "CDATA" ? value : value.replace(/ +/g, " ").replace(/^ | $/g, "");
}
