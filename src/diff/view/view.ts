// One schema as the comparison sees it: which parts of it a valid document can really use.
import { allowsName, isConstraint, type NameSet } from "../../content/index.js";
import { type ChildInContent, leastCost, type NamedChild, namesOf, SmallestContent } from "../../instances/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  contentOf,
  type ElementDeclaration,
  isDerivedFrom,
  isModelGroup,
  type LeafTerm,
  mayBeNil,
  mayHold,
  openLeafOf,
  type Particle,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
  xsiTypesFor,
} from "../../schema/index.js";
import { lazy, memoized, remember } from "../../support/memo.js";
import { nameKey, type QName, sameName } from "../../support/qname.js";
import { localElement } from "../../validate/index.js";
import { wordThrough } from "./word-through.js";

export class SchemaView extends SmallestContent {
  private readonly liveLeaves = new Map<ContentIndex, Set<Particle>>();

  /** The names that a term can match in a valid document. A strict wildcard matches only declared names. */
  readonly usableNames = (term: LeafTerm): NameSet => {
    if (term.kind === "wildcard" && term.processContents !== "strict") return term.constraint;
    return namesOf(this.costs.candidatesFor(term).filter(this.canOccur));
  };

  /** The same within one content, whose own elements a strict wildcard of XSD 1.1 can match too. */
  usableNamesIn({ declared }: ContentIndex): (term: LeafTerm) => NameSet {
    const locals = [...declared.values()].map(([{ name }]) => name);
    return (term) => {
      const names = this.usableNames(term);
      if (term.kind === "element" || !term.weak || term.constraint.notSiblings || isConstraint(names)) return names;
      return [
        ...names,
        ...locals.filter((name) => allowsName(term.constraint, name) && !this.schema.elements.has(nameKey(name))),
      ];
    };
  }

  /** Whether the leaf matches a child in some valid element. In `(a, b) | c`, `a` is not live if `b` cannot be valid. */
  isLive(content: ContentIndex, leaf: ContentLeaf): boolean {
    if (leaf === openLeafOf(content)) return leastCost(content.particle, this.termCost) < Infinity;
    return remember(this.liveLeaves, content, () => this.collectLive(content.particle, new Set())).has(leaf);
  }

  override through(content: ContentIndex, leaf: ContentLeaf, name?: QName): ChildInContent | undefined {
    if (leaf.term.kind === "element" || !hasYieldingWildcards(content)) return super.through(content, leaf, name);
    const found = wordThrough(this, content, leaf, name ?? this.child(leaf.term).name);
    return found === "too-large" ? super.through(content, leaf, name) : found;
  }

  /** As `child`. In XSD 1.1, a child that a wildcard checks must also suit the parent's own declaration of its name. */
  childIn(parent: TypeDefinition, term: LeafTerm, name: QName): NamedChild {
    return this.childBeside(term.kind === "wildcard" ? localElement(parent, name) : undefined, term, name);
  }

  /** The names of the children that `childIn` may treat unlike `child`: those that a type or its bases declare. */
  localNames(type: TypeDefinition | undefined): QName[] {
    if (this.schema.xsdVersion !== "1.1" || type?.kind !== "complex") return [];
    return [...[...contentOf(type).declared.values()].map(([{ name }]) => name), ...this.localNames(type.base)];
  }

  /** The declared type of an element, and those that xsi:type can name. */
  typesFor(declaration: ElementDeclaration): TypeDefinition[] {
    return [declaration.type, ...xsiTypesFor(this.schema, declaration)];
  }

  /** Whether some element can have the type and be nil. */
  mayBeNilWith(type: TypeDefinition): boolean {
    return this.allElements().some((each) => mayBeNil(each) && isDerivedFrom(type, each.type));
  }

  /** The attributes that some type, or a global declaration, makes inheritable. */
  readonly inheritableNames = lazy((): QName[] => {
    if (this.schema.xsdVersion !== "1.1") return [];
    const uses = [...this.allTypes()].flatMap((type) => [...usesOf(type).values()]);
    const declared = uses.flatMap(({ inheritable, declaration }) => (inheritable ? declaration : []));
    const globals = [...this.schema.attributes.values()].filter(({ inheritable }) => inheritable);
    return [...new Set([...declared, ...globals])].map(({ name }) => name);
  });

  isInheritable(name: QName): boolean {
    return this.inheritableNames().some((each) => sameName(each, name));
  }

  isReadByAlternatives(attribute: QName): boolean {
    return this.allElements().some((each) => readsAttribute(each, attribute));
  }

  /** Every type of the schema, anonymous ones too. */
  readonly allTypes = lazy((): ReadonlySet<TypeDefinition> => {
    const { elements, attributes, types } = this.schema;
    const declarations = [...elements.values(), ...attributes.values()];
    const found = new Set([
      ...declarations.map(({ type }) => type),
      ...types.values(),
      ...[...elements.values()].flatMap(typesInTable),
    ]);
    for (const type of found) {
      for (const { term } of contentOf(type).leaves)
        if (term.kind === "element") for (const each of [term.type, ...typesInTable(term)]) found.add(each);
      for (const { declaration } of usesOf(type).values()) found.add(declaration.type);
    }
    return found;
  });

  private readonly allElements = lazy((): ElementDeclaration[] => {
    const terms = [...this.allTypes()].flatMap((type) => contentOf(type).leaves.map(({ term }) => term));
    return [...this.schema.elements.values(), ...terms.filter((term) => term.kind === "element")];
  });

  /** The types that some element is declared with. */
  readonly elementTypes = lazy(() => new Set(this.allElements().flatMap((each) => [each.type, ...typesInTable(each)])));

  readonly hasIdReferences = lazy(() => [...this.allTypes()].some((type) => mayHold(simpleContentOf(type), "IDREF")));

  private collectLive(particle: Particle, found: Set<Particle>): Set<Particle> {
    if (leastCost({ ...particle, min: 1 }, this.termCost) === Infinity) return found;
    if (isModelGroup(particle.term)) for (const member of particle.term.particles) this.collectLive(member, found);
    else found.add(particle);
    return found;
  }
}

function typesInTable({ typeTable }: ElementDeclaration): TypeDefinition[] {
  return typeTable ? [typeTable.defaultType, ...typeTable.alternatives.map(({ type }) => type)] : [];
}

/** Whether a type alternative of the element may read an attribute. */
function readsAttribute({ typeTable }: ElementDeclaration, name: QName): boolean {
  return typeTable?.alternatives.some(({ test }) => test.compiled.reach.attribute(name)) ?? false;
}

/**
 * Whether a wildcard of XSD 1.1 may have to leave a child to another particle. A sequence of children that is put
 * together from the particles may then be read in another way, or be refused.
 */
export const hasYieldingWildcards = memoized(({ declared, wildcards, openContent }: ContentIndex): boolean => {
  const names = [...declared.values()].map(([{ name }]) => name);
  return (
    !!openContent || wildcards.some(({ term }) => term.weak && names.some((name) => allowsName(term.constraint, name)))
  );
});

export function haveSameNames(a: readonly NamedChild[], b: readonly NamedChild[]): boolean {
  return a.length === b.length && a.every(({ name }, i) => sameName(name, b[i].name));
}
