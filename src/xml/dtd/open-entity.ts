// §4.4: opens a general entity where a document refers to it, so that the scanner can read the entity's text.
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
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
  let text = entity.value?.text;
  if (entity.external && loadEntity) {
    text = readExternalEntity(entity.external, loadEntity, cursor.rangeOfToken(offset), cursor.xml11).text;
  }
  if (text === undefined) return undefined;
  input = entityInput(cursor, text);
  texts.set(entity, input);
  return input;
}

/** A text as input for the scanner, which wants zero bytes after the end. */
export function entityInput(cursor: ScannerCursor, text: string): ScannerInput {
  const bytes = encodeUtf8(text + "\0".repeat(PADDING));
  return new ScannerInput(cursor, bytes, bytes.length - PADDING, true);
}
