// The part of a model that `--root` and `--depth` choose for a diagram.
import type { MemberOutline, ObjectModel, PropertyOutline, TypeOutline } from "../../model/index.js";
import { quote } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { parseNameKey } from "../../support/qname.js";
import { didYouMean } from "../../support/suggest.js";

/**
 * Keeps the types that at most `depth` arrows lead to. An arrow leads from a type to the type of a property, or to its
 * base. Without `root`, the arrows start from the type of each global element.
 */
export function excerptOf(model: ObjectModel, root: string | undefined, depth = Infinity): ObjectModel {
  const classes = new Map(model.types.filter(({ kind }) => kind !== "simple").map((type) => [type.name, type]));
  const starts = root === undefined ? model.roots.flatMap(typesOf) : typesNamed(model, root);
  const distances = new Map(starts.filter((name) => classes.has(name)).map((name) => [name, 0]));
  if (root !== undefined && distances.size === 0) {
    throw new UsageError(`--root ${quote(root)} has no complex type, so there is nothing to draw`);
  }
  // The map grows as it is read, which makes this a breadth-first search.
  for (const [name, distance] of distances) {
    if (distance >= depth) break;
    const { base, properties } = classes.get(name) as TypeOutline;
    for (const next of [base ?? "", ...properties.flatMap(targetsOf)]) {
      if (classes.has(next) && !distances.has(next)) distances.set(next, distance + 1);
    }
  }
  return { ...model, types: model.types.filter(({ name }) => distances.has(name)) };
}

/** The names of the types that a property holds, each once. */
export function targetsOf(property: PropertyOutline): string[] {
  return [...new Set((property.members ?? [property]).flatMap(typesOf))];
}

function typesOf({ type, alternatives }: Pick<MemberOutline, "type" | "alternatives">): string[] {
  return alternatives?.map((alternative) => alternative.type) ?? [type];
}

/** A name in the schema, as `local` or `{namespace}local`, or the name that the model gives a type. */
function typesNamed({ types, roots }: ObjectModel, wanted: string): string[] {
  const spellings = (xmlName: string | null): string[] => (xmlName ? [xmlName, parseNameKey(xmlName).local] : []);
  const candidates = [
    ...types.map(({ name, xmlName }) => ({ type: name, names: [name, ...spellings(xmlName)] })),
    ...roots.flatMap((root) => typesOf(root).map((type) => ({ type, names: spellings(root.xmlName) }))),
  ];
  const found = candidates.filter(({ names }) => names.includes(wanted)).map(({ type }) => type);
  if (found.length > 0) return found;
  const hint = didYouMean(
    wanted,
    candidates.flatMap(({ names }) => names),
  );
  throw new UsageError(`--root ${quote(wanted)} is neither a type nor a global element of the schema`, hint);
}
