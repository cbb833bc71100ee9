/** A regular expression in which each name stands once, which makes it deterministic (Part 1 §3.8.6). */
export interface Model {
  readonly optional: boolean;
  readonly repeated: boolean;
  readonly term: string | { readonly kind: "sequence" | "choice" | "all"; readonly members: readonly Model[] };
}

export function once(term: Model["term"]): Model {
  return { optional: false, repeated: false, term };
}

export function repeated(model: Model): Model {
  return { ...model, repeated: true };
}

export function optionalIf(condition: boolean, model: Model): Model {
  return condition && !isEmptiable(model) ? { ...model, optional: true } : model;
}

export function isEmptiable({ optional, term }: Model): boolean {
  if (optional || typeof term === "string") return optional;
  return term.kind === "choice" ? term.members.some(isEmptiable) : term.members.every(isEmptiable);
}

/** Without needless nesting. */
export function group(kind: "sequence" | "choice", models: readonly Model[]): Model {
  const members = models.flatMap((model) => {
    const { term } = model;
    return typeof term !== "string" && term.kind === kind && !model.optional && !model.repeated ? term.members : model;
  });
  return members.length === 1 ? members[0] : once({ kind, members });
}

/** The last resort: these names in any order and number. */
export function anyMixOf(names: Iterable<string>): Model {
  return repeated(group("choice", Array.from(names, once)));
}

export function namesIn({ term }: Model): string[] {
  return typeof term === "string" ? [term] : term.members.flatMap(namesIn);
}
