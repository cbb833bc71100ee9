// XML 1.0 §4: entities, expanded so that it still shows which text came from which.

import { checkDepth, schemaError } from "../../relaxng/problems.js";
import type { GrammarSources } from "../../relaxng/sources.js";
import type { Location } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import { limitExceeded } from "../../support/limits.js";
import { nearest } from "../../support/suggest.js";
import { isName, isXmlChar } from "../../xml/characters.js";

export interface Expansion {
  readonly text: string;
  /** The references that were replaced in it, in order. Those within them are in their own values. */
  readonly spans: readonly Span[];
  /** How deeply the references nest. */
  readonly depth: number;
}

export interface Span {
  readonly entity: Entity;
  readonly value: Expansion;
  readonly start: number;
}

/** An internal entity has `value`, and any other has `external`. */
export interface Entity {
  readonly name: string;
  readonly at: Location;
  readonly value?: Expansion;
  readonly external?: { readonly systemId: string; readonly publicId?: string };
}

const PREDEFINED: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }),
);
const IN_VALUE = /%([^\s%&;"'<>]+);|&#([^;\s]{0,20});|%/g;
const IN_DECLARATION = /%([^\s%&;"'<>]+);|"[^"]*"|'[^']*'/g;

export function dtdError(at: Location, message: string, hint?: string): SchemaError {
  return schemaError(at, "dtd-syntax", message, hint);
}

export class Entities {
  readonly parameter = new Map<string, Entity>();
  readonly general = new Map<string, Entity>();
  private readonly open = new Set<Entity>();
  private readonly texts = new Map<string, string>();
  private expanded = 0;
  private read = 0;

  constructor(private readonly sources: GrammarSources) {}

  /** Counts a file towards the size that expansion is measured against. */
  count(text: string): string {
    this.read += text.length;
    return text;
  }

  /** Runs `read` on a parameter entity's replacement text. `path` is its file, if it has one. */
  enter<T>(name: string, at: Location, read: (value: Expansion, entity: Entity, path?: string) => T): T {
    const entity = this.parameter.get(name);
    if (!entity) {
      const meant = nearest(name, this.parameter.keys());
      throw dtdError(at, `the parameter entity %${name}; is not declared`, meant && `did you mean %${meant};?`);
    }
    if (!entity.external) return this.guarded(entity, entity.value as Expansion, at, (value) => read(value, entity));
    const { systemId, publicId } = entity.external;
    const source = this.sources.open(systemId, entity.at.file, at, publicId);
    // The text declaration is blanked, which keeps the places of what follows.
    const blank = (declaration: string): string => declaration.replace(/[^\n]/g, " ");
    const text =
      this.texts.get(source.file) ?? this.count(this.sources.textOf(source)).replace(/^<\?xml\s[^>]*>/, blank);
    this.texts.set(source.file, text);
    return this.guarded(entity, { text, spans: [], depth: 0 }, at, (value) => read(value, entity, source.file));
  }

  private guarded<T>(entity: Entity, value: Expansion, at: Location, read: (value: Expansion) => T): T {
    const { limits } = this.sources;
    if (this.open.has(entity)) throw dtdError(at, `the entity ${entity.name} refers to itself`);
    // An expansion costs time even if it gives nothing.
    this.expanded += value.text.length + 16;
    if (this.expanded > limits.entityExpansion && this.expanded > limits.entityRatio * this.read) {
      const what = `entities expand to too many bytes, and to over ${limits.entityRatio} times the DTD's size`;
      throw new SchemaError([limitExceeded(at, "entityExpansion", limits, what)]);
    }
    this.open.add(entity);
    const result = this.sources.nested(at, () => read(value));
    this.open.delete(entity);
    return result;
  }

  /** §4.5: the replacement text of a literal. */
  inValue(text: string, at: Location): Expansion {
    return this.expand(text, IN_VALUE, "", at, ([whole, , digits]) => {
      if (whole === "%")
        throw dtdError(at, 'a "%" in the value of an entity must start a reference', "write it as &#37;");
      return character(digits, at);
    });
  }

  /** §4.4.8: outside literals, a replacement text has a space on each side. */
  inDeclaration(text: string, at: Location): Expansion {
    return this.expand(text, IN_DECLARATION, " ", at, ([literal]) => literal);
  }

  private expand(
    source: string,
    marks: RegExp,
    pad: string,
    at: Location,
    other: (mark: RegExpMatchArray) => string,
  ): Expansion {
    const spans: Span[] = [];
    let [text, last, depth] = ["", 0, 0];
    for (const mark of source.matchAll(marks)) {
      text += source.slice(last, mark.index);
      last = mark.index + mark[0].length;
      if (mark[1] === undefined) {
        text += other(mark);
        continue;
      }
      this.enter(mark[1], at, (stored, entity) => {
        // A replacement text is read again where it lands (§4.4.5), which matters only if it holds more references.
        const again = /%[^\s%&;"'<>]+;/.test(stored.text) || (pad === "" && stored.text.includes("&#"));
        const value = again ? this.expand(stored.text, marks, pad, at, other) : stored;
        spans.push({ entity, value, start: text.length + pad.length });
        text += pad + value.text + pad;
        depth = Math.max(depth, value.depth + 1);
      });
    }
    checkDepth(depth, at, this.sources.limits);
    return { text: text + source.slice(last), spans, depth };
  }

  /** §3.3.3, for CDATA. */
  attributeValue(literal: string, at: Location): string {
    return literal.replace(/[\t\n\r<]|&(#?)([^;&\s]*)(;?)/g, (whole, hash: string, name: string, close: string) => {
      if (whole === "<") throw dtdError(at, 'the default of an attribute cannot hold "<"');
      if (whole[0] !== "&") return " ";
      if (!close || !(hash || isName(name)))
        throw dtdError(at, 'a "&" in the default of an attribute must start a reference');
      const known = hash ? character(name, at) : PREDEFINED.get(name);
      if (known) return known;
      const entity = this.general.get(name);
      if (!entity?.value) throw dtdError(at, `&${name}; is not declared as an internal entity`);
      return this.guarded(entity, entity.value, at, ({ text }) => this.attributeValue(text, at));
    });
  }
}

function character(digits: string, at: Location): string {
  const codePoint = /^([0-9]+|x[0-9a-fA-F]+)$/.test(digits) ? Number(`0${digits}`) : 0;
  if (!isXmlChar(codePoint)) throw dtdError(at, `&#${digits.slice(0, 20)}; is not a character that XML allows`);
  return String.fromCodePoint(codePoint);
}
