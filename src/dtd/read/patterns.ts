// Turns the terms of a DTD into RELAX NG patterns, and chooses the names of the definitions that they refer to.
import { attribute, combine, joinPatterns, xsdData } from "../../relaxng/grammar/build.js";
import type { Define, Pattern } from "../../relaxng/grammar/model.js";
import { Namer } from "../../relaxng/grammar/names.js";
import { defaultValueNotes } from "../../relaxng/grammar/notes.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { remember } from "../../support/memo.js";
import { isNCName } from "../../xml/characters.js";
import type { ParameterEntity } from "../../xml/dtd/declarations.js";
import type { ElementType } from "./element-types.js";
import { type DtdNamespaces, isNamespaceDeclaration } from "./namespaces.js";
import type { DtdOptions } from "./options.js";
import { type AttributeTerm, type DtdTerm, datatypeOf, type EntityFragment } from "./terms.js";

const REPEATS = { "?": "optional", "*": "zeroOrMore", "+": "oneOrMore" } as const;

/** Names are handed out in a fixed order (ANY if asked for, entities, then elements), so a clash always ends alike. */
export class DtdPatterns {
  /** The definitions that each parameter entity has become so far: one for each role that it has. */
  readonly definitions = new Map<ParameterEntity, Define[]>();
  readonly anyName: string;
  /** Whether a pattern refers to `anyName`, which then needs a definition. */
  usesAny = false;
  private readonly namer = new Namer();
  private readonly entityNames = new Map<ParameterEntity, string>();
  private readonly fragmentNames = new Map<EntityFragment, string>();
  private readonly names = new Map<string, { readonly element: string; readonly attlist: string }>();

  constructor(
    types: ReadonlyMap<string, ElementType>,
    entities: readonly ParameterEntity[],
    private readonly namespaces: DtdNamespaces,
    options: DtdOptions,
  ) {
    const { colonReplacement, elementDefine, attlistDefine, anyName } = options;
    const plain = (name: string): string => definitionName(name, colonReplacement);
    const localOf = (name: string): string => name.slice(name.indexOf(":") + 1);
    const requested = anyName === undefined ? undefined : this.namer.take(anyName);
    const fill = (template: string, stem: string): string => template.split("%").join(stem);
    for (const entity of entities) this.entityNames.set(entity, this.namer.take(plain(entity.name)));
    for (const name of types.keys()) {
      const stem = colonReplacement !== undefined || types.has(localOf(name)) ? plain(name) : plain(localOf(name));
      const element = elementDefine
        ? this.namer.take(fill(elementDefine, stem))
        : this.namer.take(stem, plain(name), `element.${stem}`);
      this.names.set(name, { element, attlist: this.namer.take(fill(attlistDefine ?? "attlist.%", stem)) });
    }
    this.anyName = requested ?? this.namer.take("any", "_any");
  }

  /** The names of the definitions for an element and for its attribute list. */
  namesOf(element: string): { readonly element: string; readonly attlist: string } {
    return this.names.get(element) as { element: string; attlist: string };
  }

  of(term: DtdTerm, at: SourceRange): Pattern {
    switch (term.kind) {
      case "element":
        return { kind: "ref", name: this.namesOf(term.name).element, at };
      case "value":
        return { kind: "value", library: "", type: "token", value: term.name, at };
      case "datatype":
        return term.name === "CDATA" ? { kind: "text", at } : xsdData(term.name, at);
      case "text":
        return { kind: "text", at };
      case "any":
        this.usesAny = true;
        return { kind: "ref", name: this.anyName, at };
      case "list": {
        const members = term.members.map((member) => this.of(member, at));
        return term.separator === "," ? joinPatterns("group", members, at) : combine("choice", members, at);
      }
      case "repeat":
        return { kind: REPEATS[term.mark], content: this.of(term.body, at), at };
      case "attribute":
        return this.attribute(term);
      case "fragment":
        return { kind: "ref", name: this.define(term), at };
    }
  }

  /** Makes the definition for a fragment, the first time, and gives its name. */
  define(fragment: EntityFragment): string {
    const known = this.fragmentNames.get(fragment);
    if (known) return known;
    const { entity, body } = fragment;
    const defines = remember(this.definitions, entity, () => []);
    const pattern = this.of(body, entity.at);
    const own = this.entityNames.get(entity);
    const name = own !== undefined && defines.length === 0 ? own : this.namer.take(own ?? definitionName(entity.name));
    this.fragmentNames.set(fragment, name);
    defines.push({ kind: "define", name, pattern, at: entity.at });
    return name;
  }

  /** A default is kept as the annotation of DTD Compatibility §3. An `xmlns` attribute is no attribute in RELAX NG. */
  private attribute({ name, type, presence, value, at }: AttributeTerm): Pattern {
    if (isNamespaceDeclaration(name)) return { kind: "empty", at };
    const isText = datatypeOf(type) === "CDATA";
    // A fixed ID or reference keeps its type, which other elements of this name rely on.
    const isFixed = presence === "fixed" && value !== undefined && !datatypeOf(type)?.startsWith("ID");
    const content: Pattern = isFixed
      ? { kind: "value", library: "", type: isText ? "string" : "token", value, at }
      : this.of(type, at);
    const notes = value === undefined ? undefined : defaultValueNotes(value);
    const { namespace = "", ...rest } = this.namespaces.resolve(name, "", at);
    return attribute({ namespace, ...rest }, content, presence === "required", at, notes);
  }
}

/** A DTD's name may hold a colon, which the name of a definition may not. */
function definitionName(name: string, colonReplacement = "."): string {
  const plain = name.replaceAll(":", colonReplacement);
  return isNCName(plain) ? plain : `_${plain}`;
}
