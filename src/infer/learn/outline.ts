// The schema as learned, before anything has a name: the types that the roots lead to, equal ones made one.
import type { BuiltinName } from "../../datatypes/simple-type.js";
import { parseNameKey } from "../../support/qname.js";
import { mergeValues } from "../profile/merge.js";
import { emptyValues, entryOf, type Values } from "../profile/profile.js";
import { sortedEntries } from "../profile/write-profile.js";
import { type Declaration, isBuiltinKey } from "./declarations.js";
import { stronglyConnected, weaklyConnected } from "./graph.js";
import { type Learning, learnShape, type Shape } from "./shape.js";
import type { TypeNode } from "./type-graph.js";

/** Types that `xsi:type` chooses between. They extend one abstract type. */
export interface Family {
  readonly kind: "family";
  readonly members: readonly TypeNode[];
}

export type Target =
  | { readonly kind: "node"; readonly node: TypeNode }
  | { readonly kind: "builtin"; readonly local: BuiltinName | "anyType" }
  | Family;

export class Outline {
  /** Nearest the roots first. */
  readonly shapes = new Map<TypeNode, Shape>();
  readonly globals = new Set<Declaration>();
  /** The values of each qualified attribute, wherever it stands. */
  readonly globalAttributes = new Map<string, Values>();
  private readonly families = new Map<TypeNode, Target>();
  private readonly twins = new Map<TypeNode, TypeNode>();

  constructor(readonly learning: Learning) {
    const { declarations } = learning;
    const { document } = declarations.graph;
    const queue = new Set(sortedEntries(document.usage.children).map(([key]) => declarations.of(document, key)));
    const choices: TypeNode[][] = [];
    for (const declaration of queue) {
      if (declaration.global) this.globals.add(declaration);
      if (![...declaration.types].some(isBuiltinKey)) choices.push(declarations.namedNodes(declaration));
      for (const node of this.nodesOf(declaration)) {
        if (this.shapes.has(node)) continue;
        const shape = learnShape(node, learning);
        this.shapes.set(node, shape);
        for (const child of shape.children) queue.add(child);
        this.noteGlobalAttributes(node, shape);
      }
    }
    this.findFamilies(choices.filter((nodes) => nodes.length > 1));
  }

  targetOf(declaration: Declaration): Target {
    const { node, types } = declaration;
    const named = this.learning.declarations.namedNodes(declaration);
    const builtins = [...types].filter(isBuiltinKey).map((key) => parseNameKey(key).local as BuiltinName | "anyType");
    if (builtins.length > 0) {
      const { usage } = node?.leader ?? {};
      const complex = usage && usage.attributes.size + usage.children.size > 0;
      if (complex || named.length > 0 || builtins.includes("anyType")) return { kind: "builtin", local: "anyType" };
      return { kind: "builtin", local: builtins.length === 1 && !node ? builtins[0] : "anySimpleType" };
    }
    if (named.length > 1) return this.families.get(named[0]) as Target;
    const only = node?.leader ?? named[0];
    return { kind: "node", node: this.twins.get(only) ?? only };
  }

  familyOf(node: TypeNode): Family | undefined {
    const family = this.families.get(node);
    return family?.kind === "family" ? family : undefined;
  }

  /** Drops each type that says the same as another, from the leaves up. */
  shareEqualTypes(): void {
    const inside = (node: TypeNode): TypeNode[] =>
      this.shapes.get(node)?.children.flatMap((child) => (child.global ? [] : this.nodesOf(child))) ?? [];
    const known = new Map<string, TypeNode>();
    for (const node of stronglyConnected(this.shapes.keys(), inside).flat()) {
      const shape = this.shapes.get(node) as Shape;
      if (node.typeNames.length > 0) continue;
      const children = shape.children.map((child) => (child.global ? 0 : this.describe(child)));
      const signature = JSON.stringify([node.home, { ...shape, children, obstacles: [...shape.obstacles] }]);
      const twin = entryOf(known, signature, () => node);
      if (twin === node) continue;
      this.twins.set(node, twin);
      this.shapes.delete(node);
    }
  }

  private describe(declaration: Declaration): unknown {
    const target = this.targetOf(declaration);
    const type =
      target.kind === "node" ? target.node.rank : target.kind === "family" ? [target.members[0].rank] : target.local;
    return [type, declaration.nillable];
  }

  /** The types that its uses have. */
  private nodesOf(declaration: Declaration): TypeNode[] {
    const { node, types } = declaration;
    const plain = node && ![...types].some(isBuiltinKey) ? [node.leader] : [];
    return [...plain, ...this.learning.declarations.namedNodes(declaration)];
  }

  private noteGlobalAttributes({ usage }: TypeNode, { attributes }: Shape): void {
    for (const { key, datatype } of attributes) {
      const values = usage.attributes.get(key)?.values;
      if (values && !datatype) mergeValues(entryOf(this.globalAttributes, key, emptyValues), values);
    }
  }

  /** A type has one base, so sets of types that overlap are one family. */
  private findFamilies(choices: readonly TypeNode[][]): void {
    const partners = new Map<TypeNode, TypeNode[]>();
    for (const nodes of choices) for (const node of nodes) entryOf(partners, node, () => []).push(nodes[0]);
    for (const members of weaklyConnected([...partners.keys()], (node) => partners.get(node) ?? [])) {
      // Simple content cannot extend an empty type.
      const simple = members.some((node) => this.shapes.get(node)?.content.variety === "simple");
      const target: Target = simple ? { kind: "builtin", local: "anyType" } : { kind: "family", members };
      for (const node of members) this.families.set(node, target);
    }
  }
}
