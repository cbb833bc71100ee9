// `diff`: what a new version of a schema breaks. The steps, in order:
//
//   ../pairing          says which old name is which new one
//   move-schema.ts      puts the old schema into the new namespaces
//   compare/            finds the differences, as a graph of pairs of components (start with pairs.ts)
//   keys/               does the same for identity constraints
//   assertions/         and for the XPath tests of XSD 1.1: assertions and type alternatives
//   view/               tells compare/ which parts of one schema a valid document can use
//   routes.ts           finds the ways from the root of a document to each pair
//   evidence.ts         decides what each change breaks, and has witness/ build the documents that prove it
//   conversions.ts      finds what cannot be told from the conversion of a DTD or a RELAX NG schema
//   changes.ts          lists each change once, in the words of rules.ts
//   model-changes.ts    compares the generated models, and model-causes.ts ties the results to the changes
//   xjc/                compares the Java classes of xjc instead
//   documents/          finds the changes that break the user's own documents
//   causes.ts           finds the changes that only follow from another
//   verdicts.ts         sums the changes up into the result that report.ts describes
import { bindSchema } from "../model/index.js";
import {
  type Both,
  both,
  checkStatedNamespaces,
  type NamespaceMatch,
  Pairing,
  type Side,
  type StatedNamespaces,
} from "../pairing/index.js";
import type { Schema } from "../schema/index.js";
import { UsageError } from "../support/errors.js";
import { withDefaultLimits } from "../support/limits.js";
import { XSD_NAMESPACE } from "../support/qname.js";
import type { BlockingSource } from "../support/source.js";
import { descendants, textContent } from "../xml/tree.js";
import { gatherChanges, type PendingChange } from "./changes.js";
import { PairGraph } from "./compare/graph.js";
import { Renames } from "./compare/renames.js";
import { collapsedText } from "./compare/wording.js";
import { startsOf, uncomparedChanges } from "./conversions.js";
import { DocumentChecker, type ReadingOptions } from "./documents/index.js";
import { Evidence } from "./evidence.js";
import { withModelChanges } from "./model-causes.js";
import { compareModels, type ModelChange } from "./model-changes.js";
import { moveSchema } from "./move-schema.js";
import type { DiffResult } from "./report.js";
import { resolveRoots } from "./roots.js";
import { PairRoutes } from "./routes.js";
import { type ChangeId, ruleFor } from "./rules.js";
import { ignoreTest, sumUp } from "./verdicts.js";
import { Witnesses } from "./witness/witness.js";
import { compareJavaModels } from "./xjc/index.js";

export type * from "./report.js";
export { DIRECTIONS } from "./report.js";
export { type ChangeId, RULES } from "./rules.js";
export { ignoreTest } from "./verdicts.js";

export interface DiffOptions extends ReadingOptions {
  /** Compare the models that `relaxChoice` would give. Documents are still judged by the schemas as they are. */
  readonly relax?: boolean;
  /** Judge the model by the classes that this binder generates, and not by the types that `generate` writes. */
  readonly for?: "xjc";
  /** Read the customisations of xjc 3 and 4, and not those of xjc 2. */
  readonly jakarta?: boolean;
  /** Do not take one namespace for another, unless `namespaces` says so. */
  readonly strictNamespaces?: boolean;
  /** The new namespace for each of these old ones, whatever the schemas suggest. */
  readonly namespaces?: StatedNamespaces;
  /** Count only the documents with one of these roots, each as `name`, `prefix:name` or `{namespace}name`. */
  readonly roots?: readonly string[];
  /** Documents of the old schema, as paths or sources. Each change then says how many of them it breaks. */
  readonly documents?: readonly (string | BlockingSource)[];
  /** Changes to leave out of the verdicts, each as `ID` or `ID:PATH`. */
  readonly ignore?: readonly string[];
}

/**
 * Compares two versions of a schema by the documents that they accept. Throws UsageError for an unknown id in `ignore`,
 * an unknown root or an unknown namespace.
 */
export function diff(oldSchema: Schema, newSchema: Schema, options: DiffOptions = {}): DiffResult {
  if (options.jakarta && !options.for) throw new UsageError("--jakarta is for xjc alone", "add --for xjc");
  const ignores = (options.ignore ?? []).map(ignoreTest);
  const loaded: Both<Schema> = [oldSchema, newSchema];
  const { namespaces: stated = {}, strictNamespaces } = options;
  checkStatedNamespaces(stated, loaded);
  const pairing = new Pairing(oldSchema, newSchema, Object.entries(stated));
  const namespaceMatches = pairing.namespaceMatches.filter(
    ({ old }) => !strictNamespaces || Object.hasOwn(stated, old),
  );
  // The verdicts take a move between namespaces for granted only where the match is certain. A move from or to no
  // namespace is more than a new name for one: it tells elements from attributes.
  const namespaces = namespaceMatches.flatMap(({ certainty, ...pair }) =>
    certainty === "certain" && pair.old !== "" && pair.new !== "" ? pair : [],
  );
  const moved = moveSchema(oldSchema, namespaces);
  const schemas: Both<Schema> = [moved.schema, newSchema];
  const roots = options.roots?.length ? resolveRoots(options.roots, loaded, moved.move) : undefined;

  const move = (side: Side, namespace: string): string => (side === 0 ? moved.move(namespace) : namespace);
  const starts = both((side) => startsOf(loaded[side], (namespace) => move(side, namespace)));

  const graph = new PairGraph(schemas, new Renames(pairing, moved), withDefaultLimits(options.limits), roots, starts);
  const routes = new PairRoutes(graph.root);
  const loneGlobals = graph.root.findings().differences.flatMap(({ globals }) => globals ?? []);
  const ofDocuments = gatherChanges(routes, new Evidence(routes, new Witnesses(graph, oldSchema, moved), loneGlobals));

  const { relax, jakarta, limits, loadExternal } = options;
  const ofModel =
    options.for === "xjc"
      ? compareJavaModels(loaded, moved, namespaces, { relax, jakarta, limits })
      : compareOwnModels(graph, routes, relax);
  const ofNamespaces = namespaceMatches.map((match) => namespaceChange(match, loaded));
  const found = withModelChanges(
    [...ofNamespaces, ...ofDocuments, ...uncomparedChanges(loaded, move)],
    ofModel,
    routes,
  );
  const pending = [...found, ...(found.length > ofNamespaces.length ? [] : otherDocumentationChange(loaded))].filter(
    ({ isReached = true, model }) => !roots || isReached || model.length > 0,
  );

  const sources = options.documents?.map((each) => (typeof each === "string" ? { path: each } : each));
  const documents =
    sources && new DocumentChecker(graph, moved, loaded, pending, { limits, loadExternal }).check(sources);
  return sumUp({ pending, schemas: loaded, namespaces, documents }, (change) => ignores.some((test) => test(change)));
}

/** Compares the models that `generate` would write. */
function compareOwnModels(
  { views, renames }: PairGraph,
  routes: PairRoutes,
  relax: boolean | undefined,
): ModelChange[] {
  const models = both((side) => bindSchema(views[side].schema, { relax }));
  const anonymous = [...routes.pairs()].flatMap(({ types }) => (types?.every(({ name }) => !name) ? [types] : []));
  return compareModels(models, [...renames.types, ...anonymous]);
}

function namespaceChange(match: NamespaceMatch, schemas: Both<Schema>): PendingChange {
  const names = [match.old, match.new];
  const [from, to] = names.map((name) => name || "(none)");
  const sources = both(
    (side) => schemas[side].documents.find(({ targetNamespace }) => targetNamespace === names[side])?.root,
  );
  const detail = `${match.certainty === "certain" ? "became" : "seems to have become"} ${to}`;
  return { ...changeOfSchema("namespace-changed", sources, from, detail), about: [match.old] };
}

/**
 * Looks for changed documentation where the comparison does not: on the schema itself, a group or a facet. It is
 * reported only if nothing else changed, so that the bump is not `none`.
 */
function otherDocumentationChange(schemas: Both<Schema>): PendingChange[] {
  const notes = both((side) => {
    const nodes = schemas[side].documents.flatMap(({ xml, builtIn }) => (builtIn ? [] : [...descendants(xml.root)]));
    const elements = nodes
      .filter((node) => node.kind === "element")
      .filter(({ namespace, local }) => local === "documentation" && namespace === XSD_NAMESPACE);
    return new Map(elements.map((element) => [collapsedText(textContent(element)), element]));
  });
  const sources = both((side) => [...notes[side]].find(([text]) => !notes[1 - side].has(text))?.[1]);
  return sources.some(Boolean) ? [changeOfSchema("documentation-changed", sources, "the schema")] : [];
}

/** A change to the schema as a whole, which breaks no document and no code. */
function changeOfSchema(id: ChangeId, sources: PendingChange["sources"], subject: string, detail = ""): PendingChange {
  return { id, message: ruleFor(id).says(subject, detail), places: ["/"], sources, model: [] };
}
