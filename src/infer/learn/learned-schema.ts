// The schema as it was learned, before its types have names. Starting from the roots, it learns every type that a
// declaration leads to.
import type { BuiltinName } from "../../datatypes/index.js";
import { append, remember } from "../../support/memo.js";
import { parseNameKey } from "../../support/qname.js";
import { sortedEntries } from "../collections.js";
import { mergeValues } from "../profile/merge.js";
import { emptyValues, type SeenValues } from "../profile/profile.js";
import { stronglyConnected, weaklyConnected } from "./graph.js";
import { hasBuiltin, isBuiltinKey, type LearnedElement } from "./learned-elements.js";
import { type LearnedType, type LearningInputs, learnType } from "./learned-type.js";
import type { TypeNode } from "./type-graph.js";

/** Types that `xsi:type` chooses between for one element. They will all extend one abstract type. */
export interface XsiTypeFamily {
  readonly kind: "family";
  readonly members: readonly TypeNode[];
}

/** The type that an element is declared with. */
type DeclaredType = TypeNode | XsiTypeFamily | { readonly kind: "builtin"; readonly local: BuiltinName | "anyType" };

export class LearnedSchema {
  /** The types, with those nearest to the roots first. */
  readonly types = new Map<TypeNode, LearnedType>();
  readonly globals = new Set<LearnedElement>();
  /** The values of each qualified attribute, from all the elements that have it. */
  readonly globalAttributes = new Map<string, SeenValues>();
  private readonly families = new Map<TypeNode, DeclaredType>();
  /** For each type that `shareEqualTypes` dropped, the equal type that is used in its place. */
  private readonly replacements = new Map<TypeNode, TypeNode>();
  private readonly replaced = new Map<TypeNode, TypeNode[]>();

  constructor(readonly inputs: LearningInputs) {
    const { declarations } = inputs;
    const { document } = declarations.graph;
    const queue = new Set(sortedEntries(document.usage.children).map(([key]) => declarations.of(document, key)));
    // For each element, the types that its `xsi:type` chooses between.
    const choices: TypeNode[][] = [];
    for (const declaration of queue) {
      if (declaration.global) this.globals.add(declaration);
      if (!hasBuiltin(declaration.types)) choices.push(declarations.namedNodes(declaration));
      for (const node of this.nodesOf(declaration)) {
        if (this.types.has(node)) continue;
        const learnedType = learnType(node, inputs);
        this.types.set(node, learnedType);
        for (const child of learnedType.children) queue.add(child);
        this.noteGlobalAttributes(node, learnedType);
      }
    }
    this.findFamilies(choices.filter((nodes) => nodes.length > 1));
  }

  /** The type to declare an element with. Every type that its `xsi:type` names must be derived from this one. */
  declaredTypeOf(declaration: LearnedElement): DeclaredType {
    const { node, types } = declaration;
    const named = this.inputs.declarations.namedNodes(declaration);
    const builtins = [...types].filter(isBuiltinKey).map((key) => parseNameKey(key).local as BuiltinName | "anyType");
    if (builtins.length > 0) {
      const { usage } = node?.representative ?? {};
      const complex = usage && usage.attributes.size + usage.children.size > 0;
      if (complex || named.length > 0 || builtins.includes("anyType")) return { kind: "builtin", local: "anyType" };
      return { kind: "builtin", local: builtins.length === 1 && !node ? builtins[0] : "anySimpleType" };
    }
    if (named.length > 1) return this.families.get(named[0]) as DeclaredType;
    const only = node?.representative ?? named[0];
    return this.replacements.get(only) ?? only;
  }

  /** A type, and the equal ones that it stands for. */
  nodesSharing(node: TypeNode): TypeNode[] {
    return [node, ...(this.replaced.get(node) ?? [])];
  }

  familyOf(node: TypeNode): XsiTypeFamily | undefined {
    const family = this.families.get(node);
    return family?.kind === "family" ? family : undefined;
  }

  /** Keeps only one of several equal types. It works from the leaves up, so that parents can become equal too. */
  shareEqualTypes(): void {
    const inside = (node: TypeNode): TypeNode[] =>
      this.types.get(node)?.children.flatMap((child) => (child.global ? [] : this.nodesOf(child))) ?? [];
    const known = new Map<string, TypeNode>();
    for (const node of stronglyConnected(this.types.keys(), inside).flat()) {
      const learnedType = this.types.get(node) as LearnedType;
      if (node.typeNames.length > 0) continue;
      const children = learnedType.children.map((child) => (child.global ? 0 : this.describe(child)));
      const wildcardReasons = [...learnedType.wildcardReasons];
      const signature = JSON.stringify([node.targetNamespace, { ...learnedType, children, wildcardReasons }]);
      const equal = remember(known, signature, () => node);
      if (equal === node) continue;
      this.replacements.set(node, equal);
      append(this.replaced, equal, node);
      this.types.delete(node);
    }
  }

  /** A value whose JSON is the same for declarations of the same type and nillability. */
  private describe(declaration: LearnedElement): unknown {
    const type = this.declaredTypeOf(declaration);
    const id = type.kind === "node" ? type.rank : type.kind === "family" ? [type.members[0].rank] : type.local;
    return [id, declaration.nillable];
  }

  /** The types that the occurrences of an element have. */
  private nodesOf(declaration: LearnedElement): TypeNode[] {
    const { node, types } = declaration;
    const plain = node && !hasBuiltin(types) ? [node.representative] : [];
    return [...plain, ...this.inputs.declarations.namedNodes(declaration)];
  }

  private noteGlobalAttributes({ usage }: TypeNode, { attributes }: LearnedType): void {
    for (const { key, datatype } of attributes) {
      const values = usage.attributes.get(key)?.values;
      if (values && !datatype) mergeValues(remember(this.globalAttributes, key, emptyValues), values);
    }
  }

  /** A type has only one base, so sets of alternative types that overlap become one family. */
  private findFamilies(choices: readonly TypeNode[][]): void {
    const partners = new Map<TypeNode, TypeNode[]>();
    for (const nodes of choices) for (const node of nodes) append(partners, node, nodes[0]);
    for (const members of weaklyConnected([...partners.keys()], (node) => partners.get(node) ?? [])) {
      // Simple content cannot extend an empty type.
      const simple = members.some((node) => this.types.get(node)?.content.variety === "simple");
      const declared: DeclaredType = simple ? { kind: "builtin", local: "anyType" } : { kind: "family", members };
      for (const node of members) this.families.set(node, declared);
    }
  }
}
