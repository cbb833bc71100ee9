// Widens one facet of a restriction, for values that its base type accepts.
import {
  applyWhiteSpace,
  compareValues,
  deriveRestriction,
  type FacetName,
  isValid,
  parseValue,
  type SimpleType,
  type Value,
} from "../../datatypes/index.js";
import { lengthOf } from "../../datatypes/value.js";
import { insertElement, removeElement } from "../../xml/edit/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { groupBy } from "../collections.js";
import { listValues, patternFor } from "./new-values.js";
import type { SourceEdits, Widening } from "./source-edits.js";

/** A value that a facet refuses: as the type reads its white space, and in the value space of the base. */
interface RefusedValue {
  readonly text: string;
  readonly value: Value;
}

type FacetEdit = [description: string, apply: (source: SourceEdits) => void];

export function* widenFacets(type: SimpleType, values: readonly string[], label: string): Generator<Widening> {
  const base = type.base as SimpleType;
  const texts = [...new Set(values.map((value) => applyWhiteSpace(type.facets.whiteSpace.value, value)))];
  for (const [name, specs] of groupBy(type.declaredFacets, (spec) => spec.name)) {
    const alone = deriveRestriction(base, specs, {});
    const refused = texts.flatMap((text): RefusedValue | [] => {
      const result = parseValue(base, text);
      return result.ok && !isValid(alone, text) ? { text, value: result.value } : [];
    });
    const near = specs.at(-1)?.source;
    if (refused.length === 0 || !near) continue;
    if (name === "assertion") return;
    const [change, apply] = changeOf(name, near, Number(specs[0].value), refused);
    yield { description: `${label} ${change}`, near, apply };
    // A bound cannot move to a value that has no order with it, such as NaN.
    if (specs.length === 1)
      yield {
        description: `${label} has no ${name} any more`,
        near,
        apply: (source) => removeElement(source.edit(near)),
      };
    return;
  }
}

/** The edit for one kind of facet, and its description. `facet` is the last of its kind, and `stated` a count's value. */
function changeOf(name: FacetName, facet: XmlElement, stated: number, refused: readonly RefusedValue[]): FacetEdit {
  const texts = refused.map(({ text }) => text);
  const addAfter = (source: SourceEdits, local: string, values: readonly string[]): void => {
    const { parent, next } = source.edit(facet);
    for (const value of values) insertElement(source.xs(facet, local, { value }), parent as XmlElement, next);
  };
  const replace = (source: SourceEdits, local: string, value: string | number): void => {
    source.rename(facet, local);
    source.set(facet, "value", String(value));
  };
  const move = (local: string, value: string | number): FacetEdit => [
    `now has ${local} ${value}`,
    (source) => replace(source, local, value),
  ];
  const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b));
  const least = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.min(a, b));
  const lengths = refused.map(({ value }) => lengthOf(value) ?? 0);
  const digits = texts.map((text) => /^[-+]?0*(\d*)\.?(\d*?)0*$/.exec(text)?.slice(1) ?? ["", ""]);
  const extreme = (sign: number): string =>
    refused.reduce((a, b) => (compareValues(b.value, a.value) * sign > 0 ? b : a)).text;
  switch (name) {
    case "enumeration":
      return [`may now also be ${listValues(texts)}`, (source) => addAfter(source, name, texts)];
    case "pattern": {
      // The patterns of one restriction are alternatives.
      const patterns = [...new Set(texts.map(patternFor))];
      return [`may now also match ${patterns.join(" or ")}`, (source) => addAfter(source, name, patterns)];
    }
    case "explicitTimezone":
      return ["may now have a time zone or none", (source) => removeElement(source.edit(facet))];
    case "length": {
      const [min, max] = [least([stated, ...lengths]), most([stated, ...lengths])];
      const apply = (source: SourceEdits): void => {
        replace(source, "minLength", min);
        addAfter(source, "maxLength", [String(max)]);
      };
      return [`may now have a length from ${min} to ${max}`, apply];
    }
    case "minLength":
      return move(name, least(lengths));
    case "maxLength":
      return move(name, most(lengths));
    case "totalDigits":
      return move(name, most(digits.map(([whole, fraction]) => whole.length + fraction.length)));
    case "fractionDigits":
      return move(name, most(digits.map(([, fraction]) => fraction.length)));
    default:
      return name.startsWith("min") ? move("minInclusive", extreme(-1)) : move("maxInclusive", extreme(1));
  }
}
