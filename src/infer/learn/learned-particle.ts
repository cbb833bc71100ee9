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

export function namesIn({ term }: LearnedParticle): string[] {
  return typeof term === "string" ? [term] : term.members.flatMap(namesIn);
}
