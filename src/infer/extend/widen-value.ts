// The edits for a value that its simple type refuses. The narrowest comes first: a facet that gives way, then a wider
// built-in type, and last a union of the old type with one for the new values.
import { applyWhiteSpace, isValid, parseValue, type SimpleType, type ValueContext } from "../../datatypes/index.js";
import { effectiveType, isBuiltin, mayHold, type ValueSlot } from "../../schema/index.js";
import { type Location, quote } from "../../support/diagnostic.js";
import { setName } from "../../xml/edit/index.js";
import { attributeValue, findAttribute, type XmlElement } from "../../xml/tree.js";
import { builtinForValues, listValues } from "./new-values.js";
import { CannotEdit, childNamed, type Misfit, type SourceEdits, type Widening } from "./source-edits.js";
import { retype, type TypeSite } from "./type-site.js";
import { widenFacets } from "./widen-facets.js";

/** An attribute, or the text of an element. */
interface EditableSlot extends ValueSlot {
  readonly label: string;
  readonly site: TypeSite;
  /** The elements of the schema that may carry its fixed value. */
  readonly constrained: readonly (XmlElement | undefined)[];
}

/** Up to this many stray words, such as "n/a" among numbers, are listed. More make the type take any string. */
const MOST_LISTED = 3;

/** `others` gives all the values of the slot in the samples, so that one edit can serve them all. */
export function valueMisfit(
  slot: EditableSlot,
  { at, value, scope }: { at: Location; value: string; scope: ValueContext },
  others: () => readonly string[],
): Misfit | undefined {
  const { type, label, site } = slot;
  const problem = `${label} cannot be ${quote(value)}`;
  const result = parseValue(type, value, scope);
  // An assertion is never edited, nor got round by a union. The validator reports it once all else fits.
  if (!result.ok && result.code.startsWith("cvc-assertion")) return undefined;
  if (!result.ok) {
    const values = [...new Set([value, ...others()])].filter((each) => !isValid(type, each, scope));
    return { at, problem, widenings: widenType(type, site, values, label) };
  }
  if (isValid(effectiveType(slot), value, scope)) return undefined;
  const holders = slot.constrained.filter((element) => element && attributeValue(element, "fixed") !== undefined);
  const apply = (source: SourceEdits): void => {
    for (const holder of new Set(holders)) unfix(source, holder as XmlElement);
  };
  return {
    at,
    problem,
    widenings: [{ description: `the value of ${label} is no longer fixed`, near: holders[0], apply }],
  };
}

/** A default keeps what an empty element or an absent attribute means. A required attribute cannot have one. */
function unfix(source: SourceEdits, holder: XmlElement): void {
  const fixed = findAttribute(source.edit(holder), "fixed");
  if (attributeValue(holder, "use")?.trim() === "required") source.set(holder, "fixed", undefined);
  else if (fixed) setName(fixed, { namespace: "", local: "default" });
}

function* widenType(type: SimpleType, site: TypeSite, values: readonly string[], label: string): Generator<Widening> {
  yield* widenDefinition(type, site, values, label);
  const apply = (source: SourceEdits): void =>
    retype(source, site, (near, formerType) => {
      const former = formerType();
      const member = memberFor(values, source, near);
      const parts = [former, member];
      const memberTypes = parts.filter((part) => typeof part === "string").join(" ") || undefined;
      const union = source.xs(
        near,
        "union",
        { memberTypes },
        parts.filter((part) => typeof part !== "string"),
      );
      return source.xs(near, "simpleType", {}, [union]);
    });
  yield { description: `${label} may now also be ${describeMember(values)}`, near: site.elements[0], apply };
}

/** The edits that keep the kind of the type. */
function* widenDefinition(
  type: SimpleType,
  site: TypeSite,
  values: readonly string[],
  label: string,
): Generator<Widening> {
  if (isBuiltin(type)) {
    yield* widenBuiltin(type, site, values, label);
    return;
  }
  // The simple content of a complex type has no definition of its own.
  const own = type.source?.local === "simpleType" ? childNamed(type.source, "restriction", "list", "union") : undefined;
  if (type.derivation === "restriction" && type.base) {
    const { base } = type;
    const refused = values.filter((value) => !isValid(base, value));
    if (refused.length === 0) yield* widenFacets(type, values, label);
    else yield* widenDefinition(base, own ? { elements: [own], attribute: "base" } : site, refused, label);
  } else if (type.itemType) {
    const { itemType } = type;
    const items = values.flatMap((value) => applyWhiteSpace("collapse", value).split(" "));
    const refused = [...new Set(items)].filter((item) => item !== "" && !isValid(itemType, item));
    yield* widenType(itemType, { elements: [own], attribute: "itemType" }, refused, `an item of ${label}`);
  } else if (own) {
    const apply = (source: SourceEdits): void => {
      const member = memberFor(values, source, own);
      if (typeof member !== "string") source.insert(member, own);
      else source.set(own, "memberTypes", `${attributeValue(own, "memberTypes") ?? ""} ${member}`.trim());
    };
    yield { description: `${label} may now also be ${describeMember(values)}`, near: own, apply };
  }
}

/** Takes the nearest base that accepts the values, as xs:decimal does for an xs:int and 1.5. */
function* widenBuiltin(
  type: SimpleType,
  site: TypeSite,
  values: readonly string[],
  label: string,
): Generator<Widening> {
  // Without its ID, an element could no longer be referred to.
  if (mayHold(type, "ID")) return;
  let wider = type.base;
  while (wider && !values.every((value) => isValid(wider as SimpleType, value))) wider = wider.base;
  if (!wider || wider.variety === "any") return;
  const local = wider.builtin;
  const apply = (source: SourceEdits): void => {
    for (const element of site.elements) {
      if (!element || attributeValue(element, site.attribute) === undefined) throw new CannotEdit();
      source.set(element, site.attribute, source.referToBuiltin(element, local));
    }
  };
  yield {
    description: `${label} is now an xs:${local}, and no longer an xs:${type.builtin}`,
    near: site.elements[0],
    apply,
  };
}

function areListed(values: readonly string[]): boolean {
  return builtinForValues(values) === "string" && values.length <= MOST_LISTED;
}

function describeMember(values: readonly string[]): string {
  return areListed(values) ? listValues(values) : `any xs:${builtinForValues(values)}`;
}

/** The member of a union that takes the values: the name of a built-in type, or a definition. */
function memberFor(values: readonly string[], source: SourceEdits, near: XmlElement): string | XmlElement {
  if (!areListed(values)) return source.referToBuiltin(near, builtinForValues(values));
  const tokens = new Set(values.map((value) => applyWhiteSpace("collapse", value)));
  const facets = Array.from(tokens, (value) => source.xs(near, "enumeration", { value }));
  return source.xs(near, "simpleType", {}, [
    source.xs(near, "restriction", { base: source.referToBuiltin(near, "token") }, facets),
  ]);
}
