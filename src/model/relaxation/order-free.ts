// Decides whether a particle cares only for how many children there are, and not for which they are or their order.
// Only such a particle has an exact form as an `xs:all`.
//
//   (A | B){1,3}     any 1 to 3 children
//   (A+ | B){2,}     any 2 or more, since each child can be a round of its own
//   (A+ | B){1,2}    not order-free: it takes `A A B`, and refuses `A B A`
import { isEmptiable, type OccurrenceRange } from "../../content/index.js";
import { isModelGroup, leavesOf, type Particle } from "../../schema/index.js";

/** The numbers of children that a particle accepts. */
export interface ChildTotal extends OccurrenceRange {
  /** Whether no children will also do, though `min` is 2 or more, as in `((A | B){2,3})?`. */
  readonly orNone: boolean;
}

const ONE: ChildTotal = { min: 1, max: 1, orNone: false };

/** Gives a total if the particle accepts exactly the sequences of its members that have such a length. */
export function orderFreeTotal(particle: Particle): ChildTotal | undefined {
  if (particle.max === Infinity && takesEachAlone({ ...particle, min: 1, max: 1 })) {
    return { min: isEmptiable(particle) ? 0 : particle.min, max: Infinity, orNone: false };
  }
  const round = totalOfRound(particle);
  return round && repeat(round, particle);
}

function totalOfRound({ term }: Particle): ChildTotal | undefined {
  if (!isModelGroup(term)) return ONE;
  const filled = term.particles.filter(hasLeaves);
  if (!term.particles.every((member) => hasLeaves(member) || matchesOnlyEmpty(member))) return undefined;
  const totals = filled.map(orderFreeTotal);
  const isOptional = term.kind === "choice" && term.particles.some(isEmptiable);
  if (totals.length === 1) return totals[0] && repeat(totals[0], { min: isOptional ? 0 : 1, max: 1 });
  if (term.kind !== "choice" || totals.some((total) => total?.max !== 1)) return undefined;
  return { ...ONE, min: isOptional ? 0 : 1 };
}

/** The total of several rounds. Gives nothing if it has holes, as the even numbers of `((A | B){2})+` do. */
function repeat(round: ChildTotal, { min, max }: OccurrenceRange): ChildTotal | undefined {
  const mayBeEmpty = min === 0 || round.min === 0 || round.orNone;
  const fewestRounds = mayBeEmpty ? 1 : min;
  // The totals of k and of k + 1 rounds draw closer as k grows, so only the first two can have a hole between them.
  if (fewestRounds < max && (fewestRounds + 1) * round.min > fewestRounds * round.max + 1) return undefined;
  const least = fewestRounds * round.min;
  return { min: mayBeEmpty && least === 1 ? 0 : least, max: max * round.max, orNone: mayBeEmpty && least > 1 };
}

/** Whether the particle accepts each of its members as the only child. */
function takesEachAlone(particle: Particle): boolean {
  const { min, term } = particle;
  if (min > 1 && !isEmptiable({ ...particle, min: 1 })) return false;
  if (!isModelGroup(term)) return true;
  const required = term.kind === "choice" ? [] : term.particles.filter((member) => !isEmptiable(member));
  return term.particles.every((member) =>
    hasLeaves(member)
      ? required.every((other) => other === member) && takesEachAlone(member)
      : matchesOnlyEmpty(member),
  );
}

function hasLeaves(particle: Particle): boolean {
  return leavesOf(particle).length > 0;
}

/** For a group with no leaves. The exception is a required choice of nothing, which matches nothing at all. */
function matchesOnlyEmpty({ min, term }: Particle): boolean {
  if (min === 0 || !isModelGroup(term)) return true;
  return term.kind === "choice" ? term.particles.some(matchesOnlyEmpty) : term.particles.every(matchesOnlyEmpty);
}
