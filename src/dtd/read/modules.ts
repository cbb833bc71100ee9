// Parses a DTD, and arranges its declarations by the module that they stand in.
import { trimComment } from "../../relaxng/grammar/build.js";
import type { Comment } from "../../relaxng/grammar/model.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { DocumentError, SchemaError } from "../../support/errors.js";
import { remember } from "../../support/memo.js";
import type { DtdEvent, MarkupDeclaration } from "../../xml/dtd/declarations.js";
import { afterTextDeclaration, type EntityText } from "../../xml/dtd/external.js";
import { type ParsedDtd, parseDtdFile } from "../../xml/dtd/file.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";

/** What a DTD has in order, as far as a grammar has a place for it. */
export type DtdItem =
  | Comment
  | Extract<DtdEvent, { kind: "element" | "attlist" | "parameter-entity" }>
  | { readonly kind: "module"; readonly path: string; readonly items: readonly DtdItem[]; readonly at: SourceRange };

export interface DtdModules extends Pick<ParsedDtd, "tryDeclaration"> {
  /** The items of the main file, with each module at the place of its first reference. */
  readonly items: readonly DtdItem[];
  /** The general entities and notations, each as the text of a declaration that needs no parameter entity. */
  readonly declarations: readonly string[];
}

export function readModules(main: NamedDocument, sources: GrammarSources): DtdModules {
  const { events, tryDeclaration } = parse(main, sources);
  const declarations = new Map<string, string>();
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
    else if (event.kind === "comment") items.push({ kind: "comment", text: trimComment(event.text) });
    else if (event.kind !== "entity" && event.kind !== "notation") items.push(event);
    else declarations.set(`${event.kind} ${event.name}`, standaloneText(event));
  }
  return { items: open[0], declarations: [...declarations.values()], tryDeclaration };
}

/** The items in order, with those of each module in its place. */
export function itemsIn(items: readonly DtdItem[]): DtdItem[] {
  return items.flatMap((item) => (item.kind === "module" ? itemsIn(item.items) : item));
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

function standaloneText(declaration: MarkupDeclaration): string {
  const { kind, name, nameStart, source } = declaration;
  const value = kind === "entity" ? declaration.entity.value : undefined;
  // Everything is escaped but printable ASCII that means nothing in a literal, and references to general entities.
  const escaped = value?.text.replace(/&(?![^\s#&;]+;)|[^ !#$&-~]/gu, (character) => `&#${character.codePointAt(0)};`);
  const definition = value ? `"${escaped}"` : source.text.slice(nameStart + name.length).trim();
  return `<!${kind.toUpperCase()} ${name} ${definition}>`;
}
