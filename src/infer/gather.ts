// Sums up the samples and the saved profiles in one profile.
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError, FileError, UsageError } from "../support/errors.js";
import { host, type InputFile } from "../support/host.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { readWhole, type Source, sourceName } from "../support/source.js";
import { collectJob } from "./collect/job.js";
import type { InferOptions } from "./options.js";
import { mergeProfile } from "./profile/merge.js";
import { emptyProfile, type Profile } from "./profile/profile.js";

export interface SampleSummary {
  readonly profile: Profile;
  /** The names of the malformed documents that `keepGoing` left out. */
  readonly skipped: string[];
  readonly diagnostics: Diagnostic[];
}

export async function gather(samples: readonly (string | Source)[], options: InferOptions): Promise<SampleSummary> {
  const { keepGoing = false, exclude, jobs, onProgress, signal } = options;
  const profiles = options.profiles ?? [];
  if (samples.length + profiles.length === 0) throw new UsageError("no input: give a sample document or a profile");
  const limits = withDefaultLimits(options.limits);
  const saved = emptyProfile();
  for (const source of profiles) mergeProfile(saved, await loadProfile(source, limits, signal));

  const notes: Diagnostic[] = [];
  const named = samples.filter((sample) => typeof sample === "string");
  const found = await host.findFiles(named, { exclude, onNote: (note) => notes.push(note) });
  const sources: Source[] = [...found, ...samples.filter((sample) => typeof sample !== "string")];
  const { loadExternal, catalogs, xinclude, fragments } = options;
  const shares = await host.runJob({
    name: "infer",
    job: collectJob,
    setup: { sources, limits, keepGoing, loadExternal, catalogs, xinclude, fragments },
    items: sources.length,
    bytes: sizeOnDisk(sources),
    jobs,
    onProgress,
    signal,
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
  const warnings = reports.flatMap((report) => report.diagnostics);
  return {
    profile,
    skipped: malformed.map(({ index }) => sourceName(sources[index])),
    diagnostics: [...notes, ...warnings.map((warning): Diagnostic => ({ ...warning, severity: "warning" }))],
  };
}

/** 0 unless all sources are files, since only paths are handed to workers. Files that were found carry their size. */
function sizeOnDisk(sources: readonly (Source | InputFile)[]): number {
  let total = 0;
  for (const source of sources) {
    if (!("path" in source)) return 0;
    total += "size" in source && typeof source.size === "number" ? source.size : (host.stat(source.path)?.size ?? 0);
  }
  return total;
}

async function loadProfile(given: string | Source, limits: Limits, signal?: AbortSignal): Promise<Profile> {
  const source = typeof given === "string" ? { path: given } : given;
  const { readProfile } = await import("./profile/read-profile.js");
  return readProfile(await readWhole(source, limits, signal), sourceName(source));
}
