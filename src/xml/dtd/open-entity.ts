// §4.4: opens a general entity where a document refers to it, so that the scanner can read the entity's text.
import { errorAt, type Location, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { ScannerCursor } from "../scan/cursor.js";
import { PADDING, ScannerInput } from "../scan/input.js";
import type { ReferenceScanner } from "../scan/references.js";
import { encodeUtf8 } from "../utf8.js";
import type { Entity } from "./declarations.js";
import { readExternalEntity } from "./external.js";

/** Entities expand by recursion, so their nesting is capped well inside the call stack. */
export const MOST_NESTED_ENTITIES = 500;

export function nestingError(at: SourceRange): DocumentError {
  const message = `the entities nest too deeply: the entity-nesting limit is ${MOST_NESTED_ENTITIES}`;
  return new DocumentError([errorAt(at, "limit-entity-nesting", message)]);
}

/** Opens the entity that `references` has just scanned at `offset`. Gives nothing if the handler accepts it unread. */
export function openEntity(
  references: ReferenceScanner,
  offset: number,
  inAttribute: boolean,
): ScannerInput | undefined {
  const { cursor, entityName: name } = references;
  const reference = `&${name};`;
  const entity = cursor.dtd?.entities.get(name);
  const refuse = (problem: string, hint?: string): Error =>
    cursor.error(offset, "xml-entity", `the entity ${reference} ${problem}`, hint);
  if (!entity && !cursor.dtd?.partial) {
    throw refuse("is not declared", "XML predefines only lt, gt, amp, apos and quot; use a number, as in &#160;");
  }
  if (cursor.dtd?.barred?.has(name)) {
    throw refuse("is declared outside the document, which says that it is standalone", 'remove standalone="yes"');
  }
  if (entity?.notation) throw refuse("is unparsed data, which only an attribute can name");
  if (entity?.external && inAttribute) throw refuse("is external, so it cannot stand in an attribute value");
  const text = entity && textOf(references, entity, offset);
  if (!text) {
    const { handler } = references;
    if (!handler.skippedEntity) throw notReadError(references, offset, entity !== undefined);
    handler.skippedEntity(name, inAttribute, cursor);
    return undefined;
  }
  if (cursor.openEntities.includes(reference)) throw refuse("refers to itself");
  if (cursor.openEntities.length >= MOST_NESTED_ENTITIES) throw nestingError(cursor.rangeOfToken(offset));
  cursor.chargeExpansion(offset, text.end);
  cursor.openEntities.push(reference);
  return text;
}

function notReadError({ cursor, entityName }: ReferenceScanner, offset: number, declared: boolean): Error {
  const cause = declared
    ? "is an external file, which is not read"
    : "is not declared, and the external DTD is not read";
  const hint = "if the document is trusted, --load-external reads local files";
  return cursor.error(offset, "xml-entity-not-read", `the entity &${entityName}; ${cause}`, hint);
}

/** The entity's text, ready to be scanned, or nothing if it is in a file that is not read. */
function textOf(references: ReferenceScanner, entity: Entity, offset: number): ScannerInput | undefined {
  const { cursor, texts, loadEntity } = references;
  let input = texts.get(entity);
  if (input) return input;
  if (entity.value) input = entityInput(cursor, entity.value.text);
  else if (entity.external && loadEntity) {
    const { text, origin } = readExternalEntity(entity.external, loadEntity, cursor.rangeOfToken(offset), cursor.xml11);
    input = entityInput(cursor, text, cursor.dtd?.locatesInEntities ? origin : undefined);
  } else return undefined;
  texts.set(entity, input);
  return input;
}

/** A text as input for the scanner, which wants zero bytes after the end. With `origin`, it has positions. */
export function entityInput(cursor: ScannerCursor, text: string, origin?: Location): ScannerInput {
  const bytes = encodeUtf8(text + "\0".repeat(PADDING));
  const input = new ScannerInput(cursor, bytes, bytes.length - PADDING, origin === undefined, true);
  input.origin = origin;
  return input;
}
