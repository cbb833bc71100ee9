// An XPath expression in a plan: the `select` of a step, or a predicate in a path. This is the entry point of the folder.
// ../plan/read-plan.ts loads it for a plan that has an expression, and all other code reaches the folder through those.
//
//   node-paths.ts     the paths that an expression follows, from which two things are known before any document is read:
//   check-names.ts    whether the old schema has the names in it
//   reach.ts          what it can read, so that a large document can be taken in batches
//   evaluator.ts      evaluates expressions on a document, which old-types.ts gives the types of the old schema
import type { Schema } from "../../schema/index.js";
import type { SourceRange } from "../../support/diagnostic.js";
import { XSD_NAMESPACE } from "../../support/qname.js";
import {
  compileXPath,
  type DynamicContext,
  FUNCTION_NAMESPACE,
  parseXPath,
  type StaticContext,
  type XPath,
  XPathError,
  type XPathNode,
  xmlNodeOf,
} from "../../xpath/index.js";
import type { NamedItem } from "../document/index.js";
import type { Journal } from "../journal.js";
import { planError } from "../plan/mistakes.js";
import type { PlanPath, PlanPrefixes } from "../plan/path.js";
import type { PathResolver } from "../plan/resolve-path.js";
import type { ContentRead } from "../steps/content-read.js";
import { hasName } from "../steps/match-path.js";
import { checkNames } from "./check-names.js";
import { DocumentEvaluator, type PlanEvaluator } from "./evaluator.js";
import { nodePathsOf } from "./node-paths.js";
import { contentRead } from "./reach.js";

export interface PlanExpression {
  readonly text: string;
  readonly at: SourceRange;
  readonly compiled: XPath;
  /** Throws UsageError for a name that the old schema has at none of the items which the paths select. */
  checkNames(contexts: readonly PlanPath[], resolver: PathResolver): void;
  /** What the expression can read, from an item that the path selects. */
  contentRead(context: PlanPath, role: "select" | "predicate"): ContentRead[];
  /** An evaluator for all of a plan's expressions, on the journal's document. */
  evaluatorFor(journal: Journal, oldSchema: Schema, context: DynamicContext): PlanEvaluator;
}

/** An expression has these prefixes, unless the plan gives them another meaning. */
const XPATH_PREFIXES: PlanPrefixes = new Map([
  ["xs", XSD_NAMESPACE],
  ["fn", FUNCTION_NAMESPACE],
]);

/** Throws UsageError. `locate` gives the range in the plan of a part of the text. */
export function compileInPlan(
  text: string,
  locate: (start: number, end: number) => SourceRange,
  prefixes: PlanPrefixes,
): PlanExpression {
  const context: StaticContext = {
    resolvePrefix: (prefix) => prefixes.get(prefix) ?? XPATH_PREFIXES.get(prefix),
    matchesUnprefixed,
  };
  try {
    const paths = nodePathsOf(parseXPath(text, context));
    return {
      text,
      at: locate(0, text.length),
      compiled: compileXPath(text, context),
      checkNames: (contexts, resolver) => checkNames(paths, contexts, resolver, locate),
      contentRead: (path, role) => contentRead(paths, path, role),
      evaluatorFor: (journal, schema, dynamic) => new DocumentEvaluator(journal, schema, dynamic),
    };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    const { code, message, span } = error;
    const hint = code === "XPST0081" ? 'leave it out, or add it to the plan\'s "prefixes"' : error.hint;
    throw planError(locate(span.start, span.end), `this is not valid XPath 2.0: ${message} (${code})`, hint);
  }
}

/** A name without a prefix means the same as in the rest of a path. */
function matchesUnprefixed(node: XPathNode): boolean {
  const item = xmlNodeOf(node) as NamedItem;
  return hasName(item, { local: item.local });
}
