import type { SimpleType } from "../../datatypes/simple-type.js";
import type { Markup } from "../../xml/writer.js";
import { flag, type Scope, tokens, xs } from "./scope.js";

/** Part 1 §3.14.2. Without `name` it is written in place. */
export function simpleType(type: SimpleType, scope: Scope, name?: string): Markup {
  const stated = [...(type.final ?? [])].filter((derivation) => derivation !== "extension");
  // "extension" can only come from #all or from finalDefault.
  const final = type.final?.size === 4 ? "#all" : tokens(stated);
  return xs("simpleType", name === undefined ? {} : { name, final }, [derivation(type, scope)], type);
}

function derivation(type: SimpleType, scope: Scope): Markup {
  switch (type.derivation) {
    case "restriction": {
      const [base, inline] = namedOrInline(type.base, scope);
      return xs("restriction", { base }, [inline, ...facets(type, scope)]);
    }
    case "list": {
      const [itemType, inline] = namedOrInline(type.itemType, scope);
      return xs("list", { itemType }, [inline]);
    }
    case "union":
      return union(type.memberTypes, scope);
  }
}

/** `memberTypes` comes before the members written in place, so a named member after those is wrapped to keep its turn. */
function union(members: readonly SimpleType[], scope: Scope): Markup {
  const firstAnonymous = members.findIndex((member) => !member.name);
  const named = firstAnonymous < 0 ? members : members.slice(0, firstAnonymous);
  const memberTypes = named.map((member) => scope.referToType(member)).join(" ") || undefined;
  return xs(
    "union",
    { memberTypes },
    members.slice(named.length).map((member) => inlineSimpleType(member, scope)),
  );
}

/** For places that cannot refer to a type by name. */
export function inlineSimpleType(type: SimpleType, scope: Scope): Markup {
  if (!type.name) return simpleType(type, scope);
  return xs("simpleType", {}, [xs("restriction", { base: scope.referToType(type) })]);
}

export function namedOrInline(type: SimpleType | undefined, scope: Scope): [name?: string, inline?: Markup] {
  if (!type) return [];
  return type.name ? [scope.referToType(type)] : [undefined, simpleType(type, scope)];
}

export function facets(type: SimpleType, scope: Scope): Markup[] {
  return type.declaredFacets.map((facet) => {
    const value =
      facet.name === "enumeration" ? scope.value(facet.value, type.base ?? type, facet.context) : facet.value;
    return xs(facet.name, { value, fixed: flag(facet.fixed) }, [], facet);
  });
}
