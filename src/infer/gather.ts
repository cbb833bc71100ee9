// Samples and saved profiles to one profile.
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import { discoverFiles } from "../support/discover.js";
import { DocumentError, FileError, UsageError } from "../support/errors.js";
import { FileSurvey } from "../support/file-survey.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { runInPool, threadsFor } from "../support/pool.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { collectJob } from "./collect/job.js";
import type { InferOptions } from "./options.js";
import { mergeProfile } from "./profile/merge.js";
import { emptyProfile, type Profile } from "./profile/profile.js";

export interface Gathered {
  readonly profile: Profile;
  readonly skipped: string[];
  readonly diagnostics: Diagnostic[];
}

export async function gather(samples: readonly (string | Source)[], options: InferOptions): Promise<Gathered> {
  const { keepGoing = false, profiles = [], onProgress } = options;
  if (samples.length + profiles.length === 0) throw new UsageError("no input: give a sample document or a profile");
  const limits = withDefaultLimits(options.limits);
  const saved = emptyProfile();
  for (const source of profiles) mergeProfile(saved, await loadProfile(source, limits));

  const sources = await expand(samples);
  const catalogs = options.loadExternal ? (options.catalogs ?? []) : undefined;
  const shares = await runInPool({
    name: "infer",
    job: collectJob,
    setup: { sources, limits, keepGoing, catalogs },
    items: sources.length,
    threads: await threadCount(sources, options.jobs),
    onProgress,
  });

  // Sources are claimed in order, so the first failure is the same for any number of threads.
  const reports = shares.flatMap((share) => share.reports).sort((a, b) => a.index - b.index);
  const fatal = reports.find(({ outcome }) => outcome === "unreadable" || (outcome === "malformed" && !keepGoing));
  if (fatal) throw new (fatal.outcome === "unreadable" ? FileError : DocumentError)(fatal.diagnostics);

  const [profile, ...others] = [...shares.map((share) => share.profile), saved];
  for (const other of others) mergeProfile(profile, other);
  const malformed = reports.filter(({ outcome }) => outcome === "malformed");
  if (profile.contexts.size === 0) {
    const nothing = errorAt(startOf(""), "no-input", "no document is well-formed, so there is nothing to learn from");
    throw new DocumentError([...malformed.flatMap((report) => report.diagnostics), nothing]);
  }
  return {
    profile,
    skipped: malformed.map(({ index }) => sourceName(sources[index])),
    diagnostics: reports.flatMap((report) =>
      report.diagnostics.map((found): Diagnostic => ({ ...found, severity: "warning" })),
    ),
  };
}

async function expand(samples: readonly (string | Source)[]): Promise<Source[]> {
  const files = await discoverFiles(samples.filter((sample) => typeof sample === "string"));
  const given = samples.filter((sample) => typeof sample !== "string");
  for (const source of given) sourceName(source);
  return [...files.map(({ path }) => ({ path })), ...given];
}

/** Below this much input, threads spend a good part of the run compiling, and V8 takes another core for each to do it. */
const WARM_BYTES = 128 * 1024 * 1024;

async function threadCount(sources: readonly Source[], jobs: number | undefined): Promise<number> {
  const bytes = sizeOnDisk(sources);
  const threads = await threadsFor(bytes, sources.length, jobs);
  if (threads === 1 || jobs !== undefined || bytes >= WARM_BYTES) return threads;
  return Math.min(threads, Math.ceil((await import("node:os")).availableParallelism() / 2));
}

/** 0 unless all are paths, since only those are handed to workers. */
function sizeOnDisk(sources: readonly Source[]): number {
  if (!sources.every((source) => "path" in source)) return 0;
  const survey = new FileSurvey([]);
  return sources.reduce((total, { path }) => total + survey.sizeOf(path), 0);
}

async function loadProfile(given: string | Source, limits: Limits): Promise<Profile> {
  const source = typeof given === "string" ? { path: given } : given;
  const { readProfile } = await import("./profile/read-profile.js");
  return readProfile(await readWhole(source, limits), sourceName(source));
}
