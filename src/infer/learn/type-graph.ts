// The types of the schema while they are being worked out. Each context of the profile starts as a node of its own,
// with an edge to the node of each child. Joining two nodes makes their contexts share one type.
//
// The nodes are a union-find structure: each joined node points to another, and the node at the end of the chain
// represents the whole set. The lighter set is always added to the heavier one, which keeps the chains short.

import { parseNameKey } from "../../support/qname.js";
import { sortedEntries } from "../collections.js";
import { mergeUsage } from "../profile/merge.js";
import {
  type ContextUsage,
  childContext,
  contextSteps,
  DOCUMENT,
  emptyUsage,
  type Profile,
  typeContext,
  typeOfStep,
} from "../profile/profile.js";

/** A set of contexts that will have one type. Only the fields of a set's `representative` are up to date. */
export class TypeNode {
  readonly kind = "node";
  /** By `nameKey`, the node of each child that occurs without `xsi:type`. */
  readonly children = new Map<string, TypeNode>();
  /** The steps of each context in the set. */
  readonly paths: string[][];
  /** The names by which `xsi:type` refers to this type. */
  readonly typeNames: string[];
  private joinedTo: TypeNode | undefined;
  private weight: number;

  constructor(
    /** The index of the set's first context, in sorted order. It breaks every tie, so that results are repeatable. */
    public rank: number,
    /** The target namespace of the file that will define the type. */
    public targetNamespace: string,
    path: string[],
    public usage: ContextUsage,
  ) {
    const typeName = typeOfStep(path[path.length - 1]);
    this.paths = [path];
    this.typeNames = typeName === undefined ? [] : [typeName];
    this.weight = 1 + usage.children.size + usage.attributes.size;
  }

  get representative(): TypeNode {
    let node: TypeNode = this;
    while (node.joinedTo) node = node.joinedTo;
    return node;
  }

  /** Whether the set is just one type that `xsi:type` names, joined with nothing. */
  get isNamedType(): boolean {
    return this.paths.length === 1 && this.typeNames.length === 1;
  }

  /**
   * Joins two types and, recursively, their children of the same name, since a type can have only one declaration for a
   * name (Part 1 §3.8.6). Returns false if the two were already one.
   */
  join(other: TypeNode): boolean {
    if (this.representative === other.representative) return false;
    const pairs: [TypeNode, TypeNode][] = [[this, other]];
    for (const [{ representative: a }, { representative: b }] of pairs) {
      if (a === b) continue;
      const [large, small] = a.weight >= b.weight ? [a, b] : [b, a];
      large.absorb(small);
      for (const [name, child] of small.children) {
        const counterpart = large.children.get(name);
        if (counterpart) pairs.push([counterpart, child]);
        else large.children.set(name, child);
      }
    }
    return true;
  }

  private absorb(other: TypeNode): void {
    if (this.paths.length === 1) {
      // Until now the counts were the profile's own, which must not change. So they are copied first.
      const original = this.usage;
      this.usage = emptyUsage();
      mergeUsage(this.usage, original);
    }
    mergeUsage(this.usage, other.usage);
    for (const path of other.paths) this.paths.push(path);
    for (const name of other.typeNames) this.typeNames.push(name);
    if (other.rank < this.rank) [this.rank, this.targetNamespace] = [other.rank, other.targetNamespace];
    this.weight += other.weight;
    other.joinedTo = this;
  }
}

export class TypeGraph {
  private readonly nodes = new Map<string, TypeNode>();

  /** @param mainNamespace the target namespace in which to define the types of elements that have no namespace */
  constructor(profile: Profile, mainNamespace: string) {
    for (const [key, usage] of sortedEntries(profile.contexts)) {
      const path = contextSteps(key);
      const step = path[path.length - 1];
      const typeName = typeOfStep(step);
      const targetNamespace =
        typeName === undefined ? parseNameKey(step).namespace || mainNamespace : parseNameKey(typeName).namespace;
      this.nodes.set(key, new TypeNode(this.nodes.size, targetNamespace, path, usage));
    }
    for (const [key, node] of this.nodes) {
      for (const [name, { untyped }] of node.usage.children) {
        if (untyped) node.children.set(name, this.at(childContext(key, name)));
      }
    }
  }

  /** The node of the document itself, whose children are the roots. */
  get document(): TypeNode {
    return this.at(DOCUMENT);
  }

  /** The node of a type that `xsi:type` names. */
  named(typeKey: string): TypeNode {
    return this.at(typeContext(typeKey));
  }

  /** One node for each set, in the order of their ranks. */
  representatives(): TypeNode[] {
    return [...new Set([...this.nodes.values()].map((node) => node.representative))];
  }

  private at(key: string): TypeNode {
    return (this.nodes.get(key) as TypeNode).representative;
  }
}
