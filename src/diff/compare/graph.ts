// The graph that pairs.ts describes. Each pair is made once, and is compared when it is first asked about, so
// recursive types need no special care.
import { isSame } from "../../datatypes/compare/index.js";
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import { type ElementDeclaration, findType, type Schema, type TypeDefinition } from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import { Keys, lazy, remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { Selection } from "../keys/selection.js";
import { SchemaView } from "../view/view.js";
import { compareElements } from "./elements.js";
import { compareGlobals } from "./globals.js";
import type { ComponentPair, PairFindings, SchemaComparison } from "./pairs.js";
import type { Renames } from "./renames.js";
import { compareTypes } from "./types.js";
import { haveSameValueConstraint } from "./values.js";
import { compareXsiTypes } from "./xsi-types.js";

export class PairGraph implements SchemaComparison {
  readonly views: Both<SchemaView>;
  readonly root: ComponentPair = { kind: "document", findings: lazy(() => compareGlobals(this)) };
  readonly selection: Selection = new Selection(this);
  private readonly renamed: Both<ReadonlyMap<TypeDefinition, TypeDefinition>>;
  private readonly pairs = new Map<string, ComponentPair>();
  private readonly keys = new Keys();

  constructor(
    schemas: Both<Schema>,
    readonly renames: Renames,
    readonly limits: Limits,
    readonly roots: ReadonlySet<string> | undefined,
    readonly starts: SchemaComparison["starts"],
  ) {
    const isTaken = (key: string): boolean =>
      schemas.some((each) => each.elements.has(key) || each.attributes.has(key));
    this.views = both((side) => new SchemaView(schemas[side], isTaken));
    this.renamed = both((side) => new Map(renames.types.map((types) => [types[side], types[opposite(side)]])));
  }

  elements(declarations: Both<ElementDeclaration>): ComponentPair {
    return this.pair("element", declarations, () => compareElements(this, declarations));
  }

  /** Elements with the same type, nillability and `block` share one node, so their xsi:types are compared only once. */
  choices(declarations: Both<ElementDeclaration>): ComponentPair {
    const [a, b] = declarations;
    const isShared = !a.valueConstraint && !b.valueConstraint && this.counterpart(a.type, 0) === b.type;
    const traits = ({ type, nillable, block }: ElementDeclaration) => [type, nillable, [...block].join()];
    const key = isShared ? declarations.flatMap(traits) : declarations;
    return this.pair("choice", key, () => compareXsiTypes(this, declarations, isShared));
  }

  types(types: Both<TypeDefinition>, owners?: Both<ElementDeclaration>): ComponentPair {
    return this.pair("type", owners ? [...types, ...owners] : types, () => compareTypes(this, types, owners), types);
  }

  counterpart(type: TypeDefinition, side: Side): TypeDefinition | undefined {
    return (type.name && findType(this.views[opposite(side)].schema, type.name)) ?? this.renamed[side].get(type);
  }

  readonly changedAttributes = lazy((): QName[] => {
    const [olds, news] = this.views.map(({ schema }) => schema.attributes);
    return [...new Map([...olds, ...news])].flatMap(([key, { name }]) => {
      const [a, b] = [olds.get(key), news.get(key)];
      return a && b && isSame(a.type, b.type) && haveSameValueConstraint(a.valueConstraint, b.valueConstraint)
        ? []
        : name;
    });
  });

  private pair(
    kind: ComponentPair["kind"],
    key: readonly unknown[],
    compare: () => PairFindings,
    types?: ComponentPair["types"],
  ): ComponentPair {
    return remember(this.pairs, kind + this.keys.of(key), () => ({ kind, types, findings: lazy(compare) }));
  }
}
