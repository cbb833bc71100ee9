// Edits a schema in rounds. Each round sees the components of the text that the one before has left.
import type { LoadSchemaOptions } from "../load/index.js";
import type { Schema } from "../schema/index.js";
import { SchemaError } from "../support/errors.js";
import { reloadSchema } from "../xsd/index.js";
import { type EditableElement, editableIn, editedTexts, editorsFor } from "./schema-editor.js";

export class EditRounds {
  constructor(
    public schema: Schema,
    private readonly options: LoadSchemaOptions,
  ) {}

  /** Gives what `round` gives. If its edits do not compile, they are dropped, and the result is undefined. */
  apply<T>(round: (schema: Schema, edit: EditableElement) => T): T | undefined {
    const editors = editorsFor(this.schema);
    const result = round(this.schema, editableIn(editors));
    const texts = editedTexts(editors);
    try {
      if (texts.size > 0) this.schema = reloadSchema(this.schema, texts, this.options);
      return result;
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }
}
