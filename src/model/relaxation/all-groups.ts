// `to: "all"`: decides where an `xs:all` of XSD 1.1 can take the place of a repeated group, and what it must assert.
//
// `(A | B){1,3}` becomes `A{0,3} & B{0,3}`, with the assertion `count(*) ge 1 and count(*) le 3`. The result must accept
// exactly the documents of the original. Derived types inherit the assertion, so it must suit them too.
import { namespacesOverlap } from "../../content/index.js";
import {
  type ComplexType,
  type ElementDeclaration,
  isDerivedFrom,
  leavesOf,
  openContentOf,
  type TypeDefinition,
} from "../../schema/index.js";
import { append } from "../../support/memo.js";
import { type ContentDefinition, definitionLabel } from "./content-definitions.js";
import { type ChildTotal, orderFreeTotal } from "./order-free.js";
import type { PendingDecisions } from "./pending-decisions.js";
import { elementsMatchedBy } from "./preconditions.js";
import { outermostParticleOf, type ReasonToLeave, type RepeatedGroup } from "./repeated-groups.js";

/** An `xs:assert` that holds the members of an `xs:all` to the total of the original. */
export interface TotalAssertion {
  readonly test: string;
  /** Whether the test uses the prefix `xsi`. */
  readonly usesXsi: boolean;
}

/** Leaves each group that has no exact `xs:all`. Gives the assertions that the others need. */
export function planAllGroups(
  pending: PendingDecisions,
  elements: readonly ElementDeclaration[],
): Map<RepeatedGroup, TotalAssertion> {
  const derivedFrom = new Map<TypeDefinition | undefined, ContentDefinition[]>();
  for (const definition of pending.definitions) append(derivedFrom, definition.type?.base, definition);
  const nillableTypes = [...new Set(elements.filter(({ nillable }) => nillable).map(({ type }) => type))];
  const assertions = new Map<RepeatedGroup, TotalAssertion>();

  function decide(group: RepeatedGroup): ReasonToLeave | undefined {
    const { type } = group.definedIn;
    if (!type) return { code: "not-whole", message: "no type uses this group, and an xs:all would not fit every use" };
    const misplaced = checkWholeContent(group, pending, derivedFrom);
    if (misplaced) return misplaced;
    const total = orderFreeTotal(outermostParticleOf(group));
    if (!total) return { code: "inexact", message: INEXACT };
    if (total.min === 0 && total.max === Infinity) return undefined;

    const family = [group.definedIn];
    for (const each of family) for (const derived of derivedFrom.get(each.type) ?? []) family.push(derived);
    const longer = family.slice(1).find((each) => each.ownParticle && pending.baseOf(each, "extension"));
    if (longer && total.max < Infinity) {
      const message = `${definitionLabel(longer)} adds children to a restriction of this type, and would inherit the cap on their total`;
      return { code: "extension", message };
    }
    const counted = membersPath(group, family);
    if (!counted || (longer && total.orNone))
      return { code: longer ? "extension" : "open-content", message: UNCOUNTABLE };
    const usesXsi = total.min > 0 && !total.orNone && nillableTypes.some((other) => areRelated(type, other));
    assertions.set(group, { test: testFor(total, counted, usesXsi), usesXsi });
    return undefined;
  }

  for (const group of pending.definitions.flatMap((definition) => pending.ownRelaxed(definition))) {
    const reason = decide(group);
    if (reason) pending.leave([group], reason);
  }
  return assertions;
}

const INEXACT = "it limits the order or the combinations of its members, which an xs:all with a total cannot say";
const UNCOUNTABLE =
  "an assertion could not tell its members from the other children that the type or a derived one allows";

/** XSD 1.1 Part 1 §3.8.6.2, cos-all-limited: an `xs:all` is a whole content model, inherited particles included. */
function checkWholeContent(
  group: RepeatedGroup,
  pending: PendingDecisions,
  derivedFrom: ReadonlyMap<TypeDefinition | undefined, readonly ContentDefinition[]>,
): ReasonToLeave | undefined {
  const { definedIn, members } = group;
  if (leavesOf(outermostParticleOf(group)).length > members.length) {
    const message = "the type has other children too, and an xs:all must be its whole content";
    return { code: "not-whole", message };
  }
  // Even a mixed base with no children has a particle, an empty sequence, which an xs:all cannot follow.
  const { base, derivation } = definedIn.type as ComplexType;
  if (derivation === "extension" && base?.kind === "complex" && base.content.variety !== "empty") {
    const message = "its members must come after the content of the base type, and an xs:all has no order";
    return { code: "extension", message };
  }
  const heirs = [definedIn];
  for (const { type } of heirs) {
    for (const derived of derivedFrom.get(type) ?? []) if (pending.baseOf(derived, "extension")) heirs.push(derived);
  }
  const longer = heirs.slice(1).find(({ ownParticle }) => ownParticle);
  if (!longer) return undefined;
  const message = `${definitionLabel(longer)} adds children that must come after these, and an xs:all has no order`;
  return { code: "extension", message };
}

/**
 * An XPath for the children that are members. Where a type of the family has open content, they are told from its
 * children by namespace. That needs no prefixes, and also covers substitution groups.
 */
function membersPath({ members }: RepeatedGroup, family: readonly ContentDefinition[]): string | undefined {
  const open = family.flatMap(({ type }) => (type && openContentOf(type)?.wildcard.constraint) ?? []);
  if (open.length === 0) return "*";
  if (members.some(({ term }) => term.kind === "wildcard")) return undefined;
  const namespaces = [...new Set(members.flatMap(elementsMatchedBy).map(({ name }) => name.namespace))];
  if (open.some((constraint) => namespacesOverlap(constraint, { variety: "only", namespaces }))) return undefined;
  const literals = namespaces.map((namespace) => `'${namespace.replaceAll("'", "''")}'`).join(", ");
  return `*[namespace-uri() = ${namespaces.length > 1 ? `(${literals})` : literals}]`;
}

/** Whether one element can have both types, by `xsi:type`. */
function areRelated(a: TypeDefinition, b: TypeDefinition): boolean {
  return isDerivedFrom(a, b) || isDerivedFrom(b, a);
}

/** @param mayBeNil a nil element is excused from the content model, but not from assertions (§3.4.4.2) */
function testFor({ min, max, orNone }: ChildTotal, counted: string, mayBeNil: boolean): string {
  const compare = (operator: string, bound: number): string => `count(${counted}) ${operator} ${BigInt(bound)}`;
  const bounds = [...(min > 0 ? [compare("ge", min)] : []), ...(max < Infinity ? [compare("le", max)] : [])];
  const range = min === max ? compare("eq", min) : bounds.join(" and ");
  const excuse = orNone ? compare("eq", 0) : mayBeNil ? "@xsi:nil = true()" : undefined;
  if (excuse === undefined) return range;
  return `${excuse} or ${bounds.length > 1 && min !== max ? `(${range})` : range}`;
}
