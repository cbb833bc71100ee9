// The job that each thread runs for `infer`: it reads its share of the samples into one profile.
import { copyOf } from "../../support/bytes.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { DocumentError, FileError } from "../../support/errors.js";
import { type Content, canBeReadAgain, readChunks, type Source, sourceName } from "../../support/source.js";
import type { WorkQueue } from "../../support/work-queue.js";
import { NameTable } from "../../xml/name-table.js";
import {
  type DocumentReaderOptions,
  openReader,
  type ReadingSettings,
  readerOptionsFor,
} from "../../xml/open-reader.js";
import { mergeProfile } from "../profile/merge.js";
import { emptyProfile, type Profile } from "../profile/profile.js";
import { Collector } from "./collector.js";
import { HEAD_LENGTH, notXmlError } from "./not-xml.js";

export interface CollectSetup extends ReadingSettings {
  readonly sources: readonly Source[];
  readonly keepGoing: boolean;
  /** The contexts whose children are to be passed over from the start. */
  readonly openContexts: readonly string[];
}

/** What there is to say about one source. */
interface SampleReport {
  readonly index: number;
  readonly outcome: "read" | "malformed" | "unreadable";
  readonly diagnostics: readonly Diagnostic[];
}

export interface Collected {
  readonly profile: Profile;
  readonly reports: readonly SampleReport[];
}

/** How many new names the reader may meet before those that were not counted are freed. */
const SPARE_NAMES = 10_000;

export async function collectJob(setup: CollectSetup, queue: WorkQueue): Promise<Collected> {
  const { sources, keepGoing } = setup;
  const batch = new Batch(readerOptionsFor(setup), setup.openContexts, queue.signal);
  const reports: SampleReport[] = [];
  for (let index = queue.claim(); index !== undefined; index = queue.claim()) {
    const source = sources[index];
    // A stream cannot be read again, so it gets a collector to itself.
    const alone = keepGoing && !canBeReadAgain(source);
    if (alone) batch.commit();
    try {
      const diagnostics = await batch.read(source, (bytes) => queue.advance(0, bytes));
      if (diagnostics.length > 0) reports.push({ index, outcome: "read", diagnostics });
      if (alone) batch.commit();
    } catch (error) {
      if (!(error instanceof DocumentError || error instanceof FileError)) throw error;
      const outcome = error instanceof DocumentError ? "malformed" : "unreadable";
      const notXml = outcome === "malformed" && notXmlError(sourceName(source), batch.head);
      reports.push({ index, outcome, diagnostics: notXml ? [notXml] : error.diagnostics });
      if (!keepGoing || outcome === "unreadable") {
        queue.stop();
        return { profile: emptyProfile(), reports };
      }
      await batch.dropFailedDocument();
    }
    queue.advance(1, 0);
  }
  return { profile: batch.commit(), reports };
}

/**
 * Collects documents so that a malformed one can be dropped. A collector cannot forget, so after a malformed document
 * the good ones since the last commit are read again. No document is read more than twice, and clean input only once.
 */
class Batch {
  /** The start of the latest document. */
  head: Content = "";
  private committed: Profile | undefined;
  private collector: Collector;
  private sources: Source[] = [];
  private readonly names = new NameTable();
  /** The size of the name table at which it is next cleared out. */
  private freeNamesAt = SPARE_NAMES;

  constructor(
    private readonly options: DocumentReaderOptions,
    private readonly openContexts: readonly string[],
    private readonly signal: AbortSignal | undefined,
  ) {
    this.collector = new Collector(openContexts);
  }

  /** Gives the warnings about the document. */
  async read(source: Source, onBytes?: (count: number) => void): Promise<Diagnostic[]> {
    const { collector, options, names } = this;
    collector.startDocument();
    this.head = "";
    const reader = openReader(source, collector, { ...options, names });
    const write = (chunk: Uint8Array | string): void => {
      if (this.head.length === 0)
        this.head = typeof chunk === "string" ? chunk : copyOf(chunk.subarray(0, HEAD_LENGTH));
      reader.write(chunk);
      if (names.size >= this.freeNamesAt) this.freeNames();
      onBytes?.(chunk.length);
    };
    await readChunks(source, write, options.limits, this.signal);
    reader.end();
    this.sources.push(source);
    return collector.warnings;
  }

  async dropFailedDocument(): Promise<void> {
    const good = this.sources;
    this.restart();
    for (const source of good) await this.read(source);
    this.commit();
  }

  commit(): Profile {
    const profile = this.collector.toProfile();
    if (this.committed) mergeProfile(this.committed, profile);
    else this.committed = profile;
    this.restart();
    return this.committed;
  }

  /** Keeps memory flat where names are data. The more names stay, the rarer this is, since it visits them all. */
  private freeNames(): void {
    const counted = this.collector.countedNames();
    this.names.keepOnly(counted);
    this.freeNamesAt = this.names.size + Math.max(SPARE_NAMES, counted.size);
  }

  private restart(): void {
    this.collector = new Collector(this.openContexts);
    this.sources = [];
  }
}
