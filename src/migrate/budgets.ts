// The errors for work that would pass a budget. Nothing is known against the document, and nothing is dropped to make
// it fit.
import { errorAt, type Location, startLocationOf, startOf } from "../support/diagnostic.js";
import { FileError } from "../support/errors.js";
import { host } from "../support/host.js";

/** As for any FileError, the exit code is 2. The library's `migrate` gives a result without a verdict instead. */
export class BudgetError extends FileError {}

/** @param what the work, such as "finding an order for the children of <a>" */
export function budgetExceeded(at: Location, what: string, limit: string, hint: string): BudgetError {
  return new BudgetError([errorAt(startLocationOf(at), "migrate-limit", `${what} passes the limit of ${limit}`, hint)]);
}

/** @param what the expression that was given up */
export function limitOfXPath(
  at: Location,
  what: string,
  { code, message, hint }: Error & { readonly code: string; readonly hint?: string },
): BudgetError {
  return new BudgetError([errorAt(startLocationOf(at), code, `${what} was given up: ${message}`, hint)]);
}

/** How much of a document there is. */
export interface DocumentSize {
  readonly bytes: number;
  /** Its elements and attributes. */
  readonly nodes: number;
}

const MB = 1024 * 1024;
/** Bytes of heap for a node of a tree, and for a byte of the text, which is held before and after the edit. */
const HEAP_PER_NODE = 1000;
const HEAP_PER_BYTE = 6;
/** The longest string that V8 can make is just under 512 MB. */
const LONGEST_TEXT = 400 * MB;
/** Up to this need, the size of the heap is not looked up. */
const SURELY_FITS = 32 * MB;
/** V8's limit counts the young generation, in which nothing can stay. */
const YOUNG_GENERATION = 48 * MB;

function heapFor({ bytes, nodes }: DocumentSize): number {
  return bytes * HEAP_PER_BYTE + nodes * HEAP_PER_NODE;
}

/** Whether a document of this size can be edited as one tree. */
export function fitsInMemory(size: DocumentSize): boolean {
  const need = heapFor(size);
  return need <= SURELY_FITS || (size.bytes <= LONGEST_TEXT && need <= host.memoryLimit() - YOUNG_GENERATION);
}

/** @param why what makes the migration hold so much at once */
export function requireMemory(file: string, size: DocumentSize, why: string): void {
  if (fitsInMemory(size)) return;
  const [need, limit] = [heapFor(size), host.memoryLimit()].map((bytes) => Math.ceil(bytes / MB));
  const isTooLong = size.bytes > LONGEST_TEXT;
  const message = isTooLong
    ? `${why}, which passes the limit of ${LONGEST_TEXT / MB} MB of text in memory`
    : `${why}, which needs about ${need} MB; the memory limit of Node.js is ${limit} MB`;
  const hint = isTooLong ? "split the document" : `raise it, as with NODE_OPTIONS=--max-old-space-size=${need + 500}`;
  throw new BudgetError([errorAt(startOf(file), "migrate-too-large", message, hint)]);
}
