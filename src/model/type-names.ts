// Names every type after the place where it is defined, so that no name depends on who uses the type.
import {
  type AttributeUse,
  type ComplexType,
  findBuiltinType,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../schema/index.js";
import type { QName } from "../support/qname.js";
import { namespaceWord, pascalCase, shortHash, typeIdentifier } from "./identifiers.js";
import { type Claim, NameScope } from "./name-scope.js";

/** Past this length, the path of a nested type is cut short. */
const LONGEST_PATH = 120;

export interface TypeNames {
  /** Each base stands before the types derived from it. */
  readonly names: ReadonlyMap<TypeDefinition, string>;
  /** Names a type that has no definition of its own. */
  nested(parent: string, local: string): string;
}

interface Place {
  readonly name: string;
  readonly particle?: Particle;
  readonly uses?: ReadonlyMap<string, AttributeUse>;
}

type Candidate = readonly [TypeDefinition, Claim];

export function nameTypes(schema: Schema, main: string): TypeNames {
  const scope = new NameScope();
  const names = new Map<TypeDefinition, string>();
  const seen = new Set<TypeDefinition | AttributeUse>();
  const places: Place[] = [];

  function globalClaim(role: Claim["role"], { namespace, local }: QName, suffix = ""): Claim {
    if (namespace === main) return { wanted: typeIdentifier(local) + suffix, role, local };
    return { wanted: `${namespaceWord(namespace)}__${pascalCase(local)}${suffix}`, role, local, namespace };
  }

  function nestedClaim(parent: string, role: Claim["role"], { namespace, local }: QName): Claim {
    const path = parent.length > LONGEST_PATH ? `${parent.slice(0, 40)}_x${shortHash(parent)}` : parent;
    const claim = { wanted: `${path}_${pascalCase(local)}`, role, local };
    return namespace === main ? claim : { ...claim, namespace };
  }

  function isNew(type: TypeDefinition): boolean {
    if (type.name || seen.has(type)) return false;
    seen.add(type);
    return type.kind === "complex" || type.declaredFacets.some(({ name }) => name === "enumeration");
  }

  function settle(candidates: readonly Candidate[]): void {
    for (const [index, name] of scope.settle(candidates.map(([, claim]) => claim)).entries()) {
      const [type] = candidates[index];
      names.set(type, name);
      if (type.kind === "complex") places.push({ name, particle: statedParticle(type), uses: type.attributeUses });
    }
  }

  function gather(parent: string, { term }: Particle, into: Candidate[]): void {
    if (term.kind === "element") {
      if (term.scope === "local" && isNew(term.type)) into.push([term.type, nestedClaim(parent, "element", term.name)]);
    } else if (term.kind !== "wildcard" && !term.name) {
      for (const particle of term.particles) gather(parent, particle, into);
    }
  }

  // What is shared is named first, after the group that defines it.
  const groups = [...schema.groups.values()];
  const groupNames = scope.settle(groups.map(({ name }) => globalClaim("group", name, "_group")));
  for (const [index, { group }] of groups.entries()) {
    places.push({ name: groupNames[index], particle: { min: 1, max: 1, term: { ...group, name: undefined } } });
  }
  const sets = inOrder(schema.attributeGroups.values(), ({ attributeGroups = [] }) => attributeGroups).filter(
    (set) => set.name !== undefined,
  );
  const setNames = scope.settle(sets.map(({ name }) => globalClaim("group", name, "_attributes")));
  for (const [index, set] of sets.entries()) places.push({ name: setNames[index], uses: set.attributeUses });

  const globals: Candidate[] = [];
  for (const type of inOrder(schema.types.values(), ({ base }) => (base ? [base] : []))) {
    if (type.name && !findBuiltinType(type.name)) globals.push([type, globalClaim("type", type.name)]);
  }
  for (const { name, type, substitutionHead } of schema.elements.values()) {
    if (type !== substitutionHead?.type && isNew(type)) globals.push([type, globalClaim("element", name)]);
  }
  for (const { name, type } of schema.attributes.values()) {
    if (isNew(type)) globals.push([type, globalClaim("attribute", name, "_attribute")]);
  }
  settle(globals);

  for (const { name, particle, uses } of places) {
    const candidates: Candidate[] = [];
    if (particle) gather(name, particle, candidates);
    for (const { declaration } of uses?.values() ?? []) {
      if (isNew(declaration.type))
        candidates.push([declaration.type, nestedClaim(name, "attribute", declaration.name)]);
    }
    settle(candidates);
  }
  const nested = (parent: string, local: string): string =>
    scope.settle([nestedClaim(parent, "group", { namespace: main, local })])[0];
  return { names, nested };
}

/** The content that a type does not get from a named base. */
function statedParticle({ base, content, ownParticle }: ComplexType): Particle | undefined {
  return base?.name || !("particle" in content) ? ownParticle : content.particle;
}

/** The items and all that they need, each after what it needs. */
function inOrder<T>(items: Iterable<T>, needs: (item: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const pending = [...items].reverse().map((item) => ({ item, leaving: false }));
  for (let step = pending.pop(); step; step = pending.pop()) {
    const { item, leaving } = step;
    if (leaving) order.push(item);
    if (seen.has(item)) continue;
    seen.add(item);
    pending.push({ item, leaving: true });
    for (const needed of needs(item)) pending.push({ item: needed, leaving: false });
  }
  return order;
}
