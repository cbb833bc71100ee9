// Writes simple types and their facets (Part 1 §3.14.2).
import type { SimpleType } from "../../datatypes/index.js";
import type { XmlElement } from "../../xml/tree.js";
import { assertionFacet } from "./assertions.js";
import { TIMEZONE_PATTERNS } from "./datatypes-1.0.js";
import { flag, tokens, type XsChildren, type XsdOutput, xs } from "./output.js";

/** Without a `name`, the type is written as an anonymous one. */
export function simpleType(type: SimpleType, out: XsdOutput, name?: string): XmlElement {
  const stated = [...(type.final ?? [])].filter((derivation) => derivation !== "extension");
  // The `final` of a simple type cannot list "extension". The set has it only from #all or from finalDefault.
  const final = type.final?.size === 4 ? "#all" : tokens(stated);
  return xs("simpleType", name === undefined ? {} : { name, final }, [derivation(type, out)], type);
}

function derivation(type: SimpleType, out: XsdOutput): XmlElement {
  switch (type.derivation) {
    case "restriction": {
      const [base, inline] = namedOrInline(type.base, out);
      const pattern = timezonePattern(type, out);
      if (pattern === undefined) return xs("restriction", { base }, [inline, ...facets(type, out)]);
      // The patterns of one step are alternatives, so this one needs a step of its own.
      const zoned = xs("simpleType", {}, [xs("restriction", { base }, [inline, xs("pattern", { value: pattern })])]);
      return xs("restriction", {}, [zoned, ...facets(type, out)]);
    }
    case "list": {
      const [itemType, inline] = namedOrInline(type.itemType, out);
      return xs("list", { itemType }, [inline]);
    }
    case "union":
      return union(type.memberTypes, out);
  }
}

/**
 * The order of members matters, and those in `memberTypes` always come before the anonymous ones. So a named member
 * that follows an anonymous one is written as an anonymous restriction of itself.
 */
function union(members: readonly SimpleType[], out: XsdOutput): XmlElement {
  const firstAnonymous = members.findIndex((member) => !member.name);
  const named = firstAnonymous < 0 ? members : members.slice(0, firstAnonymous);
  const memberTypes = named.map((member) => out.referToType(member)).join(" ") || undefined;
  const inline = members.slice(named.length).map((member) => inlineSimpleType(member, out));
  return xs("union", { memberTypes }, inline);
}

/** An `xs:simpleType` child, for where a type cannot be named. A named type becomes a restriction with no facets. */
export function inlineSimpleType(type: SimpleType, out: XsdOutput): XmlElement {
  if (!type.name) return simpleType(type, out);
  return xs("simpleType", {}, [xs("restriction", { base: out.referToType(type) })]);
}

/** Gives either the QName of the type, or the `xs:simpleType` child that defines it. */
export function namedOrInline(type: SimpleType | undefined, out: XsdOutput): [name?: string, inline?: XmlElement] {
  if (!type) return [];
  return type.name ? [out.referToType(type)] : [undefined, simpleType(type, out)];
}

/** In XSD 1.0, the pattern that stands for the type's own explicitTimezone. `facets` leaves that facet out. */
export function timezonePattern({ declaredFacets }: SimpleType, out: XsdOutput): string | undefined {
  const facet = out.xsdVersion === "1.0" ? declaredFacets.find(({ name }) => name === "explicitTimezone") : undefined;
  return facet && TIMEZONE_PATTERNS[facet.value.trim()];
}

export function facets(type: SimpleType, out: XsdOutput): XsChildren {
  return type.declaredFacets.map((facet) => {
    if (facet.name === "assertion") return assertionFacet(facet, out);
    if (facet.name === "explicitTimezone" && out.xsdVersion === "1.0") return undefined;
    const value =
      facet.name === "pattern"
        ? facet.value
        : out.value(facet.value, type.base ?? type, facet.name === "enumeration" ? facet.context : undefined);
    return xs(facet.name, { value, fixed: flag(facet.fixed) }, [], facet);
  });
}
