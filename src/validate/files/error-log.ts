// Holds the errors of documents in constant memory, however many there are.
//
// A report gives errors by position and starts with totals, so it cannot be written as they are found. Instead this is
// an external merge sort (Knuth, TAOCP §5.4): each batch is sorted and spooled as a run, and the report merges the
// runs. Errors come nearly in order, so the runs barely overlap, and only two or three are in memory at a time.
import { byPosition, type Diagnostic, type Location, startLocationOf } from "../../support/diagnostic.js";
import { host, type Spool, type SpooledText } from "../../support/host.js";
import { remember } from "../../support/memo.js";

/** Plain data, since it crosses threads. */
export interface SpooledErrors {
  readonly count: number;
  readonly runs: readonly { readonly first: Location; readonly errors: SpooledText }[];
  /** The order of the files: the document, then those that it includes. */
  readonly ranks: ReadonlyMap<string, number>;
}

/** In characters, roughly: the size of a run, and how much a thread keeps in memory for all its documents. */
const RUN_SIZE = 256 * 1024;
const KEPT_SIZE = 4 * 1024 * 1024;
/** What an error takes beside its message and its path. */
const RECORD_SIZE = 200;

const sizeOf = ({ message, path = "" }: Diagnostic): number => RECORD_SIZE + message.length + path.length;

function orderIn(ranks: SpooledErrors["ranks"]): (a: Location, b: Location) => number {
  return (a, b) => (a.file === b.file ? byPosition(a, b) : (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0));
}

/** How much all the logs of this thread have left in memory. */
let keptSize = 0;

/** The errors of one document. */
export class ErrorLog {
  private batch: Diagnostic[] = [];
  private batchSize = 0;
  private count = 0;
  private readonly runs: SpooledErrors["runs"][number][] = [];
  private readonly ranks: Map<string, number>;

  constructor(file: string) {
    this.ranks = new Map([[file, 0]]);
  }

  add(error: Diagnostic): void {
    remember(this.ranks, error.file, () => this.ranks.size);
    this.batch.push(error);
    this.batchSize += sizeOf(error);
    if (this.batchSize >= RUN_SIZE && host.spool) this.spoolRun(host.spool, this.sortedBatch());
  }

  /** @param last what stopped the reading, which comes after the other errors */
  close(last: readonly Diagnostic[]): { diagnostics: Diagnostic[]; spooled?: SpooledErrors } {
    const { spool } = host;
    const rest = [...this.sortedBatch(), ...last];
    if (!spool || (this.runs.length === 0 && (this.batchSize === 0 || keptSize < KEPT_SIZE))) {
      keptSize += this.batchSize;
      return { diagnostics: rest };
    }
    if (rest.length > 0) this.spoolRun(spool, rest);
    return { diagnostics: [], spooled: { count: this.count, runs: this.runs, ranks: this.ranks } };
  }

  private sortedBatch(): Diagnostic[] {
    return this.batch.sort(orderIn(this.ranks));
  }

  private spoolRun(spool: Spool, errors: readonly Diagnostic[]): void {
    this.runs.push({ first: startLocationOf(errors[0]), errors: spool.put(JSON.stringify(errors)) });
    this.count += errors.length;
    this.batch = [];
    this.batchSize = 0;
  }
}

/** The errors of several readings of one document. */
export function joinSpooled(logs: readonly SpooledErrors[]): SpooledErrors | undefined {
  if (logs.length === 0) return undefined;
  const files = new Set(logs.flatMap(({ ranks }) => [...ranks.keys()]));
  return {
    count: logs.reduce((sum, { count }) => sum + count, 0),
    runs: logs.flatMap(({ runs }) => runs),
    ranks: new Map([...files].map((file, rank) => [file, rank])),
  };
}

/** The errors in the order of the document. Of two at one place, the one that was found first comes first. */
export function* readSpooled({ runs, ranks }: SpooledErrors): Generator<Diagnostic> {
  const compare = orderIn(ranks);
  // In both of these the next one is last.
  const waiting = runs
    .map((run, index) => ({ ...run, index }))
    .sort((a, b) => compare(b.first, a.first) || b.index - a.index);
  const open: { readonly index: number; readonly errors: Diagnostic[] }[] = [];
  const headOf = ({ errors }: (typeof open)[number]): Diagnostic => errors[errors.length - 1];
  while (open.length + waiting.length > 0) {
    open.sort((a, b) => compare(headOf(b), headOf(a)) || b.index - a.index);
    const least = open.at(-1);
    const next = waiting.at(-1);
    if (next && (!least || (compare(next.first, headOf(least)) || next.index - least.index) < 0)) {
      waiting.pop();
      const errors: Diagnostic[] = JSON.parse((host.spool as Spool).get(next.errors));
      open.push({ index: next.index, errors: errors.reverse() });
    } else if (least) {
      yield headOf(least);
      least.errors.pop();
      if (least.errors.length === 0) open.pop();
    }
  }
}
