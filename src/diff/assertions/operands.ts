// Whether a test sees the same thing under both schemas, in a document whose structure both accept.
//
// A test that stayed the same proves nothing by itself. `@min le @max` holds for 9 and 10 as integers, but not as
// strings. `not(@unit)` stops holding when @unit gains a default.
import { allowsName } from "../../content/index.js";
import { haveSameParts } from "../../datatypes/compare/index.js";
import { atomicTypesIn, builtin, type SimpleType } from "../../datatypes/index.js";
import { SKIPPED_TYPE } from "../../instances/index.js";
import { type Both, both, SIDES } from "../../pairing/index.js";
import {
  attributeDeclaration,
  type ElementDeclaration,
  isDerivedFrom,
  simpleContentOf,
  type TypeDefinition,
  usesOf,
  type XPathExpression,
} from "../../schema/index.js";
import { Keys, memoized, remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import type { Outline, Reach } from "../../xpath/index.js";
import type { SchemaComparison } from "../compare/pairs.js";
import { haveSameValueConstraint } from "../compare/values.js";
import { attributeLabel, tag } from "../compare/wording.js";

/** The first thing that a test reads and that the two sides read differently, as a message names it. */
export function changedOperand(
  comparison: SchemaComparison,
  test: XPathExpression,
  types: Both<TypeDefinition>,
  owners: Both<ElementDeclaration> | undefined,
): string | undefined {
  return remember(searchesOf(comparison), test, () => new OperandSearch(comparison, test)).run(types, owners);
}

const searchesOf = memoized((_: SchemaComparison) => new Map<XPathExpression, OperandSearch>());

interface ReadElement {
  readonly types: Both<TypeDefinition>;
  readonly owners: Both<ElementDeclaration> | undefined;
  readonly reach: Reach;
  /** Absent for the element that has the assertion. */
  readonly name?: QName;
}

class OperandSearch {
  private readonly outline: Outline;
  private readonly readsValues: boolean;
  private readonly keys = new Keys();
  /** The descendants in which an earlier run found no change. Many types inherit one assertion, and share these. */
  private readonly unchanged = new Set<string>();

  constructor(
    private readonly comparison: SchemaComparison,
    private readonly test: XPathExpression,
  ) {
    this.outline = test.compiled.outline();
    this.readsValues = !test.library.onlyCounts(this.outline.condition);
  }

  run(types: Both<TypeDefinition>, owners: ReadElement["owners"]): string | undefined {
    const { selection } = this.comparison;
    const seen = new Set<string>();
    const queue: ReadElement[] = [{ types, owners, reach: this.test.compiled.reach }];
    for (const element of queue) {
      const { reach, name } = element;
      const attribute = this.changedAttribute(element);
      if (attribute) return attributeLabel(attribute) + (name ? ` of ${tag(name)}` : "");
      if (this.isContentChanged(element)) return name ? tag(name) : "the element's value";
      if (reach.onlyAttributes || !this.readsValues) continue;
      for (const child of selection.childrenUnder(element.types, this.outline.names)) {
        const childName = child.step?.name;
        const below = childName && reach.child(childName);
        if (!below) continue;
        const { declarations } = child;
        const defaults = declarations.map(({ valueConstraint }) => valueConstraint);
        for (const each of selection.typesOf(child)) {
          const key = this.keys.of([...each, ...defaults, below]);
          if (!seen.has(key) && !this.unchanged.has(key))
            queue.push({ types: each, owners: declarations, reach: below, name: childName });
          seen.add(key);
        }
      }
    }
    for (const key of seen) this.unchanged.add(key);
    return undefined;
  }

  private changedAttribute({ types, reach }: ReadElement): QName | undefined {
    const { views, changedAttributes } = this.comparison;
    const wildcards = types.map((type) => (type.kind === "complex" ? type.attributeWildcard : undefined));
    const declared = types.flatMap((type) => [...usesOf(type).values()].map(({ declaration }) => declaration.name));
    const globals =
      wildcards[0]?.processContents === wildcards[1]?.processContents
        ? changedAttributes()
        : views.flatMap(({ schema }) => [...schema.attributes.values()].map(({ name }) => name));
    const admitted = globals.filter((name) => wildcards.every((each) => each && allowsName(each.constraint, name)));
    return [...declared, ...admitted].find((name) => reach.attribute(name) && !this.isAttributeAlike(types, name));
  }

  private isAttributeAlike(types: Both<TypeDefinition>, name: QName): boolean {
    const found = both((side) => attributeDeclaration(this.comparison.views[side].schema, types[side], name));
    const slots = found.map((each) => (typeof each === "string" ? undefined : each));
    const [a, b] = slots;
    const [was, is] = slots.map((slot) => slot?.use?.valueConstraint);
    const isSuppliedAlike = this.readsValues
      ? haveSameValueConstraint(was && { ...was, variety: "default" }, is && { ...is, variety: "default" })
      : !was === !is;
    if (!isSuppliedAlike && !slots.some((slot) => slot?.use?.required)) return false;
    if (!this.readsValues || found.some((each) => each === "forbidden" || each === "strict")) return true;
    return a && b ? this.haveSameValues(a.type, b.type) : a === b;
  }

  private isContentChanged({ types, owners, reach, name }: ReadElement): boolean {
    if (name && this.outline.seesTypes && builtinAncestry(types[0]) !== builtinAncestry(types[1])) return true;
    if (!reach.value && (name || !this.outline.usesVariables)) return false;
    if (!haveSameValueConstraint(owners?.[0].valueConstraint, owners?.[1].valueConstraint)) return true;
    const [a, b] = types.map(simpleContentOf);
    if (a && b) return !this.haveSameValues(a, b);
    const [was, is] = SIDES.map((side) => (types[side].kind === "simple" ? "simple" : types[side].content.variety));
    return was !== is;
  }

  /** Whether a text that both types accept has the same value in both, as far as the test can tell. */
  private haveSameValues(a: SimpleType, b: SimpleType): boolean {
    if (a.variety !== b.variety || a.facets.whiteSpace.value !== b.facets.whiteSpace.value) return false;
    if (a.itemType && b.itemType) return this.haveSameValues(a.itemType, b.itemType);
    // In a union, a changed facet can hand a text to another member.
    if (a.variety === "union" && haveSameParts(a, b)) return true;
    const [first, ...others] = [a, b].flatMap(atomicTypesIn);
    const kindOf = (type: SimpleType): string =>
      `${this.outline.seesTypes ? type.builtin : familyOf(type)} ${type.facets.whiteSpace.value}`;
    return others.every((each) => kindOf(each) === kindOf(first));
  }
}

/** XPath's operators and functions treat all integers alike, and all strings. */
function familyOf(type: SimpleType): string {
  if (type.primitive === "string") return "string";
  return isDerivedFrom(type, builtin("integer", type.xsdVersion)) ? "integer" : type.builtin;
}

/** What `element(*, T)` can learn of a type. A test can name only built-in types. */
function builtinAncestry(type: TypeDefinition): string | undefined {
  return type === SKIPPED_TYPE ? "untyped" : simpleContentOf(type)?.builtin;
}
