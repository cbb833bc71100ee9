// A simplified grammar as XSD components.

import type { SimpleType } from "../../datatypes/index.js";
import { ANY_TYPE } from "../../schema/any-type.js";
import type {
  ElementDeclaration,
  ModelGroupDefinition,
  Particle,
  Schema,
  Term,
  TypeDefinition,
  Wildcard,
} from "../../schema/components.js";
import type { Limits } from "../../support/limits.js";
import { remember } from "../../support/memo.js";
import { nameKey, type QName, XSI_NAMESPACE } from "../../support/qname.js";
import { ChildModels } from "../approximate/children.js";
import type { IdPolicy } from "../approximate/ids.js";
import type { ChildElement, ChildGroup, ChildLeaf, ChildParticle } from "../approximate/particles.js";
import type { Warnings } from "../problems.js";
import { combined } from "../simplified/build.js";
import {
  atomsOf,
  type ElementPattern,
  memoized,
  resolved,
  type Simplified,
  type SimplifiedGrammar,
  type SpelledName,
} from "../simplified/model.js";
import { shapeNumbering } from "../simplified/shapes.js";
import { hasContent, traitsOf } from "../simplified/traits.js";
import { AttributeUses } from "./attribute-uses.js";
import { ElementTypes, NONE } from "./element-types.js";
import { ComponentPlacement, type SourceMarker } from "./placement.js";
import { SimpleTypes } from "./simple-types.js";

/** The `processContents` of the wildcards that are written. It is "skip" by default, but "strict" for a DTD's ANY. */
export interface WildcardOptions {
  readonly anyProcessContents?: Wildcard["processContents"];
  readonly anyAttributeProcessContents?: Wildcard["processContents"];
}

export interface ComponentOptions extends WildcardOptions {
  readonly warnings: Warnings;
  readonly limits: Limits;
  /** In a DTD any element may be the root, and EMPTY allows no white space. */
  readonly fromDtd: boolean;
  readonly marker?: SourceMarker;
}

const NIL = nameKey({ namespace: XSI_NAMESPACE, local: "nil" });

export class ComponentBuilder {
  readonly placement: ComponentPlacement;
  private readonly shapeOf = shapeNumbering();
  private readonly children: ChildModels;
  private readonly simpleTypes: SimpleTypes;
  private readonly attributes: AttributeUses;
  private readonly leaves = new Map<string, ChildElement>();
  private readonly globals = new Set<ChildLeaf>();
  private readonly groups: ModelGroupDefinition[] = [];
  private readonly types: ElementTypes;
  /** Types are built after their declarations, which they may lead back to. */
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly grammar: SimplifiedGrammar,
    private readonly options: ComponentOptions,
    private readonly ids: IdPolicy,
  ) {
    const { warnings, limits } = options;
    const placement = new ComponentPlacement(grammar, options.marker);
    this.placement = placement;
    this.children = new ChildModels({
      language: "XSD",
      warnings,
      limits,
      leafOf: (name, patterns) => this.leafOf(name, patterns),
    });
    this.simpleTypes = new SimpleTypes({
      warnings,
      limits,
      shapeOf: this.shapeOf,
      define: (definition, make) => placement.define(definition, make),
    });
    this.attributes = new AttributeUses({
      warnings,
      placement,
      ids,
      simpleTypes: this.simpleTypes,
      processContents: options.anyAttributeProcessContents ?? "skip",
    });
    const { children, simpleTypes, attributes, globals } = this;
    this.types = new ElementTypes({
      ...options,
      notEmpty: grammar.main.notEmpty,
      placement,
      children,
      simpleTypes,
      attributes,
      globals,
      particle: (part) => this.particle(part),
    });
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
    if (this.children.hidesElements) this.ids.lost ??= this.ids.met;
    const byName = <T extends { name: QName }>(components: readonly T[]): Map<string, T> =>
      new Map(components.map((component) => [nameKey(component.name), component]));
    const types = reusable
      .filter(({ pattern }) => isDatatype(pattern) || resolved(pattern).kind === "text")
      .map(this.simpleTypes.named) as (SimpleType & {
      name: QName;
    })[];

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

  /** The roots, and each name that has the same content everywhere, unless it is unqualified among qualified ones. */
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

  private checkWildcard(element: ElementPattern): void {
    const { warnings } = this.options;
    if (this.grammar.roots.includes(element))
      warnings.narrowed(element.at, "XSD has no wildcard for the root, so only declared elements can start a document");
    const atoms = atomsOf(element.content);
    const { elements, attributes, text } = traitsOf(element.content);
    if (
      elements &&
      attributes &&
      text &&
      atoms.every((atom) => atom.kind === "text" || ("names" in atom && atom.wildcard))
    )
      return;
    warnings.loosened(element.at, "an XSD wildcard cannot state content, so these elements may have any");
  }

  private particle({ min, max, term }: ChildParticle): Particle {
    return { min, max, term: this.term(term) };
  }

  private readonly term: (term: ChildLeaf | ChildGroup) => Term = memoized((term) => {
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
    const content = combined(
      "choice",
      patterns.map((pattern) => pattern.content),
      first.at,
    );
    const definition = patterns.length === 1 && first.owner.pattern === first ? first.owner : undefined;
    const isGlobal = this.globals.has(leaf);
    const declaration = {
      kind: "element" as const,
      name,
      scope: isGlobal ? ("global" as const) : ("local" as const),
      type: ANY_TYPE as TypeDefinition,
      nillable: this.attributes.analyse(content).uses.has(NIL),
      abstract: false,
      identityConstraints: [],
      substitutes: [],
      block: NONE,
      final: NONE,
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

/** Whether it is one datum, as opposed to content or the inside of a list. */
function isDatatype(pattern: Simplified): boolean {
  if (pattern.kind === "ref") return isDatatype(pattern.definition.pattern);
  return pattern.kind === "choice"
    ? pattern.members.every(isDatatype)
    : ["data", "value", "list"].includes(pattern.kind);
}
