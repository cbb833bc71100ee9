// Fuzzes one target and reports on it. Disputed inputs go to the second judge, and failing inputs are saved.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "./random.js";
import type { Finding } from "./rounds.js";
import type { Input, Target } from "./target.js";
import { cpuSeconds, type Plan, supervise } from "./watchdog.js";

const MOST_SHOWN = 20;
const MOST_SAVED = 500;
const APPEALS_AT_ONCE = 2000;

type Failure = Finding & { readonly input: Input };

/** Prints what was found, saves the failing inputs under `out`, and returns how many failed. */
export async function fuzz(target: Target, plan: Plan, out: string): Promise<number> {
  const [startedAt, cpuBefore] = [Date.now(), cpuSeconds()];
  const { tried, accepted, judged, findings, explained } = await supervise(plan);
  const time = `${Math.round((Date.now() - startedAt) / 1000)} s, ${(cpuSeconds() - cpuBefore).toFixed(1)} s of CPU`;

  let failures: Failure[] = [];
  if (findings.length > 0) {
    const generate = await target.generator(plan.shared);
    const all = findings.map((finding) => ({ ...finding, input: generate(new Random(plan.seed, finding.run)) }));
    const upheld = appeal(target, all);
    if (target.appeal && upheld.size > 0) explained.set(target.appeal.reason, upheld.size);
    failures = all.filter((failure) => !upheld.has(failure));
  }

  const counts = `${tried} inputs (${accepted} accepted, ${judged} judged)`;
  console.log(`${plan.target}: ${counts} in ${time}; ${failures.length} failed`);
  for (const [reason, count] of explained) console.log(`  ${count} explained: ${reason}`);
  for (const [index, { run, kind, detail, input }] of failures.slice(0, MOST_SAVED).entries()) {
    const folder = join(out, `${plan.target}-${plan.seed}-${run}`);
    const again = `npm run fuzz -- ${plan.target} --seed ${plan.seed} --from ${run} --runs 1${plan.shared ? "" : " --own-seeds"}`;
    mkdirSync(folder, { recursive: true });
    for (const [name, bytes] of Object.entries(input)) writeFileSync(join(folder, name), bytes);
    writeFileSync(join(folder, "finding.txt"), `${kind}: ${detail}\n${again}\n`);
    if (index < MOST_SHOWN)
      console.log(`  ${kind} in ${folder}: ${JSON.stringify(detail.split("\n")[0].slice(0, 200))}`);
  }
  return failures.length;
}

/** The disagreements in which the second judge sides with xmlkit. */
function appeal({ appeal }: Target, failures: readonly Failure[]): Set<Failure> {
  const disputed = failures.filter(({ kind }) => kind === "disagreement");
  const upheld = new Set<Failure>();
  for (let start = 0; appeal && start < disputed.length; start += APPEALS_AT_ONCE) {
    const batch = disputed.slice(start, start + APPEALS_AT_ONCE);
    const verdicts = appeal.upholds(batch.map(({ input }) => input));
    for (const [index, failure] of batch.entries()) if (verdicts[index]) upheld.add(failure);
  }
  return upheld;
}
