// Decides which types are written in place, inside their element's declaration, and gives names to the others.
import { memoized, remember } from "../../support/memo.js";
import { parseNameKey, type QName } from "../../support/qname.js";
import { groupBy, sum } from "../collections.js";
import { stronglyConnected } from "../learn/graph.js";
import type { LearnedElement } from "../learn/learned-elements.js";
import type { LearnedSchema, XsiTypeFamily } from "../learn/learned-schema.js";
import type { LearnedType } from "../learn/learned-type.js";
import type { TypeNode } from "../learn/type-graph.js";
import { candidateNames, commonName, type TypeNamer } from "./type-namer.js";

/** An element declaration that uses a type. */
interface TypeUse {
  readonly declaration: LearnedElement;
  /** The target namespace of the file that holds the declaration. */
  readonly targetNamespace: string;
  readonly parent?: TypeNode;
}

/** A type with several uses is copied to each only up to this many declarations, since copies grow exponentially. */
const MOST_COPIED = 40;
/** The most types nested in place. Each takes up to a dozen levels of XML, and libxml2 reads at most 256 levels. */
const DEEPEST = 16;

/** Whether a type can be an xs:simpleType: it has text and no attributes. */
export function isSimple(type: LearnedType): boolean {
  return hasOnly("simple", type);
}

/** Whether a type has this kind of content, and no attributes. */
function hasOnly(variety: "simple" | "empty", { content, attributes, attributeWildcard }: LearnedType): boolean {
  return content.variety === variety && attributes.length === 0 && !attributeWildcard;
}

export class TypePlacement {
  private readonly uses: Map<TypeNode | XsiTypeFamily | undefined, TypeUse[]>;
  private readonly names = new Map<TypeNode | XsiTypeFamily, QName>();

  constructor(
    private readonly learned: LearnedSchema,
    private readonly namer: TypeNamer,
    nameAll: boolean,
  ) {
    const uses: TypeUse[] = [...learned.globals].map((declaration) => ({
      declaration,
      targetNamespace: parseNameKey(declaration.key).namespace,
    }));
    for (const [parent, { children }] of learned.types) {
      for (const declaration of children)
        if (!declaration.global) uses.push({ declaration, targetNamespace: parent.targetNamespace, parent });
    }
    this.uses = groupBy(uses, ({ declaration }) => this.typeOf(declaration));
    const inline = nameAll ? new Set() : this.inlineNodes();
    for (const type of new Set([...this.uses.keys(), ...learned.types.keys()])) {
      if (!type || inline.has(type)) continue;
      if (type.kind === "family") this.names.set(type, this.claim(type, type.members[0].targetNamespace));
      else if (type.isNamedType) this.names.set(type, parseNameKey(type.typeNames[0]));
      else if (!isSimple(learned.types.get(type) as LearnedType))
        this.names.set(type, this.claim(type, type.targetNamespace));
    }
  }

  /** Undefined for a type that is written in place, and for a simple type, which `SimpleTypeBuilder` names. */
  nameOf(type: TypeNode | XsiTypeFamily): QName | undefined {
    return this.names.get(type);
  }

  /** What to name a type after: the name of its elements, and the name of the first one's parent. */
  labelOf(type: TypeNode | XsiTypeFamily): { readonly own: string; readonly parent?: string } {
    const uses = this.uses.get(type) ?? [];
    const own = this.elementName(type);
    return { own, parent: uses[0]?.parent && this.elementName(uses[0].parent) };
  }

  private readonly elementName = memoized((type: TypeNode | XsiTypeFamily): string => {
    const counts = new Map<string, { count: number }>();
    for (const { declaration, parent } of this.uses.get(type) ?? []) {
      const seen = parent?.usage.children.get(declaration.key) ?? declaration.node?.representative.usage;
      remember(counts, declaration.key, () => ({ count: 0 })).count += seen?.count ?? 1;
    }
    const { typeNames } = type.kind === "family" ? type.members[0] : type;
    return commonName(counts.size > 0 ? counts : new Map(typeNames.map((name) => [name, { count: 1 }])));
  });

  /** Takes a free name for a complex type. */
  private claim(type: TypeNode | XsiTypeFamily, targetNamespace: string): QName {
    const learnedType = type.kind === "family" ? undefined : this.learned.types.get(type);
    if (learnedType && hasOnly("empty", learnedType)) return this.namer.claim(targetNamespace, "EmptyType");
    const { own, parent } = this.labelOf(type);
    return this.namer.claim(targetNamespace, ...candidateNames("Type", own, parent));
  }

  private typeOf(declaration: LearnedElement): TypeNode | XsiTypeFamily | undefined {
    const target = this.learned.declaredTypeOf(declaration);
    return target.kind === "builtin" ? undefined : target;
  }

  /**
   * The types to write in place. Every cycle is entered at a type with two uses, one from outside and one from inside.
   * Naming those types therefore ends all recursion.
   */
  private inlineNodes(): Set<TypeNode> {
    const { types } = this.learned;
    const inside = (node: TypeNode): TypeNode[] =>
      (types.get(node) as LearnedType).children.flatMap((child) => {
        const type = child.global ? undefined : this.typeOf(child);
        return type?.kind === "node" ? type : [];
      });
    // From the leaves up: a type needs a name if `xsi:type` or another file refers to it, or if it has several uses and
    // is recursive or large.
    const candidates = new Set<TypeNode>();
    const sizes = new Map<TypeNode, number>();
    const order = stronglyConnected(types.keys(), inside).flatMap((cycle) => {
      for (const node of cycle) {
        const uses = this.uses.get(node) ?? [];
        const size =
          (types.get(node) as LearnedType).children.length + sum(inside(node), (child) => sizes.get(child) ?? 0);
        const recursive = cycle.length > 1 || inside(node).includes(node);
        if (node.typeNames.length > 0 || uses.some((use) => use.targetNamespace !== node.targetNamespace)) continue;
        if (uses.length > 1 && (recursive || size > MOST_COPIED)) continue;
        candidates.add(node);
        sizes.set(node, size);
      }
      return cycle;
    });
    // From the roots down: a type that would be nested too deeply gets a name, and the count starts again inside it.
    const depths = new Map<TypeNode, number>();
    for (const node of order.reverse()) {
      if ((depths.get(node) ?? 0) >= DEEPEST) candidates.delete(node);
      const depth = candidates.has(node) ? (depths.get(node) ?? 0) + 1 : 1;
      for (const child of inside(node)) depths.set(child, Math.max(depth, depths.get(child) ?? 0));
    }
    return candidates;
  }
}
