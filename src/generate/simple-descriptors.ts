// Builds the part of a descriptor that holds the simple types.

import type { SimpleType } from "../datatypes/index.js";
import { type PatternNode, parsePattern } from "../datatypes/pattern/parse.js";
import type { CharacterSet, PatternDescriptor, SimpleDescriptor } from "../runtime/index.js";
import { type AssertionFacetTest, findBuiltinType } from "../schema/index.js";
import { inDependencyOrder } from "../support/dependency-order.js";
import { unlessEmpty } from "../support/lists.js";
import { remember } from "../support/memo.js";
import { type DescriptorPrefixes, describeLiteral } from "./descriptor-names.js";
import type { TestDescriptors } from "./test-descriptors.js";

export class SimpleDescriptors {
  /** By key. Each type stands after the types that it is made from. */
  readonly types = new Map<string, SimpleDescriptor>();
  readonly characterSets: CharacterSet[] = [];
  private readonly keys = new Map<SimpleType, string>();
  private readonly setIndexes = new Map<string, number>();

  constructor(
    private readonly prefixes: DescriptorPrefixes,
    private readonly tests: TestDescriptors,
    private readonly nameOf: (type: SimpleType) => string | undefined,
  ) {}

  /** The key of a type. The type, and the types that it is made from, are added to `types` if they are new. */
  keyOf(wanted: SimpleType): string {
    const isNew = (type: SimpleType): boolean => !this.known(type);
    for (const type of inDependencyOrder([wanted].filter(isNew), (each) => partsOf(each).filter(isNew))) {
      const key = this.nameOf(type) ?? `#${this.types.size}`;
      this.types.set(key, this.describe(type));
      this.keys.set(type, key);
    }
    return this.known(wanted) as string;
  }

  private known(type: SimpleType): string | undefined {
    return type.name && findBuiltinType(type.name, type.xsdVersion) ? `xs:${type.name.local}` : this.keys.get(type);
  }

  private describe(type: SimpleType): SimpleDescriptor {
    const xml = type.name && this.prefixes.spell(type.name);
    const parts = partsOf(type).map((part) => this.keyOf(part));
    if (type.derivation === "list") return { xml, listOf: parts[0] };
    if (type.derivation === "union") return { xml, unionOf: parts };
    const listed = type.declaredFacets.filter(({ name }) => name === "enumeration");
    const facets = type.declaredFacets
      .filter(({ name }) => name !== "enumeration" && name !== "assertion")
      .map(({ name, value }) =>
        name === "pattern" && type.xsdVersion === "1.0"
          ? ([name, value, this.tree(parsePattern(value))] as const)
          : ([name, value] as const),
      );
    const assertions = type.declaredFacets.flatMap(({ test, message }) =>
      test ? this.tests.indexOf((test as AssertionFacetTest).expression, message) : [],
    );
    return {
      xml,
      restricts: parts[0],
      unresolved: type.unresolved?.label,
      facets: unlessEmpty(facets),
      enumeration: unlessEmpty(listed.map(({ value, context }) => describeLiteral(type, value, context))),
      assertions: unlessEmpty(assertions),
    };
  }

  private tree(node: PatternNode): PatternDescriptor {
    if (node.kind === "repeat") return [node.kind, this.tree(node.item), node.min, storedBound(node.max)];
    if (node.kind !== "set") return [node.kind, ...node.items.map((item) => this.tree(item))];
    return remember(this.setIndexes, JSON.stringify(node.set), () => this.characterSets.push(node.set) - 1);
  }
}

/** The descriptor has -1 for unbounded. */
export function storedBound(max: number): number {
  return max === Infinity ? -1 : max;
}

/** The types that a type is directly made from. */
function partsOf({ derivation, base, itemType, memberTypes }: SimpleType): readonly SimpleType[] {
  const part = derivation === "list" ? itemType : base;
  return derivation === "union" || !part ? memberTypes : [part];
}
