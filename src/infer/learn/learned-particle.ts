// The content models that inference learns, and the functions that put them together. They are simpler than the
// particles of a schema: a leaf is only a name, and the only counts are `?`, `+` and `*`.

/** A name or a group. Each name stands once in a model, which makes the model deterministic (Part 1 §3.8.6). */
export interface LearnedParticle {
  readonly optional: boolean;
  readonly repeated: boolean;
  readonly term: string | { readonly kind: "sequence" | "choice" | "all"; readonly members: LearnedParticle[] };
}

export function once(term: LearnedParticle["term"]): LearnedParticle {
  return { optional: false, repeated: false, term };
}

export function repeated(model: LearnedParticle): LearnedParticle {
  return { ...model, repeated: true };
}

/** Makes a particle optional if the condition holds, unless the particle can be empty already. */
export function optionalIf(condition: boolean, model: LearnedParticle): LearnedParticle {
  return condition && !isEmptiable(model) ? { ...model, optional: true } : model;
}

function isEmptiable({ optional, term }: LearnedParticle): boolean {
  if (optional || typeof term === "string") return optional;
  return term.kind === "choice" ? term.members.some(isEmptiable) : term.members.every(isEmptiable);
}

/** A group without needless nesting: `(a, (b, c))` becomes `(a, b, c)`, and `(a)` becomes `a`. */
export function group(kind: "sequence" | "choice", models: readonly LearnedParticle[]): LearnedParticle {
  const members = models.flatMap((model) => {
    const { term } = model;
    return typeof term !== "string" && term.kind === kind && !model.optional && !model.repeated ? term.members : model;
  });
  return members.length === 1 ? members[0] : once({ kind, members });
}

/** The last resort: one or more of the names, in any order. */
export function anyMixOf(names: Iterable<string>): LearnedParticle {
  return repeated(group("choice", Array.from(names, once)));
}

/** Changes the particle of each name. */
export function mapNames(
  model: LearnedParticle,
  change: (leaf: LearnedParticle, name: string) => LearnedParticle,
): LearnedParticle {
  const { term } = model;
  if (typeof term === "string") return change(model, term);
  return { ...model, term: { ...term, members: term.members.map((member) => mapNames(member, change)) } };
}

/**
 * Makes a model demand the names that every parent has. A name in a loop is left alone, since not every round need have
 * it. In a choice, only the branch that has such a name remains.
 */
export function requiring(model: LearnedParticle, isRequired: (name: string) => boolean): LearnedParticle {
  const { term } = model;
  const demands = (particle: LearnedParticle): boolean => namesIn(particle).some(isRequired);
  if (!demands(model)) return model;
  if (typeof term === "string" || model.repeated) return { ...model, optional: false };
  const members = term.members.map((member) => requiring(member, isRequired));
  if (term.kind === "all") return once({ kind: "all", members });
  return group(term.kind, term.kind === "choice" ? members.filter(demands) : members);
}

export function namesIn({ term }: LearnedParticle): string[] {
  return typeof term === "string" ? [term] : term.members.flatMap(namesIn);
}
