// Sums up the samples and the saved profiles in one profile.
import { type Diagnostic, errorAt, startOf } from "../support/diagnostic.js";
import { DocumentError, FileError, UsageError } from "../support/errors.js";
import { host, type InputFile } from "../support/host.js";
import { type Limits, withDefaultLimits } from "../support/limits.js";
import { compareText } from "../support/order.js";
import { canBeReadAgain, readWhole, type Source, sourceName, sourceOfContent } from "../support/source.js";
import { type Collected, type CollectSetup, collectJob } from "./collect/job.js";
import type { InferOptions } from "./options.js";
import { mergeProfile } from "./profile/merge.js";
import { emptyProfile, type Profile } from "./profile/profile.js";
import { notesOnFolder } from "./report/folder-notes.js";
import type { SampleSet } from "./revisit/samples.js";

export interface SampleSummary {
  readonly profile: Profile;
  /** The names of the documents that `keepGoing` left out, as malformed or as not read to their end. */
  readonly skipped: string[];
  readonly diagnostics: Diagnostic[];
  readonly samples: SampleSet;
}

/** With `willRevisit`, a stream is held in memory, so that all the samples can be read again. */
export async function gather(
  samples: readonly (string | Source)[],
  options: InferOptions,
  willRevisit: boolean,
): Promise<SampleSummary> {
  const { keepGoing = false, exclude, signal } = options;
  const profiles = options.profiles ?? [];
  if (samples.length + profiles.length === 0) throw new UsageError("no input: give a sample document or a profile");
  const limits = withDefaultLimits(options.limits);
  const saved = emptyProfile();
  for (const source of profiles) mergeProfile(saved, await loadProfile(source, limits, signal));

  const notes: Diagnostic[] = [];
  const named = samples.filter((sample) => typeof sample === "string");
  const found = await host.findFiles(named, {
    exclude,
    onNote: (note) => notes.push(note),
    onFolder: (...files) => notes.push(...notesOnFolder(...files)),
  });
  // In the order of their names, so that the places in the notes do not depend on the order in which files were given.
  const sources: Source[] = [...found, ...samples.filter((sample) => typeof sample !== "string")];
  sources.sort((a, b) => compareText(sourceName(a), sourceName(b)));
  for (const [index, source] of sources.entries()) {
    if (willRevisit && !canBeReadAgain(source))
      sources[index] = sourceOfContent(await readWhole(source, limits, signal), sourceName(source));
  }
  const { loadExternal, catalogs, xinclude, fragments } = options;
  const reading = { limits, loadExternal, catalogs, xinclude, fragments };
  const setup = { ...reading, sources, keepGoing, openContexts: openContextsOf(saved) };
  let { profile, reports } = await collect(setup, options);
  // What was read of an element's children before they proved too many depends on the order of reading, and on how
  // the samples are split into shards. So they are read again, with those children passed over from the start.
  const openContexts = openContextsOf(profile);
  if (openContexts.some((key) => !setup.openContexts.includes(key)) && sources.every(canBeReadAgain)) {
    ({ profile, reports } = await collect({ ...setup, openContexts }, { ...options, onProgress: undefined }));
  }
  mergeProfile(profile, saved);
  const malformed = reports.filter(({ outcome }) => outcome === "malformed");
  if (profile.contexts.size === 0) {
    const nothing = errorAt(startOf(""), "no-input", "every document was skipped, so there is nothing to learn from");
    throw new DocumentError([...malformed.flatMap((report) => report.diagnostics), nothing]);
  }
  const warnings = reports.flatMap((report) => report.diagnostics);
  const skipped = new Set(malformed.map(({ index }) => index));
  return {
    profile,
    samples: { sources: sources.filter((_, index) => !skipped.has(index)), reading, signal },
    skipped: malformed.map(({ index }) => sourceName(sources[index])),
    diagnostics: [...notes, ...warnings.map((warning): Diagnostic => ({ ...warning, severity: "warning" }))],
  };
}

/** Reads all the sources into one profile. Rejects for the first that cannot be used. */
async function collect(setup: CollectSetup, { jobs, onProgress, signal }: InferOptions): Promise<Collected> {
  const { sources, keepGoing } = setup;
  const size = { items: sources.length, bytes: sizeOnDisk(sources) };
  const shares = await host.runJob({ name: "infer", job: collectJob, setup, ...size, jobs, onProgress, signal });
  // Sources are claimed in order, so the first failure is the same for any number of threads.
  const reports = shares.flatMap((share) => share.reports).sort((a, b) => a.index - b.index);
  const fatal = reports.find(({ outcome }) => outcome === "unreadable" || (outcome === "malformed" && !keepGoing));
  if (fatal) throw new (fatal.outcome === "unreadable" ? FileError : DocumentError)(fatal.diagnostics);
  const [profile = emptyProfile(), ...others] = shares.map((share) => share.profile);
  for (const other of others) mergeProfile(profile, other);
  return { profile, reports };
}

function openContextsOf({ contexts }: Profile): string[] {
  return [...contexts].flatMap(([key, { open }]) => (open ? key : []));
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
