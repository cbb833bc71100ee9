// Makes each pair once, and compares it when it is first asked about.
import { isSame } from "../../datatypes/compare/index.js";
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import { type ElementDeclaration, findType, type Schema, type TypeDefinition } from "../../schema/index.js";
import type { Limits } from "../../support/limits.js";
import { Keys, lazy, remember } from "../../support/memo.js";
import type { QName } from "../../support/qname.js";
import { SchemaView } from "../view/view.js";
import { compareElements } from "./elements.js";
import { compareGlobals } from "./globals.js";
import type { Comparison, Findings, Pair } from "./pairs.js";
import type { Renames } from "./renames.js";
import { compareChoices } from "./type-choices.js";
import { compareTypes } from "./types.js";
import { haveOneConstraint } from "./values.js";

export class PairGraph implements Comparison {
  readonly views: Both<SchemaView>;
  readonly root: Pair = { kind: "document", findings: lazy(() => compareGlobals(this)) };
  private readonly renamed: Both<ReadonlyMap<TypeDefinition, TypeDefinition>>;
  private readonly pairs = new Map<string, Pair>();
  private readonly keys = new Keys();

  constructor(
    schemas: Both<Schema>,
    readonly renames: Renames,
    readonly limits: Limits,
  ) {
    const isTaken = (key: string): boolean =>
      schemas.some((each) => each.elements.has(key) || each.attributes.has(key));
    this.views = both((side) => new SchemaView(schemas[side], isTaken));
    this.renamed = both((side) => new Map(renames.types.map((types) => [types[side], types[opposite(side)]])));
  }

  elements(declarations: Both<ElementDeclaration>): Pair {
    return this.pair("element", declarations, () => compareElements(this, declarations));
  }

  /** Elements that differ in nothing that matters here share one pair, so the types derived from theirs are listed once. */
  choices(declarations: Both<ElementDeclaration>): Pair {
    const [a, b] = declarations;
    const isShared = !a.valueConstraint && !b.valueConstraint && this.counterpart(a.type, 0) === b.type;
    const traits = ({ type, nillable, block }: ElementDeclaration) => [type, nillable, [...block].join()];
    const key = isShared ? declarations.flatMap(traits) : declarations;
    return this.pair("choice", key, () => compareChoices(this, declarations, isShared));
  }

  types(types: Both<TypeDefinition>, owners?: Both<ElementDeclaration>): Pair {
    return this.pair("type", owners ? [...types, ...owners] : types, () => compareTypes(this, types, owners), types);
  }

  counterpart(type: TypeDefinition, side: Side): TypeDefinition | undefined {
    return (type.name && findType(this.views[opposite(side)].schema, type.name)) ?? this.renamed[side].get(type);
  }

  readonly changedAttributes = lazy((): QName[] => {
    const [olds, news] = this.views.map(({ schema }) => schema.attributes);
    return [...new Map([...olds, ...news])].flatMap(([key, { name }]) => {
      const [a, b] = [olds.get(key), news.get(key)];
      return a && b && isSame(a.type, b.type) && haveOneConstraint(a.valueConstraint, b.valueConstraint) ? [] : name;
    });
  });

  private pair(kind: Pair["kind"], key: readonly unknown[], compare: () => Findings, types?: Pair["types"]): Pair {
    return remember(this.pairs, kind + this.keys.of(key), () => ({ kind, types, findings: lazy(compare) }));
  }
}
