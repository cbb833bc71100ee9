// The choices for one of many varied documents. It goes after what the earlier documents have not used, and takes the
// rest by chance: more optional elements near the root, and fewer further down.
import type { SimpleType } from "../../datatypes/index.js";
import type { BuiltElement } from "../../instances/index.js";
import {
  type AttributeUse,
  contentOf,
  isModelGroup,
  mayBeNil,
  type Particle,
  type TypeDefinition,
  usesOf,
} from "../../schema/index.js";
import { remember } from "../../support/memo.js";
import type { Random } from "../../support/random.js";
import type { Alternatives } from "../alternatives.js";
import type { Coverage } from "../coverage.js";
import { enumerationsOf } from "../values/enumerations.js";
import { ancestorsOf, type Choices, type ContentChoices, MOST_LEVELS, setType } from "./choices.js";

/** Chance adds nothing once a document has this many elements, nor below this level. */
const BY_CHANCE = { elements: 300, levels: 10 } as const;
/** The range of sizes at which a document stops going after unused components. */
const FOR_COVERAGE = { least: 1000, most: 20_000 } as const;
/** How many plausible values of a name the documents draw from. */
const VALUES = 100;

export class VariedChoices implements Choices {
  readonly order = "depth-first";
  readonly wantsText = true;
  private size = 0;
  private readonly mostElements: number;
  /** About how many optional children the root gets by chance. Each level further down gets half as many. */
  private readonly richness: number;

  /** @param documentsLeft how many documents are still to be made, this one included */
  constructor(
    private readonly alternatives: Alternatives,
    private readonly random: Random,
    private readonly coverage?: Coverage,
    private readonly documentsLeft = 1,
  ) {
    const share = (3 * (coverage?.wantedBelow() ?? 0)) / documentsLeft;
    this.mostElements = Math.min(Math.max(share, FOR_COVERAGE.least), FOR_COVERAGE.most);
    this.richness = 4 + random.below(21);
  }

  contentFor(element: BuiltElement): ContentChoices {
    const ancestors = ancestorsOf(element);
    this.size++;
    this.coverage?.claim(element.declaration);
    const level = ancestors.length;
    this.chooseType(element, level);
    // Validators disagree on whether a nil element gives a value to an identity constraint.
    const isKeyed = [element, ...ancestors].some(({ declaration }) => declaration.identityConstraints.length > 0);
    const isDeclared = element.declaration.name.local === element.local;
    const isNeeded = level === 0 || isKeyed || Boolean(this.coverage?.wantedBelow(element.type));
    if (isDeclared && !isNeeded && mayBeNil(element.declaration) && this.random.onceIn(6)) element.nil = true;
    return this.content(element.type, level);
  }

  wantsAttribute({ type }: BuiltElement, { declaration }: AttributeUse): boolean {
    const { coverage, random } = this;
    const isWanted =
      coverage !== undefined && coverage.wantedBelow(declaration) + coverage.wantedBelow(declaration.type) > 0;
    return isWanted || random.onceIn(Math.max(2, usesOf(type).size >> 1));
  }

  value(type: SimpleType, use?: AttributeUse): string | number {
    const { coverage, random } = this;
    if (use) coverage?.claim(use.declaration);
    const wanted = [...enumerationsOf(type)].filter(([, spec]) => coverage?.isWanted(spec));
    if (wanted.length === 0) return random.below(Math.max(VALUES, enumerationsOf(type).size));
    const [literal, spec] = random.pick(wanted);
    coverage?.claim(spec);
    return literal;
  }

  private allowsChance(level: number): boolean {
    return this.size < BY_CHANCE.elements && level < BY_CHANCE.levels;
  }

  private coverageAt(level: number): Coverage | undefined {
    return this.size < this.mostElements && level < MOST_LEVELS ? this.coverage : undefined;
  }

  /** One of the items that lead to an unused component, or else any item, or else none. */
  private pick<T>(
    items: readonly T[],
    level: number,
    isWanted: (item: T, coverage: Coverage) => boolean,
  ): T | undefined {
    const coverage = this.coverageAt(level);
    const wanted = coverage ? items.filter((item) => isWanted(item, coverage)) : [];
    if (wanted.length > 0) return this.random.pick(wanted);
    return items.length > 0 && this.allowsChance(level) ? this.random.pick(items) : undefined;
  }

  private chooseType(element: BuiltElement, level: number): void {
    const { declaration } = element;
    const types = this.alternatives.typesOf(declaration);
    const leadsToGoal = (type: TypeDefinition, coverage: Coverage): boolean => coverage.wantedIn(declaration, type) > 0;
    // Real documents seldom have xsi:type where the declared type will do.
    const isDeclared = types[0] === declaration.type && !declaration.typeTable && !this.random.onceIn(8);
    const isSought = types.some((type) => this.coverage && leadsToGoal(type, this.coverage));
    const type = this.pick(isDeclared && !isSought ? [types[0]] : types, level, leadsToGoal);
    if (type) setType(element, type);
    this.coverage?.claim(element.type);
  }

  private content(type: TypeDefinition, level: number): ContentChoices {
    const { random } = this;
    const optionalChildren = Math.max(this.richness / 2 ** level, 0.5);
    const odds = Math.max(2, Math.round(contentOf(type).leaves.length / optionalChildren));
    /** For each repeating particle: the rounds that it may have, and the goals that were wanted at its last round. */
    const repeats = new Map<Particle, { readonly most: number; wanted: number }>();
    /** A branch counts as used only if it matches a child. */
    let owesChild = false;
    const leadsToGoal = (particle: Particle, rounds: number): boolean => {
      const wanted = this.coverageAt(level)?.wantedIn(type, particle) ?? 0;
      if (wanted === 0 || rounds === 0) return wanted > 0;
      // The goals of a particle are spread over the documents. A round that reached none is the last.
      const most = Math.max(3, rounds + (2 * wanted) / this.documentsLeft);
      const repeat = remember(repeats, particle, () => ({ most, wanted: Infinity }));
      const hasGained = wanted < repeat.wanted;
      repeat.wanted = wanted;
      return hasGained && rounds < repeat.most;
    };
    return {
      wantsRound: (particle, rounds) => {
        const isOwed = owesChild && rounds === 0;
        if (!isModelGroup(particle.term)) owesChild = false;
        if (isOwed || leadsToGoal(particle, rounds)) return true;
        if (!this.allowsChance(level) || rounds >= particle.min + 3) return false;
        if (particle.term.kind === "wildcard") return rounds === 0 && random.onceIn(odds * 4);
        return random.onceIn(isModelGroup(particle.term) || rounds > 0 ? 2 + (level >> 1) : odds);
      },
      branch: (offered) => {
        const branch = this.pick(offered, level, (each, coverage) => coverage.wantedIn(type, each) > 0);
        if (!branch || !this.coverage?.isWanted(branch)) return branch;
        owesChild = true;
        this.coverage.claim(branch);
        return branch;
      },
      element: (offered) => {
        owesChild = false;
        return this.pick(offered, level, (each, coverage) => coverage.wantedIn(type, each) > 0);
      },
      arrange: (members) => random.shuffled(members),
    };
  }
}
