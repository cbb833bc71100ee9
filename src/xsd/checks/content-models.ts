// Part 1 §3.8.6: the constraints on a whole content model.
import { type Ambiguity, ContentTooLarge, findAmbiguity } from "../../content/index.js";
import { type ElementDeclaration, type Particle, type Schema, typeLabel, type Wildcard } from "../../schema/index.js";
import { leafNames } from "../../schema/leaf-names.js";
import type { Location } from "../../support/diagnostic.js";
import { limitExceeded } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import type { Assembly } from "../components/scope.js";
import { placeLabel } from "../labels.js";

export function checkContentModels(assembly: Assembly, schema: Schema): void {
  const checked = new Set<Particle>();
  for (const type of assembly.complexTypes) {
    const { content, source } = type;
    if (!source || !("particle" in content) || checked.has(content.particle) || assembly.damaged.has(type)) continue;
    checked.add(content.particle);
    const isSound =
      checkConsistency(assembly, schema, content.particle, source) &&
      checkAttribution(assembly, content.particle, source);
    if (!isSound) assembly.damaged.add(type);
  }
}

/** cos-element-consistent: one name has one type throughout, substitution groups included. */
function checkConsistency({ problems, damaged }: Assembly, schema: Schema, root: Particle, owner: Location): boolean {
  const globals = new Set<ElementDeclaration>();
  const locals: ElementDeclaration[] = [];
  const pending = [root];
  for (let particle = pending.pop(); particle; particle = pending.pop()) {
    const { term } = particle;
    if (term.kind === "wildcard") continue;
    if (term.kind !== "element") for (let i = term.particles.length - 1; i >= 0; i--) pending.push(term.particles[i]);
    else if (term.scope === "global") globals.add(term);
    else locals.push(term);
  }
  // Two global declarations never share a name, so only the local ones need looking up.
  const seen = new Map<string, ElementDeclaration>();
  const faults = problems.faults;
  for (const local of locals) {
    const key = nameKey(local.name);
    const global = globals.size > 0 ? schema.elements.get(key) : undefined;
    const other = global && isAdmitted(global, globals) ? global : seen.get(key);
    if (!other) seen.set(key, local);
    if (!other || other.type === local.type || damaged.has(other) || damaged.has(local)) continue;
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

function isAdmitted(element: ElementDeclaration, referenced: ReadonlySet<ElementDeclaration>): boolean {
  for (let head = element.substitutionHead; head; head = head.substitutionHead) {
    if (referenced.has(head) && head.substitutes.includes(element)) return true;
  }
  return referenced.has(element);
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
