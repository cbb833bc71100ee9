// §4.3: the text of an external DTD or entity, from its bytes.
import { errorAt, type Location, type SourceRange, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { textLocator } from "../../support/text-locator.js";
import { decodeText } from "../decode.js";
import type { EntityLoader, ExternalId } from "../events.js";
import { HINTS } from "../hints.js";
import { declaresXml11 } from "../line-ends.js";
import { forbiddenCharacter, restrictedCharacter } from "../scan/input.js";
import { normalizeLineEnds } from "../scan/misc.js";

/** The text of a file after its text declaration, and where in the file that text starts. */
export interface EntityText {
  readonly text: string;
  readonly origin: Location;
}

/** §4.3.1 [77], except that the encoding may be left out, as people do in a DTD that is read as a schema. */
const TEXT_DECLARATION =
  /^<\?xml(?=[ \t\n]+[ve])(?:[ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.\d+\1)?(?:[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][\w.-]*\2)?[ \t\n]*\?>/;

/** Loads and decodes the entity that is referred to `at`. XML 1.1 §4.3.4: the version of the document rules. */
export function readExternalEntity(id: ExternalId, load: EntityLoader, at: SourceRange, xml11 = false): EntityText {
  let loaded: ReturnType<EntityLoader>;
  try {
    loaded = load(id);
  } catch (error) {
    const message = `cannot read the external entity ${id.systemId}: ${error instanceof Error ? error.message : error}`;
    throw new DocumentError([errorAt(at, "xml-entity-not-read", message)]);
  }
  const { file, bytes } = loaded;
  const { text } = decodeText(bytes, file);
  const declaration = TEXT_DECLARATION.exec(text)?.[0];
  if (declaration && !declaration.includes("encoding")) {
    const message = "the declaration of an external entity must give its encoding";
    throw new DocumentError([errorAt(startOf(file), "xml-declaration", message, HINTS.usualDeclaration)]);
  }
  if (!xml11 && declaresXml11(text)) {
    const message = "an XML 1.0 document cannot use an entity of XML 1.1";
    throw new DocumentError([errorAt(startOf(file), "xml-declaration", message, "give both the same version")]);
  }
  return afterTextDeclaration(checkedText(xml11 ? asXml11(text, file) : text, file), file);
}

/** Applies what XML 1.1 adds: two more line ends, outside the text declaration, and more forbidden controls. */
function asXml11(decoded: string, file: string): string {
  const start = /^<\?xml[ \t\r\n][^>]*/.exec(decoded)?.[0] ?? "";
  const text = start + decoded.slice(start.length).replace(/\r[\n\x85]?|[\x85\u2028]/g, "\n");
  const bad = text.search(/[\x7f-\x84\x86-\x9f]/);
  if (bad < 0) return text;
  const at = textLocator(text, startOf(file))(bad, bad + 1);
  throw new DocumentError([errorAt(at, "xml-character", ...restrictedCharacter(text.charCodeAt(bad)))]);
}

/** Normalises the line ends of a file's text (§2.11), and refuses a character that XML does not allow (§2.2). */
export function checkedText(decoded: string, file: string): string {
  const text = normalizeLineEnds(decoded);
  // Decoding has refused lone surrogates already.
  const bad = text.search(/[^\t\n -\ufffd]/);
  if (bad < 0) return text;
  const message = forbiddenCharacter(text.charCodeAt(bad));
  const hint = text.charCodeAt(bad) === 0 ? "if the file is UTF-16, save it with a byte-order mark" : undefined;
  throw new DocumentError([errorAt(textLocator(text, startOf(file))(bad, bad + 1), "xml-character", message, hint)]);
}

/** Checks the text declaration (§4.3.1), if the file has one, and gives the rest. */
export function afterTextDeclaration(text: string, file: string): EntityText {
  const locate = textLocator(text, startOf(file));
  const end = TEXT_DECLARATION.exec(text)?.[0].length ?? 0;
  if (end > 0 || !/^<\?xml[ \t\n]/.test(text)) return { text: text.slice(end), origin: locate(end) };
  const message = "the declaration of an external entity takes version and encoding, in that order";
  const at = locate(0, text.indexOf(">") + 1);
  throw new DocumentError([errorAt(at, "xml-declaration", message, HINTS.usualDeclaration)]);
}
