// Contents that lie just past a count of the other model, for models whose counts are too large to search.
//
// From `(header, line{0,9999}){1,9999}` to `(header, line{0,5000}){1,9999}`, the most lines in a whole content fall
// from 100 million to 50 million. But one header with 5,001 lines already shows the change.
import { isGroup } from "../../content/index.js";
import { MOST_ELEMENTS, type NamedChild } from "../../instances/index.js";
import { both, opposite, type Side } from "../../pairing/index.js";
import type { Particle } from "../../schema/index.js";
import type { Suspicion } from "./pairs.js";
import { type ContentComparison, refusedContents } from "./refused-contents.js";

/** Each of these contents can be long, so only a few are tried. */
const MOST_WORDS = 12;

/** A probe with such a content that the other side refuses. With a key, only the counts around that child are tried. */
export function refusedAtBounds(models: ContentComparison, from: Side, key?: string): Suspicion | undefined {
  let left = MOST_WORDS;
  for (const word of wordsAtBounds(models, from, key)) {
    const suspicion = refusedContents(models, from, [word], key);
    if (suspicion || --left === 0) return suspicion;
  }
  return undefined;
}

function* wordsAtBounds(models: ContentComparison, from: Side, only?: string): Generator<NamedChild[] | undefined> {
  const view = models.comparison.views[from];
  const paths = both((side) => pathsToLeaves(models, side));
  const countsOf = (path: readonly Particle[]): string => path.map(({ min, max }) => `${min}-${max}`).join();
  for (const [key, ours] of paths[from]) {
    const theirs = paths[opposite(from)].get(key);
    if (!theirs || (only ?? key) !== key || countsOf(ours) === countsOf(theirs)) continue;
    const wordAlong = (path: readonly Particle[]) => view.word({ particle: path[0] }, { through: path.at(-1) });
    yield wordAlong(ours);
    for (const most of new Set(theirs.map(({ max }) => max).filter((max) => max < MOST_ELEMENTS))) {
      for (const [depth, { min, max }] of ours.entries())
        if (min <= most && most < max) yield wordAlong(withMinimum(ours, depth, most + 1));
    }
  }
}

/** For the first leaf with each key, the particles from the top of the model down to it. */
function pathsToLeaves({ contents, keyOf }: ContentComparison, side: Side): Map<string, readonly Particle[]> {
  const paths = new Map<string, readonly Particle[]>();
  const visit = (particle: Particle, above: readonly Particle[]): void => {
    const [{ term }, path] = [particle, [...above, particle]];
    if (isGroup(term)) for (const member of term.particles) visit(member, path);
    else if (!paths.has(keyOf[side](term))) paths.set(keyOf[side](term), path);
  };
  visit(contents[side].particle, []);
  return paths;
}

/** The same path in a copy of the model, in which the particle at `depth` occurs at least `min` times. */
function withMinimum(path: readonly Particle[], depth: number, min: number): Particle[] {
  const copy = path.with(depth, { ...path[depth], min });
  for (let i = depth - 1; i >= 0; i--) {
    const { term } = path[i];
    if (!isGroup(term)) continue;
    const particles = term.particles.map((member) => (member === path[i + 1] ? copy[i + 1] : member));
    copy[i] = { ...path[i], term: { ...term, particles } };
  }
  return copy;
}
