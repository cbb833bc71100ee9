// Builds XSD's simple types from data, value and list patterns.
// See "Guidelines for using W3C XML Schema Datatypes with RELAX NG" (OASIS, 2001).
import {
  builtin,
  deriveList,
  deriveRestriction,
  deriveUnion,
  type FacetName,
  type FacetSpec,
  isValid,
  restrictType,
  type SimpleType,
  type SimpleTypeHeader,
} from "../../datatypes/index.js";
import { quote } from "../../support/diagnostic.js";
import { append, memoized, remember } from "../../support/memo.js";
import { isKnownLibrary, namedType } from "../datatypes.js";
import { XSD_LIBRARY } from "../grammar/model.js";
import { schemaError, type WriterOptions } from "../problems.js";
import {
  atomsOf,
  type DataPattern,
  type NamedPattern,
  type Simplified,
  subpatternsOf,
  type ValuePattern,
} from "../simplified/model.js";
import { hasContent, idTypeOf, traitsOf } from "../simplified/traits.js";
import type { ComponentPlacement } from "./placement.js";

const PARAMETERS = /^(length|m(in|ax)(Length|Inclusive|Exclusive)|pattern|totalDigits|fractionDigits)$/;

interface SimpleTypeContext extends WriterOptions {
  readonly placement: ComponentPlacement;
  shapeOf(pattern: Simplified): number;
  isUnused(pattern: Simplified): boolean;
}

/** The same type under another name. A type that has a name already is restricted by no facet. */
export function renamed(type: SimpleType, header: SimpleTypeHeader): SimpleType {
  return type.name ? deriveRestriction(type, [], header) : { ...type, ...header };
}

export class SimpleTypes {
  private readonly byShape = new Map<number, SimpleType>();
  /** The type of text that is empty or white space. */
  private readonly nothing = deriveRestriction(builtin("token"), [{ name: "enumeration", value: "" }]);

  constructor(private readonly context: SimpleTypeContext) {}

  /** The type of the text that a pattern matches. IDs and references to them are plain names in it. */
  of(pattern: Simplified): SimpleType {
    if (pattern.kind === "ref" && hasContent(pattern) && !traitsOf(pattern).attributes)
      return this.named(pattern.definition);
    const significant = subpatternsOf(pattern).filter(hasContent);
    if (significant.length === 1 && pattern.kind !== "choice" && pattern.kind !== "repeat")
      return this.of(significant[0]);
    return remember(this.byShape, this.context.shapeOf(pattern), () => this.build(pattern));
  }

  /** The type of an attribute that stays an ID or a reference to one. */
  identifying(pattern: DataPattern | ValuePattern): SimpleType {
    return pattern.kind === "data" ? this.data(pattern, true) : this.values([pattern], this.base(pattern, true));
  }

  readonly named: (definition: NamedPattern) => SimpleType = memoized((definition) => {
    const type = this.of(definition.pattern);
    return this.context.placement.define(definition, (header) => renamed(type, header));
  });

  private build(pattern: Simplified): SimpleType {
    if (!hasContent(pattern)) return this.nothing;
    if (traitsOf(pattern).text) return builtin("string");
    if (pattern.kind === "data") return this.data(pattern, false);
    if (pattern.kind === "list") return this.list(pattern.content);
    if (pattern.kind === "value" || pattern.kind === "choice")
      return this.union(pattern.kind === "value" ? [pattern] : pattern.members);
    if (pattern.kind !== "repeat" || pattern.max > 1) {
      const message = "data cannot be repeated or follow other data outside a list (RELAX NG §7.2)";
      return this.incorrect(pattern, "rng-string-sequence", message);
    }
    return deriveUnion([this.of(pattern.content), this.nothing]);
  }

  /** §7 holds only for what the start leads to, so a correct grammar may have such a pattern in an unused definition. */
  private incorrect(pattern: Simplified, code: string, message: string, at = pattern.at): SimpleType {
    if (!this.context.isUnused(pattern)) throw schemaError(at, code, message);
    this.context.warnings.loosened(at, `${message}; the start does not lead here, so this becomes any text`);
    return builtin("string");
  }

  private union(members: readonly Simplified[]): SimpleType {
    const values = new Map<SimpleType, ValuePattern[]>();
    const types = new Set<SimpleType>();
    for (const member of members) {
      if (member.kind !== "value") types.add(this.of(member));
      else append(values, this.base(member), member);
    }
    const all = [...types, ...[...values].map(([base, listed]) => this.values(listed, base))];
    return all.length === 1 ? all[0] : deriveUnion(all);
  }

  private values(values: readonly ValuePattern[], base: SimpleType): SimpleType {
    // Nobody can tell which texts are equal in an unknown library, so no values are listed.
    if (!isKnownLibrary(values[0])) return base;
    const facets = values.map(({ value, name, documentation, at }): FacetSpec => {
      const context = name && { resolvePrefix: () => name.namespace };
      if (!isValid(base, name?.local ?? value, context))
        throw schemaError(at, "rng-datatype", `${quote(value)} is not a value of the type ${base.builtin}`);
      return { name: "enumeration", value: name?.local ?? value, context, documentation };
    });
    if (base.primitive !== "boolean") return deriveRestriction(base, facets);
    // A boolean has no enumeration facet.
    const patterns = facets.map(
      ({ value }): FacetSpec => ({ name: "pattern", value: /true|1/.test(value) ? "true|1" : "false|0" }),
    );
    return deriveRestriction(base, patterns);
  }

  private data(pattern: DataPattern, keepsId: boolean): SimpleType {
    const { parameters, except, at } = pattern;
    let type = this.base(pattern, keepsId);
    if (except) {
      const message = "XSD cannot leave values out of a type, so the excepted ones are accepted too";
      this.context.warnings.loosened(at, message);
    }
    if (!isKnownLibrary(pattern)) return type;
    const stray = parameters.find(({ name }) => pattern.library !== XSD_LIBRARY || !PARAMETERS.test(name));
    if (stray)
      throw schemaError(stray.at, "rng-datatype", `${stray.name} is not a parameter of the type ${pattern.type}`);
    // Every parameter must hold, while XSD takes two patterns in one step as a choice.
    const steps: FacetSpec[][] = [];
    const family = (name: string): string => (/length/i.test(name) ? name : name.slice(0, 3));
    for (const { name, value } of parameters) {
      const clashes = steps.at(-1)?.some((facet) => family(facet.name) === family(name)) ?? true;
      if (clashes) steps.push([]);
      steps.at(-1)?.push({ name: name as FacetName, value });
    }
    for (const facets of steps) {
      let problem: string | undefined;
      const report = (code: string, message: string): void => {
        if (/^(limit-|cos-applicable)/.test(code)) throw schemaError(at, code, message);
        problem ??= message;
      };
      const next = restrictType(type, facets, {}, report, this.context.limits);
      if (problem === undefined) type = next;
      else this.context.warnings.loosened(at, `XSD does not allow these parameters, so they are left out: ${problem}`);
    }
    return type;
  }

  /** The built-in type that a pattern names. Without `keepsId`, an ID or a reference becomes a plain name. */
  private base(pattern: DataPattern | ValuePattern, keepsId = false): SimpleType {
    const { library, type, at } = pattern;
    if (!isKnownLibrary(pattern)) {
      this.context.warnings.loosened(
        at,
        `the datatype library ${quote(library, 200)} is unknown, so any text is accepted as its type ${type}`,
      );
      return builtin("string");
    }
    const idType = idTypeOf(pattern);
    if (idType) return builtin(keepsId ? idType : idType === "IDREFS" ? "NMTOKENS" : "NCName");
    const named = namedType(pattern);
    // NOTATION cannot be used in XSD without declarations of the notations.
    return type === "NOTATION" ? builtin("QName") : named;
  }

  /** A list in XSD has one type for all its items, and bounds on their number. */
  private list(content: Simplified): SimpleType {
    const items = atomsOf(content).filter((atom) => atom.kind !== "empty");
    if (items.length === 0) return this.nothing;
    const stray = items.find(({ kind }) => kind !== "data" && kind !== "value");
    if (stray)
      return this.incorrect(content, "rng-list", `a list cannot hold ${stray.kind} (RELAX NG §7.1.3)`, stray.at);
    if (!isUniform(content) && new Set(items.map(this.context.shapeOf)).size > 1) {
      const message = "an XSD list has one type for all its items, so they are accepted in any order";
      this.context.warnings.loosened(content.at, message);
    }
    const union = this.union(items);
    const holdsList = [union, ...union.memberTypes].some(({ variety }) => variety === "list");
    const [least, most] = lengthOf(content);
    const bounds = least === most ? { length: least } : { minLength: least, maxLength: most };
    const facets = Object.entries(bounds).filter(([, count]) => count > 0 && count < Infinity);
    const list = deriveList(holdsList ? builtin("token") : union);
    const specs = facets.map(([name, count]) => ({ name: name as FacetName, value: `${count}` }));
    return specs.length === 0 ? list : deriveRestriction(list, specs);
  }
}

/** Whether any item of a list pattern may stand at any place, as in `(a | b)*` but not in `a, b`. */
function isUniform(pattern: Simplified): boolean {
  if (pattern.kind === "ref" || pattern.kind === "repeat") return isUniform(subpatternsOf(pattern)[0]);
  return lengthOf(pattern)[1] <= 1;
}

/** The least and the most items that a list pattern matches. */
const lengthOf: (pattern: Simplified) => readonly [least: number, most: number] = memoized((pattern) => {
  const parts = subpatternsOf(pattern).map(lengthOf);
  if (parts.length === 0) return pattern.kind === "empty" ? [0, 0] : [1, 1];
  if (pattern.kind === "repeat") return [parts[0][0] * pattern.min, parts[0][1] && parts[0][1] * pattern.max];
  return parts.reduce((a, b) =>
    pattern.kind === "choice" ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : [a[0] + b[0], a[1] + b[1]],
  );
});
