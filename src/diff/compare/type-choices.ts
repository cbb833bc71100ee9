// Part 1 §3.3.4, cvc-elt.4: the types that an element can have on each side.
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
  mayBeNil,
  simpleContentOf,
  type TypeDefinition,
  typeLabel,
  xsiTypesFor,
} from "../../schema/index.js";
import { listOf } from "../../support/diagnostic.js";
import { append } from "../../support/memo.js";
import { DETOUR } from "./children.js";
import { loneType, renamedType } from "./globals.js";
import { type Comparison, type Difference, type Findings, HARMLESS, noFindings, type Pair } from "./pairs.js";
import { haveOneConstraint } from "./values.js";
import { tag } from "./wording.js";

interface Choice {
  readonly comparison: Comparison;
  readonly declarations: Both<ElementDeclaration>;
  readonly isShared: boolean;
  readonly found: Findings;
  /** The pair of the declared types. */
  readonly own: Pair;
  readonly linked: Set<Pair>;
}

export function compareChoices(
  comparison: Comparison,
  declarations: Both<ElementDeclaration>,
  isShared: boolean,
): Findings {
  const types = both((side) => declarations[side].type);
  const own = comparison.types(types, isShared ? undefined : declarations);
  const choice: Choice = { comparison, declarations, isShared, own, found: noFindings(), linked: new Set([own]) };
  choice.found.edges.push({ to: own, costs: both((side) => costOf(choice, side, types[side])), label: "" });
  for (const side of SIDES) {
    if (isAbstract(types[opposite(side)]) && !isAbstract(types[side])) {
      choice.found.differences.push(abstractType(choice, side, types));
    }
    if (types[side] !== SKIPPED_TYPE) compareAlternatives(choice, side);
  }
  return choice.found;
}

function costOf({ comparison, declarations }: Choice, side: Side, type: TypeDefinition): number {
  if (isAbstract(type)) return Infinity;
  const { valueConstraint: constraint } = declarations[side];
  const text = simpleContentOf(type);
  if (text && constraint?.variety === "fixed" && !isValid(text, constraint.lexical, constraint.context))
    return Infinity;
  const cost = comparison.views[side].costs.ofType(type);
  return cost === Infinity && mayBeNil(declarations[side]) ? DETOUR : cost;
}

function refusing(choice: Choice, side: Side, types: readonly TypeDefinition[]): Difference["against"] {
  const probes = types.filter((type) => costOf(choice, side, type) < Infinity).map((type) => ({ type }));
  // libxml2 flattens a union, and so does not know a member that is a union itself.
  const isUnion = (type: TypeDefinition): boolean => type.kind === "simple" && type.variety === "union";
  const isLastResort = isUnion(choice.declarations[side].type) && types.every(isUnion);
  return placed(side, probes.length > 0 ? { probes: probes.slice(0, 8), isLastResort } : undefined, undefined);
}

function abstractType(choice: Choice, side: Side, types: Both<TypeDefinition>): Difference {
  return {
    id: "abstract-changed",
    key: types,
    subject: types[1].name ? `type ${typeLabel(types[1])}` : typeLabel(types[1]),
    detail: side === 0 ? "is now abstract" : "is no longer abstract",
    sources: both((each) => types[each].source),
    against: refusing(choice, side, [types[side]]),
    about: types,
  };
}

/** Follows each type that xsi:type can name on one side to the other. */
function compareAlternatives(choice: Choice, side: Side): void {
  const { comparison, declarations, found } = choice;
  const [ours, theirs] = [declarations[side], declarations[opposite(side)]];
  const blocked = blockedFor(theirs);
  const lost = new Map<"block-changed" | "derivation-changed", TypeDefinition[]>();
  for (const type of xsiTypesFor(comparison.views[side].schema, ours)) {
    const twin = theirs.type === SKIPPED_TYPE ? SKIPPED_TYPE : comparison.counterpart(type, side);
    if (!twin) {
      found.differences.push({ ...loneType(side, type), against: refusing(choice, side, [type]) });
      continue;
    }
    const types = placed(side, type, twin);
    if (twin !== SKIPPED_TYPE) {
      if (twin.name?.local !== type.name?.local || twin.name?.namespace !== type.name?.namespace) {
        if (mustBeNamed(choice, side, type))
          found.differences.push({ ...renamedType(types), against: refusing(choice, side, [type]) });
        if (!twin.name) continue;
      }
      if (!isDerivedFrom(twin, theirs.type)) {
        if (!isBuiltin(type)) append(lost, "derivation-changed", type);
        continue;
      }
      if (!isDerivedFrom(twin, theirs.type, blocked)) append(lost, "block-changed", type);
      else if (isAbstract(twin)) found.differences.push(abstractType(choice, side, types));
    }
    if (!isBuiltin(type)) link(choice, side, types);
  }
  const isBroken = (): boolean =>
    !choice.isShared &&
    costOf(choice, side, ours.type) < DETOUR &&
    choice.own.findings().differences.some(({ against }) => against[side]);
  for (const [id, types] of lost) {
    if (id === "derivation-changed" && isBroken()) continue;
    const isOwn = !choice.isShared || (id === "block-changed" && [...ours.block].join() !== [...theirs.block].join());
    const holders = both((each) => (isOwn ? declarations[each] : declarations[each].type));
    found.differences.push({
      id,
      key: id === "derivation-changed" && choice.isShared ? types : [...holders, side],
      subject: `xsi:type can ${side === 0 ? "no longer" : "now"} name ${listOf(types.map(typeLabel), "or", 5)}`,
      detail: `in place of ${typeLabel(ours.type)}`,
      sources: both((each) => holders[each].source),
      against: refusing(choice, side, types),
      about: types,
    });
  }
  const twin = ours.type.name && comparison.counterpart(ours.type, side);
  if (!choice.isShared && twin && !isDerivedFrom(twin, theirs.type, blocked) && !isBroken()) {
    const [from, to] = declarations.map(({ type }) => (type.name ? typeLabel(type) : "an anonymous type"));
    found.differences.push({
      id: "type-changed",
      key: declarations,
      subject: tag(declarations[1].name),
      detail: `from ${from} to ${to}; a document that names ${typeLabel(twin)} in xsi:type must change too`,
      sources: both((each) => declarations[each].source),
      against: HARMLESS,
      about: declarations,
    });
  }
}

/** Whether documents cannot do without the name: the declared type is abstract, or no element is declared with this one. */
function mustBeNamed({ comparison, declarations }: Choice, side: Side, type: TypeDefinition): boolean {
  const declared = declarations[side].type;
  if (declared.kind === "simple" || declared === ANY_TYPE) return false;
  return declared.abstract || !comparison.views[side].elementTypes().has(type);
}

function link(choice: Choice, side: Side, types: Both<TypeDefinition>): void {
  const { comparison, declarations, linked, found } = choice;
  const [a, b] = declarations;
  const [ours, theirs] = types.map(simpleContentOf);
  const isConstrained = (a.valueConstraint ?? b.valueConstraint) !== undefined;
  if (
    isConstrained &&
    ours &&
    theirs &&
    isSame(ours, theirs) &&
    haveOneConstraint(a.valueConstraint, b.valueConstraint)
  ) {
    if (types[0].kind === "simple" && types[1].kind === "simple") return;
  }
  const to = comparison.types(types, isConstrained ? declarations : undefined);
  const declared = declarations[side].type;
  const remote = declared.kind === "simple" || declared === ANY_TYPE;
  const costs = both((each) => {
    const isAllowed = isDerivedFrom(types[each], declarations[each].type, blockedFor(declarations[each]));
    return isAllowed ? costOf(choice, each, types[each]) + (remote ? DETOUR : 10) : Infinity;
  });
  if (!linked.has(to)) found.edges.push({ to, costs, label: `[xsi:type=${typeLabel(types[side])}]`, remote });
  linked.add(to);
}
