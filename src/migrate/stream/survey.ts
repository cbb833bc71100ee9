// The first pass over a large document. It validates the document under the old schema, and finds the runs of records
// that can be left out and migrated a batch at a time.
//
// A run lies between two cuts in one parent. At each cut, the child before it has matched the same particle. So the
// content model is in the same state at all of them, and the document stays valid without what lies between two.
import { memberTableOf } from "../../pairing/index.js";
import type { Particle } from "../../schema/index.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { type ElementAssessment, exactSeries } from "../../validate/index.js";
import type { XmlCursor, XmlName } from "../../xml/events.js";
import { MOST_ERRORS, mayUseDefault, wildcardsIn } from "../assess.js";
import type { Migration } from "../migration.js";
import { DOCUMENT } from "../steps/content-read.js";
import type { LargeDocument, Storage } from "../stored-document.js";
import { SharedChildren } from "./shared-children.js";

/** The place just before a start tag. */
export interface Cut {
  /** In the document's UTF-8. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
  /** How many elements and attributes the document has before it. */
  readonly nodes: number;
  /** How many siblings of each name stand before it, by name key. */
  readonly siblings: ReadonlyMap<string, number>;
}

/** Two or more cuts in one parent. */
export type Run = readonly Cut[];

export interface Survey {
  readonly errors: readonly Diagnostic[];
  readonly wildcards: number;
  readonly mayUseDefaults: boolean;
  readonly nodes: number;
  /** The offset just after the root. */
  readonly bytes: number;
  /** In document order. None lies inside another. */
  readonly runs: readonly Run[];
}

/** A cut is looked for after this many bytes. What stands before a run's first and after its last is in every batch. */
const SPACING = 2 * 1024;
/** Inside a run, cuts are kept only this far apart. */
const KEPT_SPACING = 64 * 1024;
/** A record of more bytes than this is cut inside instead, if it can be. */
const LARGE_RECORD = 1024 * 1024;
/** After this many children without a place that suits the run, a new run begins. */
const MOST_MISSES = 256;

/** An open element. One object serves all the elements at its depth, since this runs for every element. */
class OpenParent {
  element!: ElementAssessment;
  /** Tells this element's entries in `counts` from those of earlier ones. */
  serial = 0;
  /** By name id: the name, how many children have it, and the serial of the parent that they were counted for. */
  readonly counts: ({ readonly name: XmlName; count: number; serial: number } | undefined)[] = [];
  previous: ElementAssessment | undefined;
  /** From this offset on, a cut is wanted. It is Infinity in an element that has to stay whole. */
  nextCut = 0;
  misses = 0;
  /** The run that is growing, and what stands on either side of its cuts. */
  run: { readonly cuts: Cut[]; readonly after: Particle | undefined; readonly names: string } | undefined;
}

export async function survey(migration: Migration, document: LargeDocument, { signal }: Storage): Promise<Survey> {
  const { limits, loadEntity } = migration.settings;
  const finder = new RunFinder(migration);
  const series = exactSeries(migration.from, {
    limits,
    loadExternal: loadEntity,
    signal,
    maxErrors: MOST_ERRORS,
    listener: finder,
  });
  const { diagnostics: errors } = await series.validate(document.open());
  const { wildcards, mayUseDefaults, nodes, bytes, runs } = finder;
  return { errors, wildcards, mayUseDefaults, nodes, bytes, runs };
}

class RunFinder {
  wildcards = 0;
  mayUseDefaults = false;
  nodes = 0;
  bytes = 0;
  readonly runs: Cut[][] = [];
  private readonly open: OpenParent[] = [];
  private readonly shared: SharedChildren;

  constructor(private readonly migration: Migration) {
    this.shared = new SharedChildren(migration.steps);
  }

  startElement(element: ElementAssessment, cursor: XmlCursor): void {
    const { depth, name } = element;
    if (depth > 1) {
      const parent = this.open[depth - 2];
      if (cursor.byteStart >= parent.nextCut && !cursor.inEntity) this.tryCut(parent, element, cursor);
      if (parent.run && this.shared.has(parent.element.name.local, name.local)) parent.run = undefined;
      parent.previous = element;
      const counted = parent.counts[name.id];
      if (counted === undefined) parent.counts[name.id] = { name, count: 1, serial: parent.serial };
      else if (counted.serial === parent.serial) counted.count++;
      else {
        counted.count = 1;
        counted.serial = parent.serial;
      }
    }
    if (this.open.length < depth) this.open.push(new OpenParent());
    const own = this.open[depth - 1];
    own.element = element;
    own.serial++;
    own.previous = own.run = undefined;
    const outer = depth > 1 ? this.open[depth - 2] : undefined;
    const isWhole =
      outer?.nextCut === Infinity || this.shared.isReadWhole(outer?.element.name.local ?? DOCUMENT, name.local);
    own.nextCut = isWhole ? Infinity : cursor.byteEnd + SPACING;
    this.nodes += 1 + cursor.attributeCount;
    this.wildcards += wildcardsIn(element, cursor);
    this.mayUseDefaults ||= mayUseDefault(element, cursor);
  }

  endElement({ depth }: ElementAssessment, cursor: XmlCursor): void {
    if (depth === 1) this.bytes = cursor.byteEnd;
  }

  private tryCut(parent: OpenParent, next: ElementAssessment, { byteStart: offset, line, column }: XmlCursor): void {
    const { previous, run } = parent;
    if (!previous || !this.mayCut(parent.element, previous, next)) return;
    const names = this.migration.selector.wraps ? `${previous.name.key} ${next.name.key}` : "";
    const suitsRun = run !== undefined && run.after === previous.particle && run.names === names;
    if (run && !suitsRun && ++parent.misses < MOST_MISSES) return;
    const own = parent.counts.filter((each) => each?.serial === parent.serial);
    const cut = {
      offset,
      line,
      column,
      nodes: this.nodes,
      siblings: new Map(own.map((each) => [each?.name.key ?? "", each?.count ?? 0])),
    };
    if (!suitsRun || !this.extend(run.cuts, cut)) parent.run = { cuts: [cut], after: previous.particle, names };
    parent.misses = 0;
    parent.nextCut = offset + SPACING;
  }

  /** Adds a cut to a run, in the place of the runs that it now encloses. Returns false if those are to stay instead. */
  private extend(cuts: Cut[], cut: Cut): boolean {
    const last = cuts[cuts.length - 1];
    const firstInner = this.runs.findLastIndex((run) => run[0].offset <= last.offset) + 1;
    if (firstInner < this.runs.length && cut.offset - last.offset > LARGE_RECORD) return false;
    this.runs.length = firstInner;
    if (cuts.length === 1) this.runs.push(cuts);
    else if (last.offset - cuts[cuts.length - 2].offset < KEPT_SPACING) cuts.pop();
    cuts.push(cut);
    return true;
  }

  /** A cut must lie neither in text, nor inside one repetition of a sequence, nor among children that a step compares. */
  private mayCut({ type, name }: ElementAssessment, previous: ElementAssessment, next: ElementAssessment): boolean {
    const table = type && memberTableOf(type);
    if (table?.variety !== "element-only" || this.migration.selector.comparesChildrenOf(name.local)) return false;
    const [before, after] = [previous, next].map((each) => table.find("element", each.name)?.repeated);
    if (!before || before.sequence !== after?.sequence) return true;
    return after.position < before.position || (after.position === before.position && after.max === 1);
  }
}
