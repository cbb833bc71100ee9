// Turns a profile into schema files. These are the steps, in order:
//
//   1. Each context of the profile starts as a type of its own (learn/type-graph.ts).
//   2. Contexts that look alike are joined (learn/join-contexts.ts).
//   3. More are joined where XSD demands one type (learn/learned-elements.ts).
//   4. The content and attributes of each type are learned (learn/learned-schema.ts).
//   5. The types are named and become schema components (build/), which are then written.

import { type Diagnostic, listOf, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { parseNameKey } from "../support/qname.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { toComponents } from "./build/components.js";
import { sortedEntries } from "./collections.js";
import { SampleEvidence } from "./learn/evidence.js";
import { joinAlikeContexts } from "./learn/join-contexts.js";
import { LearnedElements } from "./learn/learned-elements.js";
import { LearnedSchema } from "./learn/learned-schema.js";
import { canBeTarget, describeNamespace, namespacesOf } from "./learn/namespaces.js";
import { TypeGraph } from "./learn/type-graph.js";
import { notesOn } from "./notes.js";
import type { SchemaOptions } from "./options.js";
import { type ContextUsage, DOCUMENT, type Profile } from "./profile/profile.js";
import { writeBeside } from "./side-files.js";

const ASK_FOR_FILES = "give -o FILE to get one schema file for each namespace";

/** The result depends only on the profile and the options, which is why shards can be merged in any order. */
export function toSchema(profile: Profile, options: SchemaOptions): { files: SchemaFile[]; notes: Diagnostic[] } {
  const { style = "venetian-blind", datatypes = true, enums, fileName } = options;
  const { children: roots } = profile.contexts.get(DOCUMENT) as ContextUsage;
  const singleFile = fileName === undefined;
  const namespace = mainNamespace(roots, singleFile);

  const evidence = new SampleEvidence(profile);
  const graph = new TypeGraph(profile, namespacesOf(roots.keys()).includes("") ? "" : namespace);
  joinAlikeContexts(graph, evidence);
  const declarations = new LearnedElements(graph, { namespace, singleFile, allGlobal: style === "salami-slice" });
  if ([...roots.keys()].some((key) => declarations.foreignTypes(graph.document, key).length > 0)) {
    throw new UsageError("the xsi:type of a root is in another namespace than the root", ASK_FOR_FILES);
  }
  const learned = new LearnedSchema({ declarations, evidence, options: { datatypes, enums } });
  if (style === "venetian-blind") learned.shareEqualTypes();
  const schema = toComponents(learned, style === "venetian-blind");

  const layout = { namespace, mainName: fileName, prefixes: profile.prefixes };
  return { files: writeBeside(schema, layout, options.mayWrite), notes: notesOn(learned) };
}

/** The main file gets the namespace of the most frequent root. Throws UsageError if a root cannot be declared. */
function mainNamespace(roots: ContextUsage["children"], singleFile: boolean): string {
  const namespaces = namespacesOf(roots.keys());
  const unfit = namespaces.find((namespace) => !canBeTarget(namespace));
  if (unfit !== undefined) {
    throw new UsageError(`a root is in the namespace ${quote(unfit)}, which cannot be a schema's target namespace`);
  }
  if (singleFile && namespaces.length > 1) {
    const names = namespaces.map(describeNamespace);
    throw new UsageError(`the roots are in different namespaces: ${listOf(names, "and", 6)}`, ASK_FOR_FILES);
  }
  const [[key]] = sortedEntries(roots).sort(([, a], [, b]) => b.count - a.count);
  return parseNameKey(key).namespace;
}
