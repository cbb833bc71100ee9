// Part 1 §3.8.6: the constraints on a whole content model.
import { type Ambiguity, ContentTooLarge, findAmbiguity } from "../../content/index.js";
import {
  type ElementDeclaration,
  type ModelGroup,
  type Particle,
  type Schema,
  type Term,
  typeLabel,
  type Wildcard,
} from "../../schema/index.js";
import { leafNames } from "../../schema/leaf-names.js";
import type { Location } from "../../support/diagnostic.js";
import { limitExceeded } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import type { Assembly } from "../components/scope.js";
import { placeLabel } from "../labels.js";
import { isModelGroup } from "./particle-shapes.js";

/** The leaves of a content model, once for each place where they stand. */
interface Leaves {
  readonly locals: ElementDeclaration[];
  readonly globals: Set<ElementDeclaration>;
  count: number;
}

export function checkContentModels(assembly: Assembly, schema: Schema): void {
  const { complexTypes, damaged } = assembly;
  const checked = new Set<Particle>();
  const reached = new Set<ModelGroup>();
  for (const type of complexTypes) {
    const { content, source } = type;
    if (!source || !("particle" in content) || checked.has(content.particle) || damaged.has(type)) continue;
    checked.add(content.particle);
    const leaves = leavesOf(content.particle.term, reached);
    const namesakes = namesakesIn(leaves, schema);
    if (namesakes.length === 0 && !mayOverlap(leaves)) continue;
    const isSound =
      checkConsistency(assembly, namesakes, source) && checkAttribution(assembly, content.particle, source);
    if (!isSound) damaged.add(type);
  }
  for (const definition of schema.groups.values()) {
    const { group, source } = definition;
    if (!source || reached.has(group) || damaged.has(definition)) continue;
    checkConsistency(assembly, namesakesIn(leavesOf(group, reached), schema), source);
  }
}

function leavesOf(root: Term, reached: Set<ModelGroup>): Leaves {
  const leaves: Leaves = { locals: [], globals: new Set(), count: 0 };
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (isModelGroup(term)) {
      reached.add(term);
      for (let i = term.particles.length - 1; i >= 0; i--) pending.push(term.particles[i].term);
      continue;
    }
    leaves.count++;
    if (term.kind === "wildcard") continue;
    if (term.scope === "global") leaves.globals.add(term);
    else leaves.locals.push(term);
  }
  return leaves;
}

type Namesakes = readonly (readonly [local: ElementDeclaration, other: ElementDeclaration])[];

/** Two global declarations never share a name, so only the local ones need looking up. */
function namesakesIn({ locals, globals }: Leaves, schema: Schema): Namesakes {
  const pairs: Namesakes[number][] = [];
  const seen = new Map<string, ElementDeclaration>();
  for (const local of locals) {
    const key = nameKey(local.name);
    const global = globals.size > 0 ? schema.elements.get(key) : undefined;
    const other = global && (globals.has(global) || substitutesForAny(global, globals)) ? global : seen.get(key);
    if (other) pairs.push([local, other]);
    else seen.set(key, local);
  }
  return pairs;
}

/** Whether there is a wildcard or a global element in two places. With neither, and no namesakes, nothing competes. */
function mayOverlap({ locals, globals, count }: Leaves): boolean {
  if (locals.length + globals.size < count) return true;
  for (const global of globals) {
    for (let head = global.substitutionHead; head; head = head.substitutionHead) if (globals.has(head)) return true;
  }
  return false;
}

function substitutesForAny(element: ElementDeclaration, heads: ReadonlySet<ElementDeclaration>): boolean {
  for (let head = element.substitutionHead; head; head = head.substitutionHead) {
    if (heads.has(head) && head.substitutes.includes(element)) return true;
  }
  return false;
}

/** cos-element-consistent: one name has one type throughout, substitution groups included. */
function checkConsistency({ problems, damaged }: Assembly, namesakes: Namesakes, owner: Location): boolean {
  const faults = problems.faults;
  for (const [local, other] of namesakes) {
    if (other.type === local.type || damaged.has(other) || damaged.has(local)) continue;
    const at = local.source ?? owner;
    const message = `<${local.name.local}> has another type here than ${placeLabel(other.source, at)}, in one content model`;
    const hint =
      local.type.name && other.type.name
        ? `choose between ${typeLabel(local.type)} and ${typeLabel(other.type)}`
        : "give both the same named type, or refer to one global element";
    problems.error(at, "cos-element-consistent", message, hint);
  }
  return problems.faults === faults;
}

/** cos-nonambig, unique particle attribution. */
function checkAttribution({ problems, limits }: Assembly, particle: Particle, owner: Location): boolean {
  let ambiguity: Ambiguity<ElementDeclaration | Wildcard> | undefined;
  try {
    ambiguity = findAmbiguity(particle, leafNames, limits);
  } catch (error) {
    if (!(error instanceof ContentTooLarge)) throw error;
    problems.add(limitExceeded(owner, "automatonStates", limits, "the content model has too many particles"));
    return false;
  }
  if (!ambiguity) return true;
  const first: Particle = ambiguity.first;
  const second: Particle = ambiguity.second;
  const at = first === second ? owner : (second.source ?? owner);
  const subject = ambiguity.name ? `<${ambiguity.name.local}>` : "an element";
  const rivals =
    first === second
      ? `the ${first.term.kind} ${placeLabel(first.source, at)} through two references to its group`
      : `both this ${second.term.kind} and the ${first.term.kind} ${placeLabel(first.source, at)}`;
  const hint =
    first.term.kind === "wildcard" || second.term.kind === "wildcard"
      ? 'narrow the wildcard, as with namespace="##other", or put a required element between the two'
      : "each element must match one particle without looking ahead: factor out the common start, or merge the two";
  problems.error(at, "cos-nonambig", `the content model is ambiguous: ${subject} can match ${rivals}`, hint);
  return false;
}
