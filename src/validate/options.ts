import type { ElementDeclaration, Particle, Schema, TypeDefinition } from "../schema/components.js";
import type { Diagnostic, Location } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import type { QName } from "../support/qname.js";
import type { EntityLoader, XmlCursor } from "../xml/events.js";

export interface ValidateOptions {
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
}

export interface ValidationResult {
  readonly valid: boolean;
  /** In the order of the document. */
  readonly diagnostics: readonly Diagnostic[];
  /** Present where `maxErrors` stopped the reading. */
  readonly truncated?: true;
}

export interface SchemaHint {
  /** "" for `xsi:noNamespaceSchemaLocation`. */
  readonly namespace: string;
  readonly location: string;
  readonly at: Location;
}

/** What the schema says about one element. */
export interface ElementAssessment {
  readonly name: QName;
  /** For a member of a substitution group, its own. */
  readonly declaration: ElementDeclaration | undefined;
  /** After `xsi:type`. Absent for an element that is skipped. */
  readonly type: TypeDefinition | undefined;
  /** What it matched in its parent's content model. */
  readonly particle: Particle | undefined;
  readonly nil: boolean;
  /** 1 for the root. */
  readonly depth: number;
}
