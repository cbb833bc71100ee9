// The datatype libraries: RELAX NG's own (§6.2.9), that of DTD Compatibility (§4), and XSD's, as "Guidelines for using
// W3C XML Schema Datatypes with RELAX NG" (OASIS, 2001) describes it. Gives the simple type of a data or value pattern.
import { isBoundFacet } from "../datatypes/facets.js";
import {
  BOUND_FACETS,
  BUILTIN_NAMES,
  builtinType,
  DIGIT_FACETS,
  type FacetName,
  type FacetSpec,
  isAnyUri,
  LENGTH_FACETS,
  parseValue,
  restrictType,
  type SimpleType,
} from "../datatypes/index.js";
import { listOf, quote, type SourceRange } from "../support/diagnostic.js";
import type { Limits } from "../support/limits.js";
import { didYouMean } from "../support/suggest.js";
import { type DataParameter, type DatatypeName, DTD_LIBRARY, type GrammarName, XSD_LIBRARY } from "./grammar/model.js";
import { schemaError } from "./problems.js";

type DatatypeUse = DatatypeName & { readonly at: SourceRange };

const LIBRARIES: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["", ["string", "token"]],
  [DTD_LIBRARY, ["ID", "IDREF", "IDREFS"]],
  [XSD_LIBRARY, BUILTIN_NAMES.filter((name) => name !== "anySimpleType")],
]);

/** Every facet but enumeration and whiteSpace. */
const PARAMETERS: readonly FacetName[] = [...BOUND_FACETS, ...LENGTH_FACETS, ...DIGIT_FACETS, "pattern"];

/** §3: the name of a library is empty, or an absolute URI without a fragment. */
export function checkLibraryName(library: string, at: SourceRange, code: string): void {
  if (library === "" || (/^[^:/?#]+:[^#]*$/.test(library) && isAnyUri(library))) return;
  throw schemaError(at, code, `the datatype library ${quote(library, 200)} is not an absolute URI without a fragment`);
}

export function isKnownLibrary({ library }: DatatypeName): boolean {
  return LIBRARIES.has(library);
}

/** The built-in type that a pattern names, in a known library. Throws if the library has no such type. */
export function namedType({ library, type, at }: DatatypeUse): SimpleType {
  const names = LIBRARIES.get(library) ?? [];
  const found = names.includes(type) ? builtinType(type) : undefined;
  if (found) return found;
  const label = library === "" ? "the built-in datatype library" : `the datatype library ${quote(library, 200)}`;
  const isXsdType = library === "" && builtinType(type) !== undefined;
  const hint = isXsdType ? `for XSD's type, add datatypeLibrary="${XSD_LIBRARY}"` : didYouMean(type, names);
  throw schemaError(at, "rng-datatype", `${label} has no type ${type}`, hint);
}

/** The enumeration facet that stands for a value pattern. Throws if the value is not one of its type. */
export function valueFacet(pattern: DatatypeUse & { readonly value: string; readonly name?: GrammarName }): FacetSpec {
  const { name, at } = pattern;
  const value = name?.local ?? pattern.value;
  const context = name && { resolvePrefix: () => name.namespace ?? "" };
  const result = parseValue(namedType(pattern), value, context);
  if (!result.ok) throw schemaError(at, "rng-datatype", result.message, result.hint);
  return { name: "enumeration", value, context };
}

/** The type of a data pattern, restricted by every one of its parameters. Throws if one of them is wrong. */
export function dataType(
  pattern: DatatypeUse & { readonly parameters: readonly DataParameter[] },
  limits: Limits,
): SimpleType {
  const base = namedType(pattern);
  // A bound must be a value of the type so far. Bounds go first, so that no pattern or count of digits refuses one.
  const isBound = ({ name }: DataParameter): number => Number(isBoundFacet(name as FacetName));
  const parameters = pattern.parameters.toSorted((a, b) => isBound(b) - isBound(a));
  return parameters.reduce((type, parameter) => restricted(type, facetOf(pattern, parameter), parameter, limits), base);
}

function facetOf({ library, type }: DatatypeUse, { name, value, at }: DataParameter): FacetSpec {
  const facet = library === XSD_LIBRARY ? PARAMETERS.find((known) => known === name) : undefined;
  if (facet) return { name: facet, value };
  const hint =
    library !== XSD_LIBRARY
      ? "only XSD's datatypes take parameters"
      : name === "enumeration"
        ? "write a choice of values"
        : (didYouMean(name, PARAMETERS) ?? `the parameters are ${listOf(PARAMETERS, "and")}`);
  throw schemaError(at, "rng-datatype", `${name} is not a parameter of the type ${type}`, hint);
}

/**
 * Adds one facet. Every parameter must hold, but unlike in XSD they need not agree: a count that is looser than the
 * one in force says nothing, and counts that exclude each other give a type without values.
 */
function restricted(type: SimpleType, facet: FacetSpec, { at }: DataParameter, limits: Limits): SimpleType {
  const { name, value } = facet;
  let isLooser = false;
  const report = (code: string, message: string, _source?: unknown, hint?: string): void => {
    if (code.startsWith("limit-")) throw schemaError(at, code, message, hint);
    const isUnusable = code === "cos-applicable-facets" || code === "s4s-att-invalid-value" || name === "pattern";
    if (isUnusable) throw schemaError(at, "rng-datatype", message, name === "pattern" ? hint : undefined);
    if (code === "length-valid-restriction") throw schemaError(at, "rng-datatype", "length is given twice");
    isLooser ||= code === `${name}-valid-restriction`;
  };
  const narrower = restrictType(type, [facet], {}, report, limits);
  if (!isBoundFacet(name)) return isLooser ? type : narrower;
  const result = parseValue(type, value);
  if (!result.ok) throw schemaError(at, "rng-datatype", `${name}: ${result.message}`, result.hint);
  return narrower;
}
