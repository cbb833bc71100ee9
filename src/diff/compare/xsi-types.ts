// Compares the types that an element can have on each side: its declared type, and those that xsi:type may name
// (Part 1 §3.3.4, cvc-elt.4). A type that one side allows is lost on the other if it is gone, renamed, abstract,
// blocked, or no longer derived from the declared type.
import { isSame } from "../../datatypes/compare/index.js";
import { isValid } from "../../datatypes/index.js";
import { SKIPPED_TYPE } from "../../instances/index.js";
import { type Both, both, opposite, placed, SIDES, type Side } from "../../pairing/index.js";
import {
  ANY_TYPE,
  blockedFor,
  type ElementDeclaration,
  isAbstract,
  isBuiltin,
  isDerivedFrom,
  isErrorType,
  mayBeNil,
  mayHold,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  xsiTypesFor,
} from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import { sameName } from "../../support/qname.js";
import { isDisputedDefault } from "../witness/disputes.js";
import { loneType, renamedType } from "./globals.js";
import {
  type ComponentPair,
  DETOUR,
  type Difference,
  HARMLESS,
  LAST_RESORT,
  noFindings,
  type PairFindings,
  type SchemaComparison,
} from "./pairs.js";
import { haveSameValueConstraint } from "./values.js";
import { describeTypeChange, tag } from "./wording.js";

/** The state of the comparison of one pair of declarations. */
interface TypeChoice {
  readonly comparison: SchemaComparison;
  readonly declarations: Both<ElementDeclaration>;
  /** Whether other elements share this pair, so that no difference may mention the two declarations. */
  readonly isShared: boolean;
  readonly found: PairFindings;
  /** The pair of the declared types. */
  readonly declaredPair: ComponentPair;
  /** The pairs of types that already have an edge. */
  readonly linked: Set<ComponentPair>;
}

export function compareXsiTypes(
  comparison: SchemaComparison,
  declarations: Both<ElementDeclaration>,
  isShared: boolean,
): PairFindings {
  const types = both((side) => declarations[side].type);
  const declaredPair = comparison.types(types, isShared ? undefined : declarations);
  const choice: TypeChoice = {
    comparison,
    declarations,
    isShared,
    declaredPair,
    found: noFindings(),
    linked: new Set([declaredPair]),
  };
  choice.found.edges.push({ to: declaredPair, costs: both((side) => costOf(choice, side, types[side])), label: "" });
  for (const side of SIDES) {
    if (isAbstract(types[opposite(side)]) && !isAbstract(types[side])) {
      choice.found.differences.push(abstractType(choice, side, types));
    }
    if (types[side] !== SKIPPED_TYPE) compareNamedTypesOf(choice, side);
  }
  return choice.found;
}

/** The size of the smallest element that has the type. Infinity where no valid element has it. */
function costOf({ comparison, declarations }: TypeChoice, side: Side, type: TypeDefinition): number {
  if (isAbstract(type) || isErrorType(type)) return Infinity;
  const { valueConstraint: constraint } = declarations[side];
  const text = simpleContentOf(type);
  if (text && constraint?.variety === "fixed" && !isValid(text, constraint.lexical, constraint.context))
    return Infinity;
  const cost = comparison.views[side].costs.ofType(type);
  return cost === Infinity && mayBeNil(declarations[side]) ? DETOUR : cost;
}

/** Probes that give the element each of the types on one side. */
function suspectTypes(choice: TypeChoice, side: Side, types: readonly TypeDefinition[]): Difference["against"] {
  const probes = types.filter((type) => costOf(choice, side, type) < Infinity).map((type) => ({ type }));
  // libxml2 flattens a union, so it refuses an xsi:type that names a member which is a union itself.
  const isUnion = (type: TypeDefinition): boolean => type.kind === "simple" && type.variety === "union";
  const isLastResort = isUnion(choice.declarations[side].type) && types.every(isUnion);
  const needs = types.includes(choice.declarations[side].type) ? undefined : ("xsi:type" as const);
  return placed(side, probes.length > 0 ? { probes: probes.slice(0, 8), isLastResort, needs } : undefined, undefined);
}

function abstractType(choice: TypeChoice, side: Side, types: Both<TypeDefinition>): Difference {
  return {
    id: "abstract-changed",
    key: types,
    subject: types[1].name ? `type ${typeLabel(types[1])}` : typeLabel(types[1]),
    detail: side === 0 ? "is now abstract" : "is no longer abstract",
    sources: both((each) => types[each].source),
    against: suspectTypes(choice, side, [types[side]]),
    about: types,
  };
}

/** Checks each type that xsi:type can name on one side against the other side. */
function compareNamedTypesOf(choice: TypeChoice, side: Side): void {
  const { comparison, declarations, found } = choice;
  const [ours, theirs] = [declarations[side], declarations[opposite(side)]];
  const blocked = blockedFor(theirs);
  const hasOtherDefault = !haveSameValueConstraint(ours.valueConstraint, theirs.valueConstraint);
  const lost = new Map<"block-changed" | "derivation-changed", TypeDefinition[]>();
  for (const type of xsiTypesFor(comparison.views[side].schema, ours)) {
    const counterpart = theirs.type === SKIPPED_TYPE ? SKIPPED_TYPE : comparison.counterpart(type, side);
    if (!counterpart) {
      if (!isBuiltin(type))
        found.differences.push({ ...loneType(side, type), against: suspectTypes(choice, side, [type]) });
      continue;
    }
    const types = placed(side, type, counterpart);
    if (counterpart !== SKIPPED_TYPE) {
      if (!counterpart.name || !sameName(counterpart.name, type.name)) {
        if (mustBeNamed(choice, side, type))
          found.differences.push({ ...renamedType(types), against: suspectTypes(choice, side, [type]) });
        if (!counterpart.name) continue;
      }
      if (!isDerivedFrom(counterpart, theirs.type)) {
        if (!isBuiltin(type)) append(lost, "derivation-changed", type);
        continue;
      }
      if (!isDerivedFrom(counterpart, theirs.type, blocked)) append(lost, "block-changed", type);
      else if (isAbstract(counterpart)) found.differences.push(abstractType(choice, side, types));
    }
    // A built-in type is the same on both sides, but a default that suits it on one side may not on the other.
    if (!isBuiltin(type) || (hasOtherDefault && !refersToOthers(type))) linkTypes(choice, side, types);
  }
  // Where the declared types already break documents, the lost derivations would only repeat that change.
  const isBroken = (): boolean =>
    !choice.isShared &&
    costOf(choice, side, ours.type) < DETOUR &&
    choice.declaredPair.findings().differences.some(({ against }) => against[side]);
  for (const [id, types] of lost) {
    if (id === "derivation-changed" && isBroken()) continue;
    const isInDeclaration =
      !choice.isShared || (id === "block-changed" && [...ours.block].join() !== [...theirs.block].join());
    const holders = both((each) => (isInDeclaration ? declarations[each] : declarations[each].type));
    found.differences.push({
      id,
      key: id === "derivation-changed" && choice.isShared ? types : [...holders, side],
      subject: `xsi:type can ${side === 0 ? "no longer" : "now"} name ${listOf(types.map(typeLabel), "or", 5)}`,
      detail: `in place of ${typeLabel(ours.type)}`,
      sources: both((each) => holders[each].source),
      against: suspectTypes(choice, side, types),
      about: types,
    });
  }
  const counterpart = ours.type.name && comparison.counterpart(ours.type, side);
  if (!choice.isShared && counterpart && !isDerivedFrom(counterpart, theirs.type, blocked) && !isBroken()) {
    const change = describeTypeChange(both((each) => declarations[each].type));
    const fate = side === 0 ? "must change too" : "is valid only under the new schema";
    found.differences.push({
      id: "type-changed",
      key: declarations,
      subject: tag(declarations[1].name),
      detail: `${change}; a document that names ${typeLabel(counterpart)} in xsi:type ${fate}`,
      sources: both((each) => declarations[each].source),
      against: HARMLESS,
      about: declarations,
    });
  }
}

function refersToOthers(type: TypeDefinition): boolean {
  return (["ID", "IDREF", "ENTITY"] as const).some((kind) => mayHold(simpleContentOf(type), kind));
}

/**
 * Whether documents have to name the type in xsi:type: the declared type is abstract, or no element is declared with
 * this type.
 */
function mustBeNamed({ comparison, declarations }: TypeChoice, side: Side, type: TypeDefinition): boolean {
  const declared = declarations[side].type;
  if (declared.kind === "simple" || declared === ANY_TYPE) return false;
  return declared.abstract || !comparison.views[side].elementTypes().has(type);
}

/** Adds the edge to a pair of types that xsi:type names, so that the two are compared. */
function linkTypes(choice: TypeChoice, side: Side, types: Both<TypeDefinition>): void {
  const { comparison, declarations, linked, found } = choice;
  const [a, b] = types;
  const [was, is] = declarations.map(({ valueConstraint }) => valueConstraint);
  const isConstrained = (was ?? is) !== undefined;
  const areSimple = a.kind === "simple" && b.kind === "simple";
  if (isConstrained && areSimple && isSame(a, b) && haveSameValueConstraint(was, is)) return;
  const to = comparison.types(types, isConstrained ? declarations : undefined);
  const declared = declarations[side].type;
  const remote = declared.kind === "simple" || declared === ANY_TYPE;
  const costs = both((each) => {
    const isAllowed = isDerivedFrom(types[each], declarations[each].type, blockedFor(declarations[each]));
    const extra = isDisputedDefault(declarations[each], types[each]) ? LAST_RESORT : remote ? DETOUR : 10;
    return isAllowed ? costOf(choice, each, types[each]) + extra : Infinity;
  });
  const needs = both((each) => (types[each] === declarations[each].type ? undefined : ("xsi:type" as const)));
  if (!linked.has(to)) found.edges.push({ to, costs, needs, label: `[xsi:type=${typeLabel(types[side])}]`, remote });
  linked.add(to);
}
