// Takes a document through one or more versions of a schema. Each hop is a Migration. With several hops, a document
// starts from the newest version that accepts it, unless that would pass over values that a plan computes.
import { checkStatedNamespaces, leadsBetween, type StatedNamespaces } from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { type Location, plural } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import type { Assessor } from "./assess.js";
import { Findings, findingsOf, type MigrationReport } from "./findings.js";
import { type EditedDocument, resultContent } from "./input-and-result.js";
import { Migration, type MigrationSettings } from "./migration.js";
import { convertedWithoutTrace, takenAsOlder } from "./outcomes.js";
import { PLAN_VERSION } from "./plan/format.js";
import type { ParsedStep } from "./plan/parsed-step.js";
import { readPlan } from "./plan/read-plan.js";
import { reversedMigration } from "./reverse/reverse-plan.js";
import type { LargeDocument, SmallDocument, Storage, WrittenDocument } from "./stored-document.js";
import { migrateInParts } from "./stream/index.js";

export interface RouteResult {
  readonly report: MigrationReport;
  /** If the document has changed, one of these holds the result: `edit` for a small document, `large` for a large one. */
  readonly edit?: EditedDocument;
  readonly large?: WrittenDocument;
}

/** The input, or the result of a hop. */
type RouteDocument = SmallDocument | LargeDocument;

interface RouteSettings extends MigrationSettings {
  readonly namespaces?: StatedNamespaces;
  /** Whether each result is going to replace its input. */
  readonly inPlace?: boolean;
}

export class MigrationRoute {
  private readonly hops: readonly Migration[];
  private readonly isInPlace: boolean;

  /**
   * Throws UsageError where a plan does not fit its schemas.
   * @param versions from the oldest to the newest, also with `reverse`
   * @param plans one for each hop, or none
   */
  constructor(
    versions: readonly Schema[],
    plans: readonly (readonly ParsedStep[])[],
    { namespaces = {}, inPlace = false, ...settings }: RouteSettings,
    reverse: boolean,
  ) {
    const count = versions.length - 1;
    if (plans.length > 0 && plans.length !== count) {
      const problem = `${plural(plans.length, "plan")} cannot serve ${plural(count, "hop")} between versions`;
      throw new UsageError(problem, "give one plan for each hop, in order, or none");
    }
    const own = { ...settings, isOneOfSeveral: count > 1 };
    checkStatedNamespaces(namespaces, versions);
    const forward = versions.slice(1).map((to, i) => {
      const stated = Object.entries(namespaces).filter((pair) => leadsBetween(pair, versions[i], to));
      return new Migration(versions[i], to, withNamespaces(plans[i] ?? [], new Map(stated)), own);
    });
    this.hops = reverse ? forward.map(reversedMigration).reverse() : forward;
    this.isInPlace = inPlace;
  }

  /** Whether a result can lack values that its input had. */
  get mayDrop(): boolean {
    return this.hops.some(({ mayDrop }) => mayDrop);
  }

  /** Rejects with FileError where a budget runs out, or where the result cannot be written in the document's encoding. */
  async migrate(input: RouteDocument, storage: Storage): Promise<RouteResult> {
    const { file } = input;
    const newest = await this.startFor(input);
    const computing = await firstToCompute(this.hops.slice(0, newest), input, storage);
    const hops = this.hops.slice(computing ? this.hops.indexOf(computing) : newest);
    const all = computing
      ? findingsOf([takenAsOlder(file, nameOf(computing.from), nameOf(this.hops[newest - 1].to))])
      : new Findings();
    let document = input;
    let result: Omit<RouteResult, "report"> | undefined;
    /** From a place in the document as it is now to that place in the input. */
    let trace = <T extends Location>(finding: T): T => finding;
    for (const hop of hops) {
      const [before, traceBefore] = [document, trace];
      const done = await runHop(hop, before, storage);
      const isFinished = done.outcome === "migrated" || done.outcome === "unchanged";
      const findings = isFinished ? all : new Findings();
      findings.add(done.findings, (finding) => trace(hops.length > 1 ? this.withHop(finding, hop) : finding));
      if (!isFinished) return { report: findings.report(file, done.outcome) };
      if ("large" in done && done.large) {
        [document, result] = [done.large, { large: done.large }];
        // No tree is left by which to trace a place back, so it is named as one in the version between.
        trace = (finding) => ({ ...finding, file: `${file} (as migrated to ${nameOf(hop.to)})` });
      } else if ("edit" in done && done.edit && before.kind === "small") {
        document = { ...before, content: resultContent(before, done.edit) };
        result = { edit: { ...done.edit, before: result?.edit?.before ?? done.edit.before } };
        const back = hop.tracer(before.content, file);
        trace = (finding) => traceBefore(back(finding));
      }
    }
    if (result && (await firstToCompute(this.hops, document, storage))) {
      const problem = convertedWithoutTrace(file, this.isInPlace);
      all.addProblem(problem.message, this.isInPlace, () => problem);
      if (this.isInPlace) return { report: all.report(file, "refused") };
    }
    return { report: all.report(file, result ? "migrated" : "unchanged"), ...result };
  }

  /** The index of the first hop. A document that no version accepts is left to the first, which says why. */
  private async startFor(document: RouteDocument): Promise<number> {
    for (let start = this.hops.length; this.hops.length > 1 && start > 0; start--)
      if (await accepts(this.hops[start - 1].underNew, document)) return start;
    return 0;
  }

  /** Says in a diagnostic which hop it is about, since "the new schema" is another one in each. */
  private withHop<T extends Location>(finding: T, { from, to }: Migration): T {
    if (!("message" in finding)) return finding;
    return { ...finding, message: `from ${nameOf(from)} to ${nameOf(to)}: ${finding.message}` };
  }
}

async function runHop(hop: Migration, document: RouteDocument, storage: Storage) {
  return document.kind === "small"
    ? hop.migrate(document.content, document.file)
    : migrateInParts(hop, document, storage);
}

async function accepts(assessor: Assessor, document: RouteDocument): Promise<boolean> {
  const { errors } =
    document.kind === "small"
      ? assessor.assess(document.content, document.file)
      : await assessor.assessSource(document.open());
  return errors.length === 0;
}

/** The first hop that has a `set` step, accepts the document as an old one, and would not leave it as it is. */
async function firstToCompute(
  hops: readonly Migration[],
  document: RouteDocument,
  storage: Storage,
): Promise<Migration | undefined> {
  for (const hop of hops) {
    if (!hop.computes || !(await accepts(hop.underOld, document))) continue;
    if ((await runHop(hop, document, storage)).outcome !== "unchanged") return hop;
  }
  return undefined;
}

/** The plan with a step for each stated namespace, in place of any other that it has for that namespace. */
function withNamespaces(plan: readonly ParsedStep[], stated: ReadonlyMap<string, string>): readonly ParsedStep[] {
  const missing = new Map(stated);
  const kept = plan.filter((step) => {
    if (step.kind !== "namespace" || !stated.has(step.from.value)) return true;
    return stated.get(step.from.value) === step.to.value && missing.delete(step.from.value);
  });
  if (missing.size === 0) return kept;
  const steps = [...missing].map(([namespace, to]) => ({ namespace, to }));
  return [...readPlan(JSON.stringify({ version: PLAN_VERSION, steps }), "<namespaces>"), ...kept];
}

function nameOf({ documents }: Schema): string {
  return documents[0].xml.file;
}
