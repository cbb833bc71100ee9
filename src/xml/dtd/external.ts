import { errorAt, type Location, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { codePointName } from "../characters.js";
import { decodeText, locateInText } from "../decode.js";
import type { EntityLoader, ExternalId } from "../events.js";
import { normalizeLineEnds } from "../scan/misc.js";

/** §4.3.1 [77], except that the encoding may be left out, as people do. */
const TEXT_DECLARATION =
  /^<\?xml(?=[ \t\n]+[ve])(?:[ \t\n]+version[ \t\n]*=[ \t\n]*(["'])1\.\d+\1)?(?:[ \t\n]+encoding[ \t\n]*=[ \t\n]*(["'])[A-Za-z][\w.-]*\2)?[ \t\n]*\?>/;

/** §4.3: the text of an external entity without its text declaration, and where that text starts. */
export function readExternalEntity(
  id: ExternalId,
  load: EntityLoader,
  at: Location,
): { text: string; origin: Location } {
  let loaded: ReturnType<EntityLoader>;
  try {
    loaded = load(id);
  } catch (error) {
    const message = `cannot read the external entity ${id.systemId}: ${error instanceof Error ? error.message : error}`;
    throw new DocumentError([errorAt(at, "xml-entity-not-read", message)]);
  }
  const start = startOf(loaded.file);
  const text = normalizeLineEnds(decodeText(loaded.bytes, loaded.file).text);
  const bad = text.search(/[^\t\n -\ufffd]/);
  if (bad >= 0) {
    const message = `the character ${codePointName(text.charCodeAt(bad))} is not allowed in XML`;
    throw new DocumentError([errorAt(locateInText(text, bad, start), "xml-character", message)]);
  }
  const declarationEnd = TEXT_DECLARATION.exec(text)?.[0].length ?? 0;
  if (declarationEnd === 0 && /^<\?xml[ \t\n]/.test(text)) {
    const message = "the declaration of an external entity takes version and encoding, in that order";
    const hint = 'the usual form is <?xml version="1.0" encoding="UTF-8"?>';
    throw new DocumentError([errorAt(start, "xml-declaration", message, hint)]);
  }
  return { text: text.slice(declarationEnd), origin: locateInText(text, declarationEnd, start) };
}
