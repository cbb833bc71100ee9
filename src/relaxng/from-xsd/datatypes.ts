// Turns XSD's simple types into data, value and list patterns.
import {
  atomicTypesIn,
  BOUND_FACETS,
  builtin,
  compareValues,
  DIGIT_FACETS,
  isBuiltinType,
  isValid,
  LENGTH_FACETS,
  lengthRange,
  type SimpleType,
  type Value,
} from "../../datatypes/index.js";
import { quote, type SourceRange } from "../../support/diagnostic.js";
import { NEAREST_IN_10, spelledFor10, TIMEZONE_PATTERNS } from "../../xsd/write/datatypes-1.0.js";
import { combine, joinPatterns, xsdData } from "../grammar/build.js";
import { type DataParameter, type GrammarNotes, type Pattern, XSD_LIBRARY } from "../grammar/model.js";
import { documentation } from "../grammar/notes.js";
import type { Warnings } from "../problems.js";
import { withCount } from "./counts.js";

/** DTD Compatibility §4 allows ID types only as the whole value of an attribute. Elsewhere these types stand in. */
const PLAIN_NAMES: ReadonlyMap<string, string> = new Map([
  ["ID", "NCName"],
  ["IDREF", "NCName"],
  ["IDREFS", "NMTOKENS"],
]);

const SURROGATE_BLOCK = /\\[pP]\{Is\w+Surrogates\}/;

/** Documentation as the notes of a pattern. */
export function notesOf(text: string | undefined): GrammarNotes | undefined {
  return text ? { inside: [documentation(text)] } : undefined;
}

export function warnOfAssertion(test: string, at: SourceRange, warnings: Warnings): void {
  warnings.loosened(at, `the assertion ${quote(test.trim())} is left out: only XSD 1.1 has assertions`);
}

export interface DatatypeContext {
  readonly warnings: Warnings;
  /** The reference to a named type's definition. */
  refer(type: SimpleType, at: SourceRange): Pattern;
}

/** Whether a type can keep its meaning as an ID or a reference, when an attribute has it. */
export function canStayId(type: SimpleType): boolean {
  return PLAIN_NAMES.has(type.builtin) && !type.facets.enumeration;
}

export class DatatypePatterns {
  constructor(private readonly context: DatatypeContext) {}

  /**
   * A type's pattern, or a reference if it is named. `keepsId` says that it is the value of an attribute that stays an
   * ID.
   */
  of(type: SimpleType, at: SourceRange, keepsId = false): Pattern {
    const isDefined = type.name !== undefined && !isBuiltinType(type);
    return isDefined && (keepsId || !canStayId(type)) ? this.context.refer(type, at) : this.body(type, at, keepsId);
  }

  /** A type's pattern itself. `place` is used if the type has no place in a source. */
  body(type: SimpleType, place: SourceRange, keepsId: boolean): Pattern {
    const at = type.source ?? place;
    const { facets, base, itemType } = type;
    if (type.variety === "any") return { kind: "text", at };
    if (type.builtin === "error") return { kind: "notAllowed", at };
    for (let step: SimpleType | undefined = type; step && !facets.enumeration; step = step.base) {
      for (const { name, value, source } of step.declaredFacets) {
        if (name === "assertion") warnOfAssertion(value, source ?? at, this.context.warnings);
      }
    }
    if (facets.enumeration) {
      const allowed = [...facets.enumeration.values()].filter(({ spec }) => isValid(type, spec.value, spec.context));
      const values = allowed.map(({ value, spec }) => ({
        ...this.value(value, at),
        notes: notesOf(spec.documentation),
      }));
      return combine("choice", values, at);
    }
    if (type.builtin !== "anySimpleType") {
      const all = parametersOf(type, at);
      const yearZero = all.filter(({ name, value }) => name !== "pattern" && isInYearZero(value, type));
      if (yearZero.length > 0)
        this.context.warnings.loosened(at, "only XSD 1.1 has the year 0000, so this bound is left out");
      const parameters = all.filter((each) => !SURROGATE_BLOCK.test(each.value) && !yearZero.includes(each));
      if (parameters.length + yearZero.length < all.length) {
        const message = "a pattern that names a block of surrogates is left out: Jing cannot load it";
        this.context.warnings.loosened(at, message);
      }
      return { kind: "data", library: XSD_LIBRARY, type: typeName(type, keepsId), parameters, at };
    }
    if (base && base.variety !== "any" && type.declaredFacets.length === 0) return this.of(base, at);
    if (facets.patterns.length > 0)
      this.context.warnings.loosened(at, `RELAX NG cannot put a pattern on a ${type.variety}, so it is left out`);
    const members = type.memberTypes.map((member) => this.of(member, at));
    if (!itemType) return joinPatterns("choice", members, at);
    const item = itemType.variety === "any" ? xsdData("token", at) : this.of(itemType, at);
    const [min, max] = lengthRange(facets);
    return { kind: "list", content: withCount(item, min, max, at, this.context.warnings), at };
  }

  /** A fixed value. In a union, XSD reads a text by the first member that takes it, and RELAX NG by any. */
  fixed(value: Value, type: SimpleType, at: SourceRange): Pattern {
    if (type.memberTypes.length > 0 && atomicTypesIn(type)[0] !== value.type)
      this.context.warnings.loosened(
        at,
        "RELAX NG has no order among the members of a union, so every spelling of the fixed value is accepted",
      );
    return this.value(value, at);
  }

  value(value: Value, at: SourceRange): Pattern {
    if (value.kind === "list") {
      const items = value.items.map((item) => this.value(item, at));
      return { kind: "list", content: combine("group", items, at), at };
    }
    if (isInYearZero(value.text, value.type)) {
      this.context.warnings.narrowed(at, `only XSD 1.1 has the year 0000, so ${quote(value.text)} is refused`);
      return { kind: "notAllowed", at };
    }
    // A validator refuses an ENTITY value in a schema, since the schema declares no entities.
    const own = value.type.variety === "any" ? "string" : typeName(value.type, false).replace("ENTITY", "NCName");
    // The editions of XML differ on which letters a name may have, and names are equal exactly as tokens are.
    const type = /^(Name|NCName|NMTOKEN)$/.test(own) && /[^\0-\x7f]/.test(value.text) ? "token" : own;
    const library = type === "string" || type === "token" ? "" : XSD_LIBRARY;
    const name = value.kind === "qname" ? value.value : undefined;
    return { kind: "value", library, type, value: spelledFor10(value.text, value.type), name, at };
  }
}

function isInYearZero(literal: string, { primitive = "string" }: SimpleType): boolean {
  return /^(date|gYear)/.test(primitive) && /^-?0000(?!\d)/.test(literal);
}

/** RELAX NG has no whiteSpace parameter, so a string takes the built-in type that has its rule. */
function typeName({ builtin: name, facets }: SimpleType, keepsId: boolean): string {
  if (name === "NOTATION") return "QName";
  const nearest = NEAREST_IN_10.get(name);
  if (nearest) return nearest.base;
  if (name !== "string" && name !== "normalizedString") return (keepsId ? undefined : PLAIN_NAMES.get(name)) ?? name;
  return { preserve: "string", replace: "normalizedString", collapse: "token" }[facets.whiteSpace.value];
}

/**
 * The facets that a type adds to its built-in type. Bounds come first, since each parameter is read as a value of the
 * type that the earlier ones leave. Of an exclusive and an inclusive bound, only the tighter is kept.
 */
function parametersOf(type: SimpleType, at: SourceRange): DataParameter[] {
  const { facets, builtin: name, xsdVersion } = type;
  const given = builtin(name, xsdVersion).facets;
  const idle = new Set<string>();
  for (const [open, closed, looser] of [
    ["minExclusive", "minInclusive", -1],
    ["maxExclusive", "maxInclusive", 1],
  ] as const) {
    const [a, b] = [facets[open], facets[closed]];
    if (a && b) idle.add(Math.sign(compareValues(a.value, b.value)) === looser ? open : closed);
  }
  // Part 2 §4.3.1.3: a name has no length, and meets every facet on it.
  const lengths = name === "QName" || name === "NOTATION" ? [] : LENGTH_FACETS;
  const stated = [...BOUND_FACETS, ...lengths, ...DIGIT_FACETS].flatMap((facet) => {
    const own = facets[facet];
    return own && own.spec !== given[facet]?.spec && !idle.has(facet)
      ? { name: facet, value: spelledFor10(own.spec.value.trim(), type), at }
      : [];
  });
  const patterns = facets.patterns.map(({ specs }) => specs.map(({ value }) => withEscapedHyphens(value)).join("|"));
  const implied = NEAREST_IN_10.get(name)?.pattern ?? TIMEZONE_PATTERNS[facets.explicitTimezone?.value ?? ""];
  if (implied) patterns.push(implied);
  return [...stated, ...patterns.map((value) => ({ name: "pattern", value, at }))];
}

/** XSD allows a bare "-" at either end of a character class, but Jing does not. */
function withEscapedHyphens(pattern: string): string {
  return pattern.replace(/\\.|\[\^?-(?!\[)|-(?=\]|-\[)/gs, (part) =>
    part.startsWith("\\") ? part : `${part.slice(0, -1)}\\-`,
  );
}
