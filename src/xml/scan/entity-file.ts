// Scans an external entity as a file of its own, so that an error in a chapter of a book points into that chapter.
import type { Location } from "../../support/diagnostic.js";
import type { ScannerInput } from "./input.js";

/** Moves the cursor into `input`, whose text starts at `origin`, for as long as `scan` runs. */
export function inEntityFile(input: ScannerInput, origin: Location, scan: () => void): void {
  const { cursor } = input;
  const { file, window, windowOffset, start, end, line, column, lineCount, entitiesAroundFile } = cursor;
  input.line = origin.line;
  input.lineStart = 1 - origin.column;
  // Offsets go on from the reference, so nothing in the entity is taken for the start of the document.
  cursor.windowOffset = cursor.byteStart;
  cursor.file = origin.file;
  cursor.window = input.bytes;
  cursor.lineCount = input;
  cursor.entitiesAroundFile = cursor.openEntities.length;
  cursor.located.mark = -1;
  try {
    scan();
  } finally {
    Object.assign(cursor, { file, window, windowOffset, start, end, line, column, lineCount, entitiesAroundFile });
    cursor.located.mark = -1;
  }
}
