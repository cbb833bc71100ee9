// One schema as the comparison sees it: which parts of it a valid document can really use.
import type { NameSet } from "../../content/index.js";
import { leastCost, type NamedChild, namesOf, SmallestContent } from "../../instances/index.js";
import {
  type ContentIndex,
  type ContentLeaf,
  contentOf,
  type ElementDeclaration,
  isModelGroup,
  type LeafTerm,
  mayHold,
  type Particle,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
} from "../../schema/index.js";
import { lazy, remember } from "../../support/memo.js";
import { sameName } from "../../support/qname.js";

export class SchemaView extends SmallestContent {
  private readonly liveLeaves = new Map<ContentIndex, Set<Particle>>();

  /** The names that a term can match in a valid document. A strict wildcard matches only declared names. */
  readonly usableNames = (term: LeafTerm): NameSet => {
    if (term.kind === "wildcard" && term.processContents !== "strict") return term.constraint;
    return namesOf(this.costs.candidatesFor(term).filter(this.canOccur));
  };

  /** Whether the leaf matches a child in some valid element. In `(a, b) | c`, `a` is not live if `b` cannot be valid. */
  isLive(content: ContentIndex, leaf: ContentLeaf): boolean {
    return remember(this.liveLeaves, content, () => this.collectLive(content.particle, new Set())).has(leaf);
  }

  /** Every type of the schema, anonymous ones too. */
  readonly allTypes = lazy((): ReadonlySet<TypeDefinition> => {
    const { elements, attributes, types } = this.schema;
    const declarations = [...elements.values(), ...attributes.values()];
    const found = new Set([...declarations.map(({ type }) => type), ...types.values()]);
    for (const type of found) {
      for (const { term } of contentOf(type).leaves) if (term.kind === "element") found.add(term.type);
      for (const { declaration } of usesOf(type).values()) found.add(declaration.type);
    }
    return found;
  });

  private readonly allElements = lazy((): ElementDeclaration[] => {
    const terms = [...this.allTypes()].flatMap((type) => contentOf(type).leaves.map(({ term }) => term));
    return [...this.schema.elements.values(), ...terms.filter((term) => term.kind === "element")];
  });

  /** The types that some element is declared with. */
  readonly elementTypes = lazy(() => new Set(this.allElements().map(({ type }) => type)));

  readonly hasIdReferences = lazy(() => [...this.allTypes()].some((type) => mayHold(simpleContentOf(type), "IDREF")));

  private collectLive(particle: Particle, found: Set<Particle>): Set<Particle> {
    if (leastCost({ ...particle, min: 1 }, this.termCost) === Infinity) return found;
    if (isModelGroup(particle.term)) for (const member of particle.term.particles) this.collectLive(member, found);
    else found.add(particle);
    return found;
  }
}

export function haveSameNames(a: readonly NamedChild[], b: readonly NamedChild[]): boolean {
  return a.length === b.length && a.every(({ name }, i) => sameName(name, b[i].name));
}
