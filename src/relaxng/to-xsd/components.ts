// Builds XSD's components from a simplified grammar.
//
// A named pattern becomes a model group, an attribute group or a type, by what it can match. An element becomes a
// global declaration if it is a root or its name has one content everywhere, and a local one otherwise.

import type { XsdVersion } from "../../datatypes/index.js";
import { ANY_TYPE } from "../../schema/any-type.js";
import type {
  ElementDeclaration,
  ModelGroupDefinition,
  Particle,
  Schema,
  Term,
  Wildcard,
} from "../../schema/components.js";
import type { NamedType } from "../../schema/index.js";
import { memoized, remember } from "../../support/memo.js";
import type { Mutable } from "../../support/mutable.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { ChildModels } from "../approximate/children.js";
import type { IdPolicy } from "../approximate/ids.js";
import type { ChildElement, ChildLeaf, ChildParticle, ChildTerm } from "../approximate/particles.js";
import type { WriterOptions } from "../problems.js";
import { anyContentOf } from "../simplified/build.js";
import {
  atomsOf,
  type ElementPattern,
  resolved,
  type Simplified,
  type SimplifiedGrammar,
  type SpelledName,
} from "../simplified/model.js";
import { shapeNumbering } from "../simplified/shapes.js";
import { hasContent, isDatatype, traitsOf } from "../simplified/traits.js";
import { unusedIn } from "../simplified/unused.js";
import { AttributeUses } from "./attribute-uses.js";
import { ElementTypes, NO_DERIVATIONS } from "./element-types.js";
import { ComponentPlacement, type SourceMarker } from "./placement.js";
import { SimpleTypes } from "./simple-types.js";

/** The `processContents` of the wildcards that are written. It is "skip" by default, but "strict" for a DTD's ANY. */
export interface WildcardOptions {
  readonly anyProcessContents?: Wildcard["processContents"];
  readonly anyAttributeProcessContents?: Wildcard["processContents"];
}

export interface ComponentOptions extends WriterOptions, WildcardOptions {
  readonly marker?: SourceMarker;
  /** By default "1.0". XSD 1.1 can state more interleaves, and every wildcard. */
  readonly xsdVersion?: XsdVersion;
}

const NIL = nameKey({ namespace: XSI_NAMESPACE, local: "nil" });

/** The XSD components of one grammar. `schema` builds them. */
export class GrammarComponents {
  readonly placement: ComponentPlacement;
  private readonly shapeOf = shapeNumbering();
  private readonly children: ChildModels;
  private readonly simpleTypes: SimpleTypes;
  private readonly attributes: AttributeUses;
  private readonly leaves = new Map<string, ChildElement>();
  private readonly globals = new Set<ChildLeaf>();
  private readonly groups: ModelGroupDefinition[] = [];
  private readonly types: ElementTypes;
  /** The work of building each element's type. It comes after the declarations, which a type may lead back to. */
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly grammar: SimplifiedGrammar,
    private readonly options: ComponentOptions,
    private readonly ids: IdPolicy,
  ) {
    const placement = new ComponentPlacement(grammar, options.marker);
    this.placement = placement;
    this.children = new ChildModels({ ...options, language: "XSD", leafOf: this.leafOf.bind(this) });
    this.simpleTypes = new SimpleTypes({ ...options, placement, shapeOf: this.shapeOf, isUnused: unusedIn(grammar) });
    this.attributes = new AttributeUses({ ...options, placement, ids, simpleTypes: this.simpleTypes });
    const { children, simpleTypes, attributes, globals } = this;
    const builders = { placement, children, simpleTypes, attributes, particle: this.particle.bind(this) };
    this.types = new ElementTypes({ ...options, ...builders, notEmpty: grammar.main.notEmpty, globals });
  }

  schema(): Schema {
    this.chooseGlobals();
    const elements = [...this.globals].map((leaf) => this.term(leaf) as ElementDeclaration);
    const definitions = [...this.grammar.outline.values()].flat().filter((entry) => entry.kind === "definition");
    const reusable = definitions.filter((definition) => definition !== this.grammar.start);
    const attributeGroups = reusable
      .filter(({ pattern }) => !hasContent(pattern) && this.attributes.analyse(pattern).uses.size > 0)
      .map(this.attributes.group);
    const models = reusable.filter(({ pattern }) => traitsOf(pattern).elements || pattern.kind === "empty");
    for (const { term } of models.map(this.children.named)) if ("particles" in term && term.definition) this.term(term);
    for (const build of this.waiting) build();
    for (const element of this.grammar.elements) if (element.wildcard) this.checkWildcard(element);
    if (this.children.wildcards.hidesElements) this.ids.lost ??= this.ids.met;
    const byName = <T extends { name: QName }>(components: readonly T[]): Map<string, T> =>
      new Map(components.map((component) => [nameKey(component.name), component]));
    const datatypes = reusable.filter(({ pattern }) => isDatatype(pattern) || resolved(pattern).kind === "text");
    const types = datatypes.map(this.simpleTypes.named) as NamedType[];

    return {
      elements: byName(elements),
      attributes: new Map(),
      types: byName(types),
      groups: byName(this.groups),
      attributeGroups: byName(attributeGroups),
      notations: new Map(),
      documents: [],
    };
  }

  /** The one leaf for a name with these contents. Contents that are written alike count as one. */
  private leafOf(name: SpelledName, all: readonly ElementPattern[]): ChildElement {
    const distinct = new Map(all.toReversed().map((pattern) => [this.shapeOf(pattern.content), pattern]));
    const key = nameKey(name);
    const identity = `${key} ${[...distinct.keys()].sort()}`;
    return remember(this.leaves, identity, () => ({
      kind: "element",
      name,
      key,
      patterns: [...distinct.values()].reverse(),
    }));
  }

  /**
   * Makes the roots global, and each name with one content everywhere, unless it is unqualified in a qualified file.
   */
  private chooseGlobals(): void {
    const roots = new Set(this.grammar.roots);
    const byName = new Map<string, { name: SpelledName; patterns: ElementPattern[] }>();
    for (const element of this.grammar.elements) {
      for (const name of element.names)
        remember(byName, nameKey(name), () => ({ name, patterns: [] })).patterns.push(element);
    }
    for (const { name, patterns } of byName.values()) {
      const starting = patterns.filter((pattern) => roots.has(pattern));
      const leaf = this.leafOf(name, starting.length > 0 ? starting : patterns);
      const isUnqualified =
        name.namespace === "" && this.placement.namespaceOf(patterns[0].file) !== "" && !this.options.fromDtd;
      if (starting.length > 0 || (leaf.patterns.length === 1 && !isUnqualified)) this.globals.add(leaf);
    }
  }

  /** Warns if an element with a wildcard for its name says more than an XSD wildcard can. */
  private checkWildcard(element: ElementPattern): void {
    const { warnings } = this.options;
    if (this.grammar.roots.includes(element))
      warnings.narrowed(element.at, "XSD has no wildcard for the root, so only declared elements can start a document");
    const isOpen = (atom: Simplified): boolean => atom.kind === "text" || ("names" in atom && Boolean(atom.wildcard));
    const { elements, attributes, text } = traitsOf(element.content);
    if (elements && attributes && text && atomsOf(element.content).every(isOpen)) return;
    warnings.loosened(element.at, "an XSD wildcard cannot state content, so these elements may have any");
  }

  private particle({ min, max, term }: ChildParticle): Particle {
    return { min, max, term: this.term(term) };
  }

  private readonly term: (term: ChildTerm) => Term = memoized((term) => {
    if (term.kind === "element") return this.declaration(term);
    const { fromDtd, anyProcessContents = fromDtd ? "strict" : "skip" } = this.options;
    if (term.kind === "wildcard") return { ...term, processContents: anyProcessContents };
    const group = { kind: term.kind, particles: term.particles.map((part) => this.particle(part)) };
    if (!term.definition) return group;
    return this.placement.define(term.definition, (header) => {
      const named = { ...group, name: header.name };
      this.groups.push({ ...header, group: named });
      return named;
    });
  });

  private declaration(leaf: ChildElement): ElementDeclaration {
    const { name, patterns } = leaf;
    const [first] = patterns;
    const content = anyContentOf(patterns);
    const definition = patterns.length === 1 && first.owner.pattern === first ? first.owner : undefined;
    const isGlobal = this.globals.has(leaf);
    const declaration: Mutable<ElementDeclaration> = {
      kind: "element",
      name,
      scope: isGlobal ? "global" : "local",
      type: ANY_TYPE,
      nillable: this.attributes.analyse(content).uses.has(NIL),
      abstract: false,
      identityConstraints: [],
      substitutes: [],
      block: NO_DERIVATIONS,
      final: NO_DERIVATIONS,
      ...this.placement.annotate(first, definition),
    };
    this.waiting.push(() => {
      // A local declaration may be written many times, and must then name one type (Part 1 §3.8.6).
      const local = definition && definition !== this.grammar.start ? definition.name : name.local;
      const header = isGlobal
        ? {}
        : { name: { namespace: name.namespace || this.placement.namespaceOf(first.file), local } };
      const type = this.types.of(content, leaf, header);
      declaration.type = this.placement.fileOf(type) ? type : this.placement.put(type, first.file);
    });
    return this.placement.put(declaration, first.file);
  }
}
