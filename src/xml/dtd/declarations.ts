import type { ExternalId } from "../events.js";
import type { WrittenName } from "../scan/written-name.js";

/** §4.2. An internal entity has `text`, and any other has `external`. */
export interface Entity {
  readonly text?: string;
  readonly external?: ExternalId;
  readonly unparsed?: boolean;
}

/** §3.3: what the declarations for one element do to its attributes. */
export interface AttributeList {
  /** For each declared attribute, whether its type is other than CDATA. */
  readonly tokenized: Map<WrittenName, boolean>;
  readonly defaults: { readonly name: WrittenName; readonly value: Uint8Array }[];
}

/** What a DTD means for reading a document. Element declarations are checked, but not kept. */
export interface Dtd {
  readonly entities: Map<string, Entity>;
  readonly attributeLists: Map<WrittenName, AttributeList>;
  /** Whether a part that was not read may declare more entities (§4.1, Entity Declared). */
  partial: boolean;
}
