import { parseNameKey } from "../../support/qname.js";
import { mergeUsage } from "../profile/merge.js";
import {
  childContext,
  contextSteps,
  DOCUMENT,
  emptyUsage,
  type Profile,
  typeContext,
  typeOfStep,
  type Usage,
} from "../profile/profile.js";
import { sortedEntries } from "../profile/write-profile.js";

/** A set of contexts that will have one type. Sets are joined in the manner of union-find. */
export class TypeNode {
  /** The node of each child that has no `xsi:type`. */
  readonly children = new Map<string, TypeNode>();
  /** The steps of each of its contexts. */
  readonly paths: string[][];
  /** The names that `xsi:type` calls it by. */
  readonly typeNames: string[];
  private joinedTo: TypeNode | undefined;
  private weight: number;

  constructor(
    /** The least place of its contexts in sorted order, which settles every tie. */
    public rank: number,
    /** The target namespace of the document that will define it. */
    public home: string,
    path: string[],
    public usage: Usage,
  ) {
    const typeName = typeOfStep(path[path.length - 1]);
    this.paths = [path];
    this.typeNames = typeName === undefined ? [] : [typeName];
    this.weight = 1 + usage.children.size + usage.attributes.size;
  }

  /** The node that stands for its set. */
  get leader(): TypeNode {
    let node: TypeNode = this;
    while (node.joinedTo) node = node.joinedTo;
    return node;
  }

  /** Whether it is one type that `xsi:type` names, and nothing else. */
  get isNamedType(): boolean {
    return this.paths.length === 1 && this.typeNames.length === 1;
  }

  /** Joins the children too, since a type has one declaration for each name (Part 1 §3.8.6). Tells if that was news. */
  join(other: TypeNode): boolean {
    if (this.leader === other.leader) return false;
    const pairs: [TypeNode, TypeNode][] = [[this, other]];
    for (const [{ leader: a }, { leader: b }] of pairs) {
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
      // Until now it was the profile's own.
      const original = this.usage;
      this.usage = emptyUsage();
      mergeUsage(this.usage, original);
    }
    mergeUsage(this.usage, other.usage);
    for (const path of other.paths) this.paths.push(path);
    for (const name of other.typeNames) this.typeNames.push(name);
    if (other.rank < this.rank) [this.rank, this.home] = [other.rank, other.home];
    this.weight += other.weight;
    other.joinedTo = this;
  }
}

export class TypeGraph {
  private readonly nodes = new Map<string, TypeNode>();

  /** @param localHome the home of the types of elements in no namespace */
  constructor(profile: Profile, localHome: string) {
    for (const [key, usage] of sortedEntries(profile.contexts)) {
      const path = contextSteps(key);
      const step = path[path.length - 1];
      const typeName = typeOfStep(step);
      const home =
        typeName === undefined ? parseNameKey(step).namespace || localHome : parseNameKey(typeName).namespace;
      this.nodes.set(key, new TypeNode(this.nodes.size, home, path, usage));
    }
    for (const [key, node] of this.nodes) {
      for (const [name, { untyped }] of node.usage.children) {
        if (untyped) node.children.set(name, this.at(childContext(key, name)));
      }
    }
  }

  /** Its children are the roots. */
  get document(): TypeNode {
    return this.at(DOCUMENT);
  }

  named(typeKey: string): TypeNode {
    return this.at(typeContext(typeKey));
  }

  /** One node for each set, by rank. */
  leaders(): TypeNode[] {
    return [...new Set([...this.nodes.values()].map((node) => node.leader))];
  }

  private at(key: string): TypeNode {
    return (this.nodes.get(key) as TypeNode).leader;
  }
}
