// What the validator needs of each element type of a DTD, compiled when a document first reaches it.
//
// A content model becomes an XSD particle, so that XSD's automata, recovery and wording serve DTDs too. A DTD matches
// names as they are written, so `svg:rect` becomes the local name "svg:rect" in no namespace.
import { builtin } from "../../datatypes/index.js";
import type { DeclaredAttribute, DeclaredElement, DocumentType } from "../../dtd/declared/index.js";
import {
  ANY_TYPE,
  type ContentType,
  type ElementDeclaration,
  type Particle,
  plainElement,
  schemaOfElements,
} from "../../schema/index.js";
import { locationOf } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { ASCII_NAME_CHAR } from "../../xml/characters.js";
import type { DtdParticle } from "../../xml/dtd/declarations.js";
import type { XmlName } from "../../xml/events.js";
import { Ascii } from "../../xml/scan/ascii.js";
import { newElement } from "../../xml/tree-nodes.js";
import { encodeUtf8, holdsAt } from "../../xml/utf8.js";
import { CompiledSchema, type CompiledType, KEPT_NAMES } from "../compiled-schema.js";

export interface ElementType {
  readonly name: XmlName;
  /** Both are absent for an element that the DTD does not declare. */
  readonly declaration: DeclaredElement | undefined;
  readonly content: CompiledType | undefined;
  readonly attributes: ReadonlyMap<string, AttributeType>;
  readonly required: readonly DeclaredAttribute[];
  readonly defaults: readonly DeclaredAttribute[];
  /** Whether a default names an ID or an entity, which each document must then have. */
  readonly defaultsRefer: boolean;
}

type QuickCheck = (bytes: Uint8Array, start: number, end: number) => boolean;

interface AttributeType {
  readonly declared: DeclaredAttribute;
  /** 1 or 0, so that the required attributes of a tag can be counted by adding. */
  readonly required: number;
  /** Whether a value is surely valid, and normalised already. Absent where any value is. */
  readonly quick: QuickCheck | undefined;
}

const BOUNDS = { "": [1, 1], "?": [0, 1], "*": [0, Infinity], "+": [1, Infinity] } as const;

const cache = new WeakMap<DocumentType, CompiledDtd>();

export function compiledDtdFor(type: DocumentType): CompiledDtd {
  if ((cache.get(type)?.components.names.size ?? 0) > KEPT_NAMES) cache.delete(type);
  return remember(cache, type, () => new CompiledDtd(type));
}

export class CompiledDtd {
  readonly components: CompiledSchema;
  private readonly elements = new Map<string, ElementType>();
  /** The leaves of the particles. They only stand for names, since a child's type follows from its name alone. */
  private readonly leaves = new Map<string, ElementDeclaration>();

  constructor(readonly type: DocumentType) {
    this.components = new CompiledSchema(schemaOfElements([...type.elements.keys()].map((name) => this.leaf(name))));
  }

  element(written: string): ElementType {
    return this.elements.get(written) ?? this.compile(written);
  }

  private compile(written: string): ElementType {
    const declaration = this.type.elements.get(written);
    const declared = [...(this.type.attributes.get(written)?.values() ?? [])];
    const defaults = declared.filter(({ value }) => value !== undefined);
    const element = {
      name: this.components.names.intern("", written),
      declaration,
      content: declaration && this.contentOf(declaration),
      attributes: new Map(declared.map((attribute) => [attribute.name, attributeType(attribute)])),
      required: declared.filter(({ presence }) => presence === "required"),
      defaults,
      defaultsRefer: defaults.some(({ type }) => /^(IDREF|ENTIT)/.test(type)),
    };
    this.elements.set(written, element);
    return element;
  }

  private contentOf({ name, content, at }: DeclaredElement): CompiledType {
    // Messages take the line of a rule from the XSD element that states it, so one is made to stand at the declaration.
    const source = newElement({ namespace: "", local: name }, "", name, locationOf(at));
    return this.components.type({ ...ANY_TYPE, name: undefined, content: this.contentType(content), source });
  }

  private contentType(content: DeclaredElement["content"]): ContentType {
    if (content === "EMPTY") return { variety: "empty" };
    if (content === "ANY") return ANY_TYPE.content;
    const [first, ...others] = content.kind === "name" ? [] : content.members;
    if (first.kind !== "name" || first.name !== "#PCDATA") {
      return { variety: "element-only", particle: this.particle(content) };
    }
    if (others.length === 0) return { variety: "simple", type: builtin("string") };
    return { variety: "mixed", particle: this.particle({ ...content, kind: "choice", members: others }) };
  }

  private particle(particle: DtdParticle): Particle {
    const [min, max] = BOUNDS[particle.mark];
    if (particle.kind === "name") return { min, max, term: this.leaf(particle.name) };
    const particles = particle.members.map((member) => this.particle(member));
    return { min, max, term: { kind: particle.kind, particles } };
  }

  private leaf(name: string): ElementDeclaration {
    return remember(this.leaves, name, () => plainElement({ namespace: "", local: name }, ANY_TYPE));
  }
}

function attributeType(declared: DeclaredAttribute): AttributeType {
  return { declared, required: declared.presence === "required" ? 1 : 0, quick: quickCheckFor(declared) };
}

/** IDs, their references and entities need the document's tables, so they never pass. */
function quickCheckFor({ type, presence, value = "", values }: DeclaredAttribute): QuickCheck | undefined {
  if (/^(ID|ENTIT)/.test(type)) return () => false;
  if (presence === "fixed") return isOneOf([value]);
  if (values) return isOneOf(values);
  if (type === "CDATA") return undefined;
  return type === "NMTOKEN" ? isAsciiToken : areAsciiTokens;
}

function isOneOf(values: readonly string[]): QuickCheck {
  const byLength: (Uint8Array[] | undefined)[] = [];
  for (const utf8 of values.map(encodeUtf8)) {
    byLength[utf8.length] ??= [];
    byLength[utf8.length]?.push(utf8);
  }
  return (bytes, start, end) => {
    for (const value of byLength[end - start] ?? []) if (holdsAt(bytes, start, value)) return true;
    return false;
  };
}

function isAsciiToken(bytes: Uint8Array, start: number, end: number): boolean {
  let p = start;
  while (p < end && ASCII_NAME_CHAR[bytes[p]] === 1) p++;
  return p === end && end > start;
}

/** Tokens with one space between each two. */
function areAsciiTokens(bytes: Uint8Array, start: number, end: number): boolean {
  for (let p = start; ; p++) {
    const first = p;
    while (p < end && ASCII_NAME_CHAR[bytes[p]] === 1) p++;
    if (p === first || p === end) return p > first;
    if (bytes[p] !== Ascii.Space) return false;
  }
}
