// Puts the user's own documents to both schemas, and finds the changes that break each.
//
//   error-sites.ts   the elements at which the new schema finds errors
//   blame.ts         the differences that explain an error
import type { Both } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import {
  byPosition,
  type Diagnostic,
  type Location,
  startLocationOf,
  startOf,
  warningAt,
} from "../../support/diagnostic.js";
import { DocumentError } from "../../support/errors.js";
import { withDefaultLimits } from "../../support/limits.js";
import { nameKey } from "../../support/qname.js";
import { type BlockingSource, type Content, readWholeSync, sourceName } from "../../support/source.js";
import { type ValidateOptions, validateSync } from "../../validate/index.js";
import { printDocument, setAttributeValue } from "../../xml/edit/index.js";
import { localEntityLoader } from "../../xml/entity-loader.js";
import { descendants } from "../../xml/tree.js";
import { parseDocument } from "../../xml/tree-builder.js";
import type { PendingChange } from "../changes.js";
import type { PairGraph } from "../compare/graph.js";
import type { MovedSchema } from "../move-schema.js";
import { Blame } from "./blame.js";
import { ErrorSites } from "./error-sites.js";

export type ReadingOptions = Pick<ValidateOptions, "limits" | "loadExternal">;

/** A document that the old schema accepts. */
export interface CheckedDocument {
  /** The changes that break it, each with its first place. */
  readonly breaks: ReadonlyMap<PendingChange, Location>;
  /** The first error of the new schema that no change accounts for. */
  readonly unexplained?: Diagnostic;
}

export interface DocumentsChecked {
  readonly checked: readonly CheckedDocument[];
  /** A warning for each document that does not count. */
  readonly skipped: readonly Diagnostic[];
}

export class DocumentChecker {
  private readonly blame: Blame;
  private readonly changeOf: ReadonlyMap<unknown, PendingChange>;

  /** @param schemas the two schemas as they were loaded */
  constructor(
    private readonly graph: PairGraph,
    private readonly moved: MovedSchema,
    private readonly schemas: Both<Schema>,
    changes: readonly PendingChange[],
    private readonly options: ReadingOptions,
  ) {
    this.blame = new Blame(graph, moved, new Set(changes.flatMap(({ differences = [] }) => differences)));
    // A change of namespace is found by the old namespace.
    const keysOf = ({ id, about = [], differences = [] }: PendingChange) =>
      id === "namespace-changed" ? about : differences;
    this.changeOf = new Map(changes.flatMap((change) => keysOf(change).map((key) => [key, change])));
  }

  /** Throws FileError for a document that cannot be read, and DocumentError for one that cannot be checked. */
  check(sources: readonly BlockingSource[]): DocumentsChecked {
    const [checked, skipped]: [CheckedDocument[], Diagnostic[]] = [[], []];
    for (const source of sources) {
      const outcome = this.checkOne(readWholeSync(source, withDefaultLimits(this.options.limits)), sourceName(source));
      if ("breaks" in outcome) checked.push(outcome);
      else skipped.push(outcome);
    }
    return { checked, skipped };
  }

  private checkOne(content: Content, name: string): CheckedDocument | Diagnostic {
    const { moved, changeOf } = this;
    const { roots } = this.graph;
    const breaks = new Map<PendingChange, Location>();
    const note = (change: PendingChange | undefined, at: Location): void => {
      const known = change && breaks.get(change);
      if (change && (!known || byPosition(at, known) < 0)) breaks.set(change, startLocationOf(at));
    };
    const errorsOf = (side: 0 | 1, text: Content, more: Pick<ValidateOptions, "onElement" | "maxErrors"> = {}) => {
      const { checked, diagnostics } = validateSync(this.schemas[side], text, { ...this.options, ...more, name });
      if (checked === false) throw new DocumentError(diagnostics);
      return diagnostics.filter(({ severity }) => severity === "error");
    };

    let [hasOtherRoot, needsMove] = [false, false];
    const [fault] = errorsOf(0, content, {
      maxErrors: 1,
      onElement({ name: { namespace, local }, depth }, cursor) {
        if (depth === 1 && roots) hasOtherRoot = !roots.has(nameKey({ namespace: moved.move(namespace), local }));
        if (cursor.declarations.length > 0)
          needsMove ||= cursor.declarations.some((each) => moved.isMoved(each.value()));
        if (moved.isMoved(namespace)) note(changeOf.get(namespace), cursor);
      },
    });
    if (hasOtherRoot) return warningAt(startOf(name), "other-root", "not counted, since it has another root");
    if (fault)
      return warningAt(fault, "invalid-before", `not counted, since the old schema refuses it: ${fault.message}`);

    const text = needsMove ? this.inNewNamespaces(content, name) : content;
    const sites = new ErrorSites(errorsOf(1, text));
    if (sites.errors.length === 0) return { breaks };
    errorsOf(0, content, { onElement: sites.observer(0) });
    errorsOf(1, text, { onElement: sites.observer(1) });
    let unexplained: Diagnostic | undefined;
    for (const sited of sites.errors) {
      const { error, site, attribute = "" } = sited;
      const place = site.attributes.get(attribute) ?? site.at ?? error;
      const blamed = this.blame.of(sited).filter(({ difference }) => changeOf.has(difference));
      for (const { difference, at = place } of blamed) note(changeOf.get(difference), at);
      if (blamed.length === 0) unexplained ??= error;
    }
    return { breaks, unexplained };
  }

  private inNewNamespaces(content: Content, file: string): string {
    const { limits, loadExternal } = this.options;
    const loadEntity = loadExternal === true ? localEntityLoader() : loadExternal || undefined;
    const document = parseDocument(content, { file, limits: withDefaultLimits(limits), loadEntity });
    for (const node of new Set([document.root, ...descendants(document.root)])) {
      for (const declaration of node.kind === "element" ? node.declarations : [])
        if (this.moved.isMoved(declaration.value))
          setAttributeValue(declaration, { value: this.moved.move(declaration.value) });
    }
    return printDocument(document, document.root, true);
  }
}
