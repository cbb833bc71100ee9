// Parses a DTD, and arranges its declarations by the module that they stand in.
import { schemaError } from "../../relaxng/problems.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { startOf } from "../../support/diagnostic.js";
import { DocumentError, SchemaError } from "../../support/errors.js";
import { remember } from "../../support/memo.js";
import type { DtdEvent, MarkupDeclaration } from "../../xml/dtd/declarations.js";
import { afterTextDeclaration, type EntityText } from "../../xml/dtd/external.js";
import { type ParsedDtd, parseDtdFile } from "../../xml/dtd/file.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";

/** A declaration, comment or module (an external parameter entity) for which a grammar has a place. */
export type DtdItem =
  | Extract<DtdEvent, { kind: "element" | "attlist" | "parameter-entity" | "comment" }>
  | { readonly kind: "module"; readonly path: string; readonly items: readonly DtdItem[]; readonly at: SourceRange };

export interface DtdModules extends Pick<ParsedDtd, "tryDeclaration"> {
  /** The items of the main file, with each module at the place of its first reference. */
  readonly items: readonly DtdItem[];
  /** The same items in one list, with those of each module in its place. */
  readonly allItems: readonly DtdItem[];
  /** The general entities and notations. */
  readonly others: readonly MarkupDeclaration[];
}

export function readModules(main: NamedDocument, sources: GrammarSources): DtdModules {
  const { events, tryDeclaration } = parseDtdSchema(main, sources);
  const declarations = new Map<string, MarkupDeclaration>();
  const allItems: DtdItem[] = [];
  const seen = new Set<string>();
  /** The item lists of the modules that are open. A module that is read a second time adds to the list around it. */
  const open: DtdItem[][] = [[]];
  for (const event of events) {
    const items = open[open.length - 1];
    if (event.kind === "module-start") {
      const own = seen.has(event.file) ? items : [];
      if (own !== items) items.push({ kind: "module", path: event.file, items: own, at: event.at });
      seen.add(event.file);
      open.push(own);
    } else if (event.kind === "module-end") open.pop();
    else if (event.kind === "entity" || event.kind === "notation")
      declarations.set(`${event.kind} ${event.name}`, event);
    else if (event.kind !== "misnesting") {
      items.push(event);
      allItems.push(event);
    }
  }
  return { items: open[0], allItems, others: [...declarations.values()], tryDeclaration };
}

/** Parses a DTD that was named as a schema. Throws SchemaError. */
export function parseDtdSchema(main: NamedDocument, sources: GrammarSources): ParsedDtd {
  const dtd = parse(main, sources);
  if (dtd.events.some(({ kind }) => kind !== "comment" && kind !== "module-start" && kind !== "module-end")) return dtd;
  throw schemaError(startOf(main.file), "dtd-syntax", "the DTD declares nothing");
}

function parse(main: NamedDocument, sources: GrammarSources): ParsedDtd {
  const texts = new Map<string, EntityText>();
  const textOf = (source: NamedDocument): EntityText =>
    remember(texts, source.file, () => afterTextDeclaration(sources.textOf(source), source.file));
  try {
    return parseDtdFile(textOf(main), sources.limits, ({ systemId, base, publicId }, at) =>
      textOf(sources.open(systemId, base, at, publicId)),
    );
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    // The parser's codes speak of a malformed document. In a schema, all its faults of syntax have one code.
    const [cause] = error.diagnostics;
    throw new SchemaError([
      { ...cause, code: cause.code.replace(/^xml-(dtd|syntax|entity|declaration)$/, "dtd-syntax") },
    ]);
  }
}
