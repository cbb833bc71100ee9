// Takes the difference between two simple types apart, so that each facet is a change with its own counter-example.
// Types that are built differently, such as a list and a union, give one change for the whole type.
import {
  assertionKey,
  compareSimpleTypes,
  differByVersion,
  type Inclusion,
  isSame,
  literalOf,
} from "../../datatypes/compare/index.js";
import {
  describeType,
  type FacetSpec,
  type Facets,
  type SimpleType,
  type Value,
  valueKey,
} from "../../datatypes/index.js";
import { type Both, both, opposite, SIDES, type Side, unsharedValues } from "../../pairing/index.js";
import { isBuiltin, typeLabel } from "../../schema/index.js";
import { clipped, listOf, quote } from "../../support/diagnostic.js";
import { describeTestChange, pairTests } from "../assertions/changed-tests.js";
import type { ChangeId } from "../rules.js";
import type { Difference } from "./pairs.js";
import { versionChange } from "./versions.js";

/**
 * One change to the values that a text or an attribute may have. `key`, `subject` and `sources` are absent where the
 * change belongs to one declaration, not to a shared type.
 */
export interface ValueChange extends Partial<Pick<Difference, "key" | "subject" | "sources" | "about" | "path">> {
  readonly id: ChangeId;
  readonly detail: string;
  /** The texts of one side that this change alone may make the other side refuse, or why that is not known. */
  readonly answers: (from: Side) => readonly Inclusion[];
}

const LIMITS = ["length", "minLength", "maxLength", "totalDigits", "fractionDigits"] as const;
const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"] as const;

const quotedValue = ({ value }: { readonly value: Value }): string => quote(value.text);

export function simpleTypeChanges(types: Both<SimpleType>): ValueChange[] {
  const [a, b] = types;
  if (isSame(a, b)) return [];
  // A change in a named type is reported once for the type, not for each declaration that uses it.
  const isShared = a.name !== undefined && a.name.local === b.name?.local && !isBuiltin(a);
  const subject = isShared ? `type ${typeLabel(b)}` : undefined;
  const parts = both((side) => (types[side].itemType ? [types[side].itemType] : types[side].memberTypes));
  const whole = (): ValueChange => ({
    id: "type-changed",
    detail: `from ${describeBeside(a, b)} to ${describeBeside(b, a)}`,
    ...(isShared && { key: types, subject, sources: [a.source, b.source] }),
    about: types,
    answers: (from) => [compareSimpleTypes(types[from], types[opposite(from)])],
  });
  const isAlike = a.variety === b.variety && a.builtin === b.builtin && parts[0].length === parts[1].length;
  if (!isAlike) return [whole()];
  const inner = parts[0].flatMap((part, i) => simpleTypeChanges([part, parts[1][i]]));
  if (inner.some(({ key }) => !key)) return [whole()];
  const own = [...enumerationChanges(types), ...facetChanges(types), ...assertionChanges(types)].map((change) => ({
    ...change,
    subject,
    about: types,
  }));
  const all = [...own, ...inner, ...(differByVersion(a, b) ? [literalsOfVersion(types)] : [])];
  return all.length > 0 ? all : [whole()];
}

/** The literals that only XSD 1.1 gives to a built-in type. */
function literalsOfVersion(types: Both<SimpleType>): ValueChange {
  const { id, key, subject, detail = "", path } = versionChange(types[0].xsdVersion === "1.1" ? 0 : 1);
  const answers = (from: Side) => [
    compareSimpleTypes(types[from], { ...types[from], xsdVersion: types[opposite(from)].xsdVersion }),
  ];
  return { id, key, subject, detail, path, answers };
}

function assertionChanges(types: Both<SimpleType>): ValueChange[] {
  const all = both((side) => types[side].facets.assertions ?? []);
  const pairs = pairTests(all, (facet) => ({ key: assertionKey(facet), names: new Set(["value"]) }));
  return pairs.flatMap(({ pair, isSame }): ValueChange[] => {
    const { id, detail } = describeTestChange(
      both((side) => pair[side]?.spec.value),
      "",
    );
    const answers = (from: Side): Inclusion[] => {
      const [type, theirs] = [types[from], pair[opposite(from)]];
      return theirs ? [compareSimpleTypes(type, { ...type, facets: { ...type.facets, assertions: [theirs] } })] : [];
    };
    const sources = both((side) => pair[side]?.spec.source ?? types[side].source);
    return isSame ? [] : [{ id, detail, key: pair.map((facet) => facet?.spec.source), sources, answers }];
  });
}

/** A type as a message names it: by its name, or by what it is made of where `other` has the same name. */
function describeBeside(type: SimpleType, other: SimpleType): string {
  if (type.name && type.name.local !== other.name?.local) return describeType(type);
  if (type.itemType) return `a list of ${describeType(type.itemType)}`;
  if (type.variety === "union") return `a union of ${listOf(type.memberTypes.map(describeType), "and", 6)}`;
  return type.facets.enumeration ? `an enumeration of xs:${type.builtin}` : `a restriction of xs:${type.builtin}`;
}

/** The values that were removed from an enumeration, and those that were added. */
function enumerationChanges(types: Both<SimpleType>): ValueChange[] {
  const [a, b] = types.map(({ facets }) => facets.enumeration);
  if (!a || !b) return [];
  const unshared = unsharedValues([a, b]);
  return SIDES.flatMap((side): ValueChange[] => {
    const alone = [...unshared[side]];
    if (alone.length === 0) return [];
    const texts = alone.map(({ value }): Inclusion => ({ kind: "counterexample", text: literalOf(value) }));
    return [
      {
        id: side === 0 ? "enumeration-value-removed" : "enumeration-value-added",
        detail: listOf(alone.map(quotedValue), side === 0 ? "or" : "and"),
        key: [alone[0].spec.source ?? alone[0].spec, alone.length],
        sources: both((each) => (each === side ? alone[0].spec.source : types[each].source)),
        answers: (from) => (from === side ? texts : []),
      },
    ];
  });
}

function facetChanges(types: Both<SimpleType>): ValueChange[] {
  const changes: ValueChange[] = [];
  const facets = both((side) => types[side].facets);
  const note = (
    name: keyof Facets,
    textOn: (side: Side) => string | undefined,
    specOn: (side: Side) => FacetSpec | undefined,
  ): void => {
    const [was, is] = both(textOn);
    const specs = both(specOn);
    const isPattern = name === "patterns";
    const detail = isPattern
      ? `from ${was ?? "none"} to ${is ?? "none"}`
      : was && is
        ? `${name} ${is} in place of ${was}`
        : `${name} ${was ?? is}`;
    changes.push({
      id: isPattern ? "pattern-changed" : was && is ? "facet-changed" : is ? "facet-added" : "facet-removed",
      detail,
      key: specs.map((spec) => spec?.source),
      sources: both((side) => specs[side]?.source ?? types[side].source),
      answers: (from) => {
        // Give one side's type the other side's facet, and see which values it loses by that alone.
        const stricter = { ...types[from], facets: { ...facets[from], [name]: facets[opposite(from)][name] } };
        return [compareSimpleTypes(types[from], stricter)];
      },
    });
  };
  for (const name of [...LIMITS, ...BOUNDS, "whiteSpace", "explicitTimezone"] as const) {
    const pair = both((side) => facets[side][name]);
    const [was, is] = pair.map((facet) => (typeof facet?.value === "object" ? valueKey(facet.value) : facet?.value));
    const specOn = (side: Side) => pair[side]?.spec;
    if (was !== is) note(name, (side) => specOn(side)?.value.trim(), specOn);
  }
  const patterns = both((side) => facets[side].patterns.map(({ specs }) => specs.map(({ value }) => value).join("|")));
  if (JSON.stringify(patterns[0]) !== JSON.stringify(patterns[1])) {
    const alone = both((side) =>
      facets[side].patterns.filter((_, i) => !patterns[opposite(side)].includes(patterns[side][i])),
    );
    const textOn = (side: Side) =>
      alone[side].map(({ specs }) => specs.map(({ value }) => clipped(value, 120)).join(" or ")).join(" and ") ||
      undefined;
    note("patterns", textOn, (side) => alone[side][0]?.specs[0]);
  }
  if (!facets[0].enumeration !== !facets[1].enumeration) {
    const values = both((side) => [...(facets[side].enumeration?.values() ?? [])]);
    const textOn = (side: Side) => listOf(values[side].map(quotedValue), "or", 6) || undefined;
    note("enumeration", textOn, (side) => values[side][0]?.spec);
  }
  return changes;
}
