// Makes the ELEMENT and ATTLIST declarations of a DTD, and the parameter entities that named patterns become.
// A DTD has one declaration for each name as written, so all the patterns of one name are merged.
import {
  type AttributeSet,
  attributeAnalysis,
  attributeDefault,
  type PlainAttribute,
  valuePattern,
} from "../../relaxng/approximate/attributes.js";
import { ChildModels } from "../../relaxng/approximate/children.js";
import type { IdPolicy } from "../../relaxng/approximate/ids.js";
import {
  type ChildElement,
  type ChildParticle,
  type ChildTerm,
  isLeafChoice,
  isOnce,
  once,
} from "../../relaxng/approximate/particles.js";
import { Namer, OutputPrefixes } from "../../relaxng/grammar/names.js";
import { declaredPrefixes } from "../../relaxng/grammar/walk.js";
import {
  aligned,
  BREAK,
  box,
  filled,
  indented,
  type LinePiece,
  SPACE,
  separated,
} from "../../relaxng/line-breaking.js";
import type { WriterOptions } from "../../relaxng/problems.js";
import { combined } from "../../relaxng/simplified/build.js";
import {
  atomsOf,
  type ElementPattern,
  type NamedPattern,
  type Simplified,
  type SimplifiedGrammar,
  type SpelledName,
} from "../../relaxng/simplified/model.js";
import { remarksOn, valueRemarks } from "../../relaxng/simplified/remarks.js";
import { shapeNumbering } from "../../relaxng/simplified/shapes.js";
import { takesTextAnywhere, traitsOf } from "../../relaxng/simplified/traits.js";
import { append, remember } from "../../support/memo.js";
import { nameKey, XML_NAMESPACE } from "../../support/qname.js";
import { attributeType, defaultLiteral, takesAnyString } from "./attribute-types.js";

/** The text of one declaration, ready to be placed in a file. */
export interface WrittenDeclaration {
  readonly piece: LinePiece;
  /** The parameter entities that the text refers to, which must be declared before it. */
  readonly needs: readonly WrittenDeclaration[];
  /** The named pattern in whose place the declaration is written. */
  readonly owner?: NamedPattern;
  readonly documentation?: readonly string[];
}

/** The constructor does the work, and leaves the result in `all`. */
export class DeclarationWriter {
  readonly all: WrittenDeclaration[] = [];
  readonly namer = new Namer();
  private readonly prefixes: OutputPrefixes;
  private readonly usedPrefixes = new Set<string>();
  private readonly spellings = new Map<string, string>();
  private readonly leaves = new Map<string, ChildElement>();
  private readonly entities = new Map<object, { readonly name: string; readonly declaration: WrittenDeclaration }>();
  private readonly shapeOf = shapeNumbering();
  private readonly children: ChildModels;
  private readonly attributesOf: (pattern: Simplified) => AttributeSet;
  /** The parameter entities that the declaration being made has referred to so far. */
  private needs: WrittenDeclaration[] = [];
  /** The comments on that declaration's attributes. They go before it, since no comment can stand inside one. */
  private remarks: string[] = [];

  constructor(
    private readonly grammar: SimplifiedGrammar,
    private readonly options: WriterOptions,
    private readonly ids: IdPolicy,
  ) {
    const language = "a DTD";
    this.prefixes = new OutputPrefixes(declaredPrefixes([...grammar.outline.keys()]));
    this.children = new ChildModels({ ...options, language, leafOf: (name) => this.leafOf(name) });
    this.attributesOf = attributeAnalysis(options.warnings, language);
    const byName = new Map<string, ElementPattern[]>();
    const namespaces = new Map<string, Set<string>>();
    for (const element of grammar.elements) {
      for (const name of element.names) {
        const written = this.spell(name, true);
        append(byName, written, element);
        remember(namespaces, written, () => new Set()).add(name.namespace);
      }
      if (element.names.length > 0)
        for (const { name } of this.attributesOf(element.content).uses.values()) this.spell(name, false);
    }
    const hasDefault =
      grammar.main.documentPrefixes?.has("") ||
      [...namespaces].some(([name, own]) => !name.includes(":") && [...own].some(Boolean));
    for (const [name, patterns] of byName) {
      const [only, other] = name.includes(":") ? [] : (namespaces.get(name) ?? []);
      const xmlns = only && other === undefined ? `#FIXED ${defaultLiteral(only)}` : "#IMPLIED";
      this.element(name, patterns, hasDefault ? [`xmlns CDATA ${xmlns}`] : []);
    }
  }

  /** A DTD knows names only as written, so each name gets one prefix: the source's, or none for an element. */
  private spell(name: SpelledName, isElement: boolean): string {
    return remember(this.spellings, `${isElement} ${nameKey(name)}`, () => {
      if (name.namespace === "" || (isElement && !name.prefix)) return name.local;
      const prefix = this.prefixes.of(name.namespace, name.prefix);
      if (name.namespace !== XML_NAMESPACE) this.usedPrefixes.add(prefix);
      return `${prefix}:${name.local}`;
    });
  }

  private leafOf(name: SpelledName): ChildElement {
    const key = this.spell(name, true);
    return remember(this.leaves, key, () => ({
      kind: "element",
      name: { namespace: "", local: key },
      key,
      patterns: [],
    }));
  }

  private element(name: string, patterns: readonly ElementPattern[], xmlns: readonly string[]): void {
    const [{ at, owner }] = patterns;
    const { warnings } = this.options;
    const distinct = new Map(patterns.map(({ content }) => [this.shapeOf(content), content]));
    const content = combined("choice", [...distinct.values()], at);
    if (distinct.size > 1)
      warnings.loosened(
        patterns[1].at,
        `a DTD gives a name one declaration, so <${name}> accepts any of its ${distinct.size} contents everywhere`,
      );
    this.needs = [];
    this.remarks = [];
    const model = box([`<!ELEMENT ${name}`, indented([SPACE, this.model(name, content, patterns[0])]), ">"]);
    const set = this.attributesOf(content);
    this.ids.check(set);
    for (const wild of set.wildcards)
      warnings.narrowed(wild.at, "a DTD has no wildcard for attributes, so only declared ones are accepted");
    const attributes = [...xmlns, ...this.namespaceDeclarations(), ...this.attributes(set)];
    const list =
      attributes.length > 0
        ? [BREAK, `<!ATTLIST ${name}`, indented([BREAK, ...separated(attributes, BREAK)]), ">"]
        : [];
    const documentation = [...new Set([...patterns.flatMap(remarksOn), ...valueRemarks(content), ...this.remarks])];
    this.all.push({ piece: box([model, ...list]), needs: this.needs, owner, documentation });
  }

  /** XML 1.0 §3.2: EMPTY, ANY, mixed content, or a model of children. */
  private model(name: string, content: Simplified, { at }: ElementPattern): LinePiece {
    const { warnings, fromDtd } = this.options;
    const { elements, text, data } = traitsOf(content);
    if (!elements) {
      if (data && !takesAnyString(content))
        warnings.loosened(at, `a DTD has no types for text, so <${name}> accepts any`);
      if (text || data) return "(#PCDATA)";
      if (!this.grammar.main.notEmpty?.has(name)) return "EMPTY";
      warnings.loosened(at, `<${name}> can hold no declared element, and accepts text so as to accept white space`);
      return "(#PCDATA)";
    }
    if (atomsOf(content).some((atom) => atom.kind === "element" && atom.wildcard)) {
      if (!fromDtd)
        warnings.narrowed(
          at,
          `a DTD has no wildcard, so <${name}> becomes ANY: it accepts all declared elements, but no others`,
        );
      return "ANY";
    }
    if (!text && !data) return this.particle(this.children.of(content, at), true);
    const { choice, isExact } = this.children.unordered(content);
    if (!isExact || !takesTextAnywhere(content))
      warnings.loosened(
        at,
        `mixed content in a DTD has no order or counts, so <${name}> accepts its elements and text in any`,
      );
    return box(["(", filled(["#PCDATA", SPACE, box(["| ", this.members(choice.term, true)])]), ")*"]);
  }

  /** With `grouped`, even a single name is put in parentheses, as a whole content model must be. */
  private particle({ min, max, term }: ChildParticle, grouped = false): LinePiece {
    const suffix = max > 1 ? (min === 0 ? "*" : "+") : min === 0 ? "?" : "";
    return "particles" in term || grouped
      ? box(["(", this.members(term, true), `)${suffix}`])
      : box([this.members(term, true), suffix]);
  }

  /** What stands between a group's parentheses. With `byName`, a named group is a reference to its entity. */
  private members(term: ChildTerm, byName: boolean): LinePiece {
    if (!("particles" in term)) return (term as ChildElement).key;
    if (term.definition && byName)
      return this.entity(term, term.definition, "content", () => this.members(term, false));
    const isChoice = term.kind === "choice";
    const members = term.particles.map((part) =>
      isChoice && isOnce(part) && isLeafChoice(once(part.term)) ? this.members(part.term, true) : this.particle(part),
    );
    return isChoice ? alternatives(members) : filled(separated(members, ",", SPACE));
  }

  private attributes(set: AttributeSet): LinePiece[] {
    // A reference in the value of an entity is expanded once more for each entity that it passes through.
    const isPlain = (use: PlainAttribute): boolean => !defaultLiteral(attributeDefault(use) ?? "").includes("&");
    const groups = set.groups
      .map((definition) => ({ definition, own: this.attributesOf(definition.pattern) }))
      .filter(({ own }) => [...own.uses.values()].every(isPlain));
    const given = new Set(groups.flatMap(({ own }) => [...own.uses.values()]));
    return [
      ...groups.map(({ definition, own }) =>
        this.entity(definition, definition, "attributes", () => box(separated(this.attributes(own), BREAK))),
      ),
      ...[...set.uses.values()].filter((use) => !given.has(use)).map((use) => this.attribute(use)),
    ];
  }

  private attribute(use: PlainAttribute): LinePiece {
    const name = this.spell(use.name, false);
    for (const text of [...use.patterns.flatMap(remarksOn), ...valueRemarks(valuePattern(use))])
      this.remarks.push(`@${name}: ${text}`);
    const { type, fixed, accepts, isExact } = attributeType(valuePattern(use), this.ids.typeOf(use));
    const stated = attributeDefault(use);
    if (!isExact && (fixed === undefined || fixed !== stated)) {
      const message = `a DTD cannot state the type of @${name}, so it accepts more values`;
      this.options.warnings.loosened(use.patterns[0].at, message);
    }
    const value =
      stated !== undefined && accepts(stated)
        ? `${fixed === stated ? "#FIXED " : ""}${defaultLiteral(stated)}`
        : "#IMPLIED";
    const shown = typeof type === "string" ? type : box(["(", alternatives(type), ")"]);
    return box([`${name} `, shown, ` ${use.required ? "#REQUIRED" : value}`]);
  }

  /** The `xmlns:` attributes. Every element gets them, since a document may declare a prefix anywhere above its use. */
  private namespaceDeclarations(): LinePiece[] {
    const others = [...(this.grammar.main.documentPrefixes ?? [])].filter((prefix) => prefix !== "");
    const prefixes = this.entities.has(this.usedPrefixes) ? [] : [...new Set([...this.usedPrefixes, ...others])];
    if (this.usedPrefixes.size + others.length === 0) return [];
    const lines = prefixes.map((prefix) => {
      const literal = this.usedPrefixes.has(prefix) && defaultLiteral(this.prefixes.declared.get(prefix) ?? "");
      // A character reference would be expanded too early, in the value of the parameter entity.
      return `xmlns:${prefix} CDATA ${literal && !literal.includes("&") ? `#FIXED ${literal}` : "#IMPLIED"}`;
    });
    return [this.entity(this.usedPrefixes, undefined, "namespaces", () => box(separated(lines, BREAK)))];
  }

  /** A reference to the parameter entity for `key`, which is declared with `body` the first time. */
  private entity(key: object, owner: NamedPattern | undefined, role: string, body: () => LinePiece): string {
    let entity = this.entities.get(key);
    if (!entity) {
      const { needs, remarks } = this;
      this.needs = [];
      this.remarks = [];
      const name = owner ? this.namer.take(owner.name, `${owner.name}.${role}`) : this.namer.take(`xmlns.${role}`);
      const piece = box([`<!ENTITY % ${name}`, indented([SPACE, '"', aligned([body()])]), '">']);
      entity = { name, declaration: { piece, needs: this.needs, owner, documentation: this.remarks } };
      this.entities.set(key, entity);
      this.all.push(entity.declaration);
      this.needs = needs;
      this.remarks = remarks;
    }
    this.needs.push(entity.declaration);
    return `%${entity.name};`;
  }
}

/** Members with "|" between them. A line that breaks starts with the "|". */
function alternatives(members: readonly LinePiece[]): LinePiece {
  const marked = members.map((member, index) => (index > 0 ? box(["| ", member]) : member));
  return filled(separated(marked, SPACE));
}
