// Parses the external subset that many documents share only once.
//
// The internal subset is read first, and can change what the external one means: `<!ENTITY % draft "INCLUDE">` may turn
// a section on. So each parse notes the entities that it consulted. It serves again for any document whose internal
// subset says the same of those, which is usually nothing.
import { lazy } from "../../support/memo.js";
import type { DtdEvent, Entity } from "../../xml/dtd/declarations.js";
import type { DtdLexer } from "../../xml/dtd/lexer.js";
import type { DtdParser } from "../../xml/dtd/parser.js";
import type { ExternalId } from "../../xml/events.js";
import { resolveLocation } from "../../xml/location.js";
import type { ReferenceScanner } from "../../xml/scan/references.js";
import { type DocumentType, documentTypeOf } from "./document-type.js";

export interface ExternalSubset {
  readonly events: readonly DtdEvent[];
  /** The DTD that this subset makes alone. */
  readonly type: () => DocumentType;
}

interface ParsedSubset extends ExternalSubset {
  /** Which file it is, and how it was read. */
  readonly key: string;
  /** The entities that the parse depended on, as their references are written, and what the internal subset had. */
  readonly consulted: ReadonlySet<string>;
  readonly overrides: string;
  readonly expandedBytes: number;
}

/** A DOCTYPE that has been read to the end of its internal subset. */
export interface OpenDoctype {
  readonly lexer: DtdLexer;
  readonly parser: DtdParser;
  readonly references: ReferenceScanner;
  /** The parser adds its events here. */
  readonly events: DtdEvent[];
}

/** How many parses are kept. The least recently used goes first. */
const KEPT = 16;

export class ExternalSubsets {
  private parsed: ParsedSubset[] = [];

  read(id: ExternalId, doctype: OpenDoctype): ExternalSubset {
    const { cursor } = doctype.references;
    const place = resolveLocation(id.systemId, id.base) ?? id.systemId;
    const key = JSON.stringify([place, id.systemId, id.publicId, cursor.xml11, cursor.limits]);
    const internal = entitiesIn(doctype.events);
    const known = this.parsed.find(
      (each) => each.key === key && each.overrides === overrides(internal, each.consulted),
    );
    // The limit counts the same for a document whether or not another came before it.
    if (known) cursor.chargeExpansion(cursor.start, known.expandedBytes);
    const subset = known ?? parse(id, doctype, key, internal);
    this.parsed = [subset, ...this.parsed.filter((other) => other !== subset)].slice(0, KEPT);
    return subset;
  }
}

function parse(id: ExternalId, doctype: OpenDoctype, key: string, internal: ReadonlyMap<string, Entity>): ParsedSubset {
  const { lexer, parser, references } = doctype;
  const { expandedBytes: before, limits } = references.cursor;
  const first = doctype.events.length;
  lexer.consulted.clear();
  parser.externalSubset(id);
  const events = doctype.events.splice(first).filter(({ kind }) => kind !== "comment");
  const { consulted } = lexer;
  // These general entities were expanded in the default of an attribute.
  for (const [name, entity] of parser.entities) if (references.texts.has(entity)) consulted.add(`&${name};`);
  const expandedBytes = references.cursor.expandedBytes - before;
  return {
    key,
    events,
    type: lazyType(events, limits),
    consulted,
    overrides: overrides(internal, consulted),
    expandedBytes,
  };
}

/** A function of its own, so that the closure keeps no reader alive. */
function lazyType(...parameters: Parameters<typeof documentTypeOf>): () => DocumentType {
  return lazy(() => documentTypeOf(...parameters));
}

/** The entities that the events declare, by their references. */
function entitiesIn(events: readonly DtdEvent[]): Map<string, Entity> {
  const entities = new Map<string, Entity>();
  for (const event of events) {
    if (event.kind === "entity") entities.set(`&${event.name};`, event.entity);
    else if (event.kind === "parameter-entity") entities.set(`%${event.entity.name};`, event.entity);
  }
  return entities;
}

/** What the internal subset says of the consulted entities, as a text to compare. */
function overrides(internal: ReadonlyMap<string, Entity>, consulted: ReadonlySet<string>): string {
  const relevant = [...internal].filter(([reference]) => consulted.has(reference));
  return JSON.stringify(relevant.map(([reference, { value, external }]) => [reference, value?.text, external]));
}
