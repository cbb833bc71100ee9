// Names each type of the model. A named type keeps its name: `order-line` gives `OrderLine`. An anonymous type is named
// after what it is defined in: that of `lines` in `Order` gives `Order_Lines`. No name depends on what uses the type,
// so adding a use renames nothing.
import {
  type AttributeUse,
  type ComplexType,
  contentParticle,
  type ElementDeclaration,
  findBuiltinType,
  headsOf,
  type Particle,
  type Schema,
  type TypeDefinition,
} from "../schema/index.js";
import { inDependencyOrder } from "../support/dependency-order.js";
import type { QName } from "../support/qname.js";
import { discriminantOf, statedAlternatives } from "./alternatives.js";
import { namespaceWord, pascalCase, shortHash, typeIdentifier } from "./identifiers.js";
import { NameAllocator, type NameRequest } from "./name-allocator.js";

/** If a parent's name is longer than this, the names nested in it use its start and a hash instead. */
const LONGEST_PATH = 120;

interface TypeNames {
  /** Each base stands before the types derived from it. */
  readonly names: ReadonlyMap<TypeDefinition, string>;
  /** Names a type that the schema does not define: the type for one repetition of a group. */
  nested(parent: string, local: string): string;
}

/** A type, group or attribute group that has its name, and may define anonymous types that are named after it. */
interface NamedParent {
  readonly name: string;
  readonly particle?: Particle;
  readonly uses?: ReadonlyMap<string, AttributeUse>;
}

type TypeToName = readonly [TypeDefinition, NameRequest];

/** @param main the main namespace, whose names need no qualifier */
export function nameTypes(schema: Schema, main: string): TypeNames {
  const allocator = new NameAllocator();
  const names = new Map<TypeDefinition, string>();
  const seen = new Set<TypeDefinition>();
  const parents: NamedParent[] = [];

  function globalRequest(role: NameRequest["role"], { namespace, local }: QName, suffix = ""): NameRequest {
    if (namespace === main) return { wanted: typeIdentifier(local) + suffix, role, local };
    return { wanted: `${namespaceWord(namespace)}__${pascalCase(local)}${suffix}`, role, local, namespace };
  }

  function nestedRequest(parent: string, role: NameRequest["role"], { namespace, local }: QName): NameRequest {
    const path = parent.length > LONGEST_PATH ? `${parent.slice(0, 40)}_x${shortHash(parent)}` : parent;
    const request = { wanted: `${path}_${pascalCase(local)}`, role, local };
    return namespace === main ? request : { ...request, namespace };
  }

  /** Whether this is an anonymous type that the model keeps, met for the first time. */
  function needsName(type: TypeDefinition): boolean {
    if (type.name || seen.has(type)) return false;
    seen.add(type);
    return type.kind === "complex" || type.declaredFacets.some(({ name }) => name === "enumeration");
  }

  /**
   * Finds the anonymous types of an element's alternatives. That of `@kind = 'circle'` in `Shape` is `Shape_Circle`.
   * Simple ones get names too, since a value says which alternative it has.
   */
  function findAlternatives(element: ElementDeclaration, { wanted }: NameRequest, into: TypeToName[]): void {
    for (const [index, { test, definition }] of statedAlternatives(element).entries()) {
      if (definition.name || definition === element.type || seen.has(definition)) continue;
      seen.add(definition);
      const local = test === undefined ? "default" : discriminantOf(test)?.texts[0] || `alternative${index + 1}`;
      into.push([definition, nestedRequest(wanted, "type", { namespace: main, local })]);
    }
  }

  function nameAll(types: readonly TypeToName[]): void {
    for (const [index, name] of allocator.allocate(types.map(([, request]) => request)).entries()) {
      const [type] = types[index];
      names.set(type, name);
      if (type.kind === "complex") parents.push({ name, particle: statedParticle(type), uses: type.attributeUses });
    }
  }

  /** Finds the anonymous types of local elements. A named group is skipped, since it is a parent of its own. */
  function findLocalTypes(parent: string, { term }: Particle, into: TypeToName[]): void {
    if (term.kind === "element") {
      if (term.scope !== "local") return;
      if (needsName(term.type)) into.push([term.type, nestedRequest(parent, "element", term.name)]);
      if (term.typeTable) findAlternatives(term, nestedRequest(parent, "element", term.name), into);
    } else if (term.kind !== "wildcard" && !term.name) {
      for (const particle of term.particles) findLocalTypes(parent, particle, into);
    }
  }

  // Groups come first, so that an anonymous type in a group is named after the group, not after a type that uses it.
  const groups = [...schema.groups.values()];
  const groupNames = allocator.allocate(groups.map(({ name }) => globalRequest("group", name, "_group")));
  for (const [index, { group }] of groups.entries()) {
    parents.push({ name: groupNames[index], particle: { min: 1, max: 1, term: { ...group, name: undefined } } });
  }
  const innerFirst = inDependencyOrder(schema.attributeGroups.values(), (each) => each.attributeGroups ?? []);
  const sets = innerFirst.filter(({ name }) => name !== undefined);
  const setNames = allocator.allocate(sets.map(({ name }) => globalRequest("group", name, "_attributes")));
  for (const [index, set] of sets.entries()) parents.push({ name: setNames[index], uses: set.attributeUses });

  const globals: TypeToName[] = [];
  for (const type of inDependencyOrder(schema.types.values(), ({ base }) => (base ? [base] : []))) {
    if (type.name && !findBuiltinType(type.name, schema.xsdVersion))
      globals.push([type, globalRequest("type", type.name)]);
  }
  for (const element of schema.elements.values()) {
    const { name, type, typeTable } = element;
    const isOwn = headsOf(element).every((head) => head.type !== type);
    if (isOwn && needsName(type)) globals.push([type, globalRequest("element", name)]);
    if (typeTable) findAlternatives(element, globalRequest("element", name), globals);
  }
  for (const { name, type } of schema.attributes.values()) {
    if (needsName(type)) globals.push([type, globalRequest("attribute", name, "_attribute")]);
  }
  nameAll(globals);

  // Each complex type that gets a name joins `parents`, so the loop goes on to the types nested in that one.
  for (const { name, particle, uses } of parents) {
    const types: TypeToName[] = [];
    if (particle) findLocalTypes(name, particle, types);
    for (const { declaration } of uses?.values() ?? []) {
      if (needsName(declaration.type))
        types.push([declaration.type, nestedRequest(name, "attribute", declaration.name)]);
    }
    nameAll(types);
  }
  const nested = (parent: string, local: string): string =>
    allocator.allocate([nestedRequest(parent, "group", { namespace: main, local })])[0];
  return { names, nested };
}

/** The content that a type does not get from a named base. */
function statedParticle(type: ComplexType): Particle | undefined {
  return type.base?.name ? type.ownParticle : contentParticle(type);
}
