// The state that the passes of plan.ts share while they decide which repeated groups to relax.
import type { ComplexType, Derivation, Particle } from "../../schema/index.js";
import { append } from "../../support/memo.js";
import type { TotalAssertion } from "./all-groups.js";
import type { ContentDefinition } from "./content-definitions.js";
import type { ReasonToLeave, RepeatedGroup } from "./repeated-groups.js";
import { replaceParticles } from "./replacement.js";

/** Every repeated group starts out relaxed. A pass may decide to leave one as it is, and that is never undone. */
export class PendingDecisions {
  /** The groups that are left, each with the first reason that was found. */
  readonly reasons = new Map<RepeatedGroup, ReasonToLeave>();
  /** With `to: "all"`: the assertions to add. */
  assertions: ReadonlyMap<RepeatedGroup, TotalAssertion> = new Map();
  private readonly definitionsByType = new Map<ComplexType, ContentDefinition>();
  private readonly groupsByDefinition = new Map<ContentDefinition, RepeatedGroup[]>();

  constructor(
    readonly definitions: readonly ContentDefinition[],
    groups: readonly RepeatedGroup[],
    private readonly replacementOf: (group: RepeatedGroup) => Particle,
    /** The particle whose place the replacement takes. */
    readonly replacedBy: (group: RepeatedGroup) => Particle,
  ) {
    for (const definition of definitions) if (definition.type) this.definitionsByType.set(definition.type, definition);
    for (const group of groups) append(this.groupsByDefinition, group.definedIn, group);
  }

  leave(groups: readonly RepeatedGroup[], reason: ReasonToLeave): void {
    for (const group of groups) if (!this.reasons.has(group)) this.reasons.set(group, reason);
  }

  definitionOf(type: ComplexType): ContentDefinition | undefined {
    return this.definitionsByType.get(type);
  }

  /** The base of a type, if the type derives from it by `derivation`. */
  baseOf({ type }: ContentDefinition, derivation: Derivation): ContentDefinition | undefined {
    return type?.derivation === derivation && type.base?.kind === "complex" ? this.definitionOf(type.base) : undefined;
  }

  /** The types that `definition` extends and then `definition` itself: the order in which their particles stand. */
  extensionChain(definition: ContentDefinition): ContentDefinition[] {
    const chain: ContentDefinition[] = [];
    for (let at: ContentDefinition | undefined = definition; at; at = this.baseOf(at, "extension")) chain.push(at);
    return chain.reverse();
  }

  /** The repeated groups that a definition itself states, less those that are left. */
  ownRelaxed(definition: ContentDefinition): RepeatedGroup[] {
    return this.groupsByDefinition.get(definition)?.filter((group) => !this.reasons.has(group)) ?? [];
  }

  ownAndInheritedRelaxed(definition: ContentDefinition): RepeatedGroup[] {
    return this.extensionChain(definition).flatMap((part) => this.ownRelaxed(part));
  }

  /** A copy of `root` with `groups` relaxed. A particle that does not change stays the same object. */
  apply(root: Particle, groups: readonly RepeatedGroup[]): Particle {
    if (groups.length === 0) return root;
    return replaceParticles(root, new Map(groups.map((group) => [this.replacedBy(group), this.replacementOf(group)])));
  }
}
