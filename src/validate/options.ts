// The options and the result of `validate`.
import type { Schema } from "../schema/components.js";
import type { Diagnostic, SourceRange } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import type { EntityLoader, XmlCursor } from "../xml/events.js";
import type { DocumentForm } from "../xml/open-reader.js";
import type { ElementAssessment } from "./listener.js";

export interface ValidateOptions extends DocumentForm {
  /** Stops reading at this many errors. By default there is no cap. */
  readonly maxErrors?: number;
  readonly limits?: Partial<Limits>;
  /** Reads the external DTD and entities: from local files, or through the given loader. */
  readonly loadExternal?: boolean | EntityLoader;
  /**
   * Called with all the `xsi:schemaLocation` hints so far, whenever an element brings a new one. Another schema, or a
   * promise, makes the document start again, so a stream is read into memory first. Without it, hints are ignored.
   */
  readonly chooseSchema?: (hints: readonly SchemaHint[]) => Schema | undefined | Promise<Schema | undefined>;
  /** Called with the size of each chunk that has been read. */
  readonly onBytes?: (count: number) => void;
  /** Called at every start tag, in document order. */
  readonly onElement?: (element: ElementAssessment, cursor: XmlCursor) => void;
  /** When the signal aborts, the call rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface ValidationResult {
  readonly valid: boolean;
  /** Present where there is no verdict, as when a limit was passed or an entity was not read. `valid` is then false. */
  readonly checked?: false;
  /** In the order of the document. Those in included files follow, file by file. */
  readonly diagnostics: readonly Diagnostic[];
  /** Present where `maxErrors` stopped the reading. */
  readonly truncated?: true;
}

/** One pair of an `xsi:schemaLocation`, or an `xsi:noNamespaceSchemaLocation`. */
export interface SchemaHint {
  /** "" for `xsi:noNamespaceSchemaLocation`. */
  readonly namespace: string;
  readonly location: string;
  readonly at: SourceRange;
}
