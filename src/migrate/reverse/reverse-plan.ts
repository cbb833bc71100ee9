// Turns a plan around, for `--reverse`. Each step gets its inverse (inverse-steps.ts), at each place where it selects
// (trial.ts). The inverses, in the opposite order, are an ordinary plan from the new schema to the old.
import type { TypeMember } from "../../pairing/index.js";
import { errorAt } from "../../support/diagnostic.js";
import { UsageError } from "../../support/errors.js";
import { label } from "../document/index.js";
import { Migration } from "../migration.js";
import { formatStep, PLAN_VERSION } from "../plan/format.js";
import { mistakesOf } from "../plan/mistakes.js";
import type { ParsedStep } from "../plan/parsed-step.js";
import { hasConditions } from "../plan/path.js";
import { readPlan } from "../plan/read-plan.js";
import { PathResolver } from "../plan/resolve-path.js";
import { type InverseStep, inverseAt } from "./inverse-steps.js";
import { NoInverse, StepTrial } from "./trial.js";

/** Throws UsageError, with a diagnostic for each step that has no inverse. */
export function reversedMigration(forward: Migration): Migration {
  const inverter = new PlanInverter(forward);
  const inverses: ParsedStep[][] = [];
  const mistakes = forward.steps.flatMap((step) =>
    mistakesOf(() => {
      try {
        inverses.unshift(inverter.invert(step));
      } catch (error) {
        throw error instanceof NoInverse ? refusal(step, error.message) : error;
      }
    }),
  );
  if (mistakes.length > 0) throw new UsageError(mistakes);
  return new Migration(forward.to, forward.from, inverses.flat(), { ...forward.settings, isPlanChecked: true });
}

function refusal({ at, kind }: ParsedStep, reason: string): UsageError {
  const hint = "write a plan for the way back, and run it with --from and --to exchanged";
  return new UsageError([errorAt(at, "migrate-no-inverse", `this "${kind}" step has no inverse: ${reason}`, hint)]);
}

class PlanInverter {
  private readonly resolver: PathResolver;
  private readonly vacated: ReadonlySet<TypeMember | undefined>;
  /** The prefix of each namespace that an inverse names. */
  private readonly prefixes = new Map<string, string>();
  /** For each new member that an inverse takes back, the name that it had. */
  private readonly oldNames = new Map<TypeMember, string>();

  constructor(private readonly forward: Migration) {
    this.resolver = new PathResolver(forward.from);
    const paths = forward.steps.flatMap(({ kind, select }) => (kind === "rename" || kind === "move" ? select : []));
    const unconditional = paths.filter(({ segments }) => !hasConditions(segments));
    this.vacated = new Set(unconditional.flatMap((path) => this.resolver.targetsOf(path).map(({ member }) => member)));
  }

  invert(step: ParsedStep): ParsedStep[] {
    if (step.kind === "drop") throw new NoInverse("the values that it drops are gone");
    if (step.kind === "copy") throw new NoInverse("removing the copies would lose any that have changed");
    if (step.kind === "set") throw new NoInverse('the old values cannot be worked out from the result of its "select"');
    if (step.kind !== "namespace") return this.inversesOf(step).map((inverse) => this.parsed(inverse, step));
    const { from, to } = step;
    const isMerged =
      this.forward.steps.some((other) => other !== step && other.kind === "namespace" && other.to.value === to.value) ||
      (from.value !== to.value &&
        !this.forward.pairing.namespaces.has(to.value) &&
        this.forward.from.documents.some(({ targetNamespace }) => targetNamespace === to.value));
    if (isMerged) throw new NoInverse("it merges two namespaces");
    return [this.parsed({ step: { namespace: to.value, to: from.value } }, step)];
  }

  private inversesOf(step: ParsedStep): InverseStep[] {
    const { forward, prefixes, vacated } = this;
    const { steps, pairing } = forward;
    const stepsSoFar = steps.slice(0, steps.indexOf(step) + 1);
    const found = new Map<string, InverseStep>();
    for (const path of step.select) {
      for (const place of this.resolver.targetsOf(path)) {
        const target =
          step.kind === "typeToName" ? { ...place, element: { ...place.element, statesType: true } } : place;
        const [final, after] = [steps, stepsSoFar].map(
          (each) => new StepTrial(forward, each, step, path, target, prefixes),
        );
        const { original } = final;
        if (!original || !after.original) continue;
        for (const inverse of inverseAt(step, { pairing, path, target, original, final, after, vacated })) {
          if (inverse.takes)
            this.claim(
              inverse.takes,
              step.kind === "typeToName" ? formatStep(inverse.step) : final.oldSegmentOf(original),
            );
          const key = formatStep(inverse.step);
          const known = found.get(key) ?? { owners: [] };
          found.set(key, {
            ...inverse,
            owners: inverse.owners && known.owners && [...known.owners, ...inverse.owners],
          });
        }
      }
    }
    return [...found.values()];
  }

  private claim(member: TypeMember, oldName: string): void {
    if ((this.oldNames.get(member) ?? oldName) !== oldName)
      throw new NoInverse(`more than one item becomes ${label(member)}`);
    this.oldNames.set(member, oldName);
  }

  /** The inverse stands at the place of its step, and is a guess if that is. */
  private parsed({ step, owners, refinement }: InverseStep, { at, isGuess, written }: ParsedStep): ParsedStep {
    const prefixes = Object.fromEntries([...this.prefixes].map(([namespace, prefix]) => [prefix, namespace]));
    const [read] = readPlan(JSON.stringify({ version: PLAN_VERSION, prefixes, steps: [step] }), at.file);
    return { ...read, ...refinement, select: read.select.map((path) => ({ ...path, owners })), at, isGuess, written };
  }
}
