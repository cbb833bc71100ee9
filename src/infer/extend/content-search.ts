// Searches for small changes to a content model that get it past the child at which it refuses a sequence of children.
//
// For the model `a, b, c` and the children `a c`, every minOccurs is first set to 0, which gets past `c`. Each is then
// put back if the model still gets that far. Only that of `b` is not, so the change is `b?`. For a child that the model
// does not name, every place is tried, and those that get furthest come first.
import {
  automatonFor,
  type ContentIndex,
  isModelGroup,
  type ModelGroup,
  type OpenContent,
  type Particle,
  particlesIn,
  type Schema,
} from "../../schema/index.js";
import { type QName, sameName } from "../../support/qname.js";

/** New counts for a particle, or another compositor for its group. */
export interface ParticleChange {
  readonly min?: number;
  readonly max?: number;
  readonly kind?: ModelGroup["kind"];
}

export type ModelChanges = ReadonlyMap<Particle, ParticleChange>;

/** A place for a new particle: in the group of `anchor` at an index, or in a new sequence with `anchor`, at 0 or 1. */
export interface Place {
  readonly anchor: Particle;
  readonly index: number;
  readonly wraps: boolean;
  /** A new member of a choice need not be optional. */
  readonly optional: boolean;
}

/** How many of the children the model accepts, and one more if it can end after all of them. */
function progress(model: Particle, children: readonly QName[], openContent: OpenContent | undefined): number {
  const automaton = automatonFor(model, undefined, openContent);
  let state = automaton.start;
  for (const [index, name] of children.entries()) {
    const step = automaton.step(state, name);
    if (!step) return index;
    state = step.state;
  }
  return children.length + (state.missing === 0 ? 1 : 0);
}

function rewritten(particle: Particle, change: (copy: Particle, original: Particle) => Particle): Particle {
  const { term } = particle;
  if (!isModelGroup(term)) return change(particle, particle);
  return change(
    { ...particle, term: { ...term, particles: term.particles.map((each) => rewritten(each, change)) } },
    particle,
  );
}

function changed(model: Particle, changes: ModelChanges): Particle {
  return rewritten(model, (copy, original) => {
    const { min = copy.min, max = copy.max, kind } = changes.get(original) ?? {};
    return { min, max, term: kind && isModelGroup(copy.term) ? { ...copy.term, kind } : copy.term };
  });
}

/** The search for one model and one sequence of children. */
export class ContentSearch {
  /** The index of the child that is refused, or the number of children if the end is. */
  readonly refused: number;
  /** The particles that have markup of their own, outermost first. */
  private readonly particles: Particle[];
  private readonly model: Particle;
  private readonly openContent: OpenContent | undefined;
  /** Whether an `xs:all` may hold wildcards and members that repeat, as in XSD 1.1. */
  private readonly hasWideAll: boolean;

  constructor(
    { particle: model, openContent }: ContentIndex,
    private readonly children: readonly QName[],
    xsdVersion: Schema["xsdVersion"],
  ) {
    this.model = model;
    this.openContent = openContent;
    this.hasWideAll = xsdVersion === "1.1";
    this.refused = progress(model, children, openContent);
    this.particles = [...new Set(particlesIn(model))].filter(({ source }) => source);
  }

  /** The changes that keep the order of the model: lower counts, a higher count, and `xs:all` for a plain sequence. */
  *narrowChanges(): Generator<ModelChanges> {
    const { model, children, refused } = this;
    yield* this.withLowerCounts(new Map());
    const name = children.at(refused);
    if (!name) return;
    const times = children.filter((each) => sameName(each, name)).length;
    const isRepeat = children.slice(0, refused).some((each) => sameName(each, name));
    for (const holder of isRepeat ? this.holdersOf(name) : []) {
      const isLeaf = !isModelGroup(holder.term);
      const changes = new Map([[holder, { max: isLeaf && holder.max > 1 ? Math.max(times, holder.max) : Infinity }]]);
      // A group repeats as it stands, or not at all: with optional members it would take nearly any order.
      if (isLeaf) yield* this.withLowerCounts(changes);
      else if (progress(changed(model, changes), children, this.openContent) > children.length) yield changes;
    }
    const { term, max } = model;
    if (
      max === 1 &&
      term.kind === "sequence" &&
      !term.name &&
      term.particles.every((each) =>
        this.hasWideAll ? !isModelGroup(each.term) : each.max <= 1 && each.term.kind === "element",
      )
    ) {
      yield* this.withLowerCounts(new Map([[model, { kind: "all" }]]));
    }
  }

  /** The changes that give up order: each group around the child, from the inside out, becomes a repeated choice. */
  *wideChanges(): Generator<ModelChanges> {
    const name = this.children.at(this.refused);
    const holders = name ? this.holdersOf(name) : this.particles.toReversed();
    const groups = holders.filter(({ term }) => isModelGroup(term));
    const mixed = new Map<Particle, ParticleChange>();
    for (const group of groups) {
      // A named group keeps its order for its other users. But an xs:all cannot repeat as it stands.
      const { name: groupName, kind } = group.term as ModelGroup;
      mixed.set(group, groupName && kind !== "all" ? { max: Infinity } : { kind: "choice", max: Infinity });
      yield* this.withLowerCounts(mixed);
    }
    yield* this.withLowerCounts(new Map(), { skipsLater: true });
    for (const group of groups)
      yield* this.withLowerCounts(new Map([[group, { max: Infinity }]]), { skipsLater: true });
  }

  /** The places at which `added` gets the model past the refused child, the furthest first. */
  places(added: Particle): Place[] {
    const automaton = automatonFor(this.model);
    const name = this.children[this.refused];
    // Later children that the model does not name would stop every candidate at the same point.
    const children = this.children.filter((each) => sameName(each, name) || automaton.particleFor(each));
    const scored = this.allPlaces().map((place) => ({
      place,
      score: progress(this.withAdded(added, place), children, this.openContent),
    }));
    return scored
      .filter(({ score }) => score > this.refused)
      .sort((a, b) => b.score - a.score)
      .map(({ place }) => place);
  }

  /** Among equals, a place that needs no new group is preferred, and then a later one, so that additions come last. */
  private allPlaces(): Place[] {
    const inside: Place[] = [];
    const around: Place[] = [];
    const wrap = (anchor: Particle): void => {
      if (anchor.source && anchor.term.kind !== "all")
        around.push(...[1, 0].map((index) => ({ anchor, index, wraps: true, optional: true })));
    };
    wrap(this.model);
    for (const anchor of this.particles) {
      const { term } = anchor;
      if (!isModelGroup(term)) continue;
      const end = term.particles.length;
      for (let index = term.kind === "sequence" ? 0 : end; index <= end; index++) {
        inside.push({ anchor, index, wraps: false, optional: term.kind !== "choice" });
      }
      if (term.kind === "choice") term.particles.forEach(wrap);
    }
    const isOwn = ({ anchor }: Place): boolean => anchor === this.model;
    inside.reverse();
    return [...inside.filter(isOwn), ...inside.filter((place) => !isOwn(place)), ...around];
  }

  private withAdded(added: Particle, { anchor, index, wraps, optional }: Place): Particle {
    const particle = { ...added, min: optional ? 0 : 1 };
    return rewritten(this.model, (copy, original) => {
      if (original !== anchor) return copy;
      if (wraps) return { min: 1, max: 1, term: { kind: "sequence", particles: [copy].toSpliced(index, 0, particle) } };
      const group = copy.term as ModelGroup;
      const member = group.kind === "all" && !this.hasWideAll ? { ...particle, max: 1 } : particle;
      return { ...copy, term: { ...group, particles: group.particles.toSpliced(index, 0, member) } };
    });
  }

  /** The particles that match a name or hold one that does, innermost first. */
  private holdersOf(name: QName): Particle[] {
    return this.particles
      .filter((particle) => automatonFor({ ...particle, max: 1, min: 1 }).particleFor(name))
      .reverse();
  }

  /**
   * `base` with the fewest lower counts that get past the refused child, if any do. Unless `skipsLater`, a child that
   * is still to come stays required: it is then out of order, and not missing.
   */
  private *withLowerCounts(base: ModelChanges, { skipsLater = false } = {}): Generator<ModelChanges> {
    const { model, children, refused } = this;
    const later = [...new Set(children.slice(refused + 1))].filter(
      (name) => refused < children.length && !sameName(name, children[refused]),
    );
    const staying = new Set(
      skipsLater
        ? []
        : later.filter((name) => !children.slice(0, refused).includes(name)).flatMap((name) => this.holdersOf(name)),
    );
    const changes = new Map(base);
    const setMin = (particle: Particle, min: number): void =>
      void changes.set(particle, { ...base.get(particle), min });
    const start = children.slice(0, refused + 1);
    const passes = (): boolean => progress(changed(model, changes), start, this.openContent) > refused;
    const lowered = this.particles.filter((particle) => particle.min > 0 && !staying.has(particle));
    for (const particle of lowered) setMin(particle, 0);
    if (!passes()) return;
    for (const particle of lowered.reverse()) {
      // The greatest count that passes, by bisection.
      let [low, high] = [0, particle.min];
      while (low < high) {
        const middle = Math.ceil((low + high) / 2);
        setMin(particle, middle);
        if (passes()) low = middle;
        else high = middle - 1;
      }
      setMin(particle, low);
      if (low === particle.min && !base.has(particle)) changes.delete(particle);
    }
    yield changes;
  }
}
