// Turns XSD's components into a grammar: a definition for each global component, in a file for each schema document.
//
// What XSD leaves implicit is written out. So a reference to the head of a substitution group becomes a choice of its
// members.
import {
  type ComplexType,
  concreteElementsFor,
  type ElementDeclaration,
  type ModelGroup,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { XML_SCHEMA_FILE } from "../../xsd/documents/xml-namespace.js";
import { IdPolicy } from "../approximate/ids.js";
import { combine, joinPatterns } from "../grammar/build.js";
import type { GrammarFile, GrammarName, Pattern } from "../grammar/model.js";
import { withNotes } from "../grammar/notes.js";
import { checkDepth, type Warnings } from "../problems.js";
import { findIdConflict } from "../simplified/id-compatibility.js";
import { simplify } from "../simplified/simplify.js";
import { AttributePatterns } from "./attributes.js";
import { withCount } from "./counts.js";
import { DatatypePatterns, notesOf, warnOfAssertion } from "./datatypes.js";
import { DefinitionTable } from "./definitions.js";
import { ElementPatterns, type SchemaUsage } from "./elements.js";
import { selfContainedModel } from "./open-models.js";
import { ElementWildcards } from "./wildcards.js";

/** If one ID cannot stay an ID, the grammar is made a second time, with none. */
export function grammarFromXsd(schema: Schema, usage: SchemaUsage, warnings: Warnings, limits: Limits): GrammarFile {
  const ids = new IdPolicy(true);
  const grammar = new XsdGrammar(schema, usage, warnings, limits, ids).grammar();
  const lost = ids.lost ?? findIdConflict(simplify(grammar, limits));
  if (!lost) return grammar;
  warnings.loosened(
    lost,
    "RELAX NG cannot keep this an ID (DTD Compatibility §4), so all IDs and references to them become plain names",
  );
  return new XsdGrammar(schema, usage, warnings, limits, new IdPolicy(false)).grammar();
}

class XsdGrammar {
  private readonly definitions: DefinitionTable;
  private readonly datatypes: DatatypePatterns;
  private readonly attributes: AttributePatterns;
  private readonly elements: ElementPatterns;
  private readonly wildcards: ElementWildcards;
  /** The local elements that have been written in place. */
  private readonly written = new Set<ElementDeclaration>();
  private depth = 0;

  constructor(
    private readonly schema: Schema,
    private readonly usage: SchemaUsage,
    private readonly warnings: Warnings,
    private readonly limits: Limits,
    private readonly ids: IdPolicy,
  ) {
    const definitions = new DefinitionTable(schema, !usage.prefixes);
    const datatypes = new DatatypePatterns({ warnings, refer: (type) => this.type(type) });
    const spell = (name: QName): GrammarName & QName => ({ ...name, prefix: usage.prefixOf(name, "attribute") });
    this.definitions = definitions;
    this.datatypes = datatypes;
    this.attributes = new AttributePatterns({ schema, warnings, definitions, datatypes, ids, spell });
    this.elements = new ElementPatterns({
      schema,
      usage,
      warnings,
      ids,
      definitions,
      datatypes,
      attributes: this.attributes,
      type: (type) => this.type(type),
      content: (type, at) => this.content(type, at),
    });
    this.wildcards = new ElementWildcards(schema, definitions, (element) => this.global(element));
  }

  /** Where several components have one name, the order here decides which keeps it: elements, types, then groups. */
  grammar(): GrammarFile {
    const { schema } = this;
    const roots = [...schema.elements.values()]
      .filter((element) => !element.abstract)
      .map((element) => this.global(element));
    for (const type of schema.types.values()) this.type(type);
    if (roots.length === 0 && this.usage.xsi.has("type"))
      roots.push(this.wildcards.typedRoot(this.definitions.origin, this.warnings));
    for (const { group } of schema.groups.values()) this.group(group);
    for (const group of schema.attributeGroups.values())
      if (group.source?.file !== XML_SCHEMA_FILE) this.attributes.group(group);
    return this.definitions.files(combine("choice", roots, this.definitions.origin), this.usage.prefixes);
  }

  /** A reference to the definition of an element. */
  private global(element: ElementDeclaration): Pattern {
    return this.definitions.refer(element, "", this.candidates(element.name, "element"), () =>
      this.elements.of(element),
    );
  }

  /** The names that a component's definition may have, best first. */
  private candidates(name: QName, kind: string): string[] {
    const prefix = this.usage.prefixOf(name, "attribute");
    return [name.local, ...(prefix && kind === "element" ? [`${prefix}.${name.local}`] : []), `${name.local}.${kind}`];
  }

  /** A type's attributes and content. For a named type, this is a reference to its definition. */
  private type(type: TypeDefinition): Pattern {
    const at = this.definitions.placeOf(type);
    const build = (): Pattern =>
      type.kind === "simple" ? this.datatypes.body(type, at, this.ids.keeps) : this.complex(type);
    return type.name ? this.definitions.refer(type, "", this.candidates(type.name, "type"), build) : build();
  }

  private group(group: ModelGroup): Pattern {
    const at = this.definitions.placeOf(group);
    const kind = ({ sequence: "group", choice: "choice", all: "interleave" } as const)[group.kind];
    const members = (): Pattern[] => group.particles.map((particle) => this.particle(particle));
    const build = (): Pattern => joinPatterns(kind, members(), at);
    return group.name
      ? this.definitions.refer(group, "", this.candidates(group.name, "group"), build)
      : withNotes(build(), notesOf(group.documentation));
  }

  /** An extension refers to its base where it can, and adds its own attributes and children. */
  private complex(type: ComplexType): Pattern {
    const { base, content, ownParticle } = type;
    const at = this.definitions.placeOf(type);
    const extended =
      type.derivation === "extension" && base?.kind === "complex" && base.name && !base.attributeWildcard
        ? base
        : undefined;
    for (const assertion of type.assertions ?? [])
      warnOfAssertion(assertion.test.text, this.definitions.placeOf(assertion), this.warnings);
    if (extended && content.variety !== "mixed" && this.followsBase(type, extended)) {
      const added = ownParticle && content.variety === "element-only" ? [this.particle(ownParticle)] : [];
      const parts = [this.type(extended), this.attributes.of(type, extended.attributeUses.values()), ...added];
      return joinPatterns("group", parts, at);
    }
    return joinPatterns("group", [this.attributes.of(type), this.content(type, at)], at);
  }

  /** Whether an extension's children are those of its base, and then its own. In XSD 1.1 they may mingle. */
  private followsBase(type: ComplexType, base: ComplexType): boolean {
    const joinsAllGroups = type.ownParticle?.term.kind === "all" && base.content.variety !== "empty";
    return !joinsAllGroups && !this.restated(type) && !this.restated(base);
  }

  private readonly restated: (type: ComplexType) => Particle | undefined = memoized((type) =>
    this.schema.xsdVersion === "1.1"
      ? selfContainedModel(type, this.definitions.placeOf(type), this.warnings)
      : undefined,
  );

  private content(type: TypeDefinition, at: SourceRange): Pattern {
    if (type.kind === "simple") return this.datatypes.of(type, at);
    const { content } = type;
    if (content.variety === "empty") return { kind: "empty", at };
    if (content.variety === "simple") return this.datatypes.of(content.type, at);
    const children = this.particle(this.restated(type) ?? content.particle);
    if (content.variety === "element-only") return children;
    return children.kind === "empty" ? { kind: "text", at } : { kind: "mixed", content: children, at };
  }

  private particle(particle: Particle): Pattern {
    const { term, min, max } = particle;
    const at = this.definitions.placeOf(particle);
    checkDepth(++this.depth, at, this.limits);
    const isCopied = min > 1 || (max > 1 && max < Infinity);
    let pattern: Pattern;
    if (term.kind === "wildcard") pattern = this.wildcards.of(term, at);
    else pattern = term.kind === "element" ? this.use(term, isCopied) : this.group(term);
    this.depth--;
    return withCount(pattern, min, max, at, this.warnings);
  }

  /** An element where a particle uses it. With `isCopied`, a count repeats the pattern, so it should be a reference. */
  private use(element: ElementDeclaration, isCopied: boolean): Pattern {
    const { name, type, substitutes, abstract } = element;
    const at = this.definitions.placeOf(element);
    if (element.scope === "global") {
      if (substitutes.length === 0 && !abstract) return this.global(element);
      const members = (): Pattern[] => concreteElementsFor(element).map((member) => this.global(member));
      const candidates = [...(abstract ? [name.local] : []), `${name.local}.substitutes`];
      return this.definitions.refer(element, "substitutes", candidates, () => combine("choice", members(), at));
    }
    // An anonymous type that is met again, through inheritance, may hold this very element.
    if (isCopied || (!type.name && this.written.has(element))) return this.global(element);
    this.written.add(element);
    return withNotes(this.elements.of(element), notesOf(element.documentation));
  }
}
