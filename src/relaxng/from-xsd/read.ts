// Turns XSD's components into a grammar: a definition for each global component, in a file for each schema document.
//
// What XSD leaves implicit is written out. A reference to the head of a substitution group becomes a choice of its
// members, and an element gets one alternative for each type that `xsi:type` may name, and one for `xsi:nil`.

import { parseValue } from "../../datatypes/index.js";
import {
  blockedFor,
  type ComplexType,
  concreteElementsFor,
  type ElementDeclaration,
  isAbstract,
  type ModelGroup,
  mayHold,
  type Particle,
  type Schema,
  simpleContentOf,
  type TypeDefinition,
  xsiTypesFor,
} from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { XML_SCHEMA_FILE } from "../../xsd/documents/xml-namespace.js";
import { IdPolicy } from "../approximate/ids.js";
import { attribute, combine, joinPatterns, xsdValue } from "../grammar/build.js";
import type { GrammarFile, GrammarName, Pattern } from "../grammar/model.js";
import { withNotes } from "../grammar/notes.js";
import { checkDepth, type Warnings } from "../problems.js";
import { findIdConflict } from "../simplified/id-compatibility.js";
import { simplify } from "../simplified/simplify.js";
import { AttributePatterns } from "./attributes.js";
import { withCount } from "./counts.js";
import { DatatypePatterns, notesOf, warnOfAssertion } from "./datatypes.js";
import { DefinitionTable } from "./definitions.js";
import { selfContainedModel } from "./open-models.js";
import { ElementWildcards, xsiName } from "./wildcards.js";

/** How documents use a schema, beyond what its components say. */
export interface SchemaUsage {
  /** The attributes of the xsi namespace to accept where XSD does, by local name. xsi:nil is always accepted. */
  readonly xsi: ReadonlySet<string>;
  /** The prefix that documents write a name with. */
  prefixOf(name: QName, kind: "element" | "attribute"): string | undefined;
  /** If given, the grammar is one file that declares these prefixes. */
  readonly prefixes?: ReadonlyMap<string, string>;
}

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
    return this.definitions.refer(element, "", this.candidates(element.name, "element"), () => this.element(element));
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
    return withNotes(this.element(element), notesOf(element.documentation));
  }

  private element(element: ElementDeclaration): Pattern {
    const { name, type, nillable, valueConstraint, identityConstraints } = element;
    const at = this.definitions.placeOf(element);
    for (const constraint of identityConstraints) {
      this.warnings.loosened(
        this.definitions.placeOf(constraint),
        `the ${constraint.category} ${constraint.name.local} is left out: only XSD has identity constraints`,
      );
    }
    const text = simpleContentOf(type);
    if (mayHold(text, "ID")) this.ids.lost ??= at;
    const build = (): Pattern => this.typed(element, at);
    const role = `typed ${[...blockedFor(element)].sort()} ${nillable}`;
    const isShared = type.name && !valueConstraint && !element.typeTable && (nillable || this.usage.xsi.has("type"));
    const body = isShared
      ? this.definitions.refer(type, role, [`${type.name?.local}.${nillable ? "nillable" : "typed"}`], build)
      : build();
    const spelled = { ...name, prefix: this.usage.prefixOf(name, "element") };
    const content = joinPatterns("group", [this.locations(), body], at);
    return { kind: "element", name: { kind: "name", ...spelled, at }, content, at };
  }

  /** The optional attributes by which any element may name its schema. */
  private locations(): Pattern {
    const { origin: at } = this.definitions;
    const names = ["schemaLocation", "noNamespaceSchemaLocation"].filter((local) => this.usage.xsi.has(local));
    const members = names.map((local) => attribute(xsiName(local), { kind: "text", at }, false, at));
    const build = (): Pattern => combine("group", members, at);
    return names.length === 0
      ? { kind: "empty", at }
      : this.definitions.refer(this.usage.xsi as object, "locations", ["xsi.locations"], build);
  }

  /** One alternative for the declared type or each of a type table, and one for each type that xsi:type may name. */
  private typed(element: ElementDeclaration, at: SourceRange): Pattern {
    const { type: declared, typeTable } = element;
    const implied = new Set(
      typeTable ? [...typeTable.alternatives.map(({ type }) => type), typeTable.defaultType] : [declared],
    );
    if (typeTable) {
      const message = `only XSD 1.1 chooses a type by a test, so <${element.name.local}> may have that of any alternative`;
      this.warnings.loosened(at, message);
    }
    const allowsXsiType = this.usage.xsi.has("type");
    const others = allowsXsiType ? xsiTypesFor(this.schema, element) : [];
    const alternatives = [...new Set([...implied, ...others])]
      .filter((type) => !isAbstract(type))
      .map((type) => {
        const name = allowsXsiType ? type.name : undefined;
        const value = name && xsdValue("QName", name.local, at, name);
        const content = this.instance(element, type, at);
        return value && content.kind !== "notAllowed"
          ? joinPatterns("group", [attribute(xsiName("type"), value, !implied.has(type), at), content], at)
          : content;
      });
    return joinPatterns("choice", alternatives, at);
  }

  /** Part 1 §3.3.4, cvc-elt.3 and cvc-elt.5: the content for one type, with xsi:nil and any default or fixed value. */
  private instance({ nillable, valueConstraint }: ElementDeclaration, type: TypeDefinition, at: SourceRange): Pattern {
    const attributes = (): Pattern => (type.kind === "complex" ? this.attributes.of(type) : { kind: "empty", at });
    const text = simpleContentOf(type);
    const isFixed = valueConstraint?.variety === "fixed";
    const given = text && valueConstraint && parseValue(text, valueConstraint.lexical, valueConstraint.context);
    if (isFixed && given?.ok === false) return { kind: "notAllowed", at };
    let filled: Pattern;
    if (text && given?.ok) {
      const content = isFixed ? this.datatypes.fixed(given.value, text, at) : this.content(type, at);
      filled = joinPatterns("group", [attributes(), { kind: "optional", content, at }], at);
    } else filled = type.kind === "simple" ? this.datatypes.of(type, at) : this.type(type);
    if (!text && isFixed) this.warnings.loosened(at, "the fixed value of mixed content is left out");
    if (!nillable) return filled;
    const nil = (value: boolean): Pattern => attribute(xsiName("nil"), xsdValue("boolean", `${value}`, at), value, at);
    const nilled = joinPatterns("group", [nil(true), attributes()], at);
    return combine("choice", [joinPatterns("group", [nil(false), filled], at), nilled], at);
  }
}
