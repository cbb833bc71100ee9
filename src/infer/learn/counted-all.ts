// For XSD 1.1: puts an `xs:all` with counts in the place of names that come in any order.
//
// The samples `author title author` and `title author author` give `(author | title)+`, which also takes two titles.
// `author+ & title` does not. An `xs:all` must be a whole content model, so any order around the choice is given up.
import { type LearnedParticle, namesIn, once } from "./learned-particle.js";

/**
 * Gives an `xs:all` of optional members, or nothing if the model is better as it is. An order is given up only for a
 * name that can be limited to one, since nearly nothing else is gained.
 * @param isSingle whether a name can be trusted to occur at most once in a parent
 */
export function asCountedAll(model: LearnedParticle, isSingle: (name: string) => boolean): LearnedParticle | undefined {
  const mixes = mixesIn(model);
  if (!mixes.includes(model) && !mixes.flatMap(namesIn).some(isSingle)) return undefined;
  const members = namesIn(model).map((name) => ({ optional: true, repeated: !isSingle(name), term: name }));
  return once({ kind: "all", members });
}

/** The repeated choices of a model. */
function mixesIn(model: LearnedParticle): LearnedParticle[] {
  const { repeated, term } = model;
  if (typeof term === "string") return [];
  return repeated && term.kind === "choice" ? [model] : term.members.flatMap(mixesIn);
}
