// The members of the union for an element with type alternatives, for its TypeScript type and its JSON Schema.
// Each member is told apart by `$alternative`, and by an attribute too where its test is like `@kind = 'circle'`.
import { nativeKind, parseValue, toNative } from "../datatypes/index.js";
import { discriminantOf, heldTypeOf, type ModelGraph, type ModelProperty, type TaggedElement } from "../model/index.js";
import { type TypeDefinition, usesOf } from "../schema/index.js";
import { memoized } from "../support/memo.js";
import { nameKey } from "../support/qname.js";
import type { AppliedBindings } from "./apply-bindings.js";

export interface UnionMember {
  /** The value of `$alternative`. */
  readonly key: string;
  readonly definition: TypeDefinition;
  readonly discriminant: DiscriminantField | undefined;
}

interface DiscriminantField {
  readonly name: string;
  readonly values: readonly string[];
  /** False where the test may have seen an ancestor's attribute instead. */
  readonly required: boolean;
}

/** Gives nothing for an element without alternatives, or one that is held as its declared simple type. */
export function unionMembersOf(
  model: ModelGraph,
  bindings: AppliedBindings,
  { alternatives, declaration }: TaggedElement,
): UnionMember[] | undefined {
  if (heldTypeOf(declaration).kind === "simple") return undefined;
  return alternatives?.map(({ test, definition }) => {
    const type = model.typeOf(definition);
    const properties = type?.kind === "complex" ? type.properties : [];
    return {
      key: type ? bindings.nameOf(type) : `xs:${definition.name?.local}`,
      definition,
      discriminant: discriminantField(model, bindings, properties, test),
    };
  });
}

function discriminantField(
  model: ModelGraph,
  bindings: AppliedBindings,
  properties: readonly ModelProperty[],
  test: string | undefined,
): DiscriminantField | undefined {
  const discriminant = discriminantOf(test);
  const property = properties.find(({ use }) => use && nameKey(use.declaration.name) === discriminant?.attribute);
  if (!discriminant || !property?.use || bindings.adapterOfProperty(property) !== undefined) return undefined;
  const { type } = property.use.declaration;
  // The test compares the text, so only a property that holds just that text is known by it.
  const isHeldAsIs = (text: string): boolean => {
    const read = parseValue(type, text);
    return read.ok && nativeKind(type) === "string" && toNative(read.value) === text;
  };
  if (!discriminant.texts.every(isHeldAsIs)) return undefined;
  const required = property.use.required || !inheritableNames(model).has(discriminant.attribute);
  return { name: bindings.nameOf(property), values: discriminant.texts, required };
}

const inheritableNames = memoized(({ schema, types }: ModelGraph): ReadonlySet<string> => {
  const uses = types.flatMap(({ definition }) => [...usesOf(definition).values()]);
  const declarations = [
    ...uses.filter(({ inheritable }) => inheritable).map(({ declaration }) => declaration),
    ...[...schema.attributes.values()].filter(({ inheritable }) => inheritable),
  ];
  return new Set(declarations.map(({ name }) => nameKey(name)));
});
