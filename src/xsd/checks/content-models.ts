// Checks the two constraints of Part 1 §3.8.6 on a whole content model: one element name has one type, and each child
// matches one particle without looking ahead. The second is costly, so a quick test first clears the many models in
// which no two particles can match the same name.
import {
  type Ambiguity,
  allowsName,
  ContentTooLarge,
  findAmbiguity,
  isConstraint,
  keysOf,
  type NameSet,
} from "../../content/index.js";
import {
  type ComplexType,
  contentParticle,
  type ElementDeclaration,
  headsAbove,
  isModelGroup,
  type LeafTerm,
  leavesOf,
  type ModelGroup,
  NO_CHILDREN,
  openContentOf,
  type Particle,
  particlesIn,
  typeLabel,
} from "../../schema/index.js";
import { errorAt, type SourceRange } from "../../support/diagnostic.js";
import { limitExceeded } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import type { Checking } from "../components/context.js";
import { locationLabel } from "../labels.js";
import { haveSameAlternatives } from "./type-tables.js";

/** The element declarations of a content model. */
interface ContentDeclarations {
  readonly locals: ElementDeclaration[];
  readonly globals: Set<ElementDeclaration>;
  /** The number of element and wildcard particles. A group that is referred to twice counts twice. */
  count: number;
}

export function checkContentModels(compilation: Checking): void {
  const { complexTypes, erroneous, schema, version } = compilation;
  const hasSeveralHeads = [...schema.elements.values()].some(({ substitutionHeads }) => substitutionHeads);
  const checked = new Set<Particle>();
  const reached = new Set<ModelGroup>();
  for (const type of complexTypes) {
    const { source } = type;
    const particle = contentParticle(type);
    if (!source || !particle || erroneous.has(type)) continue;
    if (version === "1.1") checkAlternativesUnderWildcards(compilation, type, source);
    if (checked.has(particle)) continue;
    checked.add(particle);
    const declarations = declarationsIn(particle, reached);
    const sameNames = findSameNames(declarations, compilation);
    // Two unrelated heads can share a member.
    const mayShareMember = hasSeveralHeads && declarations.globals.size > 1;
    if (sameNames.length === 0 && !mayShareMember && !mayOverlap(declarations)) continue;
    const isValid = checkConsistency(compilation, sameNames, source) && checkAttribution(compilation, particle, source);
    if (!isValid) erroneous.add(type);
  }
  // A group that no type uses must still be consistent.
  for (const definition of schema.groups.values()) {
    const { group, source } = definition;
    if (!source || reached.has(group) || erroneous.has(definition)) continue;
    const declarations = declarationsIn({ min: 1, max: 1, term: group }, reached);
    checkConsistency(compilation, findSameNames(declarations, compilation), source);
  }
}

/** Also adds each model group that it passes through to `reached`. */
function declarationsIn(root: Particle, reached: Set<ModelGroup>): ContentDeclarations {
  const declarations: ContentDeclarations = { locals: [], globals: new Set(), count: 0 };
  for (const { term } of particlesIn(root)) {
    if (isModelGroup(term)) reached.add(term);
    else declarations.count++;
    if (term.kind !== "element") continue;
    if (term.scope === "global") declarations.globals.add(term);
    else declarations.locals.push(term);
  }
  return declarations;
}

/** Pairs of different declarations that have the same name. */
type SameNames = readonly (readonly [local: ElementDeclaration, other: ElementDeclaration])[];

/** Two global declarations never share a name, so only the local ones need looking up. */
function findSameNames({ locals, globals }: ContentDeclarations, checking: Checking): SameNames {
  const { schema } = checking;
  const pairs: SameNames[number][] = [];
  const seen = new Map<string, ElementDeclaration>();
  for (const local of locals) {
    const key = nameKey(local.name);
    const global = globals.size > 0 ? schema.elements.get(key) : undefined;
    const other =
      global && (globals.has(global) || substitutesForAny(global, globals, checking)) ? global : seen.get(key);
    if (other) pairs.push([local, other]);
    else seen.set(key, local);
  }
  return pairs;
}

/** Whether the model has a wildcard, or can reach one global element by two particles, directly or as a substitute. */
function mayOverlap({ locals, globals, count }: ContentDeclarations): boolean {
  if (locals.length + globals.size < count) return true;
  for (const global of globals) {
    for (let head = global.substitutionHead; head; head = head.substitutionHead) if (globals.has(head)) return true;
  }
  return false;
}

function substitutesForAny(
  element: ElementDeclaration,
  heads: ReadonlySet<ElementDeclaration>,
  { claimedNames }: Checking,
): boolean {
  const isClaimed = (names: NameSet): boolean => !isConstraint(names) && keysOf(names).has(nameKey(element.name));
  return headsAbove(element).some((head) => heads.has(head) && isClaimed(claimedNames(head)));
}

/**
 * cos-element-consistent: one name has one type throughout, substitution groups included. Returns whether that holds.
 */
function checkConsistency({ problems, erroneous }: Checking, sameNames: SameNames, definedAt: SourceRange): boolean {
  const errorsBefore = problems.errorCount;
  for (const [local, other] of sameNames) {
    if (erroneous.has(other) || erroneous.has(local)) continue;
    const at = local.source ?? definedAt;
    if (other.type === local.type) {
      const message = `<${local.name.local}> has other type alternatives here than ${locationLabel(other.source, at)}, in one content model`;
      if (!haveSameAlternatives(local, other)) problems.error(at, "cos-element-consistent", message);
      continue;
    }
    const message = `<${local.name.local}> has another type here than ${locationLabel(other.source, at)}, in one content model`;
    const hint =
      local.type.name && other.type.name
        ? `choose between ${typeLabel(local.type)} and ${typeLabel(other.type)}`
        : "give both the same named type, or refer to one global element";
    problems.error(at, "cos-element-consistent", message, hint);
  }
  return problems.errorCount === errorsBefore;
}

/** XSD 1.1's cos-element-consistent: a local element has the alternatives of a global namesake that a wildcard lets in. */
function checkAlternativesUnderWildcards(
  { schema, problems, erroneous }: Checking,
  type: ComplexType,
  definedAt: SourceRange,
): void {
  const terms = leavesOf(contentParticle(type) ?? NO_CHILDREN).map(({ term }) => term);
  const wildcards = [...terms, openContentOf(type)?.wildcard].flatMap((term) =>
    term?.kind === "wildcard" && term.processContents !== "skip" && !term.constraint.notSiblings ? term.constraint : [],
  );
  for (const local of wildcards.length > 0 ? terms : []) {
    if (local.kind !== "element" || erroneous.has(local)) continue;
    const global = schema.elements.get(nameKey(local.name));
    if (!global || erroneous.has(global) || haveSameAlternatives(local, global)) continue;
    if (!wildcards.some((constraint) => allowsName(constraint, local.name))) continue;
    const at = local.source ?? definedAt;
    const message = `<${local.name.local}> has other type alternatives here than ${locationLabel(global.source, at)}, which a wildcard of the same content model lets in`;
    problems.error(at, "cos-element-consistent", message, "exclude the name from the wildcard with notQName");
  }
}

/** cos-nonambig, Unique Particle Attribution. Returns whether the model can be used. */
function checkAttribution(
  { problems, limits, claimedNames }: Checking,
  particle: Particle,
  definedAt: SourceRange,
): boolean {
  let ambiguity: Ambiguity<LeafTerm> | undefined;
  try {
    ambiguity = findAmbiguity(particle, claimedNames, limits);
  } catch (error) {
    if (!(error instanceof ContentTooLarge)) throw error;
    problems.add(limitExceeded(definedAt, "automatonStates", limits, "the content model has too many particles"));
    return false;
  }
  if (!ambiguity) return true;
  const { first, second }: Record<"first" | "second", Particle> = ambiguity;
  // What a missing group allows is not known, and it has had its own warning.
  if ([first, second].some(({ term }) => term.kind === "wildcard" && term.unresolved)) return true;
  const at = first === second ? definedAt : (second.source ?? definedAt);
  const subject = ambiguity.name ? `<${ambiguity.name.local}>` : "an element";
  const candidates =
    first === second
      ? `the ${first.term.kind} ${locationLabel(first.source, at)} through two references to its group`
      : `both this ${second.term.kind} and the ${first.term.kind} ${locationLabel(first.source, at)}`;
  const hint =
    first.term.kind === "wildcard" || second.term.kind === "wildcard"
      ? 'narrow the wildcard, as with namespace="##other", or put a required element between the two'
      : "each element must match one particle without looking ahead: factor out the common start, or merge the two";
  const message = `the content model is ambiguous: ${subject} can match ${candidates}`;
  problems.tolerate("ambiguity", errorAt(at, "cos-nonambig", message, hint));
  return problems.lenient;
}
