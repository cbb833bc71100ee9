// §4.2: what an entity or a notation is declared as: a value in quotes, or the identifiers of something external.
import { canBeReferenced } from "../characters.js";
import type { ExternalId } from "../events.js";
import type { ExpandedText } from "./declarations.js";
import { DtdFrame } from "./entity-stack.js";
import type { DtdLexer } from "./lexer.js";

const PLAIN_TEXT = /[^%&]*/y;

/** §4.5: references to characters and parameter entities are replaced now. Those to general entities are kept. */
export function parseEntityValue(lexer: DtdLexer): ExpandedText {
  const { p: start, file, external, locate } = lexer.frame;
  const text = lexer.quoted("an entity's value");
  const literal = new DtdFrame(
    text,
    file,
    external,
    locate && ((from, to = from) => locate(start + 1 + from, start + 1 + to)),
  );
  const outside = lexer.depth;
  lexer.enter(literal, start);
  while (lexer.depth > outside) {
    const { frame } = lexer;
    PLAIN_TEXT.lastIndex = frame.p;
    PLAIN_TEXT.test(frame.text);
    frame.p = PLAIN_TEXT.lastIndex;
    if (lexer.atEnd) lexer.leave();
    else if (lexer.sees("%")) lexer.enterReference("literal");
    else parseAmpersand(lexer);
  }
  return literal.expanded();
}

/** §4.1 [66] and [68]. */
function parseAmpersand(lexer: DtdLexer): void {
  const start = lexer.frame.p++;
  if (!lexer.accept("#")) {
    lexer.name('an entity name after "&"');
    lexer.expect(";");
    return;
  }
  const digits = lexer.until(";", "a character reference", start);
  // A leading zero makes "x41" the hexadecimal literal "0x41", and leaves decimal digits as they are.
  const codePoint = /^([0-9]+|x[0-9a-fA-F]+)$/.test(digits) ? Number(`0${digits}`) : 0;
  if (!canBeReferenced(codePoint, lexer.options.cursor.xml11))
    throw lexer.error(start, `&#${digits.slice(0, 20)}; is not a character that XML allows`);
  lexer.frame.replace(start, String.fromCodePoint(codePoint));
}

/** §4.2.2 [75]. A notation may have a public identifier alone (§4.7 [83]), which `systemOptional` allows. */
export function parseExternalId(lexer: DtdLexer, systemOptional = false): ExternalId {
  const base = lexer.frame.file;
  const isPublic = lexer.accept("PUBLIC");
  if (!isPublic && !lexer.accept("SYSTEM")) throw lexer.expected("SYSTEM or PUBLIC");
  lexer.requireSpace();
  if (!isPublic) return { systemId: lexer.quoted("a system identifier"), base };
  const start = lexer.frame.p;
  const literal = lexer.quoted("a public identifier");
  const bad = /[^ \r\n\w'()+,./:=?;!*#@$%-]/u.exec(literal);
  if (bad) throw lexer.error(start, `a public identifier must not hold ${JSON.stringify(bad[0])}`);
  const publicId = literal.trim().replace(/\s+/g, " ");
  const spaced = lexer.skipSpace();
  if (systemOptional && !lexer.seesQuote()) return { systemId: "", publicId, base };
  if (!spaced) throw lexer.expected("white space and a system identifier");
  return { systemId: lexer.quoted("a system identifier"), publicId, base };
}
