// What XSD forces on the graph: one type for each global name, and derivation wherever `xsi:type` is used.
import { compareText } from "../../support/order.js";
import { parseNameKey, XSD_NAMESPACE } from "../../support/qname.js";
import { type ChildUsage, entryOf } from "../profile/profile.js";
import { canBeTarget } from "./namespaces.js";
import type { TypeGraph, TypeNode } from "./type-graph.js";

export interface Layout {
  /** The namespace of the main document. */
  readonly namespace: string;
  /** Whether other namespaces get wildcards instead of documents. */
  readonly singleFile: boolean;
  /** Whether every element that can be global is. */
  readonly allGlobal: boolean;
}

export interface Declaration {
  readonly key: string;
  readonly global: boolean;
  /** Of its uses without `xsi:type`. */
  node: TypeNode | undefined;
  /** What its other uses name. */
  readonly types: Set<string>;
  nillable: boolean;
}

/** Why a child is left to a wildcard. */
export type Obstacle = "foreign" | "foreign-type" | "broken";

export function isBuiltinKey(key: string): boolean {
  return parseNameKey(key).namespace === XSD_NAMESPACE;
}

export class Declarations {
  readonly globals = new Map<string, Declaration>();

  constructor(
    readonly graph: TypeGraph,
    readonly layout: Layout,
  ) {
    while (this.unify());
  }

  of(parent: TypeNode, key: string): Declaration {
    const global = this.isGlobal(parent, key) && this.globals.get(key);
    if (global) return global;
    const { types, nillable } = parent.usage.children.get(key) as ChildUsage;
    return { key, global: false, node: parent.children.get(key), types, nillable };
  }

  /** Whether its names are left to wildcards. */
  isForeign(namespace: string): boolean {
    if (namespace === "" || namespace === this.layout.namespace) return false;
    return this.layout.singleFile || !canBeTarget(namespace);
  }

  obstacleTo(parent: TypeNode, key: string): Obstacle | undefined {
    const own = this.ownObstacleTo(parent, key);
    if (own) return own;
    // Beside a built-in type it must be anyType, whose content is checked against whatever is global.
    const { node, types } = this.of(parent, key);
    return node && !escapesLaxChecks(node.leader) && [...types].some(isBuiltinKey) ? "broken" : undefined;
  }

  /** What does not depend on the other uses of a global declaration. */
  private ownObstacleTo(parent: TypeNode, key: string): Obstacle | undefined {
    if (this.isForeign(parseNameKey(key).namespace)) return "foreign";
    const { broken, types } = parent.usage.children.get(key) as ChildUsage;
    if (this.foreignTypes(parent, key).length > 0) return "foreign-type";
    const builtins = [...types].filter(isBuiltinKey);
    // A root cannot be left to a wildcard, so no other use may make it anyType.
    const { document } = this.graph;
    const sharesRoot = parent !== document && document.usage.children.has(key) && this.isGlobal(parent, key);
    return broken || builtins.some((type) => sharesRoot || !this.fitsBuiltin(type)) ? "broken" : undefined;
  }

  /** The nodes of the types that it names and that the schema has to define. */
  namedNodes({ types }: Declaration): TypeNode[] {
    const own = [...types].filter((type) => !isBuiltinKey(type) && !this.isForeignType(type));
    return [...new Set(own.sort(compareText).map((type) => this.graph.named(type)))];
  }

  foreignTypes(parent: TypeNode, key: string): string[] {
    return [...(parent.usage.children.get(key) as ChildUsage).types].filter((type) => this.isForeignType(type));
  }

  private isForeignType(key: string): boolean {
    const { namespace } = parseNameKey(key);
    if (namespace === "") return this.layout.singleFile && this.layout.namespace !== "";
    return !isBuiltinKey(key) && this.isForeign(namespace);
  }

  private fitsBuiltin(key: string): boolean {
    const node = this.graph.named(key);
    return escapesLaxChecks(node) && (node.usage.attributes.size === 0 || parseNameKey(key).local === "anyType");
  }

  /** A local declaration is in the namespace of its document, or in none. */
  private isGlobal(parent: TypeNode, key: string): boolean {
    const { namespace } = parseNameKey(key);
    if (parent === this.graph.document) return true;
    return namespace === parent.home ? this.layout.allGlobal : namespace !== "";
  }

  /** Tells whether it joined anything, which may call for more. */
  private unify(): boolean {
    let changed = false;
    const locals: Declaration[] = [];
    for (const parent of this.graph.leaders()) {
      for (const [key, child] of [...parent.usage.children]) {
        if (parent !== this.graph.document && this.ownObstacleTo(parent, key)) continue;
        const node = parent.children.get(key);
        const { types, nillable } = child;
        if (!this.isGlobal(parent, key)) {
          if (types.size > 0) locals.push({ key, global: false, node, types, nillable });
          continue;
        }
        const global = entryOf(this.globals, key, () => ({
          key,
          global: true,
          node,
          types: new Set<string>(),
          nillable,
        }));
        global.node ??= node;
        global.nillable ||= nillable;
        for (const type of types) global.types.add(type);
        if (node && global.node?.join(node)) changed = true;
      }
    }
    for (const declaration of [...locals, ...this.globals.values()]) {
      if ([...declaration.types].some(isBuiltinKey)) continue;
      const nodes = [...(declaration.node ? [declaration.node.leader] : []), ...this.namedNodes(declaration)];
      // A named type must derive from the type of the plain uses. One that takes them all is always a legal base.
      if (nodes.every((node) => node.isNamedType)) continue;
      for (const node of nodes) if (node.join(nodes[0])) changed = true;
    }
    return changed;
  }
}

function escapesLaxChecks({ usage }: TypeNode): boolean {
  return usage.children.size === 0 && [...usage.attributes.keys()].every((key) => parseNameKey(key).namespace === "");
}
