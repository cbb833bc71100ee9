// Decides whether a grammar is a correct RELAX NG schema. Its reader has checked the syntax (§3).
//
//   ../simplified/simplify.ts   references, includes and combining (§4)
//   constraints.ts              names and datatypes (§4.16)
//   restrictions.ts             §7, in prohibited-paths.ts, content-types.ts and overlaps.ts
//   usable.ts                   what else validation needs of a correct schema
import { type Diagnostic, errorAt, quote } from "../../support/diagnostic.js";
import { SchemaError } from "../../support/errors.js";
import type { Limits } from "../../support/limits.js";
import { memoized } from "../../support/memo.js";
import { isKnownLibrary } from "../datatypes.js";
import { type GrammarContent, type GrammarFile, type Pattern, START_NAME } from "../grammar/model.js";
import { grammarFiles, grammarNodes } from "../grammar/walk.js";
import { type ReportError, schemaError, Warnings } from "../problems.js";
import { combined } from "../simplified/build.js";
import { type ElementPattern, reachableElements, type Simplified } from "../simplified/model.js";
import { simplify } from "../simplified/simplify.js";
import { idTypeOfDatatype } from "../simplified/traits.js";
import { checkConstraints, checkName } from "./constraints.js";
import { checkRestrictions } from "./restrictions.js";

/** A correct schema. */
export interface CheckedGrammar {
  readonly start: Simplified;
  /** The elements that `start` leads to. */
  readonly elements: readonly ElementPattern[];
  /** The first use of each datatype library that we do not have. Such a schema may well be correct. */
  readonly unknownLibraries: readonly Diagnostic[];
  /** Whether any pattern has the type ID, IDREF or IDREFS. */
  readonly hasIds: boolean;
}

/** Simplifies a grammar, or throws a SchemaError with the rules that it breaks. */
export function checkGrammar(main: GrammarFile, limits: Limits): CheckedGrammar {
  const errors = new Warnings();
  const report: ReportError = (error) => errors.add(error);
  const unknown = new Map<string, Diagnostic>();
  let hasIds = false;
  const inspect = (pattern: Pattern, namespace: string): void => {
    collecting(report, () => checkConstraints(pattern, namespace, limits));
    if (pattern.kind !== "data" && pattern.kind !== "value") return;
    hasIds ||= idTypeOfDatatype(pattern) !== undefined;
    if (isKnownLibrary(pattern) || unknown.has(pattern.library)) return;
    const message = `the datatype library ${quote(pattern.library, 200)} is unknown`;
    unknown.set(pattern.library, errorAt(pattern.at, "rng-datatype-library", message));
  };
  const simplified = simplify(main, limits, inspect);
  if (!simplified.start) {
    const hint = "if this file is a module, name the schema that includes it";
    throw schemaError(main.pattern.at, "rng-start", "the grammar has no start", hint);
  }
  for (const entry of [...simplified.outline.values()].flat())
    if (entry.kind === "definition") collecting(report, () => checkName(entry.name, entry));
  const start = simplified.start.pattern;
  const elements = reachableElements(start);
  checkRestrictions(start, elements, limits, report);
  throwIfAny(errors);
  return { start, elements, unknownLibraries: [...unknown.values()], hasIds };
}

/** The grammar of the documents that are valid against any of these. */
export function eitherOf(grammars: readonly CheckedGrammar[]): CheckedGrammar {
  const starts = grammars.map(({ start }) => start);
  return {
    start: combined("choice", starts, starts[0].at),
    elements: grammars.flatMap(({ elements }) => elements),
    unknownLibraries: grammars.flatMap(({ unknownLibraries }) => unknownLibraries),
    hasIds: grammars.some(({ hasIds }) => hasIds),
  };
}

/**
 * Checks a grammar that is to be converted. One without a start is a module: its references may lead to the schema
 * that includes it, so only its single patterns can be checked.
 */
export function checkGrammarOrModule(main: GrammarFile, limits: Limits): void {
  if (hasStart(main)) {
    checkGrammar(main, limits);
    return;
  }
  const errors = new Warnings();
  const report: ReportError = (error) => errors.add(error);
  for (const node of grammarFiles(main).flatMap(({ pattern }) => grammarNodes(pattern))) {
    if (node.kind === "element" || node.kind === "attribute" || "library" in node)
      collecting(report, () => checkConstraints(node, "", limits));
  }
  throwIfAny(errors);
}

const hasStart: (file: GrammarFile) => boolean = memoized(({ pattern }) => {
  const holdsStart = (components: readonly GrammarContent[]): boolean =>
    components.some((node) => {
      if (node.kind === "define") return node.name === START_NAME;
      return ("components" in node && holdsStart(node.components)) || (node.kind === "include" && hasStart(node.file));
    });
  return pattern.kind !== "grammar" || holdsStart(pattern.components);
});

/** Runs a check that throws at its first error, and reports that error so that the other checks can go on. */
function collecting(report: ReportError, check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    error.diagnostics.forEach(report);
  }
}

function throwIfAny(errors: Warnings): void {
  const found = errors.sorted();
  if (found.length > 0) throw new SchemaError(found);
}
