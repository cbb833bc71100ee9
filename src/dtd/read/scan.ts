// XML 1.0 §2.8 [31]: an external subset, as a list of declarations in modules.

import { trimComment } from "../../relaxng/grammar/build.js";
import type { Comment } from "../../relaxng/grammar/model.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import { type Location, quote, startOf } from "../../support/diagnostic.js";
import { textLocator } from "../../support/text-locator.js";
import type { NamedDocument } from "../../xsd/documents/locate.js";
import { Cursor } from "./cursor.js";
import { dtdError, Entities, type Entity, type Expansion } from "./entities.js";

export type Item =
  | Comment
  | Module
  | { readonly kind: "entity"; readonly entity: Entity }
  | { readonly kind: "element" | "attlist"; readonly body: Expansion; readonly at: Location };

export interface Module {
  readonly kind: "module";
  readonly path: string;
  readonly items: readonly Item[];
  readonly at: Location;
}

const MARKUP = /\s+|%([^\s%&;"'<>]+);|<!--|<\?|<!\[([^[<]*)\[|\]\]>|<!(ELEMENT|ATTLIST|ENTITY|NOTATION)(?=[\s%])/y;

export class Scanner {
  readonly entities: Entities;
  /** The general entities and notations, each as a declaration that stands on its own. */
  readonly declarations = new Map<string, string>();
  private readonly seen = new Set<string>();

  constructor(private readonly sources: GrammarSources) {
    this.entities = new Entities(sources);
  }

  scan(source: NamedDocument): Item[] {
    const text = this.entities.count(this.sources.textOf(source));
    const items: Item[] = [];
    this.subset(text, textLocator(text, startOf(source.file)), items);
    return items;
  }

  private subset(text: string, locate: (offset: number) => Location, items: Item[]): void {
    const sections: Location[] = [];
    for (let p = 0; p < text.length; ) {
      const at = locate(p);
      MARKUP.lastIndex = p;
      const [mark, reference, condition, keyword] = MARKUP.exec(text) ?? [];
      if (mark === undefined || (mark === "]]>" && !sections.pop())) throw strayText(text.slice(p, p + 40), at);
      p += mark.length;
      const until = (close: string, what: string): string => {
        const end = text.indexOf(close, p);
        if (end < 0) throw dtdError(at, `this ${what} is never closed`);
        const body = text.slice(p, end);
        p = end + close.length;
        return body;
      };
      if (reference) this.reference(reference, at, items);
      else if (mark === "<!--") items.push({ kind: "comment", text: trimComment(until("-->", "comment")) });
      else if (mark === "<?") until("?>", "processing instruction");
      else if (keyword) {
        const end = declarationEnd(text, p, at);
        this.declaration(keyword, this.entities.inDeclaration(text.slice(p, end), at), at, items);
        p = end + 1;
      } else if (condition === undefined) continue;
      else if (this.includes(condition, at)) sections.push(at);
      else for (let open = 1; open > 0; ) open += until("]]>", "conditional section").split("<![").length - 2;
    }
    if (sections.length > 0) throw dtdError(sections[0], "this conditional section is never closed");
  }

  /** §3.4. */
  private includes(condition: string, at: Location): boolean {
    const word = this.entities.inDeclaration(condition, at).text.trim();
    if (word !== "INCLUDE" && word !== "IGNORE") throw dtdError(at, `expected INCLUDE or IGNORE, found ${quote(word)}`);
    return word === "INCLUDE";
  }

  private reference(name: string, at: Location, items: Item[]): void {
    this.entities.enter(name, at, ({ text }, _, path) => {
      const own: Item[] = path === undefined || this.seen.has(path) ? items : [];
      if (path !== undefined) this.seen.add(path);
      this.subset(text, path === undefined ? () => at : textLocator(text, startOf(path)), own);
      if (path !== undefined && own !== items) items.push({ kind: "module", path, items: own, at });
    });
  }

  private declaration(keyword: string, body: Expansion, at: Location, items: Item[]): void {
    if (keyword === "ELEMENT" || keyword === "ATTLIST") {
      items.push({ kind: keyword === "ELEMENT" ? "element" : "attlist", body, at });
      return;
    }
    const cursor = new Cursor(body, at, this.sources.limits);
    const isParameter = keyword === "ENTITY" && cursor.accept("%");
    const name = cursor.name(`the name of the ${keyword.toLowerCase()}`);
    const written = cursor.rest();
    const value =
      keyword === "ENTITY" && cursor.seesLiteral() ? this.entities.inValue(cursor.literal("a value"), at) : undefined;
    const external = value ? undefined : externalId(cursor, keyword === "NOTATION");
    if (external && !isParameter && cursor.accept("NDATA")) cursor.name("the name of a notation");
    cursor.expectEnd();
    const entity = { name, at, value, external };
    const table = isParameter ? this.entities.parameter : this.entities.general;
    // §4.2: the first declaration is the binding one.
    if (keyword === "ENTITY" && table.has(name)) return;
    if (keyword === "ENTITY") table.set(name, entity);
    if (isParameter) items.push({ kind: "entity", entity });
    else
      this.declarations.set(
        `${keyword} ${name}`,
        `<!${keyword} ${name} ${value ? entityLiteral(value.text) : written}>`,
      );
  }
}

/** §4.2.2 [75], §4.7 [83]. */
function externalId(cursor: Cursor, systemOptional: boolean): Entity["external"] {
  if (cursor.accept("SYSTEM")) return { systemId: cursor.literal("a system identifier in quotes") };
  if (!cursor.accept("PUBLIC")) throw cursor.expected("a value in quotes, SYSTEM or PUBLIC");
  const publicId = cursor.literal("a public identifier in quotes").trim().replace(/\s+/g, " ");
  return {
    publicId,
    systemId: systemOptional && !cursor.seesLiteral() ? "" : cursor.literal("a system identifier in quotes"),
  };
}

function entityLiteral(text: string): string {
  return `"${text.replace(/&(?![^\s#&;]+;)|[^ !#$&-~]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;
}

function declarationEnd(text: string, start: number, at: Location): number {
  const marks = /"[^"]*"|'[^']*'|[<>]/g;
  marks.lastIndex = start;
  for (let mark = marks.exec(text); mark && mark[0] !== "<"; mark = marks.exec(text))
    if (mark[0] === ">") return mark.index;
  throw dtdError(at, 'this declaration is never closed by ">"');
}

function strayText(text: string, at: Location): Error {
  const hint = text.startsWith("<!DOCTYPE")
    ? "a DTD file holds only what stands between the brackets of a DOCTYPE"
    : undefined;
  return dtdError(
    at,
    `expected an ELEMENT, ATTLIST, ENTITY or NOTATION declaration, found ${quote(text.split("\n")[0], 30)}`,
    hint,
  );
}
