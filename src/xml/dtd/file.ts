// Parses a DTD that stands in a file of its own, with no document, for the code that reads a DTD as a schema.
import type { SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import type { ExternalId } from "../events.js";
import { NameTable } from "../name-table.js";
import { ScannerCursor } from "../scan/cursor.js";
import { ReferenceScanner } from "../scan/references.js";
import type { DtdEvent } from "./declarations.js";
import { frameOfFile } from "./entity-stack.js";
import type { EntityText } from "./external.js";
import { DtdLexer } from "./lexer.js";
import { DtdParser } from "./parser.js";

export interface ParsedDtd {
  readonly events: readonly DtdEvent[];
  /** Parses one more ELEMENT or ATTLIST declaration, with the DTD's entities. Gives nothing for a malformed one. */
  tryDeclaration(text: string): DtdEvent | undefined;
}

/** Parses an external subset (§2.8 [30]) and the modules that it refers to. Throws DocumentError. */
export function parseDtdFile(
  main: EntityText,
  limits: Limits,
  readModule: (id: ExternalId, at: SourceRange) => EntityText,
): ParsedDtd {
  // Defaults and limits are the business of the XML scanner, so it is set up as for a document that has no content.
  const cursor = new ScannerCursor(main.origin.file, new NameTable(), limits);
  cursor.lineCount = { line: 1, lineStart: 0 };
  const references = new ReferenceScanner(cursor, { startElement() {}, endElement() {}, text() {} }, undefined);
  // Expansion is limited in proportion to the size of that document, which is here the size of the DTD's files.
  const counted = new Set<string>();
  const count = (file: EntityText): EntityText => {
    if (!counted.has(file.origin.file)) cursor.windowOffset += file.text.length;
    counted.add(file.origin.file);
    return file;
  };
  const events: DtdEvent[] = [];
  const lexer = new DtdLexer(frameOfFile(count(main), true), {
    cursor,
    readExternal: (id, at) => count(readModule(id, at)),
    listener: (event) => events.push(event),
  });
  const parser = new DtdParser(lexer, references);
  parser.subset();

  function tryDeclaration(text: string): DtdEvent | undefined {
    lexer.enter(frameOfFile({ text, origin: main.origin }, true), 0);
    try {
      lexer.startDeclaration(lexer.depth);
      parser.declaration();
      return events.pop();
    } catch (error) {
      if (!(error instanceof DocumentError) || error.diagnostics[0].code.startsWith("limit-")) throw error;
      return undefined;
    } finally {
      while (lexer.depth > 0) lexer.leave();
      cursor.openEntities.length = 0;
    }
  }

  return { events, tryDeclaration };
}
