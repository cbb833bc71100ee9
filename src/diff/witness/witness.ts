// A witness is a document that one version of a schema accepts and the other refuses. This file builds the document
// that a probe describes, and has the validator confirm both halves of that claim.
import {
  type BuiltElement,
  CannotBuild,
  elementsIn,
  finishDocument,
  prefixesOf,
  printInstance,
} from "../../instances/index.js";
import { conversionOf, grammarOf } from "../../load/exact-grammar.js";
import { type Both, both, opposite, type Side } from "../../pairing/index.js";
import type { Schema } from "../../schema/index.js";
import { type Diagnostic, placeOf } from "../../support/diagnostic.js";
import { memoized, remember } from "../../support/memo.js";
import { validateSync } from "../../validate/index.js";
import type { PairEdge, Probe, SchemaComparison } from "../compare/pairs.js";
import type { MovedSchema } from "../move-schema.js";
import { applyProbe } from "./apply-probe.js";
import { testsOn } from "./clues.js";
import { isDisputed } from "./disputes.js";
import { printInOldNamespaces } from "./old-names.js";
import { missedRows } from "./rows.js";
import { searchForWitness } from "./search.js";
import { documentsSuitingGrammar } from "./suit-grammar.js";
import { WitnessBuilder } from "./witness-builder.js";

/** The text of a witness, or why there is none. The reason is empty where there is nothing useful to say. */
export type WitnessResult =
  | { readonly witness: string; readonly isDisputed: boolean }
  | {
      readonly reason: string;
      /** How many errors the document's own side finds in it. */
      readonly faults?: number;
      /** The first of them. */
      readonly fault?: Diagnostic;
      /** Whether many documents were tried, and not just one. */
      readonly wasSearched?: boolean;
    };

export class Witnesses {
  /** For each side, the builders to try in turn. */
  private readonly builders: Both<readonly WitnessBuilder[]>;
  private readonly prefixes: ReadonlyMap<string, string>;

  /** @param oldSchema the old schema as it was loaded, which the comparison sees as `moved` */
  constructor(
    private readonly comparison: SchemaComparison,
    private readonly oldSchema: Schema,
    private readonly moved: MovedSchema,
  ) {
    const { views } = comparison;
    const schemas = [oldSchema, views[1].schema];
    // Where a conversion is loose, what suits both sides' components may be refused by the side's own grammar.
    this.builders = both((side) => {
      const ways = conversionOf(schemas[side])?.warnings.length ? [true, false] : [true];
      return ways.map((suitsBoth) => new WitnessBuilder(views[side], views[opposite(side)], suitsBoth));
    });
    this.prefixes = new Map(schemas.flatMap((schema) => [...prefixesOf(schema)]));
  }

  /** Tries for a document of the side `from` that goes down the route and ends in what the probe describes. */
  attempt(from: Side, route: readonly PairEdge[], probe: Probe): WitnessResult {
    let result: WitnessResult = { reason: "" };
    try {
      for (const builder of this.builders[from]) {
        result = this.buildAndConfirm(builder, from, route, probe);
        if ("witness" in result) break;
      }
    } catch (error) {
      if (error instanceof CannotBuild) return error;
      throw error;
    }
    return result;
  }

  private buildAndConfirm(
    builder: WitnessBuilder,
    from: Side,
    route: readonly PairEdge[],
    probe: Probe,
  ): WitnessResult {
    const root = applyProbe(builder, from, route, probe);
    if (![...elementsIn(root)].some((each) => testsOn(each).length > 0)) {
      const result = this.confirm(builder, from, root, probe);
      const isRefusedByGrammar = "fault" in result && grammarOf(this.schemaOf(from)) !== undefined;
      return isRefusedByGrammar ? (this.suitGrammar(builder, from, root, probe) ?? result) : result;
    }
    const distances = new Map<string, number>();
    const distanceOf = (each: BuiltElement): number =>
      remember(distances, printInstance(each), () => {
        const result = this.confirm(builder, from, each, probe);
        return missedRows(each) + ("witness" in result ? 0 : 1 + (result.faults ?? 0));
      });
    const found = distanceOf(root) === 0 ? root : searchForWitness(builder, root, distanceOf, probe.fails?.test);
    return found ? this.confirm(builder, from, found, probe) : { reason: "", wasSearched: true };
  }

  /** The first witness among the edits of a document that the side's own grammar refuses. */
  private suitGrammar(
    builder: WitnessBuilder,
    from: Side,
    start: BuiltElement,
    probe: Probe,
  ): WitnessResult | undefined {
    const resultOf = memoized((root: BuiltElement) => this.confirm(builder, from, root, probe));
    const faultOf = (root: BuiltElement): Diagnostic | undefined => {
      const result = resultOf(root);
      return "witness" in result ? undefined : result.fault;
    };
    for (const root of documentsSuitingGrammar(builder, start, faultOf)) {
      if ("witness" in resultOf(root)) return resultOf(root);
    }
    return undefined;
  }

  /** A side's schema as it was loaded. */
  private schemaOf(side: Side): Schema {
    return side === 0 ? this.oldSchema : this.comparison.views[1].schema;
  }

  private confirm(builder: WitnessBuilder, from: Side, root: BuiltElement, probe: Probe): WitnessResult {
    const { prefixes, oldSchema, moved } = this;
    const { limits, views } = this.comparison;
    const style = { prefixes, qnameTypes: probe.value?.types };
    const { text, errors } = finishDocument(builder, root, { ...style, limits });
    // The builder has had the document validated, but only against components, and those moved if the old ones were.
    const isMoved = from === 0 && moved.schema !== oldSchema;
    const witness = isMoved ? printInOldNamespaces(root, moved, style) : text;
    const own = this.schemaOf(from);
    const isConfirmed = !isMoved && !grammarOf(own);
    const [fault] = isConfirmed ? errors : validateSync(own, witness, { maxErrors: 1, limits }).diagnostics;
    if (fault)
      return {
        reason: `the document that was built for it is not valid: ${fault.message}`,
        faults: Math.max(errors.length, 1),
        fault,
      };

    // Most probes are refused by construction. Those for IDs and keys are guesses, so the cause must be an ID or a key.
    const isGuess = probe.identity !== undefined || probe.value?.id !== undefined;
    const maxErrors = isGuess || probe.fails ? undefined : 1;
    // A grammar cannot be moved, so the document goes to the old namespaces instead.
    const goesBack = from === 1 && moved.schema !== oldSchema && grammarOf(oldSchema) !== undefined;
    const refusals = goesBack
      ? validateSync(oldSchema, printInOldNamespaces(root, moved, style), { maxErrors, limits }).diagnostics
      : validateSync(views[opposite(from)].schema, text, { maxErrors, limits }).diagnostics;
    const gap = refusals.find(({ code }) => code === "unresolved-name");
    if (gap) return { reason: gap.message };
    const stated = probe.fails?.source && placeOf(probe.fails.source);
    const isAtIssue = ({ code, schema }: Diagnostic): boolean =>
      stated
        ? code === "cvc-assertion" && schema !== undefined && placeOf(schema) === stated
        : !isGuess || code.startsWith("cvc-id");
    return refusals.some(isAtIssue) ? { witness, isDisputed: isDisputed(probe, refusals) } : { reason: "" };
  }
}
