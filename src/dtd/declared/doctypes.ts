// Reads the DOCTYPE of a document that is validated against a DTD, in the place of the XML reader's `parseDoctype`.
import { type Diagnostic, errorAt, type SourceRange } from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../../support/memo.js";
import type { AttributeList, Dtd, DtdEvent } from "../../xml/dtd/declarations.js";
import { DtdParser, doctypeLexer, parseDoctype } from "../../xml/dtd/parser.js";
import type { DoctypeParser, XmlCursor } from "../../xml/events.js";
import type { NameTable } from "../../xml/name-table.js";
import type { ScannerCursor } from "../../xml/scan/cursor.js";
import { encodeUtf8 } from "../../xml/utf8.js";
import { checkDeclaration } from "./constraints.js";
import { type DocumentType, documentTypeOf } from "./document-type.js";
import { type ExternalSubset, ExternalSubsets } from "./external-subsets.js";

/** What a document's own DOCTYPE asks of it. */
interface Doctype {
  readonly root: string;
  readonly at: SourceRange;
  readonly standalone: boolean;
  /** It may be shared with other documents, and then lacks this one's general entities. */
  readonly type: DocumentType;
  readonly problems: readonly Diagnostic[];
}

interface DtdWithDoctype extends Dtd {
  readonly doctype?: Doctype;
}

/** The DOCTYPE of the current document, if it has one and `ownDoctypes` has read it. */
export function doctypeOf(cursor: XmlCursor): Doctype | undefined {
  const dtd: DtdWithDoctype | undefined = (cursor as ScannerCursor).dtd;
  return dtd?.doctype;
}

/** Reads every DOCTYPE in full, for readers that have these `names`. */
export function ownDoctypes(names: NameTable): DoctypeParser {
  const externalSubsets = new ExternalSubsets();
  const listsOf = memoized((type: DocumentType) => attributeListsOf(type, names));
  return (text, references, standalone) => {
    const { cursor } = references;
    const at = cursor.rangeOf();
    const events: DtdEvent[] = [];
    const lexer = doctypeLexer(text, references, (event) => events.push(event));
    const parser = new DtdParser(lexer, references, standalone);
    const { root, id } = parser.internalSubset();
    if (lexer.skipped) {
      const message = "a part of the DTD is in an external file, which is not read";
      throw new DocumentError([errorAt(at, "xml-entity-not-read", message)]);
    }
    const external = id && externalSubsets.read(id, { lexer, parser, references, events });
    const { type, problems } = joinSubsets(events, external, cursor.limits);
    const own = events.filter((event) => event.kind === "entity");
    const entities =
      own.length === 0
        ? type.entities
        : new Map([...type.entities, ...own.map(({ name, entity }) => [name, entity] as const)]);
    const inner = new Set(own.filter(({ isExternal }) => !isExternal).map(({ name }) => name));
    const dtd: DtdWithDoctype = {
      entities,
      attributeLists: listsOf(type),
      partial: false,
      locatesInEntities: true,
      barred: standalone ? new Set([...entities.keys()].filter((name) => !inner.has(name))) : undefined,
      doctype: { root, at, standalone, type, problems },
    };
    cursor.dtd = dtd;
  };
}

/** Most internal subsets declare only entities. They leave the element types, and all that is compiled from them. */
function joinSubsets(
  internal: readonly DtdEvent[],
  external: ExternalSubset | undefined,
  limits: Limits,
): Pick<Doctype, "type" | "problems"> {
  if (!external || internal.some(({ kind }) => kind === "element" || kind === "attlist" || kind === "notation")) {
    const type = documentTypeOf([...internal, ...(external?.events ?? [])], limits);
    return { type, problems: type.problems };
  }
  const type = external.type();
  return { type, problems: [...internal.flatMap((event) => [...checkDeclaration(event, type)]), ...type.problems] };
}

/**
 * For documents that are validated against `type`, whatever their DOCTYPE says. Where that names an external part
 * which is not read, `type` stands in for it with its entities and its namespace declarations.
 */
export function withStandIn(type: DocumentType, names: NameTable): DoctypeParser {
  const lists = attributeListsOf(type, names);
  return (text, references, standalone) => {
    parseDoctype(text, references, standalone);
    const { cursor } = references;
    if (!cursor.dtd?.partial) return;
    const { entities, attributeLists } = cursor.dtd;
    cursor.dtd = {
      partial: true,
      entities: entities.size === 0 ? type.entities : new Map([...type.entities, ...entities]),
      attributeLists: attributeLists.size === 0 ? lists : new Map([...lists, ...attributeLists]),
    };
  };
}

/**
 * What the reader has to know of the attributes: which are IDs, for XInclude, and those that bear on namespaces.
 * The validator supplies and normalises all others itself, and only where that can change the verdict.
 */
function attributeListsOf({ attributes }: DocumentType, names: NameTable): Dtd["attributeLists"] {
  return new Map(
    [...attributes].flatMap(([element, declared]) => {
      const list: AttributeList = { tokenized: new Map(), ids: new Set(), defaults: [] };
      for (const { name, type, value } of declared.values()) {
        if (type === "ID") list.ids.add(names.writtenAs(name));
        if (!/^xmlns$|^(?!xml:).*:/.test(name)) continue;
        const written = names.writtenAs(name);
        if (written.isDeclaration) list.tokenized.set(written, type !== "CDATA");
        if (value !== undefined) list.defaults.push({ name: written, value: encodeUtf8(value) });
      }
      const isNeeded = list.tokenized.size + list.ids.size + list.defaults.length > 0;
      return isNeeded ? [[names.writtenAs(element), list] as const] : [];
    }),
  );
}
