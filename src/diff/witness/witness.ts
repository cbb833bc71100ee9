// Writes the document that a probe describes, and has the validator confirm it on both sides.
import type { Schema } from "../../schema/index.js";
import { validateSync } from "../../validate/index.js";
import type { Comparison, Edge, Probe } from "../compare/pairs.js";
import { type Both, both, opposite, type Side } from "../sides.js";
import { buildDraft } from "./build.js";
import { DeadEnd, Drafter } from "./draft.js";
import { prefixesOf, writeDraft } from "./write.js";

export type Attempt = { readonly witness: string } | { readonly reason: string };

export class Witnesses {
  private readonly drafters: Both<Drafter>;
  private readonly prefixes: ReadonlyMap<string, string>;

  /** `schemas` are as they were loaded, and `swap` takes a namespace of the comparison to that of the old one. */
  constructor(
    private readonly comparison: Comparison,
    private readonly schemas: Both<Schema>,
    private readonly swap: ((namespace: string) => string) | undefined,
  ) {
    const { views } = comparison;
    this.drafters = both((side) => new Drafter(views[side], views[opposite(side)]));
    this.prefixes = new Map(schemas.flatMap((schema) => [...prefixesOf(schema)]));
  }

  attempt(from: Side, route: readonly Edge[], probe: Probe): Attempt {
    const { prefixes, schemas, swap, comparison } = this;
    let texts: Both<string>;
    try {
      const draft = buildDraft(this.drafters[from], from, route, probe);
      const style = { prefixes, move: (namespace: string) => namespace, types: probe.value?.types };
      const text = writeDraft(draft, style);
      texts = [swap ? writeDraft(draft, { ...style, move: swap }) : text, text];
    } catch (error) {
      if (error instanceof DeadEnd) return error;
      throw error;
    }
    const errorsOn = (side: Side, maxErrors?: number) =>
      validateSync(schemas[side], texts[side], { maxErrors, limits: comparison.limits }).diagnostics;
    const [fault] = errorsOn(from, 1);
    if (fault) return { reason: `the document that was built for it is not valid: ${fault.message}` };
    // Other probes are refused by construction. These are guesses, so the refusal must be for the right cause.
    const isGuess = probe.identity !== undefined || probe.value?.id !== undefined;
    const errors = errorsOn(opposite(from), isGuess ? undefined : 1);
    const isRefused = errors.some(({ code }) => !isGuess || code.startsWith("cvc-id"));
    return isRefused ? { witness: texts[from] } : { reason: "" };
  }
}
