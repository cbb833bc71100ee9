// The listing of `xmlkit model`: each type with its properties, and the XML that each property stands for.
import { describeTest } from "../../datatypes/index.js";
import {
  type AlternativeOutline,
  listText,
  type ObjectModel,
  type PropertyOutline,
  type TypeOutline,
} from "../../model/index.js";
import { listOf, plural } from "../../support/diagnostic.js";
import { parseNameKey } from "../../support/qname.js";
import { type Line, styled } from "../lines.js";

/** A longer union is cut short; JSON has all of it. */
const MOST_MEMBERS = 8;
/** The XML names line up, unless a declaration is wider than this. */
const WIDEST_COLUMN = 48;

export function* textLines({ types, roots }: ObjectModel): Generator<Line> {
  if (roots.length > 0) yield [styled("Roots", "bold")];
  for (const { name, type, alternatives } of roots) {
    yield `  <${name}>: ${type}`;
    yield* alternativeLines(alternatives);
  }
  for (const [index, type] of types.entries()) {
    if (index > 0 || roots.length > 0) yield "";
    yield* typeLines(type);
    for (const test of type.assertions ?? []) yield [styled(`  assert ${describeTest(test)}`, "dim")];
  }
  const untyped = types.flatMap(({ properties }) => properties.flatMap(({ untyped }) => untyped ?? []));
  const cured = untyped.filter(({ curable }) => curable).length;
  const lists = `${plural(untyped.length, "untyped list")}, of which relax-choice would cure ${cured}`;
  if (types.length + roots.length > 0) yield "";
  yield `${plural(types.length, "type")}${untyped.length > 0 ? `; ${lists}` : ""}.`;
}

function* typeLines({ name, base, derivation, abstract, properties, type }: TypeOutline): Generator<Line> {
  const derived = derivation ? ` ${derivation === "extension" ? "extends" : "restricts"} ${base}` : "";
  yield [styled(name, "bold"), type === undefined ? `${derived}${abstract ? " (abstract)" : ""}` : ` = ${type}`];
  const declarations = properties.map(declaration);
  const width = declarations.reduce((most, { length }) => (length > WIDEST_COLUMN ? most : Math.max(most, length)), 0);
  for (const [index, property] of properties.entries()) {
    const line = [`  ${declarations[index].padEnd(width)}  `, styled(origin(property), "dim")];
    const { untyped } = property;
    if (!untyped) yield line;
    else if (property.views) yield [...line, styled("  ordered list, with these typed views:", "green")];
    else if (untyped.curable) yield [...line, styled("  untyped list: relax-choice would cure it", "yellow")];
    else yield [...line, styled(`  untyped list: relax-choice would not cure it: ${untyped.reason}`, "yellow")];
    for (const { getter, adder, type } of property.views ?? [])
      yield `    ${getter}(): List<${type}>${adder ? `, ${adder}(${type})` : ""}`;
    yield* alternativeLines(property.alternatives);
  }
}

function* alternativeLines(alternatives: readonly AlternativeOutline[] = []): Generator<Line> {
  for (const { test, type } of alternatives) {
    yield [styled(`    ${type} ${test === null ? "otherwise" : `if ${describeTest(test)}`}`, "dim")];
  }
}

function declaration({ name, type, min, max, nillable, members, alternatives, javaType }: PropertyOutline): string {
  if (javaType !== undefined) return `${name}: ${javaType}`;
  const parts = members || alternatives ? type.split(" | ") : [type];
  const shown = parts.length > MOST_MEMBERS ? [...parts.slice(0, MOST_MEMBERS), "…"] : parts;
  const item = shown.join(" | ") + (nillable ? " | null" : "");
  return max === 1 ? `${name}${min === 0 ? "?" : ""}: ${item}` : `${name}: ${listText(item)}`;
}

function origin(property: PropertyOutline): string {
  const { kind, xmlNames, max } = property;
  const locals = xmlNames.map((key) => parseNameKey(key).local);
  if (kind === "attribute") return `@${locals[0]}`;
  if (kind === "text") return "text";
  if (kind === "anyAttribute") return "@*";
  const names = [...(kind === "mixed" ? ["text"] : []), ...locals.map((local) => `<${local}>`)];
  const what = listOf(names, kind === "group" ? "and" : "or", MOST_MEMBERS) || (kind === "any" ? "<*>" : "nothing");
  return max === 1 ? what : `${what}, ${multiplicity(property)}`;
}

export function multiplicity({ min, max }: PropertyOutline): string {
  return min === max ? `${min}` : `${min}..${max === "unbounded" ? "*" : max}`;
}
