// Turns a profile into schema files. These are the steps, in order:
//
//   1. A draft of the profile is prepared: names that are data, outliers and blank fields (prepare/), and the user's
//      corrections (steer/).
//   2. Each context starts as a type of its own (learn/type-graph.ts).
//   3. Contexts that look alike are joined (learn/join-contexts.ts).
//   4. More are joined where XSD demands one type (learn/learned-elements.ts).
//   5. The content and attributes of each type are learned (learn/learned-schema.ts).
//   6. The types are named and become schema components (build/), which are then written.

import type { IdentityConstraint } from "../schema/index.js";
import { type Diagnostic, errorAt, listOf, quote, startOf } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { parseNameKey } from "../support/qname.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { toComponents } from "./build/components.js";
import { commonestFirst } from "./collections.js";
import { SampleEvidence } from "./learn/evidence.js";
import { joinAlikeContexts } from "./learn/join-contexts.js";
import { LearnedElements } from "./learn/learned-elements.js";
import { LearnedSchema } from "./learn/learned-schema.js";
import { canBeTarget, describeNamespace, namespacesOf } from "./learn/namespaces.js";
import { TypeGraph } from "./learn/type-graph.js";
import type { SchemaOptions } from "./options.js";
import { letBlankFieldsHoldText } from "./prepare/blank-fields.js";
import { openDataNames } from "./prepare/data-names.js";
import { ProfileDraft } from "./prepare/draft.js";
import type { Outlier } from "./prepare/outlier.js";
import { findOutliers } from "./prepare/outliers.js";
import { countRecordsAsDocuments } from "./prepare/records.js";
import { type ContextUsage, DOCUMENT, type Profile } from "./profile/profile.js";
import { notesOnRoots } from "./report/odd-samples.js";
import { notesOnOutliers } from "./report/outlier-notes.js";
import { notesOnWildcards } from "./report/wildcard-notes.js";
import { writeBeside } from "./side-files.js";
import { Steering } from "./steer/steering.js";

const ASK_FOR_FILES = "give -o FILE to get one schema file for each namespace";

export interface InferredSchema {
  readonly files: SchemaFile[];
  readonly notes: Diagnostic[];
  readonly outliers: readonly Outlier[];
  /** The values in the profile that a type of the `types` option refuses. */
  readonly contradictions: readonly Diagnostic[];
}

/**
 * The result depends only on the arguments, which is why shards can be merged in any order.
 * @param keys the identity constraints of each root
 */
export function toSchema(
  profile: Profile,
  options: SchemaOptions,
  keys: ReadonlyMap<string, IdentityConstraint[]> = new Map(),
): InferredSchema {
  const { style = "venetian-blind", datatypes = true, enums, fileName } = options;
  const { children: roots } = profile.contexts.get(DOCUMENT) as ContextUsage;
  const singleFile = fileName === undefined;
  const rootNotes = notesOnRoots(profile);
  const namespace = mainNamespace(roots, singleFile, rootNotes);

  const draft = new ProfileDraft(profile);
  const dataNotes = openDataNames(draft);
  const outliers = findOutliers(draft, datatypes, options.tolerate);
  const steering = new Steering(draft, options);
  letBlankFieldsHoldText(draft);
  const evidence = new SampleEvidence(draft, countRecordsAsDocuments(draft));
  const graph = new TypeGraph(draft, namespacesOf(roots.keys()).includes("") ? "" : namespace);
  joinAlikeContexts(graph, evidence, steering);
  const declarations = new LearnedElements(graph, { namespace, singleFile, allGlobal: style === "salami-slice" });
  if ([...roots.keys()].some((key) => declarations.foreignTypes(graph.document, key).length > 0)) {
    throw new UsageError("the xsi:type of a root is in another namespace than the root", ASK_FOR_FILES);
  }
  const xsdVersion = options.xsdVersion === "1.1" ? "1.1" : "1.0";
  const learned = new LearnedSchema({ declarations, evidence, steering, xsdVersion, options: { datatypes, enums } });
  if (style === "venetian-blind") learned.shareEqualTypes();
  const schema = toComponents(learned, {
    nameAll: style === "venetian-blind",
    explain: options.explain ?? false,
    keys,
  });

  const layout = { namespace, mainName: fileName, prefixes: profile.prefixes };
  return {
    files: writeBeside(schema, layout, options.mayWrite),
    notes: [...rootNotes, ...dataNotes, ...notesOnOutliers(outliers), ...notesOnWildcards(learned)],
    outliers,
    contradictions: steering.contradictions,
  };
}

/** The main file gets the namespace of the most frequent root. Throws UsageError if a root cannot be declared. */
function mainNamespace(roots: ContextUsage["children"], singleFile: boolean, rootNotes: readonly Diagnostic[]): string {
  const namespaces = namespacesOf(roots.keys());
  const unfit = namespaces.find((namespace) => !canBeTarget(namespace));
  if (unfit !== undefined) {
    throw new UsageError(`a root is in the namespace ${quote(unfit)}, which cannot be a schema's target namespace`);
  }
  if (singleFile && namespaces.length > 1) {
    const names = namespaces.map(describeNamespace);
    const message = `the roots are in different namespaces: ${listOf(names, "and", 6)}`;
    throw new UsageError([
      ...rootNotes.filter(({ severity }) => severity === "warning"),
      errorAt(startOf(""), "usage", message, ASK_FOR_FILES),
    ]);
  }
  const [[key]] = commonestFirst(roots);
  return parseNameKey(key).namespace;
}
