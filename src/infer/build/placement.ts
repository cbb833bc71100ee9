// Which types are written where they are used, and what the others are called.
import { parseNameKey, type QName } from "../../support/qname.js";
import type { Declaration } from "../learn/declarations.js";
import { groupBy, stronglyConnected, sum } from "../learn/graph.js";
import type { Family, Outline } from "../learn/outline.js";
import type { Shape } from "../learn/shape.js";
import type { TypeNode } from "../learn/type-graph.js";
import { commonName, type TypeNamer, wishesFor } from "./type-namer.js";

/** One declaration that has a type. */
export interface Use {
  readonly declaration: Declaration;
  /** The namespace of the document that it stands in. */
  readonly home: string;
  readonly parent?: TypeNode;
}

/** Declarations in a type that is written out at more than one place; more would grow exponentially. */
const MOST_COPIED = 40;
/** libxml2 reads no document that is deeper than 256 levels, and one type takes up to a dozen. */
const DEEPEST = 16;

export function isSimple({ content, attributes, foreignAttributes }: Shape): boolean {
  return content.variety === "simple" && attributes.length + foreignAttributes.length === 0;
}

export class Placement {
  private readonly uses: Map<TypeNode | Family | undefined, Use[]>;
  private readonly names = new Map<TypeNode | Family, QName>();
  private readonly elementNames = new Map<TypeNode | Family, string>();

  constructor(
    private readonly outline: Outline,
    private readonly namer: TypeNamer,
    nameAll: boolean,
  ) {
    const uses: Use[] = [...outline.globals].map((declaration) => ({
      declaration,
      home: parseNameKey(declaration.key).namespace,
    }));
    for (const [parent, { children }] of outline.shapes) {
      for (const declaration of children)
        if (!declaration.global) uses.push({ declaration, home: parent.home, parent });
    }
    this.uses = groupBy(uses, ({ declaration }) => this.typeOf(declaration));
    const inline = nameAll ? new Set() : this.inlineNodes();
    for (const type of new Set([...this.uses.keys(), ...outline.shapes.keys()])) {
      if (!type || inline.has(type)) continue;
      if ("members" in type) this.names.set(type, this.claim(type, type.members[0].home));
      else if (type.isNamedType) this.names.set(type, parseNameKey(type.typeNames[0]));
      else if (!isSimple(outline.shapes.get(type) as Shape)) this.names.set(type, this.claim(type, type.home));
    }
  }

  /** Undefined for a type that is written in place, and for a simple one, which is named after its values. */
  nameOf(type: TypeNode | Family): QName | undefined {
    return this.names.get(type);
  }

  /** The name of its elements, and of the parent of the first. */
  labelOf(type: TypeNode | Family): { readonly own: string; readonly parent?: string } {
    const uses = this.uses.get(type) ?? [];
    const own = this.elementName(type);
    return { own, parent: uses[0]?.parent && this.elementName(uses[0].parent) };
  }

  private elementName(type: TypeNode | Family): string {
    let name = this.elementNames.get(type);
    if (name === undefined) {
      const keys = this.uses.get(type)?.map(({ declaration }) => declaration.key);
      name = commonName(keys ?? ("members" in type ? type.members[0] : type).typeNames);
      this.elementNames.set(type, name);
    }
    return name;
  }

  private claim(type: TypeNode | Family, home: string): QName {
    const shape = "members" in type ? undefined : this.outline.shapes.get(type);
    const bare = shape?.content.variety === "empty" && shape.attributes.length + shape.foreignAttributes.length === 0;
    if (bare) return this.namer.claim(home, "EmptyType");
    const { own, parent } = this.labelOf(type);
    return this.namer.claim(home, ...wishesFor("Type", own, parent));
  }

  private typeOf(declaration: Declaration): TypeNode | Family | undefined {
    const target = this.outline.targetOf(declaration);
    return target.kind === "node" ? target.node : target.kind === "family" ? target : undefined;
  }

  /** Every circle is entered at a type with two uses, so naming those ends all recursion. */
  private inlineNodes(): Set<TypeNode> {
    const { shapes } = this.outline;
    const inside = (node: TypeNode): TypeNode[] =>
      (shapes.get(node) as Shape).children.flatMap((child) => {
        const type = child.global ? undefined : this.typeOf(child);
        return type && !("members" in type) ? type : [];
      });
    const candidates = new Set<TypeNode>();
    const sizes = new Map<TypeNode, number>();
    const order = stronglyConnected(shapes.keys(), inside).flatMap((circle) => {
      for (const node of circle) {
        const uses = this.uses.get(node) ?? [];
        const size = (shapes.get(node) as Shape).children.length + sum(inside(node), (child) => sizes.get(child) ?? 0);
        const recursive = circle.length > 1 || inside(node).includes(node);
        if (node.typeNames.length > 0 || uses.some(({ home }) => home !== node.home)) continue;
        if (uses.length > 1 && (recursive || size > MOST_COPIED)) continue;
        candidates.add(node);
        sizes.set(node, size);
      }
      return circle;
    });
    const depths = new Map<TypeNode, number>();
    for (const node of order.reverse()) {
      if ((depths.get(node) ?? 0) >= DEEPEST) candidates.delete(node);
      const depth = candidates.has(node) ? (depths.get(node) ?? 0) + 1 : 1;
      for (const child of inside(node)) depths.set(child, Math.max(depth, depths.get(child) ?? 0));
    }
    return candidates;
  }
}
