// Decides how each element is declared: globally, locally, or not at all, so that a wildcard must match it.
//
// XSD also forces some contexts to share a type, and those are joined here. A global element has one type wherever it
// is used. And a type that `xsi:type` names must derive from the type of the element's declaration.

import { remember } from "../../support/memo.js";
import { compareText } from "../../support/order.js";
import { parseNameKey, XSD_NAMESPACE } from "../../support/qname.js";
import type { ChildUsage } from "../profile/profile.js";
import { canBeTarget } from "./namespaces.js";
import type { TypeGraph, TypeNode } from "./type-graph.js";

/** How the schema is divided into files and declarations. */
interface InferredLayout {
  /** The target namespace of the main file. */
  readonly namespace: string;
  /** Whether other namespaces get wildcards instead of files of their own. */
  readonly singleFile: boolean;
  /** Whether to make every element global that can be. */
  readonly allGlobal: boolean;
}

/** What is known of an element declaration. `key` is its `nameKey`. */
export interface LearnedElement {
  readonly key: string;
  readonly global: boolean;
  /** The type of the occurrences without `xsi:type`, if there were any. */
  node: TypeNode | undefined;
  /** The types that the other occurrences name with `xsi:type`. */
  readonly types: Set<string>;
  nillable: boolean;
}

/**
 * Why a child cannot be declared: its namespace has no schema file, the namespace of its `xsi:type` has none, or it
 * uses `xsi:type` or `xsi:nil` in a way that no declaration accepts.
 */
export type WildcardReason = "foreign" | "foreign-type" | "broken";

/** Whether a `nameKey` is that of a built-in type. */
export function isBuiltinKey(key: string): boolean {
  return parseNameKey(key).namespace === XSD_NAMESPACE;
}

/** Whether any of the types that an element's `xsi:type` names is a built-in one. */
export function hasBuiltin(types: ReadonlySet<string>): boolean {
  return [...types].some(isBuiltinKey);
}

/** The element declarations of a type graph. The constructor joins nodes of the graph, as far as XSD demands. */
export class LearnedElements {
  readonly globals = new Map<string, LearnedElement>();

  constructor(
    readonly graph: TypeGraph,
    readonly layout: InferredLayout,
  ) {
    while (this.joinRequiredTypes());
  }

  /** The declaration of a child. */
  of(parent: TypeNode, key: string): LearnedElement {
    const global = this.isGlobal(parent, key) && this.globals.get(key);
    if (global) return global;
    const { types, nillable } = parent.usage.children.get(key) as ChildUsage;
    return { key, global: false, node: parent.children.get(key), types, nillable };
  }

  /** Whether a namespace gets no schema file, so that wildcards must match its names. */
  isForeign(namespace: string): boolean {
    if (namespace === "" || namespace === this.layout.namespace) return false;
    return this.layout.singleFile || !canBeTarget(namespace);
  }

  /** Why a child is left to a wildcard, or undefined if it is declared. */
  wildcardReason(parent: TypeNode, key: string): WildcardReason | undefined {
    const own = this.ownWildcardReason(parent, key);
    if (own) return own;
    // If some occurrences name a built-in type, the declaration may need xs:anyType. The content of the others is then
    // checked against the global declarations, which it might not satisfy.
    const { node, types } = this.of(parent, key);
    return node && !passesLaxValidation(node.representative) && hasBuiltin(types) ? "broken" : undefined;
  }

  /** The reasons that can be seen in this parent alone, without the other uses of a global declaration. */
  private ownWildcardReason(parent: TypeNode, key: string): WildcardReason | undefined {
    if (this.isForeign(parseNameKey(key).namespace)) return "foreign";
    const { broken, types } = parent.usage.children.get(key) as ChildUsage;
    if (this.foreignTypes(parent, key).length > 0) return "foreign-type";
    const builtins = [...types].filter(isBuiltinKey);
    // A root cannot be left to a wildcard, so no other use of its declaration may force it to xs:anyType.
    const { document } = this.graph;
    const sharesRoot = parent !== document && document.usage.children.has(key) && this.isGlobal(parent, key);
    return broken || builtins.some((type) => sharesRoot || !this.fitsBuiltin(type)) ? "broken" : undefined;
  }

  /** The types that an element's `xsi:type` names and that the schema must define. */
  namedNodes({ types }: LearnedElement): TypeNode[] {
    const own = [...types].filter((type) => !isBuiltinKey(type) && !this.isForeignType(type));
    return [...new Set(own.sort(compareText).map((type) => this.graph.named(type)))];
  }

  /** The types that a child's `xsi:type` names and that are in a namespace without a schema file. */
  foreignTypes(parent: TypeNode, key: string): string[] {
    return [...(parent.usage.children.get(key) as ChildUsage).types].filter((type) => this.isForeignType(type));
  }

  private isForeignType(key: string): boolean {
    const { namespace } = parseNameKey(key);
    if (namespace === "") return this.layout.singleFile && this.layout.namespace !== "";
    return !isBuiltinKey(key) && this.isForeign(namespace);
  }

  /** Whether the elements that named this built-in type had only what it allows. */
  private fitsBuiltin(key: string): boolean {
    const node = this.graph.named(key);
    return passesLaxValidation(node) && (node.usage.attributes.size === 0 || parseNameKey(key).local === "anyType");
  }

  /** A local declaration is in the target namespace of its file or in none. Any other child must be global. */
  private isGlobal(parent: TypeNode, key: string): boolean {
    const { namespace } = parseNameKey(key);
    if (parent === this.graph.document) return true;
    return namespace === parent.targetNamespace ? this.layout.allGlobal : namespace !== "";
  }

  /** Joins the types that XSD needs to be one. Returns true if it joined any, since that can call for more joins. */
  private joinRequiredTypes(): boolean {
    let changed = false;
    const locals: LearnedElement[] = [];
    // All uses of a global element are gathered into one declaration, with one type.
    for (const parent of this.graph.representatives()) {
      for (const [key, child] of [...parent.usage.children]) {
        if (parent !== this.graph.document && this.ownWildcardReason(parent, key)) continue;
        const node = parent.children.get(key);
        const { types, nillable } = child;
        if (!this.isGlobal(parent, key)) {
          if (types.size > 0) locals.push({ key, global: false, node, types, nillable });
          continue;
        }
        const make = (): LearnedElement => ({ key, global: true, node, types: new Set(), nillable });
        const global = remember(this.globals, key, make);
        global.node ??= node;
        global.nillable ||= nillable;
        for (const type of types) global.types.add(type);
        if (node && global.node?.join(node)) changed = true;
      }
    }
    for (const declaration of [...locals, ...this.globals.values()]) {
      if (hasBuiltin(declaration.types)) continue;
      const nodes = [...(declaration.node ? [declaration.node.representative] : []), ...this.namedNodes(declaration)];
      // A named type must derive from the type of the occurrences without `xsi:type`. Joining them all gives one type,
      // from which each name can be derived by an empty extension.
      if (nodes.every((node) => node.isNamedType)) continue;
      for (const node of nodes) if (node.join(nodes[0])) changed = true;
    }
    return changed;
  }
}

/** Whether elements are surely valid as xs:anyType: they have no child or attribute that a global could declare. */
function passesLaxValidation({ usage }: TypeNode): boolean {
  return (
    usage.children.size === 0 &&
    !usage.open &&
    [...usage.attributes.keys()].every((key) => parseNameKey(key).namespace === "")
  );
}
