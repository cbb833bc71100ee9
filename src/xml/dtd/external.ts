// §4.3: the text of an external DTD or entity, from its bytes.
import { errorAt, type Location, type SourceRange, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { textLocator } from "../../support/text-locator.js";
import { decodeText } from "../decode.js";
import type { EntityLoader, ExternalId } from "../events.js";
import { HINTS } from "../hints.js";
import { forbiddenCharacter } from "../scan/input.js";
import { normalizeLineEnds } from "../scan/misc.js";

/** The text of a file after its text declaration, and where in the file that text starts. */
export interface EntityText {
  readonly text: string;
  readonly origin: Location;
}

/** §4.3.1 [77], except that the encoding may be left out, as people do. */
const TEXT_DECLARATION =
  /^<\?xml(?=[ \t\n]+[ve])(?:[ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.\d+\1)?(?:[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][\w.-]*\2)?[ \t\n]*\?>/;

/** Loads and decodes the entity that is referred to `at`. */
export function readExternalEntity(id: ExternalId, load: EntityLoader, at: SourceRange): EntityText {
  let loaded: ReturnType<EntityLoader>;
  try {
    loaded = load(id);
  } catch (error) {
    const message = `cannot read the external entity ${id.systemId}: ${error instanceof Error ? error.message : error}`;
    throw new DocumentError([errorAt(at, "xml-entity-not-read", message)]);
  }
  const { file, bytes } = loaded;
  return afterTextDeclaration(checkedText(decodeText(bytes, file).text, file), file);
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
