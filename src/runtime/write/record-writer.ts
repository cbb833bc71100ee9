// The interface for writing a document record by record. It stands alone, so that the package's public types do not
// have to refer to the serializer.
import type { ValueSite } from "../errors.js";

/** `add` and `end` throw SerializeError at the first fault. */
export interface RecordWriter {
  add(value: unknown): void;
  /** Gives what has been written since the last call. */
  take(): string;
  /** Closes the document, and gives the rest of it. */
  end(): string;
  /** After an error, where in the last value it lies, from the innermost place outwards. */
  sites(): Iterable<ValueSite>;
}
