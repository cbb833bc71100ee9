import { type Diagnostic, listOf, quote } from "../support/diagnostic.js";
import { UsageError } from "../support/errors.js";
import { parseNameKey } from "../support/qname.js";
import type { SchemaFile } from "../xsd/write/index.js";
import { toComponents } from "./build/components.js";
import { joinAlikeContexts } from "./learn/alike.js";
import { Declarations } from "./learn/declarations.js";
import { Evidence } from "./learn/evidence.js";
import { canBeTarget, describeNamespace, namespacesOf } from "./learn/namespaces.js";
import { Outline } from "./learn/outline.js";
import { TypeGraph } from "./learn/type-graph.js";
import { notesOn } from "./notes.js";
import type { SchemaOptions } from "./options.js";
import { DOCUMENT, type Profile, type Usage } from "./profile/profile.js";
import { sortedEntries } from "./profile/write-profile.js";
import { writeBeside } from "./side-files.js";

const ASK_FOR_FILES = "give -o FILE to get one schema file for each namespace";

/** The result depends on nothing but the profile and the options. */
export function toSchema(profile: Profile, options: SchemaOptions): { files: SchemaFile[]; notes: Diagnostic[] } {
  const { style = "venetian-blind", datatypes = true, enums, fileName } = options;
  const { children: roots } = profile.contexts.get(DOCUMENT) as Usage;
  const singleFile = fileName === undefined;
  const namespace = mainNamespace(roots, singleFile);

  const evidence = new Evidence(profile);
  const graph = new TypeGraph(profile, namespacesOf(roots.keys()).includes("") ? "" : namespace);
  joinAlikeContexts(graph, evidence);
  const declarations = new Declarations(graph, { namespace, singleFile, allGlobal: style === "salami-slice" });
  if ([...roots.keys()].some((key) => declarations.foreignTypes(graph.document, key).length > 0)) {
    throw new UsageError("the xsi:type of a root is in another namespace than the root", ASK_FOR_FILES);
  }
  const outline = new Outline({ declarations, evidence, options: { datatypes, enums } });
  if (style === "venetian-blind") outline.shareEqualTypes();
  const schema = toComponents(outline, style === "venetian-blind");

  const layout = { namespace, mainName: fileName, prefixes: profile.prefixes };
  return { files: writeBeside(schema, layout, options.mayWrite), notes: notesOn(outline) };
}

/** That of the most frequent root. */
function mainNamespace(roots: Usage["children"], singleFile: boolean): string {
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
