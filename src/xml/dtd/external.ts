import { errorAt, type Location, startOf } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { codePointName } from "../characters.js";
import { decodeText, locateInText } from "../decode.js";
import type { EntityLoader, ExternalId } from "../events.js";
import { normalizeLineEnds } from "../scan/misc.js";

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
  const declarationEnd = /^<\?xml[ \t\n][^?]*\?>/.exec(text)?.[0].length ?? 0;
  return { text: text.slice(declarationEnd), origin: locateInText(text, declarationEnd, start) };
}
